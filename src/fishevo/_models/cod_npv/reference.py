"""The model in plain Python, to be read beside Zimmermann & Jørgensen (2015), and to be changed.

The paper's formulas come first, each for one class of fish. Then comes the year that applies them
to the abundance N(a, m, g) by age, maturation age and genotype. The tuned form uses none of them,
so a change here affects `engine: reference` alone. docs/errata.md explains the readings.
"""

import math
from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np
from scipy.special import expit, ndtr

from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError
from fishevo._models.cod_npv.life_table import LifeTable, normal_weights
from fishevo._models.cod_npv.parameters import RECRUITMENT_AGE, StockParameters
from fishevo._models.cod_npv.population import Population, checked, founder_genotypes, pristine
from fishevo._models.cod_npv.record import Record, Year, blank_record
from fishevo._models.cod_npv.schedule import Schedule, fishing_schedule

_SETTLING_YEARS = 500


def maturation_age_probability(p: StockParameters, m: float, g: float) -> float:
    """The chance P(m | g) that genotype g matures at age m (eq. 1). The ends take the tails."""
    low = -math.inf if m == p.min_maturation_age_years else m - 0.5
    high = math.inf if m == p.max_maturation_age_years else m + 0.5
    sd = max(p.environmental_sd_years, 1e-9)
    return float(ndtr((high - g) / sd) - ndtr((low - g) / sd))


def grown(p: StockParameters, length_cm: float, mature: bool) -> tuple[float, float]:
    """Next year's length (eq. 2, with 1 − b2 for b2), and the GSI that the intake can pay for."""
    power = 1 - p.intake_exponent
    root = p.mass_exponent * power
    intake = p.growth_coefficient * p.growth_mass_coefficient_g**-power
    gsi = min(p.gsi, intake / length_cm**root) if mature else 0.0
    return ((length_cm**root + power * intake) / (1 + power * gsi)) ** (1 / root), gsi


def mass_kg(p: StockParameters, length_cm: float) -> float:
    """Somatic mass W = b3·L^b1 (after eq. 2)."""
    return p.mass_coefficient_g * math.pow(length_cm, p.mass_exponent) / 1000


def gonad_mass_kg(p: StockParameters, length_cm: float, gsi: float) -> float:
    """Gonad mass G (eq. 3)."""
    return gsi * mass_kg(p, length_cm)


def natural_mortality(p: StockParameters, age: int, mean_length_cm: float) -> float:
    """The rate M (eq. 4, or constant as in Fig. S3). Eq. 11 holds the losses of age 0."""
    if age >= RECRUITMENT_AGE and p.constant_mortality_per_year is not None:
        return p.constant_mortality_per_year
    by_size = p.size_mortality_per_year * math.pow(mean_length_cm, -p.size_mortality_exponent)
    return p.base_mortality_per_year + by_size if age > 0 else 0.0


def selectivity(p: StockParameters, age: int, mean_length_cm: float, l50_cm: float) -> float:
    """The share k of the fishing rate that a fish suffers (eq. 5). Age 0 is not fished."""
    excess_cm = mean_length_cm - l50_cm
    return float(expit(p.selectivity_steepness_per_cm * excess_cm)) if age > 0 else 0.0


def fishing_rate(schedule: Schedule, t: int, ssb_kg: float) -> float:
    """The F of eq. 6. Our control rule cuts it while SSB is below its trigger."""
    trigger = schedule.ssb_trigger_kg[t]
    return float(schedule.f_max[t] * (ssb_kg / trigger if ssb_kg < trigger else 1.0))


def survival(fishing: float, natural: float) -> float:
    """The share S that survives a year at these two rates (eqs 7 and 8)."""
    return math.exp(-(fishing + natural))


def recruitment(p: StockParameters, gonads_kg: float) -> float:
    """Next year's newborns, by Beverton and Holt (eq. 11), with our fitted factor on gonads."""
    gonads_kg *= p.recruitment_factor
    saturation = 1 + p.recruitment_saturation_per_kg * gonads_kg
    return p.recruitment_slope_per_kg * gonads_kg / saturation


def midparent_frequencies(gametes: Doubles) -> Doubles:
    """Random mating (eq. 13). Mid-parent values lie on half steps of the genotype grid."""
    return np.convolve(gametes, gametes)


def offspring_frequencies(p: StockParameters, distances_years: Doubles) -> Doubles:
    """How one pair's young spread over genotypes at these distances from its mean (eq. 14)."""
    density = normal_weights(distances_years, p.segregation_sd_years)
    return np.asarray(density / density.sum())


def caught_share(fishing: float, natural: float) -> float:
    """The share of a class that is caught in a year, by Baranov (eq. 17)."""
    total = fishing + natural
    return -math.expm1(-total) * (fishing / total) if fishing > 0 else 0.0


