"""The model of Eikeset et al. (2013, 2016) in scenarios."""

import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.interface import Effort, Heredity, Runner, Series
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.parameters import TRAITS, CodFishery, NeaCodStock
from fishevo._models.nea_cod.population import from_frame, to_frame
from fishevo._models.nea_cod.record import Record, columns
from fishevo._models.nea_cod.schedule import (
    FOUNDERS,
    INHERITED,
    Schedule,
    burn_in_schedule,
    fishing_schedule,
)
from fishevo._models.nea_cod.tuned.annual_cycle import simulate

_UNFISHED = CodFishery(early_feeding_harvest=0, early_spawning_harvest=0, burn_in_years=120)
_UNCHANGED = ("extinct", "f", "maturation_age_years", "maturation_length_cm", *TRAITS)


def starting_stock(parameters: NeaCodStock, stream: Stream) -> pd.DataFrame:
    """A steady, unfished stock that has not yet evolved."""
    _, stock = simulate(life_history(parameters), burn_in(parameters), stream, traits=False)
    return to_frame(stock, stream.scalars)


def runner(parameters: NeaCodStock, heredity: Heredity, population: pd.DataFrame) -> Runner:
    """Runs from that stock."""
    life = life_history(parameters)
    start = from_frame(population, life)

    def run(effort: Effort, stream: Stream) -> Series:
        return series(simulate(life, schedule(parameters, heredity, effort), stream, start)[0])

    return run


def burn_in(parameters: NeaCodStock) -> Schedule:
    """The unfished years that make the starting stock."""
    return burn_in_schedule(_UNFISHED, parameters.temperature_c, size_limit_cm=0)


def schedule(parameters: NeaCodStock, heredity: Heredity, effort: Effort) -> Schedule:
    """The years of one run. The uniform control inherits, but has no variation to pass on."""
    return fishing_schedule(
        effort.f.size,
        temperature_c=parameters.temperature_c,
        f_max=effort.f,
        ssb_trigger_kt=effort.ssb_trigger_t / 1e3,
        size_limit_cm=effort.size_limit_cm or 0,
        spawning_harvest=effort.own.spawning_harvest * effort.is_open,
        newborns=FOUNDERS if heredity == "matched" else INHERITED,
    )


def series(record: Record) -> Series:
    """A record in the names and units of scenarios."""
    named = columns(record)
    return {name: named[name] for name in _UNCHANGED} | {
        "catch_t": 1e3 * (named["tac_kt"] + named["spawning_catch_kt"]),
        "biomass_t": 1e3 * named["biomass_kt"],
        "ssb_t": 1e3 * named["ssb_kt"],
        "recruits": 1e6 * named["recruits_millions"],
    }
