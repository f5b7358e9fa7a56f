"""The model of Enberg et al. (2009) in scenarios, on its readable reference."""

import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.cod_recovery import reference
from fishevo._models.cod_recovery.adapter import evolving_years, library, schedule, series
from fishevo._models.cod_recovery.facts import RecoveryStock
from fishevo._models.cod_recovery.life_history import life_history
from fishevo._models.interface import Effort, Heredity, Runner, Series


def starting_stock(parameters: RecoveryStock, stream: Stream) -> pd.DataFrame:
    """A steady, unfished stock."""
    life = life_history(parameters, parameters.noise)
    return reference.burn_in(life, stream.scalars, evolving_years(parameters))


def runner(parameters: RecoveryStock, heredity: Heredity, population: pd.DataFrame) -> Runner:
    """Runs from that stock."""
    life, donors = life_history(parameters, parameters.noise), library(heredity, population)

    def run(effort: Effort, stream: Stream) -> Series:
        years = schedule(life, effort, stream)
        return series(reference.simulate(life, years, stream.scalars, population, donors)[0])

    return run