def simulate(
    life: LifeTable, schedule: Schedule, start: Population, evolution: bool
) -> tuple[Record, Population]:
    """The yearly record, and the stock that is left, which is empty after a collapse.

    Without evolution, newborns keep the genotype frequencies of the youngest cohort of `start`.
    """
    p, stock, record = life.parameters, checked(life, start), blank_record(len(schedule.f_max))
    ages, maturation_ages = np.arange(len(stock))[:, None], life.maturation_ages
    mature, counted = ages >= maturation_ages, ages >= RECRUITMENT_AGE
    mean_length, mass, gonads = _life_courses(p, maturation_ages)
    natural = _for_each(natural_mortality, p)(ages, mean_length)
    phenotypes = _for_each(maturation_age_probability, p)(maturation_ages[:, None], life.genotypes)
    half_steps, half_step = np.arange(2 * p.genotypes - 1), np.diff(life.genotypes)[0] / 2
    offspring = np.array(
        [offspring_frequencies(p, (half_steps[::2] - pair) * half_step) for pair in half_steps]
    )
    genotypes = founder_genotypes(stock)
    collapse_kg = p.collapse_fraction * (stock.sum(axis=2) * mass)[mature].sum()

    @lru_cache(maxsize=1)
    def fates(f: float, l50_cm: float) -> tuple[Doubles, Doubles, Doubles]:
        k = _for_each(selectivity, p)(ages, mean_length, l50_cm)
        fishing = f * k  # eq. 6
        return k, _for_each(survival)(fishing, natural), _for_each(caught_share)(fishing, natural)

    for t, year in enumerate(record):
        biomass = stock.sum(axis=2) * mass
        ssb_kg = biomass[mature].sum()
        if ssb_kg <= collapse_kg:
            return record, np.zeros_like(stock)
        year["extinct"], year["ssb_kg"] = False, ssb_kg
        year["f"] = fishing_rate(schedule, t, ssb_kg)
        selected, surviving, caught = fates(year["f"], schedule.l50_cm[t])
        year["biomass_kg"] = (biomass * counted).sum()
        year["harvestable_kg"] = (biomass * counted * selected).sum()  # eq. 16
        year["immature_kg"] = (biomass * counted)[~mature].sum()
        year["immature_harvestable_kg"] = (biomass * counted * selected)[~mature].sum()
        year["catch_kg"] = (biomass * counted * caught).sum()  # eq. 18
        _record_young(life, stock, year)

        survivors = stock * surviving[:, :, None]  # eq. 9
        gonads_by_genotype = np.tensordot(gonads, survivors)
        gonads_kg = gonads_by_genotype.sum()  # eq. 10
        if evolution and gonads_kg > 0:
            gametes = gonads_by_genotype / gonads_kg  # eq. 12
            genotypes = midparent_frequencies(gametes) @ offspring
        newborns = recruitment(p, gonads_kg) * genotypes * phenotypes  # eq. 15
        stock = np.concatenate([[newborns], survivors[:-1]])
    return record, stock


def burn_in(life: LifeTable) -> Population:
    """The unfished equilibrium of this biology. It is `pristine` until a formula is changed."""
    unfished = fishing_schedule(_SETTLING_YEARS, f_max=0, l50_cm=0)
    _, stock = simulate(life, unfished, pristine(life), evolution=False)
    if not stock.any():
        raise InputError("With the formulas in cod_npv/reference.py the unfished stock collapses.")
    return stock


def _for_each(formula: Callable[..., float], *fixed: StockParameters) -> Callable[..., Doubles]:
    """A formula for one class of fish, made to take tables of classes."""
    return np.vectorize(partial(formula, *fixed), otypes=[float])


def _life_courses(p: StockParameters, maturation_ages: Doubles) -> Doubles:
    """Mean length over the year, and somatic and gonad mass at its end, each by a and m."""
    tables = np.empty((3, p.max_age_years + 1, maturation_ages.size))
    for column, m in enumerate(maturation_ages):
        last_cm = length_cm = p.length_at_birth_cm
        gsi = 0.0
        for age in range(p.max_age_years + 1):
            masses = mass_kg(p, length_cm), gonad_mass_kg(p, length_cm, gsi)
            tables[:, age, column] = (last_cm + length_cm) / 2, *masses
            last_cm, (length_cm, gsi) = length_cm, grown(p, length_cm, mature=age + 1 >= m)
    return tables


def _record_young(life: LifeTable, stock: Population, year: Year) -> None:
    year["recruits"], year["newborns"] = stock[RECRUITMENT_AGE].sum(), stock[0].sum()
    if year["newborns"] > 0:
        shares = stock[0] / year["newborns"]
        year["maturation_age_years"] = shares.sum(axis=1) @ life.maturation_ages
        year["genetic_mean_years"] = mean = shares.sum(axis=0) @ life.genotypes
        year["genetic_sd_years"] = math.sqrt(shares.sum(axis=0) @ (life.genotypes - mean) ** 2)
