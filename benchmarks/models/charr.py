"""Brook charr: 100 years without fishing, then 50 at b_H = 0.1, M_S = 0.3 and a = 25."""

import numpy as np
from numpy import float32

from benchmarks.case import Case
from fishevo._engine.arrays import Singles, Words
from fishevo._engine.compilation import kernel
from fishevo._engine.streams import new_stream, normals, random_words, uniform
from fishevo._engine.vector_maths import ONE, exp2
from fishevo._models.charr import reference
from fishevo._models.charr.life_history import LifeHistory, life_history
from fishevo._models.charr.parameters import CharrParameters
from fishevo._models.charr.population import ROWS, founders
from fishevo._models.charr.schedule import fishing_schedule, joined
from fishevo._models.charr.tuned import annual_cycle
from fishevo._models.charr.tuned.growth import appetite, grow, masses_g
from fishevo._models.charr.tuned.reproduction import mature
from fishevo._models.charr.tuned.stock import LENGTH, measure

_PUBLISHED = CharrParameters()
_PLAN = joined(
    fishing_schedule(100),
    fishing_schedule(50, harvest_fraction=0.1, size_fraction=0.3, base_quota_g=50),
)
_FLOOR_YEARS = 500
_NEWBORN_SHARE = 2  # Nearly one fish in two was born that year.


def _reference() -> float:
    rng = np.random.default_rng(1)
    record, _ = reference.simulate(life_history(_PUBLISHED), _PLAN, rng, founders(_PUBLISHED, rng))
    return record["abundance"].sum()


def _tuned(population: float) -> float:
    extensive = ("founders", "half_saturation_eggs", "habitat_litres", "resource_capacity")
    lake = _PUBLISHED.changed(
        **{name: population * getattr(_PUBLISHED, name) for name in extensive}
    )
    stream = new_stream(1)
    start = founders(lake, stream.scalars)
    return annual_cycle.simulate(life_history(lake), _PLAN, stream, start)[0]["abundance"].sum()


@kernel
def _arithmetic(life: LifeHistory, lanes: Words, fish: Singles) -> float:
    """Maturation, feeding, survival and growth; for a newborn, parents, gametes and two traits."""
    size, lengths, checksum = fish.shape[1], fish[LENGTH], 0.0
    for _ in range(_FLOOR_YEARS):
        measure(life, fish, size)
        mature(life, lanes, fish, 0, size)
        masses, words = masses_g(fish, size), random_words(lanes, size)
        checksum += appetite(life, masses)
        for i in range(size):
            masses[i] = uniform(words[i]) * (ONE + exp2(lengths[i])) - exp2(ONE / masses[i])
        grow(life, lanes, fish, size, 0.76)
        newborns = size // _NEWBORN_SHARE
        checksum += masses[0] + normals(lanes, 2 * newborns)[-1]
        checksum += random_words(lanes, 8 * newborns)[-1]
    return checksum


def _floor() -> float:
    fish = np.zeros((ROWS + 1, _PUBLISHED.founders), float32)
    fish[:ROWS] = founders(_PUBLISHED, np.random.default_rng(1))
    _arithmetic(life_history(_PUBLISHED), new_stream(1).lanes, fish)
    return _PUBLISHED.founders * _FLOOR_YEARS


CASE = Case("fish-year", 8, _reference, _tuned, _floor)
