"""Weighted sampling with replacement, in constant time a draw, by Walker's alias method."""

import numpy as np
from numpy import float32, uint32, uint64

from fishevo._engine.arrays import Singles, Words
from fishevo._engine.blocks import padded
from fishevo._engine.compilation import borrowing, kernel
from fishevo._engine.storage import gather
from fishevo._engine.streams import fill_words
from fishevo._engine.vector_maths import total

_LARGEST_WORD = 2**32 - 1
# An entry of an alias table. A word below the threshold picks its own label, and others the alias.
_THRESHOLD, _LABEL, _ALIAS = range(3)


@kernel
def weighted_choices(lanes: Words, labels: Words, weights: Singles, count: int) -> Words:
    """Draw `count` of the labels in proportion to their weights, whose sum must be positive."""
    choices = np.empty(padded(count), uint32)
    fill_choices(lanes, _alias_table(labels, weights), choices, count)
    return choices[:count]


@kernel
def table_among(candidates: Words, weights: Singles) -> Words:
    """The alias table of the candidates, which are positions in `weights`."""
    theirs = np.empty(candidates.size, float32)
    gather(weights, candidates, theirs)
    return _alias_table(candidates, theirs)


@borrowing
def fill_choices(lanes: Words, table: Words, choices: Words, count: int) -> None:
    """Draw the first `count` choices from an alias table. They need room for whole blocks."""
    fill_words(lanes, choices, count)
    entries = uint64(table.size // 3)
    for i in range(count):
        # The product's high half picks an entry, and its low half one of the entry's two labels.
        product = uint64(choices[i]) * entries
        entry = uint64(3) * (product >> uint64(32))
        choices[i] = table[entry + uint64(_LABEL) + uint64(uint32(product) >= table[entry])]


@kernel
def _alias_table(labels: Words, weights: Singles) -> Words:
    """Vose's construction: fill up each light entry from a heavy one."""
    size = labels.size
    scale = size / total(weights)
    table = np.empty(3 * size, uint32)
    light, heavy = np.empty(size, uint32), np.empty(size, uint32)
    lights = heavies = 0
    for i in range(size):
        table[3 * i + _THRESHOLD] = _LARGEST_WORD
        table[3 * i + _LABEL] = table[3 * i + _ALIAS] = labels[i]
        light[uint64(lights)] = heavy[uint64(heavies)] = i
        is_light = weights[i] * scale < 1
        lights += is_light
        heavies += not is_light
    if lights == 0:
        return table
    lights -= 1
    taker = light[lights]
    height = weights[taker] * scale
    for position in range(heavies - 1, -1, -1):
        giver = heavy[uint64(position)]
        left = weights[giver] * scale
        while True:
            table[uint64(3 * taker + _THRESHOLD)] = int(height * _LARGEST_WORD)
            table[uint64(3 * taker + _ALIAS)] = labels[giver]
            left -= 1 - height
            if left < 1:  # The giver has become light, and is the next to take.
                taker, height = giver, left
                break
            if lights == 0:
                return table
            lights -= 1
            taker = light[uint64(lights)]
            height = weights[taker] * scale
    return table
