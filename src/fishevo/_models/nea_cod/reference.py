"""The cod model one fish at a time, to be read beside Eikeset et al. (2013, 2016), and changed.

The papers' formulas come first, then the year that applies them. The tuned kernel uses none of
them, so a change here affects `engine: reference` alone. docs/errata.md explains the readings.

Few of the formulas are numbered, so most are cited by their part of the 2013 supplement:
"Evolutionary dynamics", "Maturation, growth, reproduction, and mortality" (by paragraph, as ¶1 to
¶5) and "Objective function and HCR".
"""

import math
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.random import Generator
from numpy.typing import NDArray

from fishevo._engine.compilation import entry_point, kernel
from fishevo._models.nea_cod.life_history import (
    GROWTH,
    GSI,
    INTERCEPT,
    PAPERS_CENSUS,
    SLOPE,
    LifeHistory,
)
from fishevo._models.nea_cod.parameters import RECRUITMENT_AGE, TRAITS
from fishevo._models.nea_cod.population import COLUMNS, check
from fishevo._models.nea_cod.record import Record, Year, blank_record
from fishevo._models.nea_cod.schedule import INHERITED, PRICE_CLASS_LIMITS_KG, STOCKED, Schedule

# One fish. Lengths are in cm and masses in kg, and its PMRN is the expressed one.
FISH = np.dtype(
    [
        ("genotype", np.float64, len(TRAITS)),
        ("age", np.int64),
        *((name, np.float64) for name in ("pmrn_intercept", "pmrn_slope", "length", "increment")),
        *((name, np.float64) for name in ("length_before_gonads", "mass", "gonad_mass")),
        *((name, np.bool_) for name in ("female", "mature", "first_spawning", "alive")),
    ],
    align=True,
)
Fish: TypeAlias = Any
Population: TypeAlias = Any  # An array of FISH.

_FIELD_OF_COLUMN = {
    "age_years": "age",
    "mature": "mature",
    "length_cm": "length",
    "expressed_pmrn_intercept_cm": "pmrn_intercept",
    "expressed_pmrn_slope_cm_per_year": "pmrn_slope",
}


@kernel
def founder_value(life: LifeHistory, rng: Generator, trait: int) -> float:
    """A genetic value from the initial distribution (2013, "Evolutionary dynamics")."""
    return rng.normal(life.trait_means[trait], life.genetic_sd[trait])


@kernel
def inherited_value(
    life: LifeHistory, rng: Generator, mother: Fish, father: Fish, trait: int
) -> float:
    """The parents' mean, with half the initial variance (2013, "Evolutionary dynamics")."""
    midparent = float(mother.genotype[trait] + father.genotype[trait]) / 2
    return rng.normal(midparent, life.genetic_sd[trait] / math.sqrt(2))


@kernel
def expressed_value(life: LifeHistory, rng: Generator, fish: Fish, trait: int) -> float:
    """A phenotype, with the variance σE² = σG²·(1/h² − 1) (2013, "Evolutionary dynamics")."""
    environmental_sd = life.genetic_sd[trait] * math.sqrt(1 / life.heritability - 1)
    return rng.normal(float(fish.genotype[trait]), environmental_sd)


@kernel
def midpoint_cm(fish: Fish) -> float:
    """The length l_p50 = i + s·a at which a fish has an even chance of maturing (2013, ¶1)."""
    return float(fish.pmrn_intercept + fish.pmrn_slope * fish.age)


@kernel
def maturation_probability(life: LifeHistory, fish: Fish) -> float:
    """The chance p_m that an immature fish matures this year (2013, ¶1)."""
    if fish.age < life.earliest_maturation_age:  # not in the papers
        return 0.0
    v = life.pmrn_width_cm / math.log(9)  # The width spans the chances 25% to 75%.
    return 1 / (1 + math.exp(-(fish.length - midpoint_cm(fish)) / v))


@kernel
def length_increment_cm(life: LifeHistory, capacity_cm: float, biomass_kg: float) -> float:
    """A year's growth, slowed by last year's biomass of age 3 and older (2016, eqs S1a and S1b)."""
    if life.growth_loss_cm_per_kg > 0:  # the historical model
        return max(0.0, capacity_cm - life.growth_loss_cm_per_kg * biomass_kg)
    return max(0.0, capacity_cm * math.exp(-life.growth_decay_per_kg * biomass_kg))


@kernel
def adult_length_cm(life: LifeHistory, grown_cm: float, gsi: float) -> float:
    """What a mature fish keeps of its length after building gonads (2013, ¶2, with GSI / γ)."""
    return 3 * grown_cm / (3 + gsi / life.gonad_conversion)


@kernel
def mass_kg(life: LifeHistory, length_cm: float) -> float:
    """Body mass k·l^j (2013, ¶2)."""
    return life.mass_coefficient_kg * math.pow(length_cm, life.mass_exponent)


