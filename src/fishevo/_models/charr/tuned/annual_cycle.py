"""The charr model's year, in the order of `reference`, which is the one to read first."""

import math

import numpy as np
from numpy import float32

from fishevo._engine.arrays import Singles, Words
from fishevo._engine.compilation import entry_point, kernel
from fishevo._engine.storage import remove, with_room
from fishevo._engine.streams import Stream
from fishevo._engine.vector_maths import total
from fishevo._errors import InputError
from fishevo._models.charr.equations import feeding_level
from fishevo._models.charr.life_history import LifeHistory
from fishevo._models.charr.parameters import MAX_FISH, TOO_MANY_FISH
from fishevo._models.charr.population import GONAD, ROWS
from fishevo._models.charr.record import Record, Year, blank_record
from fishevo._models.charr.schedule import Schedule
from fishevo._models.charr.tuned.growth import appetite, grow, masses_g
from fishevo._models.charr.tuned.mortality import catch, exposure, natural_deaths
from fishevo._models.charr.tuned.reproduction import (
    add_newborns,
    any_parents,
    choose_parents,
    mature,
    record_spawning,
    recruitment,
    spawners,
)
from fishevo._models.charr.tuned.stock import measure, take_census


def simulate(
    life: LifeHistory, schedule: Schedule, stream: Stream, start: Singles, evolution: bool = True
) -> tuple[Record, Singles]:
    """Run the schedule from the population `start`; return the record and the final population.

    Without evolution, newborns take their genes from random fish of `start` instead of from their
    parents, so that the gene pool keeps its mean and variance.
    """
    if start.ndim != 2 or len(start) != ROWS:
        raise InputError(f"A population should be a table of {ROWS} rows, with a column a fish.")
    record = blank_record(schedule.gear.size)
    start = np.ascontiguousarray(start, float32)
    fish, size = _run(life, schedule, stream.lanes, start, bool(evolution), record)
    if size > MAX_FISH:
        raise InputError(TOO_MANY_FISH)
    return record, fish[:ROWS, :size].copy()


@entry_point
def _run(
    life: LifeHistory,
    schedule: Schedule,
    lanes: Words,
    start: Singles,
    evolution: bool,
    record: Record,
) -> tuple[Singles, int]:
    size = start.shape[1]
    fish = np.empty((ROWS + 1, 2 * size), float32)
    for row in range(ROWS):
        for i in range(size):
            fish[row, i] = start[row, i]
    measure(life, fish, size)
    for index in range(record.size):
        if size == 0 or size > MAX_FISH:
            break
        year = record[index]
        fish, young = _spawn(life, lanes, fish, size, start, evolution, year)
        size = _feed_and_die(life, lanes, fish, size, young, year)
        size = _grow_and_fish(life, lanes, fish, size, schedule, index, year)
        if size:
            take_census(fish, size, year)
    return fish, size


@kernel
def _spawn(
    life: LifeHistory,
    lanes: Words,
    fish: Singles,
    size: int,
    gene_pool: Singles,
    evolution: bool,
    year: Year,
) -> tuple[Singles, int]:
    """Put the newborns that will survive after the other fish, and return their number."""
    record_spawning(fish, mature(life, lanes, fish, 0, size), year)
    females, males = spawners(fish, size)
    if females.size == 0 or males.size == 0:
        return fish, 0
    year.recruits, young = recruitment(life, lanes, fish, females)
    fish = with_room(fish, size, young)
    if evolution:
        mothers, fathers = choose_parents(life, lanes, fish, females, males, young)
    else:
        mothers = any_parents(lanes, gene_pool.shape[1], young)
        fathers = any_parents(lanes, gene_pool.shape[1], young)
    add_newborns(life, lanes, fish, size, fish if evolution else gene_pool, mothers, fathers)
    mature(life, lanes, fish, size, size + young)
    return fish, young


@kernel
def _feed_and_die(
    life: LifeHistory, lanes: Words, fish: Singles, size: int, young: int, year: Year
) -> int:
    """Set the feeding level, and return how many fish are left after natural mortality."""
    if not life.gonads_counted:
        for i in range(size):
            fish[GONAD, i] = 0
    masses = masses_g(fish, size)
    of_recruits = year.recruits * math.pow(life.egg_mass_g, life.consumption_exponent)
    year.feeding_level = feeding_level(life, appetite(life, masses) + of_recruits)
    return remove(fish, size + young, natural_deaths(life, lanes, fish, masses))


@kernel
def _grow_and_fish(
    life: LifeHistory,
    lanes: Words,
    fish: Singles,
    size: int,
    schedule: Schedule,
    index: int,
    year: Year,
) -> int:
    is_fished = schedule.harvest_fraction[index] > 0 or schedule.base_quota_g[index] > 0
    selectivity = exposure(life, fish, size if is_fished else 0, schedule, index)
    grow(life, lanes, fish, size, year.feeding_level)
    measure(life, fish, size)
    masses = masses_g(fish, size)
    year.abundance, year.biomass_kg = size, total(masses) / 1000
    if not is_fished:
        return size
    return remove(fish, size, catch(life, lanes, masses, selectivity, schedule, index, year))
