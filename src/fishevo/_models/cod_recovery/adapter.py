"""The model of Enberg et al. (2009) in scenarios."""

import pandas as pd

from fishevo._engine.arrays import Doubles
from fishevo._engine.streams import Stream
from fishevo._models.cod_recovery import equilibrium
from fishevo._models.cod_recovery.facts import RecoveryStock
from fishevo._models.cod_recovery.life_history import LifeHistory, life_history
from fishevo._models.cod_recovery.parameters import TRAITS
from fishevo._models.cod_recovery.population import genotypes
from fishevo._models.cod_recovery.record import Record, columns
from fishevo._models.cod_recovery.schedule import Schedule, fishing_schedule
from fishevo._models.cod_recovery.tuned.annual_cycle import simulate
from fishevo._models.cod_recovery.tuned.stock import from_frame
from fishevo._models.interface import Effort, Heredity, Runner, Series

_UNCHANGED = (
    *("extinct", "f", "catch_t", "biomass_t", "ssb_t", "recruits"),
    *("maturation_age_years", "maturation_length_cm", *TRAITS),
)


def starting_stock(parameters: RecoveryStock, stream: Stream) -> pd.DataFrame:
    """A steady, unfished stock."""
    life = life_history(parameters, parameters.noise)
    return equilibrium.burn_in(life, stream, evolving_years(parameters))


def runner(parameters: RecoveryStock, heredity: Heredity, population: pd.DataFrame) -> Runner:
    """Runs from that stock."""
    life = life_history(parameters, parameters.noise)
    start, donors = from_frame(life, population), library(heredity, population)

    def run(effort: Effort, stream: Stream) -> Series:
        return series(simulate(life, schedule(life, effort, stream), stream, start, donors)[0])

    return run


def evolving_years(parameters: RecoveryStock) -> int:
    """How long the starting stock has evolved without fishing."""
    return 100 if parameters.burn_in_evolves else 0


def library(heredity: Heredity, population: pd.DataFrame) -> Doubles | None:
    """The genotypes that the recruits of a control draw from.

    Older fish are those that survived, and grow more slowly than recruits do. The matched control
    leaves them out, as drawing from them would pass that selection on.
    """
    if heredity == "matched":
        return genotypes(population[population["age"] == population["age"].min()])
    return genotypes(population) if heredity == "uniform" else None


def schedule(life: LifeHistory, effort: Effort, stream: Stream) -> Schedule:
    """The years of one run, good and bad ones included."""
    return fishing_schedule(
        life,
        effort.f.size,
        stream.scalars,
        f_max=effort.f,
        l50_cm=effort.size_limit_cm,
        ssb_trigger_t=effort.ssb_trigger_t,
    )


def series(record: Record) -> Series:
    """The part of a record that scenarios use."""
    named = columns(record)
    return {name: named[name] for name in _UNCHANGED}
