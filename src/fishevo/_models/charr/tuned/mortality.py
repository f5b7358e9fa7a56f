"""Natural mortality and fishing."""

import numpy as np
from numpy import float32, int32, uint32

from fishevo._engine.arrays import Singles, Words
from fishevo._engine.compilation import kernel
from fishevo._engine.storage import flagged
from fishevo._engine.streams import random_words, uniform
from fishevo._engine.vector_maths import LOG2_E, ONE, ZERO, at_most, exp2, fma, power, total
from fishevo._models.charr.equations import quota_g
from fishevo._models.charr.life_history import LifeHistory
from fishevo._models.charr.population import IRREVERSIBLE, REVERSIBLE
from fishevo._models.charr.record import Year
from fishevo._models.charr.schedule import CURVE_INTERVALS, Schedule
from fishevo._models.charr.tuned.stock import LENGTH


@kernel
def natural_deaths(life: LifeHistory, lanes: Words, fish: Singles, masses: Singles) -> Words:
    """The positions of the fish that die by eq. 8."""
    per_condition = float32(-LOG2_E * life.survival_condition)
    base = float32(-LOG2_E * life.survival_intercept)
    per_mm = float32(-LOG2_E * life.survival_per_mm)
    reversible, lengths = fish[REVERSIBLE], fish[LENGTH]
    words, dies = random_words(lanes, masses.size), np.empty(masses.size, np.bool_)
    for i in range(masses.size):
        of_condition = ONE - exp2(per_condition * reversible[i] / masses[i])
        dies[i] = uniform(words[i]) * (ONE + exp2(fma(per_mm, lengths[i], base))) >= of_condition
    return flagged(dies)


@kernel
def exposure(life: LifeHistory, fish: Singles, size: int, schedule: Schedule, year: int) -> Singles:
    """Each fish's selectivity, interpolated in the year's curve."""
    curve, limit = schedule.curves[schedule.gear[year]], float32(schedule.size_limit_mm[year])
    lengths, result = fish[LENGTH], np.empty(size, float32)
    for i in range(size):
        result[i] = lengths[i]
    if life.selects_on_total_mass:
        for i in range(size):
            ratio = ONE + fish[REVERSIBLE, i] / fish[IRREVERSIBLE, i]
            result[i] *= power(ratio, float32(life.length_exponent))
    per_mm = float32(CURVE_INTERVALS / life.max_length_mm)
    for i in range(size):
        position = at_most(result[i] * per_mm, float32(CURVE_INTERVALS))
        below = uint32(min(int32(position), int32(CURVE_INTERVALS - 1)))
        value = fma(position - float32(below), curve[below + 1] - curve[below], curve[below])
        result[i] = value if lengths[i] >= limit else ZERO
    return result


@kernel
def catch(
    life: LifeHistory,
    lanes: Words,
    masses: Singles,
    selectivity: Singles,
    schedule: Schedule,
    index: int,
    year: Year,
) -> Words:
    """The positions of the fish that are caught by eq. 20."""
    biomass_g = available_g = total(masses)
    if life.quota_filled:
        available_g = 0.0
        for i in range(masses.size):
            available_g += np.float64(masses[i]) * selectivity[i]
    quota = quota_g(schedule, index, biomass_g, year.ssb_kg)
    year.harvest_probability = min(quota / available_g, 1.0) if available_g > 0 else 0.0
    chance = float32(year.harvest_probability)
    words, is_caught = random_words(lanes, masses.size), np.empty(masses.size, np.bool_)
    for i in range(masses.size):
        is_caught[i] = uniform(words[i]) < chance * selectivity[i]
    caught = flagged(is_caught)
    for position in caught:
        year.catch_kg += masses[position] / 1000
    return caught
