"""The general stock's reference in scenarios. Each run draws its own starting fish."""

import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.interface import Effort, Heredity, Runner, Series
from fishevo._models.stock import reference
from fishevo._models.stock.adapter import schedule, starting_stock
from fishevo._models.stock.parameters import GeneralStock
from fishevo._models.stock.record import columns
from fishevo._models.stock.steady import life_history

__all__ = ["runner", "starting_stock"]


def runner(parameters: GeneralStock, heredity: Heredity, population: pd.DataFrame) -> Runner:
    """Runs fish by fish."""
    life = life_history(parameters)

    def run(effort: Effort, stream: Stream) -> Series:
        years, rng = schedule(parameters, life, effort, stream), stream.scalars
        start = reference.starting_stock(parameters, life, rng)
        return columns(life, reference.simulate(life, years, rng, start, heredity == "evolution"))

    return run
