"""The evolving cod of Enberg et al. (2009): ten years at f_max = 0.1, then a moratorium."""

from functools import cache

import numpy as np
import pandas as pd
from numpy import float32, uint32

from benchmarks.case import Case
from fishevo._engine.arrays import Singles, Words
from fishevo._engine.block_access import load, store
from fishevo._engine.blocks import WIDTH
from fishevo._engine.compilation import kernel
from fishevo._engine.storage import CHUNK, FIRST, scratch
from fishevo._engine.streams import fill_normals, fill_words, new_stream
from fishevo._models.cod_recovery import reference
from fishevo._models.cod_recovery.equilibrium import burn_in
from fishevo._models.cod_recovery.life_history import GSI, LifeHistory, life_history
from fishevo._models.cod_recovery.parameters import RecoveryParameters
from fishevo._models.cod_recovery.record import Year, blank_record
from fishevo._models.cod_recovery.schedule import Schedule, fishing_schedule
from fishevo._models.cod_recovery.tuned import annual_cycle, growth, maturation, mortality, stock

_YEARS, _FISHING_YEARS = 60, 10
_FLOOR_YEARS = 1000
_NEWBORN_SHARE = 3  # About one fish in three is a recruit.


@cache
def _setting(scale: float) -> tuple[LifeHistory, Schedule, pd.DataFrame, stock.Stock]:
    life = life_history(RecoveryParameters(recruit_length_cm=20, population_scale=scale))
    f_max = np.where(np.arange(_YEARS) < _FISHING_YEARS, 0.1, 0.0)
    schedule = fishing_schedule(life, _YEARS, np.random.default_rng(1), f_max=f_max)
    population = burn_in(life, new_stream(1), evolving_years=0)
    return life, schedule, population, stock.from_frame(life, population)


def _reference() -> float:
    life, schedule, population, _ = _setting(1)
    record, _ = reference.simulate(life, schedule, np.random.default_rng(1), population)
    return record["individuals"].sum()


def _tuned(population: float) -> float:
    life, schedule, _, start = _setting(population)
    return annual_cycle.simulate(life, schedule, new_stream(1), start)[0]["individuals"].sum()


@kernel
def _arithmetic(lanes: Words, life: LifeHistory, fish: Singles, year: Year) -> None:
    """Maturation, growth, death and mass; for a recruit, two parents and three traits."""
    count, coefficient_g, exponent = fish.shape[1], life.mass_coefficient_g, life.mass_exponent
    scores, lengths, words = scratch(float32), scratch(float32), scratch(uint32)
    for _ in range(_FLOOR_YEARS):
        maturation.maturation_scores(lanes, life, fish, FIRST, count, scores, words)
        growth.take_in(lanes, life, 0.01, fish, FIRST, count, lengths)
        growth.update_lengths(life, fish, FIRST, count, lengths)
        mortality.face_death(life, lengths, fish[stock.RISK], 85.0, scores, year)
        for i in range(0, count, WIDTH):
            store(fish, (GSI, i), growth.masses_g(load(lengths, i), coefficient_g, exponent))
        recruits = count // _NEWBORN_SHARE
        fill_words(lanes, words, 2 * recruits)
        fill_normals(lanes, lengths, 3 * recruits)


def _floor() -> float:
    fish = np.full((stock.JUVENILE_ROWS, CHUNK), 3, float32)
    _arithmetic(new_stream(1).lanes, _setting(1)[0], fish, blank_record(1)[0])
    return CHUNK * _FLOOR_YEARS


CASE = Case("fish-year", 15, _reference, _tuned, _floor)
