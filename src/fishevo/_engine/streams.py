"""Seeded random streams that deliver their numbers in blocks.

Blocks come from 16 interleaved xoshiro128+ generators (Blackman and Vigna, 2021), which advance
together in vector registers. Their lowest bits are weak, so no decision rests on those alone.
Single draws, such as a Poisson count, come from numpy's PCG64.
"""

import hashlib
import math
from typing import NamedTuple

import numpy as np
from numpy import float32, uint32

from fishevo._engine.arrays import Single, Singles, Word, Words
from fishevo._engine.block_access import load, store
from fishevo._engine.blocks import WIDTH, padded, where
from fishevo._engine.compilation import borrowing, inlined, kernel
from fishevo._engine.storage import as_words
from fishevo._engine.vector_maths import ZERO, at_least, fma, log2, signed, sin_cos_pi, sqrt

_MINUS_TWO_LN_2 = float32(-2 * math.log(2))


class Stream(NamedTuple):
    """All the randomness of one run."""

    lanes: Words
    scalars: np.random.Generator


def new_stream(seed: int, *labels: str | int) -> Stream:
    """The stream that belongs to a seed and labels, such as study, scenario and replicate."""
    digest = hashlib.sha256("\0".join(map(str, labels)).encode()).digest()
    key = np.frombuffer(digest, dtype="<u4").tolist()
    for_lanes, for_scalars = np.random.SeedSequence(seed, spawn_key=key).spawn(2)
    lanes = for_lanes.generate_state(4 * WIDTH).astype(uint32)
    return Stream(lanes, np.random.Generator(np.random.PCG64(for_scalars)))


@kernel
def random_words(lanes: Words, count: int) -> Words:
    """Independent 32-bit words."""
    words = np.empty(padded(count), uint32)
    fill_words(lanes, words, count)
    return words[:count]


@borrowing
def fill_words(lanes: Words, words: Words, count: int) -> None:
    """Draw the first `count` words, and the rest of their last block."""
    s0, s1 = load(lanes, 0), load(lanes, WIDTH)
    s2, s3 = load(lanes, 2 * WIDTH), load(lanes, 3 * WIDTH)
    for i in range(0, count, WIDTH):
        store(words, i, s0 + s3)
        s2, s3 = s2 ^ s0, s3 ^ s1
        s0, s1, s2, s3 = s0 ^ s3, s1 ^ s2, s2 ^ (s1 << 9), (s3 << 11) | (s3 >> 21)
    for position, state in enumerate((s0, s1, s2, s3)):
        store(lanes, position * WIDTH, state)


@inlined
def uniform(word: Word) -> Single:
    """A word, or a block of them, as numbers strictly between 0 and 1, on a grid of 2**-23."""
    return fma(signed(word >> 9), 2**-23, 2**-24)


@kernel
def normals(lanes: Words, count: int) -> Singles:
    """Standard normal deviates by the Box–Muller transform; the tails end at 6.66."""
    deviates = np.empty(padded(count) + WIDTH, float32)
    fill_normals(lanes, deviates, count)
    return deviates[:count]


@borrowing
def fill_normals(lanes: Words, deviates: Singles, count: int) -> None:
    """Draw the first `count` of `normals`, and the rest of their last pair of blocks."""
    words = as_words(deviates)
    fill_words(lanes, words, 2 * padded((count + 1) // 2))
    # Two short loops overlap better in the processor than one long chain of operations.
    for i in range(0, count, 2 * WIDTH):
        tail = fma(signed(load(words, i) >> 1), 2**-31, 2**-32)
        store(deviates, i, sqrt(at_least(_MINUS_TWO_LN_2 * log2(tail), ZERO)))
    for i in range(0, count, 2 * WIDTH):
        radius, angle_words = load(deviates, i), load(words, i + WIDTH)
        # The word's first bit picks a half of the circle, and the others an angle in it.
        radius = where(angle_words < 0, radius * -1, radius)
        sine, cosine = sin_cos_pi(signed(angle_words << 1) * 2**-32)
        store(deviates, i, radius * sine)
        store(deviates, i + WIDTH, radius * cosine)
