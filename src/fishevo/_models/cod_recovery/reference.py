"""The model one fish at a time, to be read beside Enberg et al. (2009), and to be changed.

The paper's formulas come first, then the year that applies them. The tuned kernel uses none of
them, so a change here affects `engine: reference` alone. docs/errata.md explains the readings.
The seven sources of noise are marked (i) to (vii), as in "Environmental variability".
"""

import math
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.random import Generator

from fishevo._engine.arrays import Doubles
from fishevo._engine.compilation import entry_point, kernel
from fishevo._errors import InputError
from fishevo._models.cod_recovery.life_history import GROWTH, GSI, INTERCEPT, SLOPE, LifeHistory
from fishevo._models.cod_recovery.parameters import MAX_INDIVIDUALS, MAX_MASS_G, TOO_HEAVY, TOO_MANY
from fishevo._models.cod_recovery.population import (
    COLUMNS,
    FOUNDING_YEARS,
    checked,
    first_cohort,
    surviving,
)
from fishevo._models.cod_recovery.record import MEASURED_AGES, Record, Year, blank_record
from fishevo._models.cod_recovery.schedule import Schedule, fishing_schedule

# One fish, laid out like a row of the population's table. An immature one has maturation_age 0.
FISH = np.dtype(
    [
        ("age", np.float64),
        ("length_cm", np.float64),
        ("maturation_age", np.float64),
        ("genes", np.float64, 4),
        ("expressed", np.float64, 4),
    ]
)
Fish: TypeAlias = Any
Population: TypeAlias = Any  # An array of FISH.


@kernel
def expressed_value(life: LifeHistory, rng: Generator, fish: Fish, trait: int) -> float:
    """A genetic trait with its noise (ii), drawn once in life (eq. 1, with the noise as a term)."""
    value = rng.normal(float(fish.genes[trait]), life.expression_sd[trait])
    return max(0.0, value) if trait in (GROWTH, GSI) else value


@kernel
def lognormal_factor(sd: float, deviate: float) -> float:
    """The year's factor exp(λ) on growth (iii) or recruitment (v). Its mean is 1 (Table 1)."""
    return math.exp(sd * deviate - sd**2 / 2)


@kernel
def growth_coefficient(life: LifeHistory, rng: Generator, fish: Fish, year: Year) -> float:
    """A fish's intake G in this year's conditions (eq. 2), with its own luck (iv)."""
    luck = max(0.0, rng.normal(1.0, life.individual_growth_sd))
    return float(fish.expressed[GROWTH] * luck * year.growth_factor * year.density_factor)


@kernel
def midpoint_cm(fish: Fish) -> float:
    """The length L_p50 at which a fish of this age has an even chance of maturing (in eq. 3)."""
    return float(fish.expressed[INTERCEPT] + fish.expressed[SLOPE] * fish.age)


@kernel
def maturation_probability(life: LifeHistory, length_cm: float, midpoint: float) -> float:
    """The chance that an immature fish matures this year (eq. 3)."""
    delta = life.pmrn_width_cm / math.log(9)  # eq. 4, for the quartiles
    return 1 / (1 + math.exp(-(length_cm - midpoint) / delta))


@kernel
def mass_g(life: LifeHistory, length_cm: float) -> float:
    """Somatic mass W = a1·L^b1 (before eq. 5)."""
    return life.mass_coefficient_g * math.pow(length_cm, life.mass_exponent)


@kernel
def grown(life: LifeHistory, length_cm: float, intake: float, gsi: float) -> tuple[float, float]:
    """Next year's length (eq. 5, with the root b1·b2), and the GSI that the intake can pay for."""
    b2 = life.growth_exponent
    root = life.mass_exponent * b2
    size = math.pow(length_cm, root)
    gain = intake * math.pow(life.mass_coefficient_g, -b2)
    gsi = min(gsi, gain / size)
    return math.pow((size + b2 * gain) / (1 + b2 * gsi), 1 / root), gsi


@kernel
def fecundity(life: LifeHistory, length_cm: float, gsi: float) -> float:
    """A spawner's eggs Q (eq. 6), which are also its weight in the draw of parents (eq. 11)."""
    return gsi * mass_g(life, length_cm) / life.egg_mass_g


@kernel
def predation_mortality(life: LifeHistory, mean_length_cm: float) -> float:
    """The rate m_p, at the mean of the old and the new length (eq. 7)."""
    return life.predation_coefficient * math.pow(mean_length_cm, -life.predation_exponent)


@kernel
def foraging_mortality(life: LifeHistory, predation: float, expressed_growth: float) -> float:
    """The rate m_f, which is the price of fast growth (eq. 8)."""
    risk = life.foraging_coefficient * math.pow(expressed_growth, life.foraging_exponent)
    return risk * predation


