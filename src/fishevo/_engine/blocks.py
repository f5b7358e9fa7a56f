"""Blocks of 16 numbers that kernels compute with as they would with one, in vector registers.

The width is the same on every processor, and so are the results. A number beside a block is
converted to the block's type and repeated. Comparisons give masks, which combine with & | ~.
"""

import operator
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.registry import cpu_target
from numba.extending import lower_builtin, models, register_model, type_callable

from fishevo._engine.compilation import inlined, primitive

WIDTH = 16
_TRIPLE, _, _FEATURE_LIST = cpu_target.target_context.codegen().magic_tuple()
FEATURES = _FEATURE_LIST.split(",")
# Every 64-bit ARM processor has NEON, but LLVM may list no features for one.
HAS_NEON = _TRIPLE.startswith(("aarch64-", "arm64-"))
# A block is held in parts of one register each; LLVM handles the masks of wider ones badly.
PART = 16 if "+avx512f" in FEATURES else 8

_INT32 = ir.IntType(32)

Emit = Callable[..., Any]
Definition = tuple[Any, Emit]


class BlockType(types.Type):  # type: ignore[misc]
    """numba's name for a block of `dtype`."""

    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"block({dtype})")


class _BlockModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: BlockType) -> None:
        element = manager.lookup(kind.dtype).get_value_type()
        super().__init__(manager, kind, ir.ArrayType(ir.VectorType(element, PART), WIDTH // PART))


register_model(BlockType)(_BlockModel)
FLOATS, WORDS, MASK = map(BlockType, (types.float32, types.uint32, types.boolean))


def joined(builder: Any, parts: Iterable[Any]) -> Any:
    """The block of these parts."""
    return cgutils.pack_array(builder, list(parts))


def call(builder: Any, name: str, result: Any, *values: Any) -> Any:
    """Call one of LLVM's built-in functions."""
    kind = ir.FunctionType(result, [value.type for value in values])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), values)


def shuffled(builder: Any, first: Any, second: Any, lanes: Sequence[int]) -> Any:
    """The chosen lanes of two vectors laid end to end."""
    order = ir.Constant(ir.VectorType(_INT32, len(lanes)), list(lanes))
    return builder.shuffle_vector(first, second, order)


