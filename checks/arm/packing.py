"""`store_kept` and `count_kept` on the processor that runs this: their results and their code."""

import re
from typing import Any

import numba
import numpy as np

from fishevo._engine.arrays import Singles, Words
from fishevo._engine.block_access import count_kept, load, store_kept
from fishevo._engine.blocks import WIDTH

MASKS = 2**WIDTH
_compiled = numba.njit(_nrt=False, no_cfunc_wrapper=True)


@_compiled
def _count(scores: Singles) -> int:
    return count_kept(load(scores, 0) < 1)


@_compiled
def _pack(scores: Singles, values: Singles | Words) -> int:
    kept = load(scores, 0) < 1
    store_kept(values, 0, load(values, 0), kept)
    return count_kept(kept)


@_compiled
def _pack_two(scores: Singles, values: Singles) -> int:
    kept = load(scores, 0) < 1
    store_kept(values, 0, load(values, 0), kept)
    store_kept(values, WIDTH, load(values, WIDTH), kept)
    return count_kept(kept)


def wrong_masks() -> int:
    """For how many masks a block of floats or of words is packed or counted unlike numpy's."""
    kept = np.arange(MASKS)[:, None] >> np.arange(WIDTH) & 1 == 1
    scores = np.where(kept, 0, 1).astype(np.float32)
    # Random bits tell every byte from its neighbours, and include NaNs and denormals.
    words = np.random.default_rng(1).integers(2**32, size=kept.shape, dtype=np.uint32)
    expected = np.take_along_axis(words, np.argsort(~kept, axis=1, kind="stable"), axis=1)
    counts, wrong = kept.sum(axis=1), np.zeros(MASKS, bool)
    for dtype in (np.float32, np.uint32):
        packed = words.copy()
        wrong |= counts != list(map(_pack, scores, packed.view(dtype)))
        wrong |= ((packed != expected) & (np.arange(WIDTH) < counts[:, None])).any(axis=1)
    return int(wrong.sum())


def instructions() -> dict[str, list[str]]:
    """The mnemonics of three small functions that have no branch, from entry to return."""
    return {
        "compare and count": _mnemonics(_count, arrays=1),
        "compare, count and pack one row": _mnemonics(_pack, arrays=2),
        "compare, count and pack two rows": _mnemonics(_pack_two, arrays=2),
    }


def _mnemonics(function: Any, arrays: int) -> list[str]:
    signature = (numba.float32[::1],) * arrays
    function.compile(signature)
    name = function.overloads[signature].fndesc.mangled_name
    body = function.inspect_asm(signature).split(f"\n{name}:")[1].split(".Lfunc_end")[0]
    return re.findall(r"^\t([a-z]\S*)", body, re.MULTILINE)
