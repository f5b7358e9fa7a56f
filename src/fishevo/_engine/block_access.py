"""Moves blocks between arrays and registers.

An index is a position in an array, or a row and a column of a table; the block runs on from there.
Like numba's own indexing, none is checked unless NUMBA_BOUNDSCHECK is set.
"""

from functools import partial, reduce
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils

from fishevo._engine.blocks import (
    FEATURES,
    FLOATS,
    HAS_NEON,
    MASK,
    PART,
    WIDTH,
    BlockType,
    Definition,
    call,
    joined,
    like,
    parts_of,
    shuffled,
)
from fishevo._engine.compilation import primitive

_INDEX = ir.IntType(64)
_OFFSETS = range(0, WIDTH, PART)

# For each mask of eight lanes, their positions, those kept first.
_IS_KEPT = np.arange(2**8)[:, None] >> np.arange(8) & 1
_ORDERS = np.argsort(1 - _IS_KEPT, axis=1, kind="stable").astype(np.int32)
if HAS_NEON:  # It picks bytes, so each position gives way to those of the lane's four bytes.
    _ORDERS = np.arange(8 * 4, dtype=np.uint8).view(np.int32)[_ORDERS]


@primitive
def load(_typing: Any, array: Any, index: Any) -> Definition:
    """The block at `index`."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pointer = _pointer(context, builder, signature.args, values)
        part = ir.VectorType(context.get_value_type(array.dtype), PART)
        return joined(builder, (_read(builder, pointer, _INDEX(i), part) for i in _OFFSETS))

    return BlockType(array.dtype)(array, index), lower


@primitive
def store(_typing: Any, array: Any, index: Any, block: Any) -> Definition:
    """Write a block, or one number over and over, at `index`."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> None:
        pointer = _pointer(context, builder, signature.args, values)
        parts = parts_of(context, builder, values[2], block, array.dtype)
        for offset, part in zip(_OFFSETS, parts, strict=True):
            _write(builder, pointer, _INDEX(offset), part)

    kind = BlockType(array.dtype) if isinstance(block, BlockType) else block
    return types.void(array, index, kind), lower


@primitive
def store_kept(_typing: Any, array: Any, index: Any, _block: Any, _kept: Any) -> Definition:
    """Write the kept lanes side by side, in order. The rest of a block's room is overwritten."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> None:
        pointer, offset = _pointer(context, builder, signature.args, values), _INDEX(0)
        parts = cgutils.unpack_tuple(builder, values[2])
        for part, bits in zip(parts, _bits(builder, values[3]), strict=True):
            _write(builder, pointer, offset, _packed(builder, part, bits))
            offset = builder.add(offset, builder.ctpop(bits))

    return types.void(array, index, BlockType(array.dtype), MASK), lower


@primitive
def prefetch(_typing: Any, array: Any, index: Any) -> Definition:
    """Ask the cache for what lies a few blocks on from `index`, even beyond the array's end."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> None:
        ahead = builder.gep(_pointer(context, builder, signature.args, values), [_INDEX(4 * WIDTH)])
        address = builder.bitcast(ahead, cgutils.voidptr_t)
        for_reading, keep_close, is_data = map(cgutils.int32_t, (0, 3, 1))
        call(builder, "llvm.prefetch.p0", ir.VoidType(), address, for_reading, keep_close, is_data)

    return types.void(array, index), lower


@primitive
def count_kept(_typing: Any, _kept: Any) -> Definition:
    """How many lanes a mask has set."""

    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return reduce(builder.add, map(builder.ctpop, _bits(builder, values[0])))

    return types.int64(MASK), lower