@kernel
def gonad_mass_kg(fish: Fish, gsi: float) -> float:
    """Gonad mass, which is also a spawner's weight in the draw of parents (2013, ¶2)."""
    return float(gsi * fish.mass)


@kernel
def expected_recruits(life: LifeHistory, ssb_kg: float, temperature_c: float) -> float:
    """Beverton–Holt recruits R3 = exp(c1 + c0·T)·S / (1 + exp(c2)·S) (2013, ¶3, as we read it)."""
    slope = math.exp(life.recruitment_log_slope + life.temperature_effect * temperature_c)
    if life.is_hockey_stick:  # not in the papers
        return slope * min(ssb_kg, 1 / life.saturation_per_kg)
    return slope * ssb_kg / (1 + life.saturation_per_kg * ssb_kg)


@kernel
def expected_births(life: LifeHistory, recruits: float) -> float:
    """The newborns R0 that it takes to leave these recruits (2013, ¶3)."""
    if life.recruit_age == PAPERS_CENSUS:
        return recruits * math.exp(RECRUITMENT_AGE * life.prerecruit_mortality_per_year)
    return recruits / math.pow(1 - life.natural_mortality, life.recruit_age)


@kernel
def growth_mortality(life: LifeHistory, genetic_capacity_cm: float) -> float:
    """The chance m_g = g / g_max of dying of fast growth (2013, ¶4); 0 without the trade-off."""
    return max(0.0, life.mortality_per_growth_cm * genetic_capacity_cm)


@kernel
def natural_survival(life: LifeHistory, fish: Fish) -> float:
    """The chance of escaping natural death, which is 1 − m at the initial mean g (2013, ¶4)."""
    at_mean = 1 - growth_mortality(life, life.trait_means[GROWTH])
    background = (1 - life.natural_mortality) / at_mean
    return background * (1 - growth_mortality(life, fish.genotype[GROWTH]))


@kernel
def feeding_ground_harvest(life: LifeHistory, fish: Fish, f: float, size_limit_cm: float) -> float:
    """The chance of being caught there. Mature fish are away for part of the year (2013, ¶5)."""
    if fish.age == 0 or fish.length < size_limit_cm:
        return 0.0
    return 1 - math.exp(-f * (life.feeding_ground_share if fish.mature else 1.0))


@kernel
def fishing_mortality(schedule: Schedule, t: int, ssb_kt: float) -> float:
    """F_max, cut in proportion while SSB is below B_max (2013, "Objective function and HCR")."""
    trigger = schedule.ssb_trigger_kt[t]
    return float(schedule.f_max[t] * (ssb_kt / trigger if ssb_kt < trigger else 1.0))


def simulate(
    life: LifeHistory,
    schedule: Schedule,
    rng: Generator,
    start: pd.DataFrame | None = None,
    traits: bool = True,
) -> tuple[Record, pd.DataFrame]:
    """Run a schedule from `start`, or from no fish at all; return the record and the final fish.

    Both tables are like that of `population.to_frame`. `traits` records genetic means and SDs.
    """
    stock = np.zeros(0 if start is None else len(start), FISH)
    if start is not None:
        check(start, life.max_age)
        for column, field in _FIELD_OF_COLUMN.items():
            stock[field] = start[column]
        stock["genotype"] = start[list(TRAITS)]
        stock["female"] = np.where(stock["mature"], start["female"], rng.random(stock.size) < 0.5)
    record = blank_record(len(schedule.f_max))
    stock = _run(life, schedule, rng, stock, bool(traits), record)

    fish = pd.DataFrame({column: stock[field] for column, field in _FIELD_OF_COLUMN.items()})
    fish[list(TRAITS)] = stock["genotype"]
    fish["female"] = np.where(stock["mature"], stock["female"], np.nan)
    fish.loc[stock["mature"], fish.columns.str.startswith("expressed")] = np.nan
    return record, fish[list(COLUMNS)]


@entry_point
def _run(
    life: LifeHistory,
    schedule: Schedule,
    rng: Generator,
    stock: Population,
    traits: bool,
    record: Record,
) -> Population:
    for t in range(record.size):
        year, origin, biomass_kg = record[t], schedule.newborns[t], 0.0
        for fish in stock:
            if fish.age >= RECRUITMENT_AGE:
                biomass_kg += mass_kg(life, fish.length)
        for fish in stock:
            fish.age += 1
            _mature_and_grow(life, rng, fish, biomass_kg)

        spawners = _select(stock, stock["mature"])
        if origin != STOCKED and spawners.size < life.extinction_spawners:
            return stock[:0]
        year.extinct = False
        _record_spawners(spawners, life, year)
        young = _reproduce(life, rng, spawners, schedule.temperature_c[t], origin)
        stock = np.concatenate((stock, young))
        year.individuals = stock.size
        recruits = np.sum(stock["age"] == life.recruit_age)
        year.recruits_millions = recruits * life.millions_per_individual

        for fish in stock:
            fish.alive = rng.random() < natural_survival(life, fish)
            if fish.alive and fish.mature and rng.random() < schedule.spawning_harvest[t]:
                fish.alive = False
                year.spawning_catch_kt += fish.mass * life.kt_per_kg
            _count_in_census(fish, life, year)
        if traits:
            _record_traits(_select(stock, stock["alive"]), year)

        year.f = fishing_mortality(schedule, t, year.ssb_kt)
        for fish in stock:
            chance = feeding_ground_harvest(life, fish, year.f, schedule.size_limit_cm[t])
            if fish.alive and chance > 0 and rng.random() < chance:
                fish.alive = False
                _record_catch(fish, life, year)
        stock = _select(stock, stock["alive"] & (stock["age"] < life.max_age))
    return stock


