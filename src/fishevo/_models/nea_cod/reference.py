"""The cod model as the papers describe it: one fish at a time, in double precision.

This is the version to read beside Eikeset et al. (2013, SI "Biological Model"). It is compiled
as it stands and takes no shortcut. The tests hold the tuned kernel to the same distribution.
"""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from fishevo._engine.compilation import entry_point, kernel
from fishevo._fishery.control_rule import control_rule_f
from fishevo._models.nea_cod.life_history import (
    GROWTH,
    GSI,
    INTERCEPT,
    PAPERS_CENSUS,
    SLOPE,
    LifeHistory,
    birth_ceiling,
    expected_births,
)
from fishevo._models.nea_cod.parameters import RECRUITMENT_AGE
from fishevo._models.nea_cod.record import Record, Year, blank_record
from fishevo._models.nea_cod.schedule import INHERITED, PRICE_CLASS_LIMITS_KG, STOCKED, Schedule

Population: TypeAlias = Any  # An array of _FISH, whose fields compiled code reads as attributes.
Fish: TypeAlias = Any

_FISH = np.dtype(
    [
        ("genotype", np.float64, 4),
        ("pmrn_intercept", np.float64),
        ("pmrn_slope", np.float64),
        ("age", np.int64),
        ("length", np.float64),
        ("increment", np.float64),
        ("mass", np.float64),
        ("gonad_mass", np.float64),
        ("female", np.bool_),
        ("mature", np.bool_),
        ("first_spawning", np.bool_),
        ("alive", np.bool_),
    ],
    align=True,
)


def simulate(life: LifeHistory, schedule: Schedule, rng: Generator, traits: bool = True) -> Record:
    """Run a schedule from an empty sea. With `traits`, also record genetic means and SDs."""
    record = blank_record(len(schedule.f_max))
    _run(life, schedule, rng, traits, record)
    return record


@entry_point
def _run(life: LifeHistory, plan: Schedule, rng: Generator, traits: bool, record: Record) -> None:
    population: Population = np.zeros(0, _FISH)
    biomass_kg = 0.0
    for t in range(record.size):
        year = record[t]
        for fish in population:
            fish.age += 1
            if life.matures_after_growth:
                _grow(fish, life, biomass_kg, rng)
                _mature(fish, life, rng)
            else:
                _mature(fish, life, rng)
                _grow(fish, life, biomass_kg, rng)
            _build_gonads(fish, life, rng)

        spawners = _select(population, population["mature"])
        if plan.newborns[t] != STOCKED and spawners.size < life.extinction_spawners:
            return
        year.extinct = False
        _record_spawners(spawners, life, year)
        young = _reproduce(spawners, life, plan.temperature_c[t], plan.newborns[t], rng)
        population = np.concatenate((population, young))
        year.individuals = population.size
        recruits = np.sum(population["age"] == life.recruit_age)
        year.recruits_millions = recruits * life.millions_per_individual

        year.f = control_rule_f(year.ssb_kt, plan.f_max[t], plan.b_max_kt[t])
        for fish in population:
            _die_naturally(fish, life, rng)
            _fish_spawning_grounds(fish, life, plan.spawning_harvest[t], rng, year)
            _count_in_census(fish, life, year)
        if traits:
            _record_traits(_select(population, population["alive"]), year)
        for fish in population:
            _fish_feeding_grounds(fish, life, plan.size_limit_cm[t], rng, year)

        population = _select(population, population["alive"] & (population["age"] < life.max_age))
        biomass_kg = population["mass"][population["age"] >= RECRUITMENT_AGE].sum()


@kernel
def _select(population: Population, chosen: NDArray[np.bool_]) -> Population:
    return population[np.flatnonzero(chosen)]


@kernel
def _expressed(fish: Fish, trait: int, life: LifeHistory, rng: Generator) -> float:
    return rng.normal(float(fish.genotype[trait]), float(life.environmental_sd[trait]))


@kernel
def _mature(fish: Fish, life: LifeHistory, rng: Generator) -> None:
    """The PMRN. The papers apply it to the length before this year's growth."""
    fish.first_spawning = False
    if not fish.mature:
        midpoint = fish.pmrn_intercept + fish.pmrn_slope * fish.age
        probability = 1 / (1 + math.exp(-(fish.length - midpoint) / life.pmrn_scale_cm))
        fish.mature = fish.first_spawning = rng.random() < probability


@kernel
def _grow(fish: Fish, life: LifeHistory, biomass_kg: float, rng: Generator) -> None:
    """Growth capacity is expressed anew each year."""
    capacity = _expressed(fish, GROWTH, life, rng)
    slowed = capacity * math.exp(-life.growth_decay_per_kg * biomass_kg)
    fish.increment = max(0.0, slowed - life.growth_loss_cm_per_kg * biomass_kg)
    fish.length = max(0.0, fish.length + fish.increment)


