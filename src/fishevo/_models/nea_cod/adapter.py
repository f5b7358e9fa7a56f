"""The model of Eikeset et al. (2013, 2016) in scenarios."""

import pandas as pd

from fishevo._engine.streams import Stream
from fishevo._models.interface import Effort, Runner, Series
from fishevo._models.nea_cod.fishery import CodFishery
from fishevo._models.nea_cod.life_history import LifeHistory, life_history
from fishevo._models.nea_cod.parameters import TRAITS, NeaCodStock
from fishevo._models.nea_cod.population import from_frame, to_frame
from fishevo._models.nea_cod.record import columns
from fishevo._models.nea_cod.schedule import burn_in_schedule, fishing_schedule
from fishevo._models.nea_cod.tuned.annual_cycle import simulate

_UNFISHED = CodFishery(early_feeding_harvest=0, early_spawning_harvest=0, burn_in_years=120)
_UNCHANGED = ("extinct", "f", "maturation_age_years", "maturation_length_cm", *TRAITS)


def starting_stock(parameters: NeaCodStock, evolution: bool, stream: Stream) -> pd.DataFrame:
    """A steady stock that has not yet evolved."""
    schedule = burn_in_schedule(_UNFISHED, parameters.temperature_c, size_limit_cm=0)
    _, stock = simulate(_life(parameters, evolution), schedule, stream, traits=False)
    return to_frame(stock, stream.scalars)


def runner(parameters: NeaCodStock, evolution: bool, population: pd.DataFrame) -> Runner:
    """Runs from that stock."""
    life = _life(parameters, evolution)
    start = from_frame(population, life)

    def run(effort: Effort, stream: Stream) -> Series:
        schedule = fishing_schedule(
            effort.f.size,
            temperature_c=parameters.temperature_c,
            f_max=effort.f,
            b_max_kt=effort.ssb_trigger_t / 1e3,
            size_limit_cm=effort.size_limit_cm or 0,
            spawning_harvest=effort.own.spawning_harvest * effort.is_open,
        )
        record = columns(simulate(life, schedule, stream, start)[0])
        return {name: record[name] for name in _UNCHANGED} | {
            "catch_t": 1e3 * (record["tac_kt"] + record["spawning_catch_kt"]),
            "biomass_t": 1e3 * record["biomass_kt"],
            "ssb_t": 1e3 * record["ssb_kt"],
            "recruits": 1e6 * record["recruits_millions"],
        }

    return run


def _life(parameters: NeaCodStock, evolution: bool) -> LifeHistory:
    return life_history(parameters if evolution else parameters.with_genetic_cv(0))