def parts_of(context: Any, builder: Any, value: Any, kind: Any, dtype: Any) -> list[Any]:
    """The parts of a block, or of one that is filled with a number."""
    if isinstance(kind, BlockType):
        return list(cgutils.unpack_tuple(builder, value))
    number = context.cast(builder, value, kind, dtype)
    blank = ir.VectorType(number.type, PART)(None)
    part = shuffled(builder, builder.insert_element(blank, number, _INT32(0)), blank, [0] * PART)
    return [part] * (WIDTH // PART)


def lanewise(
    emit: Emit, *kinds: Any, operand: BlockType = FLOATS, result: BlockType = FLOATS
) -> Definition:
    """Define an operation on blocks, or on single numbers if no operand is a block."""

    def on_numbers(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        pairs = zip(values, kinds, strict=True)
        return emit(builder, *(context.cast(builder, *pair, operand.dtype) for pair in pairs))

    def on_blocks(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        pairs = zip(values, kinds, strict=True)
        blocks = [parts_of(context, builder, *pair, operand.dtype) for pair in pairs]
        return joined(builder, (emit(builder, *parts) for parts in zip(*blocks, strict=True)))

    if any(isinstance(kind, BlockType) for kind in kinds):
        return result(*kinds), on_blocks
    return result.dtype(*kinds), on_numbers


def like(value: Any, element: Any) -> Any:
    """LLVM's type for as many of `element` as `value` has lanes."""
    is_vector = isinstance(value.type, ir.VectorType)
    return ir.VectorType(element, value.type.count) if is_vector else element


def _ordered(symbol: str) -> Emit:
    return lambda builder, a, b: builder.fcmp_ordered(symbol, a, b)


_BITWISE = {"and_": ir.IRBuilder.and_, "or_": ir.IRBuilder.or_, "xor": ir.IRBuilder.xor}
_COMPARISONS = {
    "lt": _ordered("<"),
    "gt": _ordered(">"),
    "ge": _ordered(">="),
    "eq": _ordered("=="),
}
_OPERATORS: dict[BlockType, dict[str, Emit]] = {
    FLOATS: {
        "add": ir.IRBuilder.fadd,
        "sub": ir.IRBuilder.fsub,
        "mul": ir.IRBuilder.fmul,
        "truediv": ir.IRBuilder.fdiv,
        **_COMPARISONS,
    },
    WORDS: {
        "add": ir.IRBuilder.add,
        "lshift": ir.IRBuilder.shl,
        "rshift": ir.IRBuilder.lshr,
        "lt": lambda builder, a, b: builder.icmp_signed("<", a, b),
        **_BITWISE,
    },
    MASK: _BITWISE,
}


def _teach_numba(name: str) -> None:
    def definition(a: Any, b: Any) -> Definition | None:
        blocks = {kind for kind in (a, b) if isinstance(kind, BlockType)}
        if len(blocks) != 1 or name not in _OPERATORS[kind := blocks.pop()]:
            return None
        result = MASK if name in _COMPARISONS else kind
        return lanewise(_OPERATORS[kind][name], a, b, operand=kind, result=result)

    def typer(a: Any, b: Any) -> Any:
        return (found := definition(a, b)) and found[0]

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        found = definition(*signature.args)
        return found and found[1](context, builder, signature, values)

    in_place = getattr(operator, f"i{name.rstrip('_')}", None)
    for function in filter(None, (getattr(operator, name), in_place)):
        type_callable(function)(lambda _context: typer)
        for pair in ((BlockType, BlockType), (BlockType, types.Number), (types.Number, BlockType)):
            lower_builtin(function, *pair)(lower)


for _name in sorted(set().union(*_OPERATORS.values())):
    _teach_numba(_name)
type_callable(operator.invert)(lambda _context: lambda mask: MASK if mask == MASK else None)
lower_builtin(operator.invert, BlockType)(lanewise(ir.IRBuilder.not_, MASK, result=MASK)[1])


@primitive
def filled(_typing: Any, value: Any) -> Definition:
    """A block that holds one number in every lane."""

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return joined(builder, parts_of(context, builder, values[0], value, types.float32))

    return FLOATS(value), lower


@primitive
def where(_typing: Any, mask: Any, chosen: Any, otherwise: Any) -> Definition:
    """`chosen` in the lanes of the mask. Unlike a product with it, this keeps out NaN."""
    return lanewise(ir.IRBuilder.select, mask, chosen, otherwise)


@primitive
def columns_from(_typing: Any, first: Any) -> Definition:
    """The whole numbers from `first` up."""

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        start = parts_of(context, builder, values[0], first, types.uint32)[0]
        offsets = (start.type(list(range(i, i + PART))) for i in range(0, WIDTH, PART))
        return joined(builder, (builder.add(start, offset) for offset in offsets))

    return WORDS(first), lower


@primitive
def lane_sum(_typing: Any, _block: Any) -> Definition:
    """The sum of the lanes in double precision, taken in a fixed order."""

    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        parts = cgutils.unpack_tuple(builder, values[0])
        sums = reduce(builder.fadd, (builder.fpext(p, like(p, ir.DoubleType())) for p in parts))
        while half := sums.type.count // 2:
            halves = (shuffled(builder, sums, sums, range(i, i + half)) for i in (0, half))
            sums = builder.fadd(*halves)
        return builder.extract_element(sums, _INT32(0))

    return types.float64(FLOATS), lower


@inlined
def padded(count: int) -> int:
    """`count`, rounded up to whole blocks."""
    return (count + WIDTH - 1) & -WIDTH
