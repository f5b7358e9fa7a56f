"""The charr model one fish at a time, to be read beside Okamoto et al. (2009), and to be changed.

The paper's formulas come first, then the year that applies them. The tuned kernel uses none of
them, so a change here affects `engine: reference` alone. docs/errata.md explains the readings.
"""

import math
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
from numpy.random import Generator
from scipy.special import betainc

from fishevo._engine.arrays import Doubles, Singles
from fishevo._engine.compilation import entry_point, kernel
from fishevo._errors import InputError
from fishevo._models.charr.equations import SURFACE_COEFFICIENTS
from fishevo._models.charr.life_history import INTEGRATED, SURFACE, LifeHistory
from fishevo._models.charr.parameters import MAX_FISH, MAX_MASS_G, TOO_MANY_FISH
from fishevo._models.charr.population import ROWS
from fishevo._models.charr.record import Record, Year, blank_record
from fishevo._models.charr.schedule import CURVE_INTERVALS, Schedule

# One fish, in the order of a stored population's rows. x, y and g are its irreversible, reversible
# and gonad mass in grams. The two traits are the PMRN's intercept and slope.
FISH = np.dtype(
    [
        *((name, np.float64) for name in ("x", "y", "g", "age", "mature", "female")),
        ("expressed", np.float64, 2),
        ("alleles", np.float64, (2, 2)),
    ]
)
Fish: TypeAlias = Any
Population: TypeAlias = Any  # An array of FISH.


@kernel
def mass_g(fish: Fish) -> float:
    """Total mass W (eq. 1)."""
    return float(fish.x + fish.y + fish.g)


@kernel
def length_mm(life: LifeHistory, irreversible_g: float) -> float:
    """Body length l(X) = p·X^u (before eq. 2)."""
    return life.length_coefficient_mm * math.pow(irreversible_g, life.length_exponent)


@kernel
def midpoint_mm(fish: Fish) -> float:
    """The length at which a fish of this age has an even chance of maturing (eq. 3)."""
    return float(fish.expressed[0] + fish.expressed[1] * fish.age)


@kernel
def maturation_probability(life: LifeHistory, fish: Fish) -> float:
    """The chance that an immature fish matures this year (eq. 2)."""
    scale = life.pmrn_width_mm if life.width_is_scale else life.pmrn_width_mm / math.log(9)
    return 1 / (1 + math.exp(-(length_mm(life, fish.x) - midpoint_mm(fish)) / scale))


@kernel
def fecundity(life: LifeHistory, female: Fish) -> float:
    """A mature female's eggs: her term in F (eq. 4)."""
    return float(female.g / life.egg_mass_g)


@kernel
def mating_success(life: LifeHistory, fish: Fish) -> float:
    """A mature fish's weight in the draw of mothers (eq. 5) or of fathers (eq. 6)."""
    if fish.female:
        return math.pow(fish.g, life.female_success_exponent) if fish.g > 0 else 0.0
    return math.pow(fish.x + fish.g, life.male_success_exponent)


@kernel
def expected_recruits(life: LifeHistory, eggs: float) -> float:
    """The newborns Φ that reach the growing season (eq. 7)."""
    return life.recruits_per_egg * eggs / (1 + eggs / life.half_saturation_eggs)


@kernel
def survival(life: LifeHistory, length: float, reversible_share: float) -> float:
    """The chance of escaping natural death for a year (eq. 8). `reversible_share` is Y / W."""
    of_condition = 1 - math.exp(-life.survival_condition * reversible_share)
    return of_condition / (1 + math.exp(-life.survival_intercept - life.survival_per_mm * length))


@kernel
def full_intake_g(life: LifeHistory, mass: float) -> float:
    """A fish's daily consumption at a feeding level of 1 (eq. 9)."""
    return life.consumption_coefficient * math.pow(mass, life.consumption_exponent)


@kernel
def feeding_level(life: LifeHistory, prey: float) -> float:
    """The share h(R) of its full intake that a fish finds among `prey` zooplankton (eq. 10)."""
    density, half = prey / life.habitat_litres, life.half_saturation_per_litre
    at_capacity = life.resource_capacity / life.habitat_litres
    sated = at_capacity if life.full_at_capacity else life.saturation_per_litre
    return density / (half + density) * (half + sated) / sated


