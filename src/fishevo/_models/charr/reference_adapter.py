"""The model of Okamoto et al. (2009) in scenarios, on its readable reference."""

import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.charr import reference
from fishevo._models.charr.adapter import BURN_IN_YEARS, schedule, series
from fishevo._models.charr.facts import CharrStock
from fishevo._models.charr.life_history import life_history
from fishevo._models.charr.population import founders, from_frame, to_frame
from fishevo._models.charr.schedule import fishing_schedule
from fishevo._models.interface import Effort, Heredity, Runner, Series


def starting_stock(parameters: CharrStock, stream: Stream) -> pd.DataFrame:
    """A stock that has lived unfished for a century."""
    life, rng = life_history(parameters), stream.scalars
    unfished, start = fishing_schedule(BURN_IN_YEARS), founders(parameters, rng)
    return to_frame(reference.simulate(life, unfished, rng, start, parameters.burn_in_evolves)[1])


def runner(parameters: CharrStock, heredity: Heredity, population: pd.DataFrame) -> Runner:
    """Runs from that stock."""
    life, start, evolves = life_history(parameters), from_frame(population), heredity == "evolution"

    def run(effort: Effort, stream: Stream) -> Series:
        record, _ = reference.simulate(life, schedule(effort), stream.scalars, start, evolves)
        return series(record, effort)

    return run
