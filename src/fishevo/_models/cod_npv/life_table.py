"""The tuned form's biology, by age, maturation age and genotype (eqs 1–5, 11 and 14)."""

from typing import NamedTuple

import numpy as np
from scipy.special import expit, ndtr

from fishevo._engine.arrays import Doubles
from fishevo._models.cod_npv.parameters import RECRUITMENT_AGE, Biology, StockParameters

_GRAMS_PER_KG = 1000
_LEAST_SD = 1e-9  # Stands in for an SD of zero, where all the weight goes to the nearest point.


class LifeTable(NamedTuple):
    """Constants in the form that compiled code reads. Tables are by age and maturation age."""

    parameters: StockParameters  # `reference` makes its own tables from these
    genotypes: Doubles
    maturation_ages: Doubles
    phenotypes: Doubles  # P(m | g), by maturation age and genotype
    segregation: Doubles  # unnormalised, by distance from the mid-parent in half steps of the grid
    mature: Doubles  # 1 or 0
    length_cm: Doubles  # at the end of the year
    mean_length_cm: Doubles  # over the year
    mass_kg: Doubles
    gonad_mass_kg: Doubles
    natural_mortality: Doubles
    selectivity_steepness: float
    recruitment_slope: float
    recruitment_saturation: float
    collapse_fraction: float
    initial_genotype: float
    genetic_sd: float


def life_table(parameters: StockParameters) -> LifeTable:
    """Tabulate growth, mortality and inheritance."""
    p = parameters
    genotypes = np.linspace(p.min_genotype_years, p.max_genotype_years, p.genotypes)
    maturation_ages = np.arange(p.min_maturation_age_years, p.max_maturation_age_years + 1.0)
    length, gsi = growth(p, maturation_ages)
    mean_length = (length + np.vstack([length[:1], length[:-1]])) / 2
    mass = p.mass_coefficient_g * length**p.mass_exponent / _GRAMS_PER_KG

    mortality = natural_mortality(p, mean_length)
    mortality[0] = 0  # Eq. 4 would need a length at age −1; eq. 11 holds the losses of that year.
    if p.constant_mortality_per_year is not None:
        mortality[RECRUITMENT_AGE:] = p.constant_mortality_per_year

    return LifeTable(
        parameters=parameters,
        genotypes=genotypes,
        maturation_ages=maturation_ages,
        phenotypes=_phenotypes(genotypes, maturation_ages, p.environmental_sd_years),
        segregation=_segregation(genotypes, p.segregation_sd_years),
        mature=(np.arange(p.max_age_years + 1)[:, None] >= maturation_ages).astype(np.float64),
        length_cm=length,
        mean_length_cm=mean_length,
        mass_kg=mass,
        gonad_mass_kg=gsi * mass,
        natural_mortality=mortality,
        selectivity_steepness=p.selectivity_steepness_per_cm,
        recruitment_slope=p.recruitment_factor * p.recruitment_slope_per_kg,
        recruitment_saturation=p.recruitment_factor * p.recruitment_saturation_per_kg,
        collapse_fraction=p.collapse_fraction,
        initial_genotype=p.initial_genotype_years,
        genetic_sd=p.genetic_sd_years,
    )


def growth(biology: Biology, maturation_ages: Doubles) -> tuple[Doubles, Doubles]:
    """Length L and gonadosomatic index Q by age and maturation age (eq. 2, with 1 − b2 for b2).

    Q is capped where the gonads would take more than the year's intake, so no fish shrinks.
    """
    power = 1 - biology.intake_exponent
    root = biology.mass_exponent * power
    intake = biology.growth_coefficient * biology.growth_mass_coefficient_g**-power
    length = np.full((biology.max_age_years + 1, maturation_ages.size), biology.length_at_birth_cm)
    gsi = np.zeros_like(length)
    for age in range(1, len(length)):
        before = length[age - 1] ** root
        gsi[age] = np.where(age >= maturation_ages, np.minimum(biology.gsi, intake / before), 0)
        length[age] = ((before + power * intake) / (1 + power * gsi[age])) ** (1 / root)
    return length, gsi


def natural_mortality(biology: Biology, length_cm: Doubles) -> Doubles:
    """The yearly rate M of natural mortality at each length (eq. 4)."""
    by_size = biology.size_mortality_per_year * length_cm**-biology.size_mortality_exponent
    return np.asarray(biology.base_mortality_per_year + by_size)


def selectivity(length_cm: Doubles, l50_cm: float, steepness_per_cm: float) -> Doubles:
    """The share k of the full fishing mortality (eq. 5)."""
    return np.asarray(expit(steepness_per_cm * (length_cm - l50_cm)))


def normal_weights(distances: Doubles, sd: float) -> Doubles:
    """A normal density, scaled to 1 at the nearest point so that no SD is too small for it."""
    squares = distances**2
    return np.asarray(np.exp((squares.min() - squares) / (2 * max(sd, _LEAST_SD) ** 2)))


def _phenotypes(genotypes: Doubles, maturation_ages: Doubles, sd: float) -> Doubles:
    """The chance of each maturation age given the genotype (eq. 1). The ends take the tails."""
    edges = np.concatenate([[-np.inf], maturation_ages[:-1] + 0.5, [np.inf]])
    below = ndtr((edges[:, None] - genotypes) / max(sd, _LEAST_SD))
    return np.asarray(np.diff(below, axis=0))


def _segregation(genotypes: Doubles, sd: float) -> Doubles:
    """The density of eq. 14. A mid-parent value meets only even distances, or only odd ones."""
    distances = np.arange(2 * genotypes.size) * (genotypes[1] - genotypes[0]) / 2
    weights = np.empty(distances.size)
    for parity in (0, 1):
        weights[parity::2] = normal_weights(distances[parity::2], sd)
    return weights