@kernel
def _build_gonads(fish: Fish, life: LifeHistory, rng: Generator) -> None:
    """GSI is expressed anew each year, and mature fish pay for their gonads in length."""
    gsi = max(0.0, _expressed(fish, GSI, life, rng)) if fish.mature else 0.0
    fish.length = 3 * fish.length / (3 + gsi / life.gonad_conversion)
    fish.mass = life.mass_coefficient_kg * fish.length**life.mass_exponent
    fish.gonad_mass = gsi * fish.mass


@kernel
def _reproduce(
    spawners: Population, life: LifeHistory, temperature_c: float, origin: int, rng: Generator
) -> Population:
    """Each newborn has a mother and a father, drawn in proportion to gonad mass."""
    eggs = np.cumsum(spawners["gonad_mass"] * spawners["female"])
    milt = np.cumsum(spawners["gonad_mass"] * ~spawners["female"])
    if origin == STOCKED:
        births = birth_ceiling(life, temperature_c)
    elif eggs[-1] > 0 and milt[-1] > 0:
        births = expected_births(life, spawners["mass"].sum(), temperature_c)
    else:
        births = 0.0

    young: Population = np.zeros(rng.poisson(births), _FISH)
    for fish in young:
        if origin == INHERITED:
            mother = spawners[np.searchsorted(eggs, rng.random() * eggs[-1], side="right")]
            father = spawners[np.searchsorted(milt, rng.random() * milt[-1], side="right")]
            for trait in range(4):
                midparent = (mother.genotype[trait] + father.genotype[trait]) / 2
                fish.genotype[trait] = rng.normal(midparent, life.genetic_sd[trait] / math.sqrt(2))
        else:
            for trait in range(4):
                fish.genotype[trait] = rng.normal(life.trait_means[trait], life.genetic_sd[trait])
        fish.pmrn_intercept = _expressed(fish, INTERCEPT, life, rng)
        fish.pmrn_slope = _expressed(fish, SLOPE, life, rng)
        fish.length = life.newborn_length_cm
        fish.female = rng.random() < 0.5
    return young


@kernel
def _die_naturally(fish: Fish, life: LifeHistory, rng: Generator) -> None:
    growth_cost = max(0.0, life.mortality_per_growth_cm * fish.genotype[GROWTH])
    fish.alive = rng.random() < life.background_survival * (1 - growth_cost)


@kernel
def _fish_spawning_grounds(
    fish: Fish, life: LifeHistory, probability: float, rng: Generator, year: Year
) -> None:
    if fish.alive and fish.mature and rng.random() < probability:
        fish.alive = False
        year.spawning_catch_kt += fish.mass * life.kt_per_kg


@kernel
def _count_in_census(fish: Fish, life: LifeHistory, year: Year) -> None:
    if fish.alive and fish.age >= RECRUITMENT_AGE:
        year.biomass_kt += fish.mass * life.kt_per_kg
    if fish.alive and fish.age == RECRUITMENT_AGE and life.recruit_age == PAPERS_CENSUS:
        year.recruits_millions += life.millions_per_individual


@kernel
def _fish_feeding_grounds(
    fish: Fish, life: LifeHistory, size_limit_cm: float, rng: Generator, year: Year
) -> None:
    if not fish.alive or fish.age == 0 or fish.length < size_limit_cm:
        return
    exposure = life.feeding_ground_share if fish.mature else 1.0
    if rng.random() < 1 - math.exp(-year.f * exposure):
        fish.alive = False
        price_class = 0
        for limit in PRICE_CLASS_LIMITS_KG:
            price_class += fish.mass >= limit
        year.tac_kt += fish.mass * life.kt_per_kg
        year.tac_by_price_class_kt[price_class] += fish.mass * life.kt_per_kg


@kernel
def _record_spawners(spawners: Population, life: LifeHistory, year: Year) -> None:
    year.ssb_kt = spawners["mass"].sum() * life.kt_per_kg
    if spawners.size:
        year.gonad_mass_kg = spawners["gonad_mass"].mean()
    first_timers = _select(spawners, spawners["first_spawning"])
    if first_timers.size:
        year.maturation_age_years = first_timers["age"].mean()
        year.maturation_length_cm = first_timers["length"].mean()


@kernel
def _record_traits(population: Population, year: Year) -> None:
    growing = population["increment"][~population["mature"] & (population["age"] > 0)]
    if growing.size:
        year.length_increment_cm = growing.mean()
    for trait in range(4 if population.size else 0):
        year.genetic_mean[trait] = population["genotype"][:, trait].mean()
        year.genetic_sd[trait] = population["genotype"][:, trait].std()
