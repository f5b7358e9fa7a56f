"""The model of Okamoto et al. (2009) in scenarios, with its lengths turned into cm."""

import numpy as np
import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.charr.life_history import life_history
from fishevo._models.charr.parameters import CharrParameters
from fishevo._models.charr.population import founders, from_frame, to_frame
from fishevo._models.charr.schedule import fishing_schedule
from fishevo._models.charr.tuned.annual_cycle import simulate
from fishevo._models.interface import Effort, Runner, Series

_BURN_IN_YEARS = 100
_IN_MM = ("maturation_length_mm", "pmrn_intercept_mm", "pmrn_slope_mm_per_year")


def starting_stock(parameters: CharrParameters, evolution: bool, stream: Stream) -> pd.DataFrame:
    """A stock that has evolved unfished for a century, whether or not it goes on evolving."""
    start = founders(parameters, stream.scalars)
    return to_frame(
        simulate(life_history(parameters), fishing_schedule(_BURN_IN_YEARS), stream, start)[1]
    )


def runner(parameters: CharrParameters, evolution: bool, population: pd.DataFrame) -> Runner:
    """Runs from that stock."""
    life, start = life_history(parameters), from_frame(population)

    def run(effort: Effort, stream: Stream) -> Series:
        ssb_trigger_kg = 1e3 * effort.ssb_trigger_t
        fraction = -np.expm1(-effort.f)
        schedule = fishing_schedule(
            effort.f.size,
            harvest_fraction=fraction,
            size_fraction=effort.own.selectivity_size_fraction,
            steepness=effort.own.selectivity_steepness,
            trigger_ssb_kg=ssb_trigger_kg,
            size_limit_mm=10 * (effort.size_limit_cm or 0),
        )
        record = simulate(life, schedule, stream, start, evolution)[0]
        allowed = np.minimum(record["ssb_kg"] / ssb_trigger_kg, 1) if ssb_trigger_kg else 1
        return (
            {name: record[name] for name in ("extinct", "recruits", "maturation_age_years")}
            | {"f": -np.log1p(-fraction * allowed) * ~record["extinct"]}
            | {f"{name}_t": record[f"{name}_kg"] / 1e3 for name in ("catch", "biomass", "ssb")}
            | {name.replace("_mm", "_cm"): record[name] / 10 for name in _IN_MM}
        )

    return run
