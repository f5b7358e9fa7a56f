"""Northeast Arctic cod with evolution: the burn-in, then 169 years at F = 0.4."""

import numpy as np
from numpy import float32, uint32

from benchmarks.case import Case
from fishevo._engine.arrays import Singles, Words
from fishevo._engine.blocks import WIDTH, padded
from fishevo._engine.compilation import kernel
from fishevo._engine.storage import FIRST
from fishevo._engine.streams import fill_normals, fill_words, new_stream
from fishevo._engine.tape import no_tape
from fishevo._models.nea_cod import reference
from fishevo._models.nea_cod.life_history import LifeHistory, life_history
from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._models.nea_cod.schedule import burn_in_schedule, fishing_schedule, joined
from fishevo._models.nea_cod.tuned import annual_cycle
from fishevo._models.nea_cod.tuned.growth import grow, weigh
from fishevo._models.nea_cod.tuned.maturation import draw_fates
from fishevo._models.nea_cod.tuned.stock import ROWS

_PLAN = joined(
    burn_in_schedule(CodFishery(), temperature_c=4.1, size_limit_cm=45),
    fishing_schedule(169, temperature_c=4.1, f_max=0.4, size_limit_cm=45, spawning_harvest=0.2),
)
_FISH, _YEARS = 8192, 1000
# About how many of them each step concerns, in a stock whose cohorts shrink by 18% a year.
_NEWBORN, _GROWING, _WEIGHED = (padded(int(_FISH * share)) for share in (0.2, 0.75, 0.4))


def _reference() -> float:
    life = life_history(CodParameters())
    return reference.simulate(life, _PLAN, np.random.default_rng(1), traits=False)[0][
        "individuals"
    ].sum()


def _tuned(population: float) -> float:
    life = life_history(CodParameters(population_scale=population))
    return annual_cycle.simulate(life, _PLAN, new_stream(1), traits=False)[0]["individuals"].sum()


@kernel
def _arithmetic(lanes: Words, life: LifeHistory, fish: Singles) -> None:
    """Two parents and three traits for a newborn; maturation, survival, growth and mass later."""
    words, deviates = np.empty(_FISH, uint32), np.empty(_FISH, float32)
    tape = no_tape(lanes)
    for _ in range(_YEARS):
        fill_words(lanes, words, 2 * _NEWBORN)
        fill_normals(lanes, deviates, 3 * _NEWBORN)
        draw_fates(lanes, life, life.background_survival, fish, FIRST, _GROWING, 1, words, FIRST)
        grow(lanes, tape, life, 0.0, fish, FIRST, _GROWING)
        weigh(life, fish, FIRST, _WEIGHED)


def _floor() -> float:
    fish = np.full((ROWS, _GROWING + WIDTH), 40, float32)
    _arithmetic(new_stream(1).lanes, life_history(CodParameters()), fish)
    return _FISH * _YEARS


CASE = Case("fish-year", 15, _reference, _tuned, _floor)
