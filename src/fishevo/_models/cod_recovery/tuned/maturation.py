"""Maturation, eq. 3."""

import numpy as np
from numpy import float32

from fishevo._biology.inheritance import GENES
from fishevo._biology.maturation import maturation_score
from fishevo._engine.arrays import Flags, Singles, Words
from fishevo._engine.block_access import load, store
from fishevo._engine.blocks import WIDTH, where
from fishevo._engine.compilation import borrowing, kernel
from fishevo._engine.storage import FIRST, as_words, before, list_kept
from fishevo._engine.streams import fill_words, normals
from fishevo._engine.vector_maths import LOG2_E, ZERO, at_least, fma, total
from fishevo._models.cod_recovery.life_history import GSI, LifeHistory
from fishevo._models.cod_recovery.record import Year
from fishevo._models.cod_recovery.tuned.stock import (
    AGE,
    EXPRESSED_GSI,
    EXPRESSED_INTERCEPT,
    EXPRESSED_SLOPE,
    LENGTH,
    MATURATION_AGE,
    pending_sd,
)


@borrowing
def maturation_scores(
    lanes: Words,
    life: LifeHistory,
    juveniles: Singles,
    start: int,
    end: int,
    scores: Singles,
    maturing: Words,
) -> int:
    """Score a chunk, list the fish that mature, and return their number.

    A fish's score goes on to decide whether it survives.
    """
    steepness = LOG2_E / life.pmrn_scale_cm
    words, found = as_words(scores), FIRST
    fill_words(lanes, words, end - start)
    for i in range(start, end, WIDTH):
        slopes, ages = load(juveniles, (EXPRESSED_SLOPE, i)), load(juveniles, (AGE, i))
        midpoints = fma(slopes, ages, load(juveniles, (EXPRESSED_INTERCEPT, i)))
        excess = load(juveniles, (LENGTH, i)) - midpoints
        store(scores, i - start, maturation_score(load(words, i - start), excess, steepness))
    for i in range(start, end, WIDTH):
        score, is_fish = load(scores, i - start), before(i, end)
        found = list_kept(maturing, found, i, is_fish & (score >= 1))
        store(scores, i - start, where(is_fish, score, 1))
    return int(found)


@kernel
def make_adults(
    lanes: Words,
    life: LifeHistory,
    adults: Singles,
    start: int,
    end: int,
    genes_pending: Flags,
    year: Year,
) -> None:
    """Record the fish that have just matured, settle their genes and express their GSI."""
    ages, count = adults[AGE, start:end], end - start
    if count == 0:
        return
    year.maturation_age_years = total(ages) / count
    year.maturation_length_cm = total(adults[LENGTH, start:end]) / count

    pending = np.empty(count, float32)
    for i in range(count):
        adults[MATURATION_AGE, start + i] = ages[i]
        pending[i] = genes_pending[int(ages[i])]
    for trait in range(GENES):
        sd = float32(pending_sd(life.inheritance_sd[trait], life.expression_sd[trait], trait))
        genes, deviates = adults[trait, start:end], normals(lanes, count)
        for i in range(count):
            genes[i] = fma(sd * pending[i], deviates[i], genes[i])

    genes, expressed = adults[GSI, start:end], adults[EXPRESSED_GSI, start:end]
    sd, deviates = float32(life.expression_sd[GSI]), normals(lanes, count)
    for i in range(count):
        expressed[i] = at_least(fma(sd, deviates[i], genes[i]), ZERO)