@kernel
def prey_growth(life: LifeHistory, prey: float, stock_intake_g: float) -> float:
    """The zooplankton's daily change dR/dτ (eq. 11), given the sum of all full intakes."""
    eaten = feeding_level(life, prey) * stock_intake_g / life.prey_mass_g
    # The factor on consumption, for each `resource_reading`. The last is the printed one.
    factors = (1.0, prey / life.resource_capacity, prey / life.habitat_litres, prey)
    renewed = life.resource_rate_per_day * (life.resource_capacity - prey)
    return renewed - factors[life.resource] * eaten


@kernel
def prey_equilibrium(life: LifeHistory, stock_intake_g: float) -> float:
    """The zooplankton R at which eq. 11 is zero (eq. 12), found by bisection."""
    low, high = 0.0, life.resource_capacity
    for _ in range(100):
        prey = (low + high) / 2
        low, high = (prey, high) if prey_growth(life, prey, stock_intake_g) > 0 else (low, prey)
    return prey


@kernel
def mass_gain_g(life: LifeHistory, mass: float, feeding: float, deviate: float) -> float:
    """The year's growth ΔW (eq. 14), at a feeding level and with a standard normal deviate."""
    exponent, delta = 1 - life.consumption_exponent, life.metabolic_rate_per_day
    xi = math.exp(-exponent * delta * life.season_days)  # eq. 15
    fed = feeding * (life.consumption_coefficient / delta * (1 - xi))  # η^(1−γ), eq. 16
    bracket = xi * math.pow(mass, exponent) + fed + life.growth_noise * deviate
    return min(math.pow(max(bracket, 0.0), 1 / exponent), MAX_MASS_G) - mass


@kernel
def integrated_share(x: float, y: float, gain_g: float, rho: float) -> float:
    """The share F_A of a gain that becomes irreversible mass (eq. C-1 with C-3).

    Only the total intake matters, not its timing, so midpoint steps in log mass stand in for time.
    """
    factor = 1 / ((1 + rho) * rho)
    span = math.log1p(gain_g / (x + y))
    steps = 2 + int(4 * span * max(1.0, 4 * factor))
    step, share = span / steps, x / (x + y)
    for _ in range(steps):
        halfway = share + step / 2 * (factor * (1 - share) / share - share)
        share += step * (factor * (1 - halfway) / halfway - halfway)
    return min(max((share * (x + y + gain_g) - x) / gain_g, 0.0), 1.0)


@kernel
def surface_share(x: float, y: float, gain_g: float, rho: float) -> float:
    """F_A from the fitted surface instead (eq. C-5), without its error term and misprinted B₉."""
    b1, b2, b3, b4, b5, b6, b7, b8, _, b10, b11, b12 = SURFACE_COEFFICIENTS
    linear = b1 * x + b2 * y / x + b3 * gain_g + b4 * rho
    squares = b5 * x**2 + b6 * (y / x) ** 2 + b7 * rho**2
    products = b8 * y + b10 * y / x * gain_g + b11 * y / x * rho + b12 * gain_g * rho
    return min(max(linear + squares + products, 0.0), 1.0)


@kernel
def allocate(life: LifeHistory, fish: Fish, gain_g: float) -> None:
    """Share a year's gain among irreversible mass, reversible mass and gonads (eq. 17)."""
    rho = life.adult_condition if fish.mature else life.juvenile_condition
    if gain_g <= 0:
        share = 0.0
    elif life.allocation == INTEGRATED:
        share = integrated_share(fish.x, fish.y, gain_g, rho)
    else:
        predictor = 1 / (rho + rho**2) if life.allocation == SURFACE else rho
        share = surface_share(fish.x, fish.y, gain_g, predictor)
    to_gonads = life.gonad_share if fish.mature else 0.0
    fish.x += share * gain_g
    fish.y = max(fish.y + (1 - to_gonads) * (1 - share) * gain_g, 0.0)
    fish.g = max(to_gonads * (1 - share) * gain_g, 0.0)


@kernel
def genetic_value(fish: Fish, trait: int) -> float:
    """The mean of the two gametes that made the fish ("Trait inheritance")."""
    return float(fish.alleles[trait, 0] + fish.alleles[trait, 1]) / 2


@kernel
def gamete(life: LifeHistory, rng: Generator, parent: Fish, trait: int) -> float:
    """One of the parent's alleles, which now and then mutates ("Trait inheritance")."""
    if life.blending:
        allele = genetic_value(parent, trait)
    else:
        allele = parent.alleles[trait, int(2 * rng.random())]
    if rng.random() < life.mutation_probability:
        allele *= rng.normal(1, life.mutation_cv)
    return allele