@kernel
def natural_mortality(life: LifeHistory, mean_length_cm: float, expressed_growth: float) -> float:
    """The rate m0 + m_p + m_f: total mortality Z without fishing (after eq. 10)."""
    predation = predation_mortality(life, mean_length_cm)
    foraging = foraging_mortality(life, predation, expressed_growth)
    return life.background_mortality + predation + foraging


@kernel
def selectivity(life: LifeHistory, mean_length_cm: float, l50_cm: float) -> float:
    """The share U of the harvest rate that a fish suffers (eq. 9)."""
    return 1 / (1 + math.exp(-life.selectivity_steepness_per_cm * (mean_length_cm - l50_cm)))


@kernel
def harvest_rate(schedule: Schedule, t: int, mature_t: float, biomass_t: float) -> float:
    """The f_max of eq. 10. Our control rules cut it while a biomass is below its trigger."""
    share = 1.0
    if mature_t < schedule.ssb_trigger_t[t]:
        share = mature_t / schedule.ssb_trigger_t[t]
    if biomass_t < schedule.biomass_trigger_t[t]:
        share = min(share, biomass_t / schedule.biomass_trigger_t[t])
    return float(schedule.f_max[t] * share)


@kernel
def inherited_value(
    life: LifeHistory, rng: Generator, mother: Fish, father: Fish, trait: int
) -> float:
    """A newborn's genetic trait: its parents' mean, with noise (i) (eq. 12)."""
    midparent = float(mother.genes[trait] + father.genes[trait]) / 2
    return rng.normal(midparent, life.inheritance_sd[trait])


@kernel
def expected_recruits(life: LifeHistory, eggs: float) -> float:
    """The number of young N0 before its noise, by Beverton and Holt (eq. 13)."""
    return life.recruitment_alpha * eggs / (1 + life.recruitment_beta * eggs)


@kernel
def density_factor(life: LifeHistory, biomass_g: float) -> float:
    """The factor D by which crowding slows growth (eq. 14). It is never negative."""
    return max(0.0, 1 - life.growth_density_dependence * (biomass_g / life.reference_biomass_g - 1))


def simulate(
    life: LifeHistory,
    schedule: Schedule,
    rng: Generator,
    start: pd.DataFrame,
    library: Doubles | None = None,
) -> tuple[Record, pd.DataFrame]:
    """Run a schedule, and return the record and the final population.

    With a `library` of genotypes the young draw theirs from it, and nothing evolves.
    """
    stock = np.array(checked(life, start), order="C").view(FISH)[:, 0]
    record = blank_record(len(schedule.f_max))
    donors = np.empty((0, 4)) if library is None else np.array(library, np.float64, order="C")
    rows = _run(rng, life, schedule, stock, donors, record).view(np.float64)
    return record, pd.DataFrame(rows.reshape(-1, len(COLUMNS)), columns=COLUMNS)


def burn_in(life: LifeHistory, rng: Generator, evolving_years: int = 100) -> pd.DataFrame:
    """An unfished population of this biology, made as `equilibrium.burn_in` makes the kernel's."""
    stock, library = first_cohort(life, rng)
    _, stock = simulate(life, fishing_schedule(life, FOUNDING_YEARS, rng), rng, stock, library)
    return surviving(simulate(life, fishing_schedule(life, evolving_years, rng), rng, stock)[1])


@entry_point
def _run(
    rng: Generator,
    life: LifeHistory,
    schedule: Schedule,
    stock: Population,
    library: Doubles,
    record: Record,
) -> Population:
    for t in range(record.size):
        if stock.size == 0:
            break
        year = record[t]
        mature_t = _census(life, stock, year)
        year.growth_factor = lognormal_factor(life.shared_growth_sd, schedule.growth_deviate[t])
        year.f = harvest_rate(schedule, t, mature_t, year.biomass_t)
        _mature(rng, life, stock, year)
        stock, eggs = _grow_and_die(rng, life, stock, schedule.l50_cm[t], year)
        if not (year.biomass_t + year.ssb_t + year.catch_t) / life.tonnes_per_g < MAX_MASS_G:
            raise InputError(TOO_HEAVY)
        young = _spawn(rng, life, stock, eggs, schedule.recruitment_deviate[t], library, year)
        stock = _one_year_older(life, stock, young)
    return stock


