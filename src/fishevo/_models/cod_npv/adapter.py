"""The model of Zimmermann & Jørgensen (2015) in scenarios. It draws no random numbers."""

import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.cod_npv.life_table import life_table
from fishevo._models.cod_npv.parameters import StockParameters
from fishevo._models.cod_npv.population import from_frame, pristine, to_frame
from fishevo._models.cod_npv.record import Record
from fishevo._models.cod_npv.schedule import Schedule, fishing_schedule
from fishevo._models.cod_npv.simulation import simulate
from fishevo._models.interface import Effort, Heredity, Runner, Series


def starting_stock(parameters: StockParameters, stream: Stream) -> pd.DataFrame:
    """The unfished equilibrium."""
    life = life_table(parameters)
    return to_frame(life, pristine(life))


def runner(parameters: StockParameters, heredity: Heredity, population: pd.DataFrame) -> Runner:
    """Runs from that stock."""
    life = life_table(parameters)
    start = from_frame(life, population)

    def run(effort: Effort, stream: Stream) -> Series:
        return series(simulate(life, schedule(effort), start, heredity == "evolution")[0])

    return run


def schedule(effort: Effort) -> Schedule:
    """The years of one run."""
    return fishing_schedule(
        effort.f.size,
        f_max=effort.f,
        l50_cm=effort.size_limit_cm or 0,
        ssb_trigger_kg=1e3 * effort.ssb_trigger_t,
    )


def series(record: Record) -> Series:
    """A record in the names and units of scenarios."""
    return (
        {name: record[name] for name in ("extinct", "f", "recruits", "maturation_age_years")}
        | {f"{name}_t": record[f"{name}_kg"] / 1e3 for name in ("catch", "biomass", "ssb")}
        | {"genetic_maturation_age_years": record["genetic_mean_years"]}
    )