@kernel
def expressed_value(life: LifeHistory, rng: Generator, fish: Fish, trait: int) -> float:
    """The genetic value with environmental noise, drawn once at birth ("Trait inheritance")."""
    return genetic_value(fish, trait) * rng.normal(1, life.environmental_cv)


@kernel
def quota_g(schedule: Schedule, t: int, biomass_g: float, ssb_kg: float) -> float:
    """The allowable catch (eq. 18). Our control rule cuts b_H while SSB is below its trigger."""
    trigger = schedule.ssb_trigger_kg[t]
    fraction = schedule.harvest_fraction[t] * (ssb_kg / trigger if ssb_kg < trigger else 1.0)
    return float(schedule.base_quota_g[t] + fraction * biomass_g)


def selectivity(relative_length: float, steepness: float, size_fraction: float) -> float:
    """The gear's factor in eq. 20, at a length from 0 to 1 times the maximum."""
    if size_fraction == 0:
        return 1.0
    other_shape = steepness * (1 - size_fraction) / size_fraction
    return float(betainc(steepness, other_shape, relative_length))


def simulate(
    life: LifeHistory, schedule: Schedule, rng: Generator, start: Singles, evolution: bool = True
) -> tuple[Record, Singles]:
    """Run the schedule from the population `start`; return the record and the final population.

    Without evolution, newborns take their genes from random fish of `start`.
    """
    curves = np.array([_tabulated(*shape) for shape in schedule.shapes], ndmin=2)
    record = blank_record(schedule.gear.size)
    stock = start.T.astype(np.float64, "C").view(FISH).ravel()
    stock = _run(life, schedule._replace(curves=curves), rng, stock, bool(evolution), record)
    if stock.size > MAX_FISH:
        raise InputError(TOO_MANY_FISH)
    return record, stock.view(np.float64).reshape(-1, ROWS).T.astype(np.float32, "C")


@lru_cache(maxsize=512)
def _tabulated(steepness: float, size_fraction: float) -> list[float]:
    """`selectivity` at even steps of length, because compiled code cannot call scipy."""
    lengths = np.linspace(0, 1, CURVE_INTERVALS + 1)
    return [float(selectivity(length, steepness, size_fraction)) for length in lengths]


@entry_point
def _run(
    life: LifeHistory,
    schedule: Schedule,
    rng: Generator,
    start: Population,
    evolution: bool,
    record: Record,
) -> Population:
    stock = start.copy()
    for t in range(record.size):
        if not 0 < stock.size <= MAX_FISH:
            break
        year = record[t]
        _mature(life, rng, stock, year)
        young = _reproduce(life, rng, stock, start, evolution, year)
        _feed(life, stock, year)
        stock = np.concatenate((_survive(life, rng, stock), young))
        exposures = _exposures(life, stock, schedule, t)
        for fish in stock:
            gain_g = mass_gain_g(life, mass_g(fish), year.feeding_level, rng.standard_normal())
            allocate(life, fish, gain_g)
            fish.age += 1
        stock = _harvest(life, rng, stock, exposures, schedule, t, year)
        _take_census(stock, year)
    return stock


@kernel
def _mature(life: LifeHistory, rng: Generator, stock: Population, year: Year) -> None:
    count = ages = lengths = 0.0
    for fish in stock:
        if not fish.mature and rng.random() < maturation_probability(life, fish):
            fish.mature = 1
            count, ages, lengths = count + 1, ages + fish.age, lengths + length_mm(life, fish.x)
        year.ssb_kg += fish.mature * mass_g(fish) / 1000
    if count:
        year.maturation_age_years, year.maturation_length_mm = ages / count, lengths / count


