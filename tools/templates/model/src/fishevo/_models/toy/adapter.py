"""The model in scenarios, on its tuned form. A real model calls its compiled kernel here."""

import math
from collections.abc import Callable

import numpy as np
import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.interface import COMMON_COLUMNS, Effort, Heredity, Runner, Series
from fishevo._models.toy.parameters import ToyParameters

NextYear = Callable[[ToyParameters, float, float, float], tuple[float, float]]


def starting_stock(parameters: ToyParameters, stream: Stream) -> pd.DataFrame:
    """The unfished equilibrium."""
    return pd.DataFrame({"biomass_t": [parameters.capacity_t], "age_years": [parameters.age_years]})


def runner(parameters: ToyParameters, heredity: Heredity, population: pd.DataFrame) -> Runner:
    """Runs from that stock."""
    return runner_with(_next_year, parameters, heredity, population)


def runner_with(
    next_year: NextYear, stock: ToyParameters, heredity: Heredity, population: pd.DataFrame
) -> Runner:
    """Runs on either engine."""

    def run(effort: Effort, stream: Stream) -> Series:
        biomass_t, age = population[["biomass_t", "age_years"]].iloc[0]
        exposed = math.exp(-(effort.size_limit_cm or 0) / stock.length_cm)
        years = []
        for f in effort.f:
            if biomass_t < effort.ssb_trigger_t:
                f *= biomass_t / effort.ssb_trigger_t
            catch_t = -biomass_t * exposed * math.expm1(-f)
            years.append((biomass_t == 0, f, catch_t, biomass_t, biomass_t, 0.0, age, age))
            production_t, selected = next_year(stock, biomass_t - catch_t, age, f * exposed)
            luck = stream.scalars.lognormal(0, stock.noise_sd)
            biomass_t = max(biomass_t - catch_t + luck * production_t, 0)
            age = selected if heredity == "evolution" else age
        columns = map(np.array, zip(*years, strict=True))
        return dict(zip((*COMMON_COLUMNS, "genetic_age_years"), columns, strict=True))

    return run


def _next_year(stock: ToyParameters, biomass_t: float, age: float, f: float) -> tuple[float, float]:
    room = 1 - biomass_t * stock.age_years / (stock.capacity_t * age)
    return stock.growth_per_year * biomass_t * room, age * math.exp(-stock.response * f)
