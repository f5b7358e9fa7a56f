"""The same biology fish by fish, written plainly. The tuned form is tested against it.

Equation numbers are those of docs/models/stock.md. Unlike the tuned form, it has drift, and genetic
variances that selection can erode. The trade-offs and the balancing term are found by the tuned
form, so a changed formula here leaves selection unbalanced.
"""

import math
from collections import deque
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from fishevo._biology.recruitment import equilibrium_recruits, recruits_from
from fishevo._engine.arrays import Doubles
from fishevo._engine.compilation import entry_point, kernel
from fishevo._models.stock.life_history import LOG_SHORTEST, LOG_STEP, LifeHistory, selectivity
from fishevo._models.stock.parameters import GROWTH, MATURATION, REPRODUCTION, GeneralStock
from fishevo._models.stock.record import AGE_CLASS, AgeClasses, Record
from fishevo._models.stock.schedule import Schedule

# `age` counts from the first age. `genes` are log breeding values, and `traits` are the fish's
# midpoint, growth and investment over those of the parameters.
FISH = np.dtype(
    [("age", "i8"), ("mature", "?"), ("length_cm", "f8"), ("genes", "f8", 3), ("traits", "f8", 3)],
    align=True,
)
Fish = Any


class Stock(NamedTuple):
    """A stock between two years. `past_ssb_t` is that of the classes that have yet to recruit."""

    fish: Fish
    fish_per_individual: float
    past_ssb_t: Doubles


@kernel
def mass_kg(life: LifeHistory, length_cm: float) -> float:
    """Eq. 1: W = c l^b."""
    return life.mass_coefficient_kg * math.pow(length_cm, life.mass_exponent)


@kernel
def maturation_probability(life: LifeHistory, fish: Fish) -> float:
    """Eq. 2: the reaction norm. No fish matures at age 0, and all have by the last age."""
    age = life.first_age + fish.age
    if age == 0 or fish.age == life.mortality.size - 1:
        return 0.0 if age == 0 else 1.0
    midpoint_cm = fish.traits[MATURATION] * (life.pmrn_intercept_cm + life.pmrn_slope_cm * age)
    return 1 / (1 + math.exp((midpoint_cm - fish.length_cm) / life.pmrn_scale_cm))


@kernel
def next_length_cm(life: LifeHistory, fish: Fish) -> float:
    """Eq. 3: growth, less the cost of reproduction."""
    if fish.age == life.mortality.size - 1:
        return float(fish.length_cm)
    gain = fish.traits[GROWTH] * life.growth_cm * (life.first_growth_factor if fish.age == 0 else 1)
    length_cm = (1 - life.growth_decline) * fish.length_cm + gain
    return float(length_cm * 3 / (3 + investment(life, fish)))


@kernel
def investment(life: LifeHistory, fish: Fish) -> float:
    """r: the mass of the gonads over that of the body."""
    return float(life.investment * fish.traits[REPRODUCTION] if fish.mature else 0.0)


@kernel
def natural_mortality(life: LifeHistory, fish: Fish, m: float) -> float:
    """Eq. 4: M at the fish's age, times the costs of growth and of reproduction."""
    m *= math.pow(fish.traits[GROWTH], life.growth_cost)
    return m * math.pow(fish.traits[REPRODUCTION], life.reproduction_cost) if fish.mature else m


@kernel
def at_length(table: Doubles, length_cm: float) -> float:
    """Eq. 5: a gear's selectivity, or the share landed."""
    place = min(max((math.log(length_cm) - LOG_SHORTEST) / LOG_STEP, 0), table.size - 1)
    below = min(int(place), table.size - 2)
    return float(table[below] + (place - below) * (table[below + 1] - table[below]))


def spawn_t(by_age: AgeClasses) -> float:
    """Eq. 7: SSB, raised by any evolution of r."""
    return float(by_age["ssb_t"] @ np.exp(by_age["genes"][:, REPRODUCTION]))


def offspring_genes(
    rng: Generator, life: LifeHistory, count: int, parents: tuple[Doubles, Doubles] | None
) -> Doubles:
    """Eq. 8: the mean of two parents, drawn by the mass of their gonads, and their segregation.

    Without parents, the young are drawn from the genetic distribution of the start.
    """
    if parents is None:
        return _normal(rng, life.genetic, count)
    genes, gonads = parents
    pairs = rng.choice(len(genes), (count, 2), p=gonads / gonads.sum())
    segregation = _normal(rng, life.genetic / 2, count)
    young = genes[pairs].mean(axis=1) + segregation - life.genetic @ life.balance
    mean = np.average(genes, axis=0, weights=gonads) - life.genetic @ life.balance
    return np.asarray(young - life.genetic @ life.restoring @ mean)


