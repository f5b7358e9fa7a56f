"""Mating, inheritance and expression, eqs 1, 11 and 12."""

import math

import numpy as np
from numpy import uint32, uint64

from fishevo._biology.inheritance import GENES, express, set_midparents
from fishevo._engine.arrays import Doubles, Singles, Words
from fishevo._engine.block_access import load, store
from fishevo._engine.blocks import WIDTH, filled, lane_sum, padded, where
from fishevo._engine.compilation import borrowing, kernel
from fishevo._engine.sampling import fill_choices, table_among
from fishevo._engine.storage import CHUNK, FIRST, before, list_kept, scratch
from fishevo._engine.streams import fill_words
from fishevo._engine.tape import no_tape
from fishevo._engine.vector_maths import at_least, exp2, fma, log2
from fishevo._models.cod_recovery.life_history import GROWTH, INTERCEPT, SLOPE, LifeHistory
from fishevo._models.cod_recovery.record import Year
from fishevo._models.cod_recovery.tuned.stock import (
    AGE,
    EXPRESSED_GROWTH,
    LENGTH,
    RISK,
    SIZE,
    pending_sd,
)


@kernel
def parent_table(gonads: Singles) -> Words:
    """The alias table that picks adults in proportion to gonad mass."""
    fertile, found = np.empty(gonads.size, uint32), FIRST
    for i in range(0, gonads.size, WIDTH):
        found = list_kept(fertile, found, i, load(gonads, i) > 0)
    return table_among(fertile[:found], gonads)


@kernel
def add_recruits(
    lanes: Words,
    life: LifeHistory,
    genotypes: Singles,
    parents: Words,
    juveniles: Singles,
    first: int,
    births: int,
    year: Year,
) -> None:
    """Fill the columns from `first` with the recruits of the `parent_table`.

    If that is empty, each recruit takes one of the genotypes as it is.
    """
    inherited, mothers, fathers = parents.size > 0, scratch(uint32), scratch(uint32)
    sums, squares, tape = np.zeros(GENES), np.zeros(GENES), no_tape(lanes)
    for done in range(0, births, CHUNK):
        start, count = first + done, min(CHUNK, births - done)
        pairs = padded(count)
        if inherited:
            fill_choices(lanes, parents, mothers, pairs)
            fill_choices(lanes, parents, fathers, pairs)
        else:
            fill_words(lanes, mothers, pairs)
            for i in range(pairs):
                mothers[i] = fathers[i] = (uint64(mothers[i]) * uint64(len(genotypes))) >> 32
        set_midparents(genotypes, mothers[:pairs], fathers[:pairs], juveniles, start)
        for trait in (GROWTH, INTERCEPT, SLOPE):
            genes, expressed = juveniles[trait, start:], juveniles[GENES + trait, start:]
            inheritance_sd = life.inheritance_sd[trait] if inherited else 0.0
            express(lanes, tape, inheritance_sd, life.expression_sd[trait], genes, expressed, count)
        _set_state(life, juveniles, start, start + count)
        _add_moments(life, juveniles, start, start + count, sums, squares)

    for trait in range(GENES):
        shift = sums[trait] / births
        unseen = pending_sd(life.inheritance_sd[trait], life.expression_sd[trait], trait)
        variance = squares[trait] / births - shift**2 + inherited * unseen**2
        year.genetic_mean[trait] = life.trait_means[trait] + shift
        year.genetic_sd[trait] = math.sqrt(max(0.0, variance))


@borrowing
def _set_state(life: LifeHistory, juveniles: Singles, start: int, end: int) -> None:
    predation, exponent = life.predation_coefficient, life.foraging_exponent
    foraging, length = predation * life.foraging_coefficient, life.recruit_length_cm
    size = (life.mass_coefficient_g * length**life.mass_exponent) ** life.growth_exponent
    for i in range(start, end, WIDTH):
        growth = at_least(load(juveniles, (EXPRESSED_GROWTH, i)), 0)
        store(juveniles, (EXPRESSED_GROWTH, i), growth)
        store(juveniles, (RISK, i), log2(growth) * exponent)
        store(juveniles, (AGE, i), 1)
    for i in range(start, end, WIDTH):
        store(juveniles, (RISK, i), fma(foraging, exp2(load(juveniles, (RISK, i))), predation))
        store(juveniles, (LENGTH, i), length)
        store(juveniles, (SIZE, i), size)


@borrowing
def _add_moments(
    life: LifeHistory, juveniles: Singles, start: int, end: int, sums: Doubles, squares: Doubles
) -> None:
    """Deviations are from the initial means, which keeps a variance free of cancellation."""
    for trait in range(GENES):
        origin, first, second = life.trait_means[trait], filled(0), filled(0)
        for i in range(start, end, WIDTH):
            deviations = where(before(i, end), load(juveniles, (trait, i)) - origin, 0)
            first, second = first + deviations, fma(deviations, deviations, second)
        sums[trait] += lane_sum(first)
        squares[trait] += lane_sum(second)
