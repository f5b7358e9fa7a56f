"""Fish stored as the columns of a float32 table, so that each attribute is one contiguous row.

`copied` and `with_room` leave a block's room beyond the last fish, which kernels may overwrite.
"""

from typing import Any

import numpy as np
from numba import types
from numba.np.arrayobj import populate_array
from numpy import float32, uint32

from fishevo._engine.arrays import Block, Flags, Singles, Words
from fishevo._engine.block_access import count_kept, load, prefetch, store_kept
from fishevo._engine.blocks import WIDTH, Definition, columns_from, padded
from fishevo._engine.compilation import borrowing, inlined, kernel, primitive

# Fish are processed in runs that stay in the processor's cache, and that single precision can sum.
CHUNK = 2048
# numba compiles a function anew for a literal argument, but not for a numpy integer.
FIRST: Any = np.int64(0)


@primitive
def scratch(_typing: Any, dtype: Any) -> Definition:
    """An uncleared array for a chunk. It is on the stack, so the caller must not return it."""
    kind = types.Array(dtype.instance_type, 1, "C")

    def lower(context: Any, builder: Any, _signature: Any, _values: Any) -> Any:
        element = context.get_data_type(kind.dtype)
        array = context.make_array(kind)(context, builder)
        with builder.goto_entry_block():
            data = builder.alloca(element, CHUNK)
        data.align = 64
        step = context.get_abi_sizeof(element)
        count, stride = (context.get_constant(types.intp, value) for value in (CHUNK, step))
        populate_array(array, data, [count], [stride], stride, meminfo=None)
        return array._getvalue()

    return kind(dtype), lower


@primitive
def as_words(_typing: Any, singles: Any) -> Definition:
    """As `singles.view(uint32)`, which is slow to compile. The caller must not return it."""
    kind = singles.copy(dtype=types.uint32)

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        old = context.make_array(singles)(context, builder, values[0])
        new = context.make_array(kind)(context, builder)
        data = builder.bitcast(old.data, new.data.type)
        populate_array(new, data, old.shape, old.strides, old.itemsize, meminfo=None)
        return new._getvalue()

    return kind(singles), lower


@inlined
def before(first: int, end: int) -> Block:
    """Which lanes of the block at column `first` lie before column `end`."""
    return columns_from(first) < end


@inlined
def move_kept(table: Singles, rows: int, first: int, kept: Block, to: int) -> int:
    """Move the kept fish of the block at `first` back to column `to`; return where they end."""
    for row in range(rows):
        prefetch(table, (row, to))
        prefetch(table, (row, first))
        store_kept(table, (row, to), load(table, (row, first)), kept)
    return int(to + count_kept(kept))


@inlined
def list_kept(columns: Words, found: int, first: int, kept: Block) -> int:
    """Add the kept columns of the block at `first` to the `found` ones; return their number."""
    store_kept(columns, found, columns_from(first), kept)
    return int(found + count_kept(kept))


@kernel
def flagged(flags: Flags) -> Words:
    """The positions of the set flags, ascending, found without an unpredictable branch."""
    positions = np.empty(flags.size + 1, uint32)
    found = uint32(0)
    for i in range(flags.size):
        positions[found] = i
        found += uint32(flags[i])
    return positions[:found]


@borrowing
def gather(source: Singles, positions: Words, target: Singles) -> None:
    """Copy the values at `positions` to the start of `target`."""
    for i in range(positions.size):
        target[i] = source[positions[i]]


@borrowing
def remove(table: Singles, size: int, positions: Words) -> int:
    """Fill the ascending `positions` with the last of the `size` fish; return how many are left."""
    for row in range(table.shape[0]):
        values = table[row]
        for i in range(positions.size):
            values[positions[uint32(positions.size - 1 - i)]] = values[uint32(size - 1 - i)]
    return size - positions.size


@kernel
def copied(table: Singles, size: int, extra: int) -> Singles:
    """The first `size` fish in a new table, with room for `extra` more."""
    larger = np.empty((table.shape[0], padded(size + extra) + WIDTH), float32)
    for row in range(table.shape[0]):
        old, new = table[row], larger[row]
        for i in range(size):
            new[i] = old[i]
    return larger


@kernel
def with_room(table: Singles, size: int, extra: int) -> Singles:
    """The table, or a larger copy of its first `size` fish, with room for `extra` more."""
    if size + extra + WIDTH <= table.shape[1]:
        return table
    return copied(table, size, extra + (size + extra) // 2)
