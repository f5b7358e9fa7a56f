"""Weighted sampling with replacement, in constant time a draw, by Walker's alias method."""

import numpy as np
from numpy import float32, uint32, uint64

from fishevo._engine.arrays import Singles, Words
from fishevo._engine.compilation import kernel
from fishevo._engine.storage import gather
from fishevo._engine.streams import random_words
from fishevo._engine.vector_maths import total

_LARGEST_WORD = 2**32 - 1


@kernel
def weighted_choices(lanes: Words, labels: Words, weights: Singles, count: int) -> Words:
    """Draw `count` of the labels in proportion to their weights, whose sum must be positive."""
    thresholds, outcomes = _alias_table(labels, weights)
    choices = random_words(lanes, count)
    columns = uint64(labels.size)
    for i in range(count):
        # The product's high half picks a column, and its low half one of the column's two labels.
        product = uint64(choices[i]) * columns
        column = product >> uint64(32)
        choices[i] = outcomes[column, uint64(uint32(product) >= thresholds[column])]
    return choices


@kernel
def choices_among(lanes: Words, candidates: Words, weights: Singles, count: int) -> Words:
    """Draw `count` of the candidates, which are positions in `weights`, in proportion to those."""
    theirs = np.empty(candidates.size, float32)
    gather(weights, candidates, theirs)
    return weighted_choices(lanes, candidates, theirs, count)


@kernel
def _alias_table(labels: Words, weights: Singles) -> tuple[Words, Words]:
    """Vose's construction: fill up each light column from a heavy one."""
    size = labels.size
    scale = size / total(weights)
    heights = np.empty(size)
    thresholds = np.empty(size, uint32)
    outcomes = np.empty((size, 2), uint32)
    light, heavy = np.empty(size, uint32), np.empty(size, uint32)
    lights = heavies = 0
    for column in range(size):
        heights[column] = weights[column] * scale
        thresholds[column] = _LARGEST_WORD
        outcomes[column, 0] = outcomes[column, 1] = labels[column]
        light[lights] = heavy[heavies] = column
        lights += heights[column] < 1
        heavies += heights[column] >= 1
    while lights and heavies:
        taker, giver = light[lights - 1], heavy[heavies - 1]
        thresholds[taker] = heights[taker] * _LARGEST_WORD
        outcomes[taker, 1] = labels[giver]
        heights[giver] -= 1 - heights[taker]
        # Without a branch: a giver that has become light takes the taker's place on the stack.
        now_light = heights[giver] < 1
        light[lights - 1] = giver
        lights += now_light - 1
        heavies -= now_light
    return thresholds, outcomes