@primitive
def load_rows(_typing: Any, table: Any, rows: Any, first: Any) -> Definition:
    """From a table of four columns, the block of `rows` from `first`, as a block a column."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        numbers = _pointer(context, builder, signature.args[1:], values[1:])
        source = context.make_array(table)(context, builder, values[0])

        def row(lane: int) -> Any:
            number = builder.zext(builder.load(builder.gep(numbers, [_INDEX(lane)])), _INDEX)
            _check(context, builder, number, builder.extract_value(source.shape, 0))
            offset = builder.mul(number, _INDEX(4))
            return _read(builder, source.data, offset, ir.VectorType(ir.FloatType(), 4))

        def columns(offset: int) -> list[Any]:
            squares = ([row(offset + i) for i in range(lane, PART, 4)] for lane in range(4))
            return _transposed(builder, *(_end_to_end(builder, rows) for rows in squares))

        blocks = [joined(builder, parts) for parts in zip(*map(columns, _OFFSETS), strict=True)]
        return context.make_tuple(builder, signature.return_type, blocks)

    return types.UniTuple(FLOATS, 4)(table, rows, first), lower


def _pointer(context: Any, builder: Any, kinds: Any, values: Any) -> Any:
    kind, index_kind = kinds[:2]
    if kind.layout != "C":
        raise TypeError("blocks need contiguous arrays")
    if isinstance(index_kind, types.BaseTuple):
        pairs = list(zip(cgutils.unpack_tuple(builder, values[1]), index_kind, strict=True))
    else:
        pairs = [(values[1], index_kind)]
    index = [context.cast(builder, *pair, types.intp) for pair in pairs]
    array = context.make_array(kind)(context, builder, values[0])
    shape = cgutils.unpack_tuple(builder, array.shape)
    for position, size in zip(index, shape, strict=True):
        _check(context, builder, position, size)
    _check(context, builder, builder.add(index[-1], _INDEX(WIDTH - 1)), shape[-1])
    return cgutils.get_item_pointer(context, builder, kind, array, index)


def _check(context: Any, builder: Any, position: Any, size: Any) -> None:
    if context.enable_boundscheck:
        cgutils.do_boundscheck(context, builder, position, size)


def _read(builder: Any, pointer: Any, offset: Any, vector: Any) -> Any:
    address = builder.gep(pointer, [offset])
    return builder.load(builder.bitcast(address, vector.as_pointer()), align=4)


def _write(builder: Any, pointer: Any, offset: Any, value: Any) -> None:
    address = builder.gep(pointer, [offset])
    builder.store(value, builder.bitcast(address, value.type.as_pointer()), align=4)


def _bits(builder: Any, mask: Any) -> list[Any]:
    parts = cgutils.unpack_tuple(builder, mask)
    return [builder.zext(builder.bitcast(part, ir.IntType(PART)), _INDEX) for part in parts]


def _packed(builder: Any, part: Any, bits: Any) -> Any:
    """One instruction a register on most processors, which LLVM does not find by itself."""
    words = like(part, ir.IntType(32))
    if "+avx512f" in FEATURES:
        values = builder.bitcast(part, words)
        mask = builder.bitcast(builder.trunc(bits, ir.IntType(PART)), like(part, ir.IntType(1)))
        return call(builder, "llvm.x86.avx512.mask.compress.v16i32", words, values, values, mask)
    order = builder.load(builder.gep(builder.bitcast(_orders(builder), words.as_pointer()), [bits]))
    if "+avx2" in FEATURES:
        return call(builder, "llvm.x86.avx2.permd", words, builder.bitcast(part, words), order)
    if HAS_NEON:
        return _looked_up(builder, part, order)
    result = part
    for lane in map(ir.IntType(32), range(PART)):
        value = builder.extract_element(part, builder.extract_element(order, lane))
        result = builder.insert_element(result, value, lane)
    return result


def _looked_up(builder: Any, part: Any, order: Any) -> Any:
    """NEON's `tbl` fills one register with any bytes of the two that hold a part."""
    register = ir.VectorType(ir.IntType(8), 16)

    def registers(vector: Any) -> list[Any]:
        halves = (shuffled(builder, vector, vector, range(i, i + 4)) for i in (0, 4))
        return [builder.bitcast(half, register) for half in halves]

    look_up = partial(call, builder, "llvm.aarch64.neon.tbl2.v16i8", register, *registers(part))
    return _end_to_end(builder, [look_up(positions) for positions in registers(order)])


def _orders(builder: Any) -> Any:
    name = "fishevo_packing_orders"
    if name not in builder.module.globals:
        cgutils.global_constant(builder, name, cgutils.make_bytearray(_ORDERS.tobytes())).align = 32
    return builder.module.globals[name]


def _end_to_end(builder: Any, vectors: list[Any]) -> Any:
    if not (half := len(vectors) // 2):
        return vectors[0]
    first, second = _end_to_end(builder, vectors[:half]), _end_to_end(builder, vectors[half:])
    return shuffled(builder, first, second, range(2 * first.type.count))


def _transposed(builder: Any, a: Any, b: Any, c: Any, d: Any) -> list[Any]:
    """Four parts, read as squares of four lanes side by side, with each square transposed."""

    def mixed(first: Any, second: Any, *pick: int) -> Any:
        lanes = [square + i % 4 + PART * (i // 4) for square in range(0, PART, 4) for i in pick]
        return shuffled(builder, first, second, lanes)

    halves = [(mixed(a, b, *pick), mixed(c, d, *pick)) for pick in ((0, 4, 1, 5), (2, 6, 3, 7))]
    return [mixed(*half, *pick) for half in halves for pick in ((0, 1, 4, 5), (2, 3, 6, 7))]
