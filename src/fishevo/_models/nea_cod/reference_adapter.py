"""The model of Eikeset et al. (2013, 2016) in scenarios, on its readable reference."""

import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.interface import Effort, Heredity, Runner, Series
from fishevo._models.nea_cod import reference
from fishevo._models.nea_cod.adapter import burn_in, schedule, series
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.parameters import NeaCodStock


def starting_stock(parameters: NeaCodStock, stream: Stream) -> pd.DataFrame:
    """A steady, unfished stock that has not yet evolved."""
    life = life_history(parameters)
    return reference.simulate(life, burn_in(parameters), stream.scalars, traits=False)[1]


def runner(parameters: NeaCodStock, heredity: Heredity, population: pd.DataFrame) -> Runner:
    """Runs from that stock."""
    life = life_history(parameters)

    def run(effort: Effort, stream: Stream) -> Series:
        years = schedule(parameters, heredity, effort)
        return series(reference.simulate(life, years, stream.scalars, population)[0])

    return run
