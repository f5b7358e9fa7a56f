"""The readable form, with a function for each formula."""

import math

from fishevo._models.toy.parameters import ToyParameters


def production_t(stock: ToyParameters, biomass_t: float, age_years: float) -> float:
    """Logistic growth. Fish that mature earlier stay smaller, which lowers the capacity."""
    capacity_t = stock.capacity_t * age_years / stock.age_years
    return stock.growth_per_year * biomass_t * (1 - biomass_t / capacity_t)


def selected_age_years(stock: ToyParameters, age_years: float, f: float) -> float:
    """The genetic mean after a year of fishing."""
    return age_years * math.exp(-stock.response * f)


def next_year(
    stock: ToyParameters, biomass_t: float, age_years: float, f: float
) -> tuple[float, float]:
    """The production of the fish that were not caught, and the age at maturation of their young."""
    return production_t(stock, biomass_t, age_years), selected_age_years(stock, age_years, f)