def newborn(rng: Generator, life: LifeHistory, genes: Doubles) -> Fish:
    """Recruits, whose traits are their genes and a lasting deviation of their own."""
    fish = np.zeros(len(genes), FISH)
    fish["genes"] = genes
    fish["traits"] = np.exp(genes + _normal(rng, life.phenotypic - life.genetic, len(genes)))
    fish["length_cm"] = life.first_length_cm * fish["traits"][:, GROWTH]
    return fish


def simulate(
    life: LifeHistory, schedule: Schedule, rng: Generator, start: Stock, evolution: bool = True
) -> Record:
    """Run a schedule. Without `evolution`, every cohort is born with the starting genes."""
    fish, scale, years = start.fish.copy(), start.fish_per_individual, schedule.f.size
    record = Record(np.zeros((years, life.mortality.size), AGE_CLASS), np.zeros(years))
    last_ssb_t = start.past_ssb_t[-1]
    waiting: deque[tuple[float, Any]] = deque((ssb, None) for ssb in start.past_ssb_t)
    genes_at_birth = np.zeros((life.mortality.size, 3))

    def live(fish: Fish, year: int) -> tuple[Fish, tuple[float, Any]]:
        """A year of these fish: their survivors, and their spawn with its parents."""
        now, by_age = schedule.year(year, record.f[year]), record.by_age[year]
        gear, gonads = now.f[0] * now.selectivity[0], np.zeros(fish.size)
        by_age["genes"] = genes_at_birth
        survivors = _live_year(rng, life, fish, now.mortality[0], gear, scale, by_age, gonads)
        parents = (fish["genes"], gonads) if evolution and gonads.any() else None
        return survivors, (spawn_t(by_age), parents)

    def recruits(year: int, spawn: float, parents: Any) -> Fish:
        expected = schedule.recruits[year]
        if math.isnan(expected):
            curve = (life.curve, life.recruits_per_t, life.recruitment_scale_t)
            expected = schedule.recruitment_factor[year] * recruits_from(spawn, *curve)
        genes = offspring_genes(rng, life, rng.poisson(expected / scale), parents)
        genes_at_birth[0] = genes.mean(axis=0) if genes.size else 0
        return newborn(rng, life, genes)

    for year in range(years):
        record.f[year] = schedule.f[year]
        if last_ssb_t < schedule.ssb_trigger_t:
            record.f[year] *= last_ssb_t / schedule.ssb_trigger_t
        if life.first_age == 0:  # The year's own spawning gives its recruits.
            fish, spawning = live(fish, year)
            fish = np.concatenate([fish, live(recruits(year, *spawning), year)[0]])
        else:
            fish, spawning = live(np.concatenate([fish, recruits(year, *waiting.popleft())]), year)
            waiting.append(spawning)
        last_ssb_t = record.by_age[year]["ssb_t"].sum()
        genes_at_birth = _a_year_older(genes_at_birth, record.by_age[year])
    return record


def starting_stock(stock: GeneralStock, life: LifeHistory, rng: Generator) -> Stock:
    """Fish that have lived under `recent_f`, in the given numbers or else at equilibrium."""
    samples, survivors, ssb_per_recruit = _cohort(stock, life, rng, stock.recent_f)
    curve = (life.curve, life.recruits_per_t, life.recruitment_scale_t)
    recruits = equilibrium_recruits(ssb_per_recruit, *curve)
    numbers = recruits * survivors[1:]
    past_ssb_t = np.full(max(stock.first_age, 1), recruits * ssb_per_recruit)
    if given := stock.numbers_at_age:
        oldest = survivors[len(given) :]
        numbers = np.concatenate([given[:-1], given[-1] * oldest / oldest.sum()])
        past_ssb_t = np.array(stock.past_ssb_t[-past_ssb_t.size :])
    # By the most recruits that the curve can give, so that a recovering stock stays within bounds.
    most = life.recruits_per_t * life.recruitment_scale_t * survivors.sum()
    scale = max(1.0, max(numbers.sum(), most) / stock.reference_individuals)
    counts = (numbers / scale + rng.random(numbers.size)).astype(int)
    fish = [rng.choice(sample, count) for sample, count in zip(samples[1:], counts, strict=True)]
    return Stock(np.concatenate(fish), scale, past_ssb_t)