@kernel
def _census(life: LifeHistory, stock: Population, year: Year) -> float:
    """Record the stock, and return its mature biomass in tonnes."""
    biomass_g = mature_g = 0.0
    counts, lengths = np.zeros(life.max_age), np.zeros(life.max_age)
    for fish in stock:
        mass = mass_g(life, fish.length_cm)
        biomass_g += mass
        if fish.maturation_age > 0:
            mature_g += mass
        counts[int(fish.age)] += 1
        lengths[int(fish.age)] += fish.length_cm
    year.extinct = False
    year.individuals = stock.size
    year.biomass_t = biomass_g * life.tonnes_per_g
    year.recruits = counts[1] / life.population_scale
    year.density_factor = density_factor(life, biomass_g)
    for i, age in enumerate(MEASURED_AGES):
        if age < life.max_age and counts[age]:
            year.length_at_age_cm[i] = lengths[age] / counts[age]
    return mature_g * life.tonnes_per_g


@kernel
def _mature(rng: Generator, life: LifeHistory, stock: Population, year: Year) -> None:
    count, ages, lengths = 0, 0.0, 0.0
    for fish in stock:
        if fish.maturation_age > 0:
            continue
        if rng.random() < maturation_probability(life, fish.length_cm, midpoint_cm(fish)):
            fish.maturation_age = fish.age
            fish.expressed[GSI] = expressed_value(life, rng, fish, GSI)  # Until now it was 0.
            count, ages, lengths = count + 1, ages + fish.age, lengths + fish.length_cm
    if count:
        year.maturation_age_years = ages / count
        year.maturation_length_cm = lengths / count


@kernel
def _grow_and_die(
    rng: Generator, life: LifeHistory, stock: Population, l50_cm: float, year: Year
) -> tuple[Population, Doubles]:
    """Return the survivors, and the eggs of each."""
    eggs = np.zeros(stock.size)
    alive = 0
    for fish in stock:
        intake = growth_coefficient(life, rng, fish, year)
        new_length, gsi = grown(life, fish.length_cm, intake, fish.expressed[GSI])
        mean_length = (fish.length_cm + new_length) / 2
        fish.length_cm = new_length

        fishing = year.f * selectivity(life, mean_length, l50_cm) if year.f > 0 else 0.0  # eq. 10
        mortality = natural_mortality(life, mean_length, fish.expressed[GROWTH]) + fishing
        if rng.random() < 1 - math.exp(-mortality):  # (vi)
            if fishing > 0:
                year.catch_t += fishing / mortality * mass_g(life, mean_length) * life.tonnes_per_g
            continue
        if fish.maturation_age > 0:
            eggs[alive] = fecundity(life, new_length, gsi)
            year.spawners += 1 / life.population_scale
            year.ssb_t += mass_g(life, new_length) * life.tonnes_per_g
        stock[alive] = fish
        alive += 1
    return stock[:alive], eggs[:alive]


@kernel
def _spawn(
    rng: Generator,
    life: LifeHistory,
    stock: Population,
    eggs: Doubles,
    deviate: float,
    library: Doubles,
    year: Year,
) -> Population:
    parents = np.nonzero(eggs)[0]
    cumulative = np.cumsum(eggs[parents])
    all_eggs = cumulative[-1] if parents.size else 0.0
    births = expected_recruits(life, all_eggs) * lognormal_factor(life.recruitment_sd, deviate)
    if stock.size + births > MAX_INDIVIDUALS:
        raise InputError(TOO_MANY)
    young: Population = np.zeros(int(births + rng.random()), FISH)
    year.eggs = all_eggs / life.population_scale
    year.births = young.size / life.population_scale

    for fish in young:
        if library.size:
            donor = int(rng.random() * len(library))
            for trait in range(4):
                fish.genes[trait] = library[donor, trait]
        else:
            mother = stock[parents[np.searchsorted(cumulative, rng.random() * all_eggs)]]  # (vii)
            father = stock[parents[np.searchsorted(cumulative, rng.random() * all_eggs)]]
            for trait in range(4):
                fish.genes[trait] = inherited_value(life, rng, mother, father, trait)
        for trait in (GROWTH, INTERCEPT, SLOPE):
            fish.expressed[trait] = expressed_value(life, rng, fish, trait)
        fish.length_cm = life.recruit_length_cm

    for trait in range(4 if young.size else 0):
        year.genetic_mean[trait] = young.genes[:, trait].mean()
        year.genetic_sd[trait] = young.genes[:, trait].std()
    return young


@kernel
def _one_year_older(life: LifeHistory, stock: Population, young: Population) -> Population:
    """The next census: all fish a year older, without those that reach the maximum age."""
    older = np.empty(stock.size + young.size, FISH)
    count = 0
    for group in (stock, young):
        for fish in group:
            fish.age += 1
            if fish.age < life.max_age:
                older[count] = fish
                count += 1
    return older[:count]
