"""The model of Zimmermann & Jørgensen (2015) in scenarios, on its readable reference."""

import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.cod_npv import reference
from fishevo._models.cod_npv.adapter import schedule, series
from fishevo._models.cod_npv.life_table import life_table
from fishevo._models.cod_npv.parameters import StockParameters
from fishevo._models.cod_npv.population import from_frame, to_frame
from fishevo._models.interface import Effort, Heredity, Runner, Series


def starting_stock(parameters: StockParameters, stream: Stream) -> pd.DataFrame:
    """The unfished equilibrium."""
    life = life_table(parameters)
    return to_frame(life, reference.burn_in(life))


def runner(parameters: StockParameters, heredity: Heredity, population: pd.DataFrame) -> Runner:
    """Runs from that stock."""
    life = life_table(parameters)
    start = from_frame(life, population)

    def run(effort: Effort, stream: Stream) -> Series:
        return series(reference.simulate(life, schedule(effort), start, heredity == "evolution")[0])

    return run