def _cohort(
    stock: GeneralStock, life: LifeHistory, rng: Generator, f: float
) -> tuple[list[Fish], Doubles, float]:
    """A sample of each age, the share of recruits that reaches it, and their SSB per recruit."""
    size, gear, last = stock.reference_individuals, f * selectivity(stock), life.mortality.size - 1
    samples, survivors = [newborn(rng, life, offspring_genes(rng, life, size, None))], [1.0]
    ssb_t = 0.0
    while len(samples) <= last + 1 or survivors[-1] > 1e-3 * survivors[last]:
        by_age, fish = np.zeros(last + 1, AGE_CLASS), samples[-1].copy()
        scale = survivors[-1] / fish.size
        alive = _live_year(
            rng, life, fish, life.mortality, gear, scale, by_age, np.zeros(fish.size)
        )
        ssb_t += by_age["ssb_t"].sum()
        survivors.append(survivors[-1] * max(alive.size, 1e-9) / fish.size)
        # Copies keep the sample from running out; they add noise, so they are made seldom.
        pool = alive if alive.size else fish
        samples.append(pool if pool.size > size / 4 else np.tile(pool, size // pool.size))
    return samples, np.array(survivors), float(ssb_t)


@entry_point
def _live_year(
    rng: Generator,
    life: LifeHistory,
    stock: Fish,
    m: Doubles,
    f_at_length: Doubles,
    scale: float,
    by_age: AgeClasses,
    gonads: Doubles,
) -> Fish:
    """Mature, spawn, die and grow. This fills `by_age` and `gonads`, and returns the survivors."""
    numbers, mass, mature, lengths, survivors, caught, landed = np.zeros((7, m.size))
    ages, alive = stock.age.copy(), np.zeros(stock.size, np.bool_)
    for i in range(stock.size):
        fish, age = stock[i], ages[i]
        fish.mature = fish.mature or rng.random() < maturation_probability(life, fish)
        body_kg = mass_kg(life, fish.length_cm)
        gonads[i] = body_kg * investment(life, fish)
        grown_cm = next_length_cm(life, fish)
        middle_cm = math.sqrt(fish.length_cm * grown_cm)
        numbers[age] += 1
        mass[age] += body_kg
        mature[age] += fish.mature
        lengths[age] += middle_cm

        fishing = at_length(f_at_length, middle_cm)
        total = fishing + natural_mortality(life, fish, m[age])
        alive[i] = rng.random() < math.exp(-total)
        if alive[i]:
            survivors[age] += 1
            fish.length_cm, fish.age = grown_cm, min(age + 1, m.size - 1)
        elif rng.random() < fishing / total:
            caught[age] += 1
            landed[age] += mass_kg(life, middle_cm) * at_length(life.landed_share, middle_cm)

    # Eq. 6: what an assessment would report of each age.
    reach_spawning = np.ones(m.size)
    for age in np.flatnonzero(numbers):
        row, count = by_age[age], numbers[age]
        row.numbers, row.length_cm = scale * count, lengths[age] / count
        row.weight_kg = mass[age] / count * life.stock_weight_factor[age]
        row.maturity = mature[age] / count * life.spawner_share
        row.survival = survivors[age] / count
        total = -math.log(max(survivors[age], 0.5) / count)
        row.f = total * caught[age] / max(count - survivors[age], 1)
        reach_spawning[age] = math.exp(
            -row.f * life.f_before_spawning[age] - m[age] * life.m_before_spawning[age]
        )
        spawners_kg = row.numbers * reach_spawning[age] * row.maturity * row.weight_kg
        row.ssb_t = spawners_kg * life.ssb_factor / 1e3
        row.landings_t = scale * landed[age] * life.landed_weight_factor[age] / 1e3
    for i in range(stock.size):
        gonads[i] *= reach_spawning[ages[i]]
    return stock[alive]


def _a_year_older(genes: Doubles, by_age: AgeClasses) -> Doubles:
    """The cohorts' genes at birth, a row on. The last row is the mean of two."""
    older = np.roll(genes, 1, axis=0)
    survivors = (by_age["numbers"] * by_age["survival"])[-2:]
    if survivors.any():
        older[-1] = np.average(genes[-2:], axis=0, weights=survivors)
    return older


def _normal(rng: Generator, covariance: Doubles, count: int) -> Doubles:
    values, vectors = np.linalg.eigh(covariance)
    return np.asarray(rng.standard_normal((count, 3)) * np.sqrt(values.clip(0)) @ vectors.T)
