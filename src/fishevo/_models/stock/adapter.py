"""The general stock in scenarios."""

import numpy as np
import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.interface import Effort, Heredity, Runner, Series
from fishevo._models.stock import steady
from fishevo._models.stock.life_history import LifeHistory, selectivity
from fishevo._models.stock.parameters import GeneralStock
from fishevo._models.stock.record import columns
from fishevo._models.stock.schedule import Schedule, fishing_schedule, recruitment_noise
from fishevo._models.stock.tuned.annual_cycle import simulate


def starting_stock(parameters: GeneralStock, stream: Stream) -> pd.DataFrame:
    """The numbers at age. They follow from the parameters, so runs need not read them."""
    start = steady.starting_stock(parameters, steady.life_history(parameters))
    ages = np.arange(parameters.first_age + 1, parameters.last_age + 1)
    return pd.DataFrame({"age": ages, "numbers": start.cohorts.numbers[1:-1]})


def runner(parameters: GeneralStock, heredity: Heredity, population: pd.DataFrame) -> Runner:
    """Runs from that stock."""
    life = steady.life_history(parameters)
    start = steady.starting_stock(parameters, life)

    def run(effort: Effort, stream: Stream) -> Series:
        years = schedule(parameters, life, effort, stream)
        return columns(life, simulate(life, years, start, heredity == "evolution")[0])

    return run


def schedule(stock: GeneralStock, life: LifeHistory, effort: Effort, stream: Stream) -> Schedule:
    """The years of one run."""
    gear = selectivity(stock, effort.own.gear, effort.size_limit_cm)
    noise = recruitment_noise(stock, effort.f.size, stream.scalars)
    return fishing_schedule(life, effort.f, gear, noise, effort.ssb_trigger_t)
