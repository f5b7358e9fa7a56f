"""Maturation, drawn together with the natural death of the fish that stay immature."""

import numpy as np
from numpy import uint32

from fishevo._biology.inheritance import GENES, scatter
from fishevo._biology.maturation import maturation_score
from fishevo._engine.arrays import Singles, Words
from fishevo._engine.block_access import load, store
from fishevo._engine.blocks import WIDTH, padded, where
from fishevo._engine.compilation import kernel
from fishevo._engine.storage import before, list_kept, with_room
from fishevo._engine.streams import random_words
from fishevo._engine.vector_maths import LOG2_E, fma
from fishevo._models.nea_cod.life_history import GROWTH, LifeHistory
from fishevo._models.nea_cod.tuned.mortality import natural_survival
from fishevo._models.nea_cod.tuned.stock import (
    AGE,
    FEMALE,
    LENGTH,
    PMRN_INTERCEPT,
    PMRN_SLOPE,
    SCORE,
    Juveniles,
)


@kernel
def mature_cohort(
    lanes: Words, life: LifeHistory, juveniles: Juveniles, age: int, adults: Singles, count: int
) -> tuple[Singles, int]:
    """Copy the fish that mature to the end of the `count` adults; return that table and count."""
    table, start = juveniles.table, juveniles.starts[age]
    movers = draw_fates(lanes, life, table, start, start + juveniles.sizes[age], age)
    if movers.size == 0:
        return adults, count
    adults = with_room(adults, count, movers.size)
    # Sex matters to spawners alone, so it is not drawn until now.
    words = random_words(lanes, movers.size)
    for i in range(movers.size):
        column = np.uint64(count + i)
        for row in range(LENGTH + 1):
            adults[row, column] = table[row, movers[i]]
        adults[AGE, column], adults[FEMALE, column] = age, words[i] >> 31
    for trait in range(GENES):
        scatter(lanes, juveniles.hidden_sd[age, trait], adults[trait, count:], movers.size)
    return adults, count + movers.size


@kernel
def draw_fates(
    lanes: Words, life: LifeHistory, table: Singles, start: int, end: int, age: int
) -> Words:
    """List the fish that mature. Those, and the ones that die naturally, score 1 or more."""
    steepness = LOG2_E / life.pmrn_scale_cm
    background, cost = life.background_survival, life.mortality_per_growth_cm
    words = random_words(lanes, padded(end - start))
    movers, found = np.empty(words.size, uint32), 0
    for i in range(start, end, WIDTH):
        midpoints = fma(load(table, (PMRN_SLOPE, i)), age, load(table, (PMRN_INTERCEPT, i)))
        excess, is_fish = load(table, (LENGTH, i)) - midpoints, before(i, end)
        scores = maturation_score(load(words, i - start), excess, steepness)
        found = list_kept(movers, found, i, is_fish & (scores >= 1))
        survival = natural_survival(load(table, (GROWTH, i)), background, cost)
        store(table, (SCORE, i), where(is_fish, scores / survival, 1))
    return movers[:found]
