"""Maturation, drawn together with the natural death of the fish that stay immature."""

import numpy as np
from numpy import uint32

from fishevo._biology.inheritance import GENES
from fishevo._biology.maturation import maturation_score
from fishevo._engine.arrays import Singles, Words
from fishevo._engine.block_access import load, store
from fishevo._engine.blocks import WIDTH, where
from fishevo._engine.compilation import borrowing, kernel
from fishevo._engine.storage import CHUNK, FIRST, before, list_kept, scratch, with_room
from fishevo._engine.streams import Stream, fill_words, normals, random_words
from fishevo._engine.vector_maths import LOG2_E, fma
from fishevo._models.nea_cod.life_history import GROWTH, LifeHistory
from fishevo._models.nea_cod.tuned.mortality import (
    best_survival,
    cut_short,
    draw_scores,
    natural_survival,
)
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
def mature(
    stream: Stream,
    life: LifeHistory,
    juveniles: Juveniles,
    run_years: int,
    adults: Singles,
    count: int,
) -> tuple[Singles, int]:
    """Score the juveniles, and copy those that mature to the end of the `count` adults.

    Returns the adults' table and count. Only the cohorts born in the `run_years` so far are known
    to be in random order.
    """
    lanes, (table, starts, sizes, hidden_sd) = stream.lanes, juveniles
    movers, found = np.empty(sizes.sum() + WIDTH, uint32), FIRST
    found_by_age = np.zeros(sizes.size, np.int64)
    background, cost = life.background_survival, life.mortality_per_growth_cm
    for age in range(1, sizes.size):
        start, end = starts[age], starts[age] + sizes[age]
        if sizes[age]:
            shared = best_survival(background, cost, table, start, end) if age <= run_years else 1.0
            if age < life.earliest_maturation_age:
                draw_scores(lanes, background / shared, cost, table, start, end)
            else:
                found = draw_fates(
                    lanes, life, background / shared, table, start, end, age, movers, found
                )
            sizes[age] = cut_short(stream, shared, table, start, end) - start
        found_by_age[age] = found

    adults = with_room(adults, count, found)
    # Sex matters to spawners alone, so it is not drawn until now.
    words, noise = random_words(lanes, found), normals(lanes, GENES * found)
    for age in range(1, sizes.size):
        for i in range(uint32(found_by_age[age - 1]), uint32(found_by_age[age])):
            column, mover = np.uint64(count + i), movers[i]
            for trait in range(GENES):
                hidden = hidden_sd[age, trait] * noise[GENES * i + trait]
                adults[trait, column] = table[trait, mover] + hidden
            adults[LENGTH, column] = table[LENGTH, mover]
            adults[AGE, column], adults[FEMALE, column] = age, words[i] >> 31
    return adults, count + found


@borrowing
def draw_fates(
    lanes: Words,
    life: LifeHistory,
    background: float,
    table: Singles,
    start: int,
    end: int,
    age: int,
    movers: Words,
    found: int,
) -> int:
    """Add the fish that mature to the `found` movers, and return their number.

    Those, and the ones that die naturally, score 1 or more.
    """
    steepness, cost = LOG2_E / life.pmrn_scale_cm, life.mortality_per_growth_cm
    words = scratch(uint32)
    for first in range(start, end, CHUNK):
        last = min(first + CHUNK, end)
        fill_words(lanes, words, last - first)
        for i in range(first, last, WIDTH):
            midpoints = fma(load(table, (PMRN_SLOPE, i)), age, load(table, (PMRN_INTERCEPT, i)))
            excess = load(table, (LENGTH, i)) - midpoints
            store(table, (SCORE, i), maturation_score(load(words, i - first), excess, steepness))
        for i in range(first, last, WIDTH):
            scores, is_fish = load(table, (SCORE, i)), before(i, end)
            found = list_kept(movers, found, i, is_fish & (scores >= 1))
            survival = natural_survival(load(table, (GROWTH, i)), background, cost)
            store(table, (SCORE, i), where(is_fish, scores / survival, 1))
    return found
