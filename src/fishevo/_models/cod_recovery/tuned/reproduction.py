"""Mating, inheritance and expression, eqs 1, 11 and 12."""

import math

import numpy as np
from numpy import uint32, uint64

from fishevo._biology.inheritance import GENES, express, set_midparents
from fishevo._engine.arrays import Doubles, Singles, Words
from fishevo._engine.block_access import load, store
from fishevo._engine.blocks import WIDTH, filled, lane_sum, padded, where
from fishevo._engine.compilation import kernel
from fishevo._engine.sampling import choices_among
from fishevo._engine.storage import CHUNK, before, list_kept
from fishevo._engine.streams import random_words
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
def mate(lanes: Words, gonads: Singles, births: int) -> tuple[Words, Words]:
    """Two adults for each birth, in proportion to gonad mass, and in whole blocks."""
    fertile, found = np.empty(gonads.size, uint32), 0
    for i in range(0, gonads.size, WIDTH):
        found = list_kept(fertile, found, i, load(gonads, i) > 0)
    count = padded(births)
    parents = choices_among(lanes, fertile[:found], gonads, 2 * count)
    return parents[:count], parents[count:]


@kernel
def draw_donors(lanes: Words, library_size: int, births: int) -> tuple[Words, Words]:
    """For each birth one genotype of the library, as both of its parents."""
    donors = random_words(lanes, padded(births))
    for i in range(donors.size):
        donors[i] = (uint64(donors[i]) * uint64(library_size)) >> 32
    return donors, donors


@kernel
def add_recruits(
    lanes: Words,
    life: LifeHistory,
    genotypes: Singles,
    parents: tuple[Words, Words],
    inherited: bool,
    juveniles: Singles,
    first: int,
    births: int,
    year: Year,
) -> None:
    """Fill the columns from `first` with a recruit for each pair of parents."""
    mothers, fathers = parents
    sums, squares = np.zeros(GENES), np.zeros(GENES)
    for done in range(0, births, CHUNK):
        start, count, chunk = first + done, min(CHUNK, births - done), slice(done, done + CHUNK)
        set_midparents(genotypes, mothers[chunk], fathers[chunk], juveniles, start)
        for trait in (GROWTH, INTERCEPT, SLOPE):
            genes, expressed = juveniles[trait, start:], juveniles[GENES + trait, start:]
            inheritance_sd = life.inheritance_sd[trait] if inherited else 0.0
            express(lanes, inheritance_sd, life.expression_sd[trait], genes, expressed, count)
        _set_state(life, juveniles, start, start + count)
        _add_moments(life, juveniles, start, start + count, sums, squares)

    for trait in range(GENES):
        shift = sums[trait] / births
        unseen = pending_sd(life.inheritance_sd[trait], life.expression_sd[trait], trait)
        variance = squares[trait] / births - shift**2 + inherited * unseen**2
        year.genetic_mean[trait] = life.trait_means[trait] + shift
        year.genetic_sd[trait] = math.sqrt(max(0.0, variance))


@kernel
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


@kernel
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
