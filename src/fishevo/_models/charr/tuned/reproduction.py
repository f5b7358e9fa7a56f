"""Maturation, mating and inheritance."""

import numpy as np
from numpy import float32, uint32

from fishevo._biology.maturation import matures
from fishevo._engine.arrays import Singles, Words
from fishevo._engine.compilation import kernel
from fishevo._engine.sampling import weighted_choices
from fishevo._engine.storage import flagged
from fishevo._engine.streams import normals, random_words, uniform
from fishevo._engine.vector_maths import (
    HALF,
    LOG2_E,
    ONE,
    ZERO,
    at_least,
    at_most,
    fma,
    power,
    total,
)
from fishevo._models.charr.equations import expected_recruits, length_mm, survival
from fishevo._models.charr.life_history import LifeHistory
from fishevo._models.charr.population import (
    AGE,
    ALLELES,
    FEMALE,
    GONAD,
    INTERCEPT,
    IRREVERSIBLE,
    MATURE,
    MAX_TRAIT,
    REVERSIBLE,
    SLOPE,
)
from fishevo._models.charr.record import Year
from fishevo._models.charr.tuned.stock import LENGTH


@kernel
def mature(life: LifeHistory, lanes: Words, fish: Singles, start: int, end: int) -> Singles:
    """Draw maturation (eq. 2) for a range of fish; return 1 for each that matured, else 0."""
    steepness = float32(LOG2_E / life.pmrn_scale_mm)
    words = random_words(lanes, end - start)
    intercepts, slopes = fish[INTERCEPT, start:end], fish[SLOPE, start:end]
    ages, lengths, states = fish[AGE, start:end], fish[LENGTH, start:end], fish[MATURE, start:end]
    newly = np.empty(end - start, float32)
    for i in range(newly.size):
        shortfall = fma(slopes[i], ages[i], intercepts[i]) - lengths[i]
        newly[i] = ONE - states[i] if matures(words[i], shortfall, steepness) else ZERO
    for i in range(newly.size):
        states[i] += newly[i]
    return newly


@kernel
def record_spawning(fish: Singles, newly: Singles, year: Year) -> None:
    """The spawning stock, and the age and length of the fish that have just joined it."""
    terms = np.empty(newly.size, float32)
    for i in range(terms.size):
        terms[i] = fish[MATURE, i] * (fish[IRREVERSIBLE, i] + fish[REVERSIBLE, i] + fish[GONAD, i])
    year.ssb_kg = total(terms) / 1000
    count = total(newly)
    if count:
        year.maturation_age_years = _dot(newly, fish[AGE], terms) / count
        year.maturation_length_mm = _dot(newly, fish[LENGTH], terms) / count


@kernel
def spawners(fish: Singles, size: int) -> tuple[Words, Words]:
    """The females that have eggs, and the mature males."""
    has_eggs, sires = np.empty(size, np.bool_), np.empty(size, np.bool_)
    female, gonads, states = fish[FEMALE], fish[GONAD], fish[MATURE]
    for i in range(size):
        has_eggs[i] = female[i] * states[i] * gonads[i] > ZERO
    for i in range(size):
        sires[i] = states[i] > female[i]
    return flagged(has_eggs), flagged(sires)


@kernel
def recruitment(life: LifeHistory, lanes: Words, fish: Singles, females: Words) -> tuple[int, int]:
    """The recruits of eq. 7, and how many of them survive eq. 8.

    That survival is the same for all, so only the survivors need parents.
    """
    gonads_g = 0.0
    for female in females:
        gonads_g += fish[GONAD, female]
    recruits = int(expected_recruits(life, gonads_g) + uniform(random_words(lanes, 1)[0]))
    irreversible_share = 1 / (1 + life.juvenile_condition)
    length = length_mm(life, life.egg_mass_g * irreversible_share)
    chance = float32(survival(life, length, 1 - irreversible_share))
    words = random_words(lanes, recruits)
    survivors = 0
    for i in range(recruits):
        survivors += uniform(words[i]) < chance
    return recruits, survivors