@kernel
def _select(stock: Population, chosen: NDArray[np.bool_]) -> Population:
    return stock[np.flatnonzero(chosen)]


@kernel
def _mature_and_grow(life: LifeHistory, rng: Generator, fish: Fish, biomass_kg: float) -> None:
    """The papers' PMRN applies to last year's length. Growth and GSI are expressed every year."""
    if not life.matures_after_growth:
        _mature(life, rng, fish)
    fish.increment = length_increment_cm(life, expressed_value(life, rng, fish, GROWTH), biomass_kg)
    fish.length = max(0.0, fish.length + fish.increment)
    if life.matures_after_growth:
        _mature(life, rng, fish)
    gsi = max(0.0, expressed_value(life, rng, fish, GSI)) if fish.mature else 0.0
    fish.length_before_gonads = fish.length
    fish.length = adult_length_cm(life, fish.length, gsi)
    fish.mass = mass_kg(life, fish.length)
    fish.gonad_mass = gonad_mass_kg(fish, gsi)


@kernel
def _mature(life: LifeHistory, rng: Generator, fish: Fish) -> None:
    fish.first_spawning = not fish.mature and rng.random() < maturation_probability(life, fish)
    fish.mature = fish.mature or fish.first_spawning


@kernel
def _reproduce(
    life: LifeHistory, rng: Generator, spawners: Population, temperature_c: float, origin: int
) -> Population:
    """Each newborn has a mother and a father, drawn in proportion to gonad mass."""
    eggs = np.cumsum(spawners["gonad_mass"] * spawners["female"])
    milt = np.cumsum(spawners["gonad_mass"] * ~spawners["female"])
    recruits = 0.0
    if origin == STOCKED:  # the most that any spawning stock would give
        for ssb_kg in np.logspace(-3, 15, 200) / life.saturation_per_kg:
            recruits = max(recruits, expected_recruits(life, ssb_kg, temperature_c))
    elif eggs[-1] > 0 and milt[-1] > 0:
        recruits = expected_recruits(life, spawners["mass"].sum(), temperature_c)

    young: Population = np.zeros(rng.poisson(expected_births(life, recruits)), FISH)
    for fish in young:
        # A stock without genetic variance never evolves, whatever fish it starts with.
        if origin == INHERITED and max(life.genetic_sd) > 0:
            mother = spawners[np.searchsorted(eggs, rng.random() * eggs[-1], side="right")]
            father = spawners[np.searchsorted(milt, rng.random() * milt[-1], side="right")]
            for trait in range(4):
                fish.genotype[trait] = inherited_value(life, rng, mother, father, trait)
        else:
            for trait in range(4):
                fish.genotype[trait] = founder_value(life, rng, trait)
        fish.pmrn_intercept = expressed_value(life, rng, fish, INTERCEPT)
        fish.pmrn_slope = expressed_value(life, rng, fish, SLOPE)
        fish.length = life.newborn_length_cm
        fish.female = rng.random() < 0.5
    return young


@kernel
def _count_in_census(fish: Fish, life: LifeHistory, year: Year) -> None:
    if fish.alive and fish.age >= RECRUITMENT_AGE:
        year.biomass_kt += fish.mass * life.kt_per_kg
    if fish.alive and fish.age == RECRUITMENT_AGE and life.recruit_age == PAPERS_CENSUS:
        year.recruits_millions += life.millions_per_individual


@kernel
def _record_catch(fish: Fish, life: LifeHistory, year: Year) -> None:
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
        year.maturation_length_before_gonads_cm = first_timers["length_before_gonads"].mean()


@kernel
def _record_traits(stock: Population, year: Year) -> None:
    growing = stock["increment"][~stock["mature"] & (stock["age"] > 0)]
    if growing.size:
        year.length_increment_cm = growing.mean()
    for trait in range(4 if stock.size else 0):
        year.genetic_mean[trait] = stock["genotype"][:, trait].mean()
        year.genetic_sd[trait] = stock["genotype"][:, trait].std()
