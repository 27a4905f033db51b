"""A short vector of numbers that lives in the processor's SIMD registers.

A small model's whole state fits in one. numba has no such type, and loops this short do not vectorise well.
`+ - * /` work lane by lane, and take a plain number on either side.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

_intrinsic: Any = intrinsic
_DOUBLE, _INDEX = ir.DoubleType(), ir.IntType(32)


def padded(used: int) -> int:
    """The lanes that hold this many numbers, the rest being 0. LLVM breaks other widths up into scalars."""
    return 1 << (used - 1).bit_length()


class Lanes(types.Type):
    def __init__(self, used: int) -> None:
        self.used, self.width = used, padded(used)
        self.vector = ir.VectorType(_DOUBLE, self.width)
        super().__init__(f"Lanes{used}")


@register_model(Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Lanes) -> None:
        super().__init__(manager, kind, kind.vector)  # type: ignore[no-untyped-call]


def _primitive(result: Callable[..., Any]) -> Callable[[Callable[..., Any]], Any]:
    """Makes a compiled function of `emit(builder, lanes type, *values)`; `result` types it from that type.

    Numbers among the arguments arrive spread over all lanes.
    """

    def define(emit: Callable[..., Any], target: Any = None) -> Any:
        target = target or emit

        def lanes_among(kinds: Any) -> Lanes | None:
            return next((kind for kind in kinds if isinstance(kind, Lanes)), None)

        def typer(*kinds: Any) -> Any:
            return (lanes := lanes_among(kinds)) and result(lanes)

        def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            lanes = lanes_among(signature.args)
            pairs = zip(signature.args, values, strict=True)
            return emit(builder, lanes, *(_spread(context, builder, lanes, *pair) for pair in pairs))

        arity = emit.__code__.co_argcount - 2
        # numba reads the count of arguments from the typer's own signature.
        typers: Any = {
            1: lambda a: typer(a),
            2: lambda a, b: typer(a, b),
            4: lambda a, b, c, d: typer(a, b, c, d),
        }
        type_callable(target)(lambda _: typers[arity])
        for position in range(arity):
            lower_builtin(target, *[types.Number] * position, Lanes, *[types.Any] * (arity - position - 1))(
                lower
            )
        return target

    return define


def _spread(context: Any, builder: Any, lanes: Any, kind: Any, value: Any) -> Any:
    if isinstance(kind, Lanes):
        return value
    number = context.cast(builder, value, kind, types.float64)
    first = builder.insert_element(lanes.vector(ir.Undefined), number, _INDEX(0))
    return builder.shuffle_vector(first, first, ir.VectorType(_INDEX, lanes.width)(None))


def _call(builder: Any, name: str, lanes: Lanes, result: Any, *values: Any, flags: Any = ()) -> Any:
    kind = ir.FunctionType(result, [value.type for value in values])
    function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{lanes.width}f64")
    return builder.call(function, values, fastmath=flags)


_lanewise: Any = _primitive(lambda lanes: lanes)
_reducing = _primitive(lambda _: types.float64)


def _arithmetic(instruction: str) -> Callable[..., Any]:
    return lambda builder, _, a, b: getattr(builder, instruction)(a, b, flags=("contract", "nsz"))


for _name in ("add", "sub", "mul", "truediv"):
    _lanewise(_arithmetic("f" + _name[-3:]), getattr(operator, _name))


@_lanewise
def magnitude(builder: Any, lanes: Lanes, a: Any) -> Any:
    return _call(builder, "fabs", lanes, lanes.vector, a)


@_lanewise
def if_above(builder: Any, _: Lanes, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", a, b), then, otherwise)


@_lanewise
def larger(builder: Any, _: Lanes, a: Any, b: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", a, b), a, b)


@_reducing
def largest(builder: Any, lanes: Lanes, a: Any) -> Any:
    """Not to be trusted if a lane is NaN."""
    return _call(builder, "vector.reduce.fmax", lanes, _DOUBLE, a, flags=("nnan",))


@_reducing
def total(builder: Any, lanes: Lanes, a: Any) -> Any:
    return _call(builder, "vector.reduce.fadd", lanes, _DOUBLE, _DOUBLE(0), a, flags=("reassoc", "nsz"))


@_intrinsic
def pack(_: Any, numbers: Any) -> Any:
    """From a tuple of floats."""
    lanes = Lanes(len(numbers))

    def emit(_: Any, builder: Any, __: Any, values: Any) -> Any:
        vector = lanes.vector(None)
        for index, number in enumerate(cgutils.unpack_tuple(builder, values[0])):
            vector = builder.insert_element(vector, number, _INDEX(index))
        return vector

    return lanes(numbers), emit


@_intrinsic
def lane(_: Any, lanes: Any, index: Any) -> Any:
    return types.float64(lanes, types.int64), lambda _, builder, __, values: builder.extract_element(*values)


def _accessors(count: Callable[[Lanes], int]) -> tuple[Any, Any]:
    """`load(memory, row, like)` and `store(memory, row, lanes)`, for memory with rows this long."""

    def address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        (memory, _, lanes), (start, row, _) = signature.args, values
        if isinstance(memory, types.Array):
            start = context.make_array(memory)(context, builder, start).data
        first = builder.gep(start, [builder.mul(row, row.type(count(lanes)))])
        return builder.bitcast(first, ir.VectorType(_DOUBLE, count(lanes)).as_pointer())

    def resized(builder: Any, vector: Any, length: int) -> Any:
        picks = [_INDEX(min(index, vector.type.count)) for index in range(length)]
        return builder.shuffle_vector(vector, vector.type(None), ir.VectorType(_INDEX, length)(picks))

    def read(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        row = builder.load(address(context, builder, signature, values), align=8)
        return resized(builder, row, signature.return_type.width)

    def write(context: Any, builder: Any, signature: Any, values: Any) -> None:
        row = resized(builder, values[2], count(signature.args[2]))
        builder.store(row, address(context, builder, signature, values), align=8)

    def load(_: Any, memory: Any, row: Any, like: Any) -> Any:
        return like(memory, types.int64, like), read

    def store(_: Any, memory: Any, row: Any, lanes: Any) -> Any:
        return types.void(memory, types.int64, lanes), write

    return intrinsic(load), intrinsic(store)


load, store = _accessors(lambda lanes: lanes.width)
load_unpadded, store_unpadded = _accessors(lambda lanes: lanes.used)
