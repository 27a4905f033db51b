"""What generated code calls, and how the shared solvers call generated code."""

import math
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, register_jitable

OPTIONS: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract", "nsz"}}
# Typed as Any so that the functions it marks keep their annotations.
jitable: Any = register_jitable(forceinline=True, **OPTIONS)
separate: Any = register_jitable(**OPTIONS)
# For sums, which are only vectorised if their terms may be added in any order.
reordered: Any = register_jitable(error_model="numpy", fastmath={"reassoc", "nsz"})
# For short functions that allocate nothing, where counting references to their arrays would take most time.
uncounted: Any = register_jitable(_nrt=False, error_model="numpy", fastmath={"reassoc", "contract", "nsz"})

_NUMBERS = types.CPointer(types.float64)
PREPARE = types.void(_NUMBERS, _NUMBERS)
ATTEMPT = types.boolean(types.float64, types.float64, _NUMBERS, _NUMBERS, _NUMBERS)
SHED = types.void(types.float64, *[_NUMBERS] * 3, *[types.int64] * 4)
SLOPE = types.void(types.float64, *[_NUMBERS] * 3, types.float64, _NUMBERS, *[types.int64] * 4)
# (t, 1/γh, bands, state, coefficients, sums, gates, factors, out)
BY_BAND = types.void(types.float64, types.float64, types.int64, *[_NUMBERS] * 6)

# How far past its capacity, relatively, a unit counts as merely full.
_FULL = 1e-6


def caller(signature: Any) -> Any:
    """A compiled `call(address, (arguments…))` for C functions of this signature; arrays go as pointers.

    Calling models by address lets one compiled solver serve them all.
    """

    def typed(_: Any, address: Any, arguments: Any) -> Any:
        def emit(context: Any, builder: Any, __: Any, values: Any) -> Any:
            passed = []
            for index, (have, want) in enumerate(zip(arguments, signature.args, strict=True)):
                value = builder.extract_value(values[1], index)
                if isinstance(have, types.Array):
                    passed.append(context.make_array(have)(context, builder, value).data)
                else:
                    passed.append(context.cast(builder, value, have, want))
            result = context.get_value_type(signature.return_type)
            kind = ir.FunctionType(result, [value.type for value in passed])
            return builder.call(builder.inttoptr(values[0], kind.as_pointer()), passed)

        return signature.return_type(address, arguments), emit

    return intrinsic(typed)


@jitable
def ceiling(used: float, per_bed: float) -> float:
    """The cap on `fill` during one step.

    A unit that starts within its capacity never passes it, so the cap is left off: its corner, right where a
    full unit settles, would force tiny steps. A unit over capacity (a cut in beds, day 0) needs the cap.
    """
    return 1.0 if used * per_bed > 1.0 + _FULL else math.inf


@jitable
def overshoots(used: float, per_bed: float, top: float) -> bool:
    return top > 1.0 and per_bed < math.inf and used * per_bed > 1.0 + 2.0 * _FULL


@jitable
def _raised(ratio: float, power: float) -> float:
    """A whole power takes a few multiplications, which are several times quicker than `pow`."""
    return ratio ** int(power) if power == int(power) else math.pow(ratio, power)


@jitable
def fill(used: float, per_bed: float, power: float, top: float = 1.0) -> float:
    # With no beds the ratio is infinite or undefined, which counts as full.
    ratio = used * per_bed
    if not abs(ratio) < top:
        return 1.0
    if power == 1.0:
        return ratio
    return _raised(ratio, power) if ratio > 0.0 else 0.0


@jitable
def fill_slope(used: float, per_bed: float, power: float, top: float) -> float:
    ratio = used * per_bed
    if not abs(ratio) < top:
        return 0.0
    if power == 1.0:
        return per_bed
    return per_bed * power * _raised(ratio, power - 1.0) if ratio > 0.0 else 0.0


@jitable
def share(part: float, whole: float) -> float:
    return part / whole if whole > 0.0 else 0.0


@jitable
def given(value: float, otherwise: float) -> float:
    return otherwise if math.isnan(value) else value


@jitable
def step(x: float) -> float:
    return 1.0 if x >= 0.0 else 0.0
