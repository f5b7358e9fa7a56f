"""The model of Okamoto et al. (2009) in scenarios, with its lengths turned into cm."""

import numpy as np
import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.charr.facts import CharrStock
from fishevo._models.charr.life_history import life_history
from fishevo._models.charr.population import founders, from_frame, to_frame
from fishevo._models.charr.record import Record
from fishevo._models.charr.schedule import Schedule, fishing_schedule
from fishevo._models.charr.tuned.annual_cycle import simulate
from fishevo._models.interface import Effort, Heredity, Runner, Series

BURN_IN_YEARS = 100

_IN_MM = ("maturation_length_mm", "pmrn_intercept_mm", "pmrn_slope_mm_per_year")


def starting_stock(parameters: CharrStock, stream: Stream) -> pd.DataFrame:
    """A stock that has lived unfished for a century."""
    life, start = life_history(parameters), founders(parameters, stream.scalars)
    unfished = fishing_schedule(BURN_IN_YEARS)
    return to_frame(simulate(life, unfished, stream, start, parameters.burn_in_evolves)[1])


def runner(parameters: CharrStock, heredity: Heredity, population: pd.DataFrame) -> Runner:
    """Runs from that stock."""
    life, start = life_history(parameters), from_frame(population)

    def run(effort: Effort, stream: Stream) -> Series:
        record, _ = simulate(life, schedule(effort), stream, start, heredity == "evolution")
        return series(record, effort)

    return run


def schedule(effort: Effort) -> Schedule:
    """The years of one run."""
    return fishing_schedule(
        effort.f.size,
        harvest_fraction=-np.expm1(-effort.f),
        size_fraction=effort.own.selectivity_size_fraction,
        steepness=effort.own.selectivity_steepness,
        ssb_trigger_kg=1e3 * effort.ssb_trigger_t,
        size_limit_mm=10 * (effort.size_limit_cm or 0),
    )


def series(record: Record, effort: Effort) -> Series:
    """A record in the names and units of scenarios."""
    ssb_trigger_kg = 1e3 * effort.ssb_trigger_t
    allowed = np.minimum(record["ssb_kg"] / ssb_trigger_kg, 1) if ssb_trigger_kg else 1
    return (
        {name: record[name] for name in ("extinct", "recruits", "maturation_age_years")}
        | {"f": -np.log1p(np.expm1(-effort.f) * allowed) * ~record["extinct"]}
        | {f"{name}_t": record[f"{name}_kg"] / 1e3 for name in ("catch", "biomass", "ssb")}
        | {name.replace("_mm", "_cm"): record[name] / 10 for name in _IN_MM}
    )
