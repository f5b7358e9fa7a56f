"""The model of Enberg et al. (2009) in scenarios."""

import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.cod_recovery import equilibrium
from fishevo._models.cod_recovery.facts import RecoveryStock
from fishevo._models.cod_recovery.life_history import life_history
from fishevo._models.cod_recovery.parameters import TRAITS
from fishevo._models.cod_recovery.population import genotypes
from fishevo._models.cod_recovery.record import columns
from fishevo._models.cod_recovery.schedule import fishing_schedule
from fishevo._models.cod_recovery.tuned.annual_cycle import simulate
from fishevo._models.cod_recovery.tuned.stock import from_frame
from fishevo._models.interface import Effort, Runner, Series

_UNCHANGED = (
    *("extinct", "f", "catch_t", "biomass_t", "ssb_t", "recruits"),
    *("maturation_age_years", "maturation_length_cm", *TRAITS),
)


def starting_stock(parameters: RecoveryStock, evolution: bool, stream: Stream) -> pd.DataFrame:
    """A stock that has evolved unfished for a century, whether or not it goes on evolving."""
    return equilibrium.burn_in(life_history(parameters, parameters.noise), stream)


def runner(parameters: RecoveryStock, evolution: bool, population: pd.DataFrame) -> Runner:
    """Runs from that stock."""
    life = life_history(parameters, parameters.noise)
    start, library = from_frame(life, population), None if evolution else genotypes(population)

    def run(effort: Effort, stream: Stream) -> Series:
        schedule = fishing_schedule(
            life,
            effort.f.size,
            stream.scalars,
            f_max=effort.f,
            l50_cm=effort.size_limit_cm,
            ssb_trigger_t=effort.ssb_trigger_t,
        )
        record = columns(simulate(life, schedule, stream, start, library)[0])
        return {name: record[name] for name in _UNCHANGED}

    return run
