"""A short vector of numbers that lives in the processor's SIMD registers.

A small model's whole state fits in one. numba has no such type, and loops this short do not vectorise well.
Arithmetic and the usual functions work lane by lane, and take a plain number on either side.
"""

import math
import operator
from collections.abc import Callable, Iterable
from functools import reduce
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

_intrinsic: Any = intrinsic
_DOUBLE, _INDEX = ir.DoubleType(), ir.IntType(32)
_PIECE = 8
# Loops over age bands take this many at a time, as `pack(EIGHT)`.
EIGHT = (0.0,) * _PIECE


class Lanes(types.Type):
    """Held as pieces of eight. The last is padded with 0 to a power of two, or LLVM would use scalars."""

    def __init__(self, used: int) -> None:
        self.used = used
        self.counts = [min(_PIECE, used - first) for first in range(0, used, _PIECE)]
        self.vectors = [ir.VectorType(_DOUBLE, 1 << (count - 1).bit_length()) for count in self.counts]
        self.whole = ir.LiteralStructType(self.vectors)
        super().__init__(f"Lanes{used}")

    def split(self, builder: Any, value: Any) -> list[Any]:
        return [builder.extract_value(value, index) for index in range(len(self.vectors))]


@register_model(Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Lanes) -> None:
        super().__init__(manager, kind, kind.whole)  # type: ignore[no-untyped-call]


def _primitive(result: Callable[..., Any]) -> Callable[..., Any]:
    """Makes a compiled function of `emit(builder, *values)`; `result` types it from the type of the lanes.

    Each value arrives as its list of pieces, and a number arrives spread over all lanes.
    """

    def define(emit: Callable[..., Any], target: Any, arity: int) -> Any:
        def lanes_among(kinds: Any) -> Lanes | None:
            return next((kind for kind in kinds if isinstance(kind, Lanes)), None)

        def typer(*kinds: Any) -> Any:
            return (lanes := lanes_among(kinds)) and result(lanes)

        def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            lanes = lanes_among(signature.args)
            pairs = zip(signature.args, values, strict=True)
            return emit(builder, *(_spread(context, builder, lanes, *pair) for pair in pairs))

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


def _spread(context: Any, builder: Any, lanes: Any, kind: Any, value: Any) -> list[Any]:
    if isinstance(kind, Lanes):
        return kind.split(builder, value)
    number = context.cast(builder, value, kind, types.float64)
    one = builder.insert_element(ir.VectorType(_DOUBLE, 1)(None), number, _INDEX(0))
    return [_picked(builder, one, [0] * vector.count) for vector in lanes.vectors]


def _picked(builder: Any, vector: Any, picks: Iterable[int]) -> Any:
    """A pick past the vector's end is 0."""
    places = [_INDEX(min(pick, vector.type.count)) for pick in picks]
    return builder.shuffle_vector(vector, vector.type(None), ir.VectorType(_INDEX, len(places))(places))


def _call(builder: Any, name: str, result: Any, *values: Any, flags: Any = ()) -> Any:
    kind = ir.FunctionType(result, [value.type for value in values])
    full_name = f"llvm.{name}.v{values[-1].type.count}f64"
    return builder.call(
        cgutils.get_or_insert_function(builder.module, kind, full_name), values, fastmath=flags
    )


def _lanewise(emit: Callable[..., Any], target: Any = None) -> Any:
    def each_piece(builder: Any, *values: Any) -> Any:
        pieces = [emit(builder, *piece) for piece in zip(*values, strict=True)]
        return cgutils.make_anonymous_struct(builder, pieces)

    return _primitive(lambda lanes: lanes)(each_piece, target or emit, emit.__code__.co_argcount - 1)


def _reducing(emit: Callable[..., Any]) -> Any:
    return _primitive(lambda _: types.float64)(emit, emit, 1)


def _arithmetic(instruction: str) -> Callable[..., Any]:
    return lambda builder, a, b: getattr(builder, instruction)(a, b, flags=("contract", "nsz"))


for _name in ("add", "sub", "mul", "truediv"):
    _lanewise(_arithmetic("f" + _name[-3:]), getattr(operator, _name))


def _elementary(name: str) -> Callable[..., Any]:
    return lambda builder, a: _call(builder, name, a.type, a)