@kernel
def choose_parents(
    life: LifeHistory, lanes: Words, fish: Singles, females: Words, males: Words, count: int
) -> tuple[Words, Words]:
    """Draw `count` mothers by their gonads (eq. 5), and fathers by their size (eq. 6)."""
    of_females, of_males = np.empty(females.size, float32), np.empty(males.size, float32)
    for i in range(females.size):
        of_females[i] = fish[GONAD, females[i]]
    for i in range(males.size):
        of_males[i] = fish[IRREVERSIBLE, males[i]] + fish[GONAD, males[i]]
    _raise_to(of_females, life.female_success_exponent)
    _raise_to(of_males, life.male_success_exponent)
    mothers = weighted_choices(lanes, females, of_females, count)
    return mothers, weighted_choices(lanes, males, of_males, count)


@kernel
def any_parents(lanes: Words, size: int, count: int) -> Words:
    """Parents drawn evenly from `size` fish, whatever their state."""
    words = random_words(lanes, count)
    for i in range(count):
        words[i] = uint32((np.uint64(words[i]) * np.uint64(size)) >> np.uint64(32))
    return words


@kernel
def add_newborns(
    life: LifeHistory,
    lanes: Words,
    fish: Singles,
    start: int,
    parents: Singles,
    mothers: Words,
    fathers: Words,
) -> None:
    """Write a newborn for each pair of parents, from column `start` on."""
    end = start + mothers.size
    irreversible_g = life.egg_mass_g / (1 + life.juvenile_condition)
    _fill(fish[IRREVERSIBLE, start:end], irreversible_g)
    _fill(fish[REVERSIBLE, start:end], life.egg_mass_g - irreversible_g)
    _fill(fish[LENGTH, start:end], length_mm(life, irreversible_g))
    for row in (GONAD, AGE, MATURE):
        _fill(fish[row, start:end], 0.0)
    words, female = random_words(lanes, mothers.size), fish[FEMALE, start:end]
    for i in range(female.size):
        female[i] = ONE if words[i] >> 31 else ZERO

    spread, limit = float32(life.environmental_cv), float32(MAX_TRAIT)
    for trait in range(2):
        row = ALLELES + 2 * trait
        maternal, paternal = fish[row, start:end], fish[row + 1, start:end]
        _make_gametes(life, lanes, parents[row : row + 2], mothers, maternal)
        _make_gametes(life, lanes, parents[row : row + 2], fathers, paternal)
        deviates, expressed = normals(lanes, mothers.size), fish[INTERCEPT + trait, start:end]
        for i in range(expressed.size):
            value = HALF * (maternal[i] + paternal[i]) * fma(spread, deviates[i], ONE)
            expressed[i] = at_most(at_least(value, -limit), limit)


@kernel
def _make_gametes(
    life: LifeHistory, lanes: Words, alleles: Singles, parents: Words, gametes: Singles
) -> None:
    """A word's highest 23 bits decide on mutation, and the next picks the allele."""
    words = random_words(lanes, parents.size)
    if life.blending:
        for i in range(parents.size):
            gametes[i] = HALF * (alleles[0, parents[i]] + alleles[1, parents[i]])
    else:
        for i in range(parents.size):
            gametes[i] = alleles[uint32(words[i] >> 8 & 1), parents[i]]
    chance, limit = float32(life.mutation_probability), float32(MAX_TRAIT)
    mutates = np.empty(parents.size, np.bool_)
    for i in range(parents.size):
        mutates[i] = uniform(words[i]) < chance
    mutants = flagged(mutates)
    deviates = normals(lanes, mutants.size)
    for i in range(mutants.size):
        value = gametes[mutants[i]] * fma(float32(life.mutation_cv), deviates[i], ONE)
        gametes[mutants[i]] = at_most(at_least(value, -limit), limit)


@kernel
def _raise_to(values: Singles, exponent: float) -> None:
    for i in range(values.size):
        values[i] = power(values[i], float32(exponent))


@kernel
def _fill(values: Singles, value: float) -> None:
    for i in range(values.size):
        values[i] = float32(value)


@kernel
def _dot(weights: Singles, values: Singles, scratch: Singles) -> float:
    for i in range(scratch.size):
        scratch[i] = weights[i] * values[i]
    return total(scratch)