@kernel
def _reproduce(
    life: LifeHistory,
    rng: Generator,
    stock: Population,
    gene_pool: Population,
    evolution: bool,
    year: Year,
) -> Population:
    """Return the recruits that survive their first year. Eq. 8 treats them all alike."""
    as_mother, as_father, eggs = np.zeros(stock.size), np.zeros(stock.size), 0.0
    for i, fish in enumerate(stock):
        if fish.mature and fish.female:
            as_mother[i] = mating_success(life, fish)
            eggs += fecundity(life, fish)
        elif fish.mature:
            as_father[i] = mating_success(life, fish)
    if as_mother.any() and as_father.any():
        year.recruits = math.floor(expected_recruits(life, eggs) + rng.random())

    x = life.egg_mass_g / (1 + life.juvenile_condition)
    y = life.egg_mass_g - x
    chance = survival(life, length_mm(life, x), y / life.egg_mass_g)
    young: Population = np.zeros(rng.binomial(int(year.recruits), chance), FISH)
    parents = stock
    if not evolution:
        parents, as_mother, as_father = gene_pool, np.ones(gene_pool.size), np.ones(gene_pool.size)
    mothers, fathers = np.cumsum(as_mother), np.cumsum(as_father)
    for fish in young:
        fish.x, fish.y, fish.female = x, y, rng.random() < 0.5
        mother = parents[np.searchsorted(mothers, (1 - rng.random()) * mothers[-1])]
        father = parents[np.searchsorted(fathers, (1 - rng.random()) * fathers[-1])]
        for trait in range(2):
            fish.alleles[trait, 0] = gamete(life, rng, mother, trait)
            fish.alleles[trait, 1] = gamete(life, rng, father, trait)
            fish.expressed[trait] = expressed_value(life, rng, fish, trait)
        fish.mature = rng.random() < maturation_probability(life, fish)
    return young


@kernel
def _feed(life: LifeHistory, stock: Population, year: Year) -> None:
    """Set the year's feeding level, from all the fish alive after spawning."""
    intake_g = year.recruits * full_intake_g(life, life.egg_mass_g)
    for fish in stock:
        if not life.gonads_counted:
            fish.g = 0
        intake_g += full_intake_g(life, mass_g(fish))
    year.feeding_level = feeding_level(life, prey_equilibrium(life, intake_g))


@kernel
def _survive(life: LifeHistory, rng: Generator, stock: Population) -> Population:
    survives = np.empty(stock.size, np.bool_)
    for i, fish in enumerate(stock):
        survives[i] = rng.random() < survival(life, length_mm(life, fish.x), fish.y / mass_g(fish))
    return stock[survives]


@kernel
def _exposures(life: LifeHistory, stock: Population, schedule: Schedule, t: int) -> Doubles:
    """Each fish's selectivity, by its size before growth. It is zero below the size limit."""
    exposures, curve = np.zeros(stock.size), schedule.curves[schedule.gear[t]]
    if schedule.harvest_fraction[t] == 0 and schedule.base_quota_g[t] == 0:
        return exposures
    for i, fish in enumerate(stock):
        if length_mm(life, fish.x) >= schedule.size_limit_mm[t]:
            length = length_mm(life, fish.x + fish.y if life.selects_on_total_mass else fish.x)
            position = min(length / life.max_length_mm, 1.0) * CURVE_INTERVALS
            below = min(int(position), CURVE_INTERVALS - 1)
            exposures[i] = curve[below] + (position - below) * (curve[below + 1] - curve[below])
    return exposures


@kernel
def _harvest(
    life: LifeHistory,
    rng: Generator,
    stock: Population,
    exposures: Doubles,
    schedule: Schedule,
    t: int,
    year: Year,
) -> Population:
    """Return the fish that escape. Each is caught with the probability μ_H of eq. 20."""
    biomass_g = exposed_g = 0.0
    for i, fish in enumerate(stock):
        biomass_g += mass_g(fish)  # H, eq. 19
        exposed_g += mass_g(fish) * exposures[i]
    year.abundance, year.biomass_kg = stock.size, biomass_g / 1000
    available_g = exposed_g if life.quota_filled else biomass_g
    quota = quota_g(schedule, t, biomass_g, year.ssb_kg)
    if quota == 0 or available_g == 0:
        return stock
    year.harvest_probability = min(quota / available_g, 1.0)
    escapes = np.empty(stock.size, np.bool_)
    for i, fish in enumerate(stock):
        escapes[i] = rng.random() >= exposures[i] * year.harvest_probability
        if not escapes[i]:
            year.catch_kg += mass_g(fish) / 1000
    return stock[escapes]


@kernel
def _take_census(stock: Population, year: Year) -> None:
    if stock.size == 0:
        return
    year.extinct = False
    intercepts, slopes = np.empty(stock.size), np.empty(stock.size)
    for i, fish in enumerate(stock):
        year.spawners += fish.mature
        intercepts[i], slopes[i] = genetic_value(fish, 0), genetic_value(fish, 1)
    year.pmrn_intercept_mm, year.sd_pmrn_intercept_mm = intercepts.mean(), intercepts.std()
    year.pmrn_slope_mm_per_year, year.sd_pmrn_slope_mm_per_year = slopes.mean(), slopes.std()