for _name in ("sqrt", "exp", "log", "cos", "sin"):
    _lanewise(_elementary(_name), getattr(math, _name))
_lanewise(lambda builder, a: builder.fneg(a), operator.neg)
# The flags let a constant power become multiplications and a square root.
_lanewise(lambda builder, a, b: _call(builder, "pow", a.type, a, b, flags=("afn", "reassoc")), operator.pow)


@_lanewise
def magnitude(builder: Any, a: Any) -> Any:
    return _call(builder, "fabs", a.type, a)


@_lanewise
def if_above(builder: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", a, b), then, otherwise)


@_lanewise
def larger(builder: Any, a: Any, b: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", a, b), a, b)


@_reducing
def largest(builder: Any, pieces: Any) -> Any:
    """Not to be trusted if a lane is NaN."""
    tops = [_call(builder, "vector.reduce.fmax", _DOUBLE, piece, flags=("nnan",)) for piece in pieces]
    return reduce(lambda a, b: builder.select(builder.fcmp_ordered(">", a, b), a, b), tops)


@_reducing
def total(builder: Any, pieces: Any) -> Any:
    flags = ("reassoc", "nsz")
    sums = [_call(builder, "vector.reduce.fadd", _DOUBLE, _DOUBLE(0), piece, flags=flags) for piece in pieces]
    return reduce(builder.fadd, sums)


@_intrinsic
def pack(_: Any, numbers: Any) -> Any:
    """From a tuple of floats."""
    lanes = Lanes(len(numbers))

    def emit(_: Any, builder: Any, __: Any, values: Any) -> Any:
        pieces = [vector(None) for vector in lanes.vectors]
        for index, number in enumerate(cgutils.unpack_tuple(builder, values[0])):
            piece, place = divmod(index, _PIECE)
            pieces[piece] = builder.insert_element(pieces[piece], number, _INDEX(place))
        return cgutils.make_anonymous_struct(builder, pieces)

    return lanes(numbers), emit


@intrinsic(prefer_literal=True)
def lane(_: Any, lanes: Any, index: Any) -> Any:
    """The index must be a constant."""
    piece, place = divmod(index.literal_value, _PIECE)

    def emit(_: Any, builder: Any, __: Any, values: Any) -> Any:
        return builder.extract_element(builder.extract_value(values[0], piece), _INDEX(place))

    return types.float64(lanes, index), emit


def _accessors(counts: Callable[[Lanes], list[int]]) -> tuple[Any, Any]:
    """`load(memory, row, like)` and `store(memory, row, lanes)`, for memory with pieces this long."""

    def addresses(context: Any, builder: Any, signature: Any, values: Any) -> list[Any]:
        (memory, _, lanes), (start, row, _) = signature.args, values
        if isinstance(memory, types.Array):
            start = context.make_array(memory)(context, builder, start).data
        first = builder.gep(start, [builder.mul(row, row.type(sum(counts(lanes))))])
        return [
            builder.bitcast(
                builder.gep(first, [_INDEX(index * _PIECE)]), ir.VectorType(_DOUBLE, count).as_pointer()
            )
            for index, count in enumerate(counts(lanes))
        ]

    def read(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        places = zip(
            addresses(context, builder, signature, values), signature.return_type.vectors, strict=True
        )
        pieces = [_picked(builder, builder.load(at, align=8), range(vector.count)) for at, vector in places]
        return cgutils.make_anonymous_struct(builder, pieces)

    def write(context: Any, builder: Any, signature: Any, values: Any) -> None:
        lanes = signature.args[2]
        places = addresses(context, builder, signature, values)
        for at, piece, count in zip(places, lanes.split(builder, values[2]), counts(lanes), strict=True):
            builder.store(_picked(builder, piece, range(count)), at, align=8)

    def load(_: Any, memory: Any, row: Any, like: Any) -> Any:
        return like(memory, types.int64, like), read

    def store(_: Any, memory: Any, row: Any, lanes: Any) -> Any:
        return types.void(memory, types.int64, lanes), write

    return intrinsic(load), intrinsic(store)


load, store = _accessors(lambda lanes: [vector.count for vector in lanes.vectors])
load_unpadded, store_unpadded = _accessors(lambda lanes: lanes.counts)
