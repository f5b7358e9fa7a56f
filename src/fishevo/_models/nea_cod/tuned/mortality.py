"""Natural death and the two fisheries.

A cohort is born in random order, and stays so. The risk that all its fish share can therefore take
a binomial number of them from its end, which moves no fish. Scores decide the rest of each risk.
"""

import math

import numpy as np
from numpy import float32

from fishevo._engine.arrays import Block, Singles, Words
from fishevo._engine.block_access import count_kept, load, store, store_kept
from fishevo._engine.blocks import WIDTH, filled, lane_sum, padded, where
from fishevo._engine.compilation import borrowing, inlined, reduction
from fishevo._engine.counts import binomial
from fishevo._engine.storage import FIRST, as_words, before, list_kept, move_kept, remove, scratch
from fishevo._engine.streams import Stream, fill_words, uniform
from fishevo._engine.vector_maths import at_least, at_most, fma
from fishevo._models.nea_cod.life_history import GROWTH, LifeHistory
from fishevo._models.nea_cod.parameters import RECRUITMENT_AGE
from fishevo._models.nea_cod.record import Year
from fishevo._models.nea_cod.schedule import PRICE_CLASS_LIMITS_KG
from fishevo._models.nea_cod.tuned.stock import AGE, LASTING_ROWS, LENGTH, MASS, SCORE

# If at most one fish in so many has died, filling their places is faster than moving all others.
_FEW = 6


@inlined
def natural_survival(capacities: Block, background: float, cost_per_cm: float) -> Block:
    """The chance of living through the year, after the growth–survival trade-off."""
    chance = fma(capacities, -background * cost_per_cm, background)
    return at_least(at_most(chance, background), 2**-100)


@borrowing
def best_survival(
    background: float, cost_per_cm: float, table: Singles, start: int, end: int
) -> float:
    """The highest `natural_survival` among the fish."""
    if cost_per_cm == 0:
        return background
    least = filled(np.inf)
    for i in range(start, end, WIDTH):
        least = at_most(where(before(i, end), load(table, (GROWTH, i)), np.inf), least)
    chances, best = scratch(float32), 0.0
    store(chances, 0, natural_survival(least, background, cost_per_cm))
    for lane in range(WIDTH):
        best = max(best, chances[lane])
    return min(best, 1.0)


@borrowing
def cut_short(stream: Stream, survival: float, table: Singles, start: int, end: int) -> int:
    """Let each scored fish live with one probability; return where the cohort then ends."""
    end = start + binomial(stream.scalars, end - start, survival)
    for i in range(end, padded(end)):
        table[SCORE, i] = 1
    return int(end)


@borrowing
def draw_scores(
    lanes: Words, background: float, cost_per_cm: float, table: Singles, start: int, end: int
) -> None:
    """Score the fish for natural death alone."""
    words = as_words(table[SCORE])
    fill_words(lanes, words[start:], end - start)
    for i in range(start, end, WIDTH):
        survival = natural_survival(load(table, (GROWTH, i)), background, cost_per_cm)
        scores = uniform(load(words, i)) / survival
        store(table, (SCORE, i), where(before(i, end), scores, 1))


@borrowing
def mark_alive(table: Singles, start: int, end: int) -> None:
    """Score as alive the fish that face no more hazards this year."""
    for i in range(start, end, WIDTH):
        store(table, (SCORE, i), where(before(i, end), 0, 1))


@borrowing
def fish_spawning_grounds(
    life: LifeHistory, harvest: float, adults: Singles, start: int, end: int, year: Year
) -> None:
    """Catch adults of any length, and count those that are left."""
    catch = biomass = filled(0)
    recruits = 0
    for i in range(start, end, WIDTH):
        scores, masses = load(adults, (SCORE, i)), load(adults, (MASS, i))
        later_scores, ages = scores / (1 - harvest), load(adults, (AGE, i))
        store(adults, (SCORE, i), later_scores)
        alive = later_scores < 1
        catch += where((scores < 1) & ~alive, masses, 0)
        biomass += where(alive & (ages >= RECRUITMENT_AGE), masses, 0)
        recruits += count_kept(alive & (ages == RECRUITMENT_AGE))
    year.spawning_catch_kt += lane_sum(catch) * life.kt_per_kg
    year.biomass_kt += lane_sum(biomass) * life.kt_per_kg
    year.recruits_millions += recruits * life.millions_per_individual


@borrowing
def fish_feeding_grounds(
    life: LifeHistory, f: float, limit_cm: float, table: Singles, start: int, end: int, year: Year
) -> tuple[int, float, float]:
    """Fish a weighed chunk; return the number and kg that were there, and the kg that are left."""
    escape = math.exp(-f)
    landed, caught_count = scratch(float32), 0
    count, biomass = 0, filled(0)
    for i in range(start, end, WIDTH):
        scores, masses = load(table, (SCORE, i)), load(table, (MASS, i))
        alive = scores < 1
        caught = alive & (scores >= escape) & (load(table, (LENGTH, i)) >= limit_cm)
        store(table, (SCORE, i), scores + where(caught, 1, 0))
        store_kept(landed, caught_count, masses, caught)
        caught_count += count_kept(caught)
        count += count_kept(alive)
        biomass += where(alive, masses, 0)
    biomass_kg = lane_sum(biomass)
    return count, biomass_kg, biomass_kg - _land(life.kt_per_kg, landed[:caught_count], year)


@borrowing
def any_legal(limit_cm: float, table: Singles, start: int, end: int) -> bool:
    """Whether any living fish is long enough to be caught."""
    legal = 0
    for i in range(start, end, WIDTH):
        legal += count_kept((load(table, (LENGTH, i)) >= limit_cm) & (load(table, (SCORE, i)) < 1))
    return legal > 0


@borrowing
def retire_adults(max_age: int, adults: Singles, start: int, end: int) -> float:
    """End the lives of the oldest, and return the kg of age 3 and over that live on."""
    biomass = filled(0)
    for i in range(start, end, WIDTH):
        ages = load(adults, (AGE, i))
        scores = load(adults, (SCORE, i)) + where(ages >= max_age, 1, 0)
        store(adults, (SCORE, i), scores)
        biomass += where((scores < 1) & (ages >= RECRUITMENT_AGE), load(adults, (MASS, i)), 0)
    return float(lane_sum(biomass))


@borrowing
def clear_away_dead(table: Singles, start: int, end: int, to: int) -> int:
    """Move the living back to column `to`, and return where they end."""
    for i in range(start, end, WIDTH):
        to = move_kept(table, LASTING_ROWS, i, load(table, (SCORE, i)) < 1, to)
    return to


@borrowing
def close_ranks(table: Singles, start: int, end: int, dead: Words) -> int:
    """Remove a cohort's dead, and return where it then ends. `dead` is room to list them in."""
    found = FIRST
    for i in range(start, end, WIDTH):
        found = list_kept(dead, found, i, before(i, end) & ~(load(table, (SCORE, i)) < 1))
        if found * _FEW > end - start:
            return clear_away_dead(table, start, end, start)
    return remove(table[:LASTING_ROWS], end, dead[:found])


@reduction
def _land(kt_per_kg: float, masses: Singles, year: Year) -> float:
    """Book the masses as TAC, and return their sum."""
    small, medium, large = PRICE_CLASS_LIMITS_KG
    landed = over_small = over_medium = over_large = 0.0
    for i in range(masses.size):
        mass = np.float64(masses[i])
        landed += mass
        over_small += mass if mass >= small else 0.0
        over_medium += mass if mass >= medium else 0.0
        over_large += mass if mass >= large else 0.0
    year.tac_kt += landed * kt_per_kg
    year.tac_by_price_class_kt[0] += (landed - over_small) * kt_per_kg
    year.tac_by_price_class_kt[1] += (over_small - over_medium) * kt_per_kg
    year.tac_by_price_class_kt[2] += (over_medium - over_large) * kt_per_kg
    year.tac_by_price_class_kt[3] += over_large * kt_per_kg
    return landed
