"""The order of events in a year: maturation, growth, death and spawning."""

import numpy as np
from numpy import float32, uint32

from fishevo._biology.inheritance import GENES, genotypes_of
from fishevo._engine.arrays import Doubles, Singles, Words
from fishevo._engine.block_access import count_kept, load, store
from fishevo._engine.blocks import WIDTH, filled, lane_sum, padded, where
from fishevo._engine.compilation import borrowing, entry_point, inlined, kernel
from fishevo._engine.storage import CHUNK, FIRST, before, move_kept, scratch, with_room
from fishevo._engine.streams import Stream, fill_words, random_words, uniform
from fishevo._engine.vector_maths import total
from fishevo._errors import InputError
from fishevo._models.cod_recovery.life_history import (
    LifeHistory,
    expected_recruits,
    lognormal_factor,
    ruled_f,
)
from fishevo._models.cod_recovery.parameters import MAX_INDIVIDUALS, MAX_MASS_G, TOO_HEAVY, TOO_MANY
from fishevo._models.cod_recovery.record import Record, Year, blank_record
from fishevo._models.cod_recovery.schedule import Schedule
from fishevo._models.cod_recovery.tuned.census import take_census
from fishevo._models.cod_recovery.tuned.growth import (
    masses_g,
    pay_for_gonads,
    take_in,
    update_lengths,
)
from fishevo._models.cod_recovery.tuned.maturation import make_adults, maturation_scores
from fishevo._models.cod_recovery.tuned.mortality import face_death
from fishevo._models.cod_recovery.tuned.reproduction import add_recruits, parent_table
from fishevo._models.cod_recovery.tuned.stock import (
    ADULT_ROWS,
    AGE,
    JUVENILE_ROWS,
    LENGTH,
    RISK,
    Stock,
)


def simulate(
    life: LifeHistory,
    schedule: Schedule,
    stream: Stream,
    start: Stock,
    library: Doubles | None = None,
) -> tuple[Record, Stock]:
    """Run a schedule, and return the record and the final stock. `start` is left unchanged.

    With a `library` of genotypes the young draw theirs from it, and nothing evolves.
    """
    if len({len(values) for values in schedule}) > 1:
        raise InputError("The schedule's series should be equally long.")
    if start.genes_pending.size != life.max_age + 1:
        raise InputError("The stock was made for another max_age.")
    donors = np.ascontiguousarray(np.empty((0, GENES)) if library is None else library, float32)
    is_library = donors.shape[1:] == (GENES,) and donors.size and np.isfinite(donors).all()
    if library is not None and not is_library:
        raise InputError(f"The library should have one or more genotypes of {GENES} numbers.")
    record = blank_record(len(schedule.f_max))
    return record, _run(stream.lanes, life, schedule, _working_copy(start), donors, record)


def _working_copy(stock: Stock) -> Stock:
    """A copy with room to grow. Unlike numba, numpy asks for huge pages, which fault less."""

    def copied(table: Singles, count: int) -> Singles:
        width = ((count + stock.juvenile_count // 4) // WIDTH + 2) * WIDTH
        cells = np.empty(len(table) * width + WIDTH, float32)
        # Blocks that start a cache line are faster to load and store.
        aligned = cells[-cells.ctypes.data // cells.itemsize % WIDTH :]
        larger = aligned[: len(table) * width].reshape(-1, width)
        larger[:, :count] = table[:, :count]
        return larger

    return stock._replace(
        juveniles=copied(stock.juveniles, stock.juvenile_count),
        adults=copied(stock.adults, stock.adult_count),
        genes_pending=stock.genes_pending.copy(),
    )


@entry_point
def _run(
    lanes: Words,
    life: LifeHistory,
    schedule: Schedule,
    stock: Stock,
    library: Singles,
    record: Record,
) -> Stock:
    pending = stock.genes_pending
    for t in range(record.size):
        if stock.juvenile_count + stock.adult_count == 0:
            break
        year = record[t]
        take_census(life, stock, year)
        year.growth_factor = lognormal_factor(life.shared_growth_sd, schedule.growth_deviate[t])
        year.f = ruled_f(
            schedule.f_max[t],
            stock.adult_g * life.tonnes_per_g,
            schedule.ssb_trigger_t[t],
            year.biomass_t,
            schedule.biomass_trigger_t[t],
        )

        count, juvenile_g, adults, adult_count = _juvenile_year(
            lanes, life, stock, schedule.l50_cm[t], year
        )
        make_adults(lanes, life, adults, stock.adult_count, adult_count, pending, year)
        scores, gonads = _adult_year(lanes, life, adults, adult_count, schedule.l50_cm[t], year)
        gonad_g = total(gonads)
        if not juvenile_g + gonad_g + (year.ssb_t + year.catch_t) / life.tonnes_per_g < MAX_MASS_G:
            raise InputError(TOO_HEAVY)

        births = _births(lanes, life, gonad_g, schedule.recruitment_deviate[t], year)
        if count + adult_count + births > MAX_INDIVIDUALS:
            raise InputError(TOO_MANY)
        juveniles, inherited = with_room(stock.juveniles, count, births), library.size == 0
        if births:
            if inherited:
                genotypes, parents = genotypes_of(adults, adult_count), parent_table(gonads)
            else:
                genotypes, parents = library, np.empty(0, uint32)
            add_recruits(lanes, life, genotypes, parents, juveniles, count, births, year)
        juvenile_g += births * life.mass_coefficient_g * life.recruit_length_cm**life.mass_exponent
        for age in range(life.max_age, 1, -1):
            pending[age] = pending[age - 1]
        pending[1] = inherited

        adult_count, adult_g = _pass_on_adults(life, adults, scores)
        stock = Stock(juveniles, count + births, adults, adult_count, pending, juvenile_g, adult_g)
    return stock


@kernel
def _juvenile_year(
    lanes: Words, life: LifeHistory, stock: Stock, l50_cm: float, year: Year
) -> tuple[int, float, Singles, int]:
    """Move those that mature to the adults, and take the others through the year.

    Returns the number and mass of the juveniles that are left, and the adults and their number.
    """
    fish, adults, adult_count = stock.juveniles, stock.adults, stock.adult_count
    conditions = year.growth_factor * year.density_factor
    count, mass_g = FIRST, 0.0
    scores, maturing = scratch(float32), scratch(uint32)
    gains = mean_lengths = scratch(float32)
    for start in range(0, stock.juvenile_count, CHUNK):
        end = min(start + CHUNK, stock.juvenile_count)
        matured = maturation_scores(lanes, life, fish, start, end, scores, maturing)
        adults = with_room(adults, adult_count, matured)
        for i in range(matured):
            for row in range(JUVENILE_ROWS):
                adults[row, np.uint64(adult_count + i)] = fish[row, maturing[i]]
        adult_count += matured

        chunk = scores[: padded(end - start)]
        take_in(lanes, life, conditions, fish, start, end, gains)
        update_lengths(life, fish, start, end, mean_lengths)
        face_death(life, mean_lengths, fish[RISK, start:], l50_cm, chunk, year)
        count, kept_g = _pass_on(life, fish, JUVENILE_ROWS, start, chunk, count)
        mass_g += kept_g
    return count, mass_g, adults, adult_count


@kernel
def _adult_year(
    lanes: Words, life: LifeHistory, adults: Singles, count: int, l50_cm: float, year: Year
) -> tuple[Singles, Singles]:
    """Take the adults up to spawning; return their scores, and gonad masses, zero for the dead."""
    conditions = year.growth_factor * year.density_factor
    coefficient_g, exponent = life.mass_coefficient_g, life.mass_exponent
    scores, gonads = np.empty(padded(count), float32), np.empty(padded(count), float32)
    gains = mean_lengths = scratch(float32)
    words, spawners, spawner_g = scratch(uint32), 0, 0.0
    for start in range(0, count, CHUNK):
        end = min(start + CHUNK, count)
        take_in(lanes, life, conditions, adults, start, end, gains)
        pay_for_gonads(life, adults, start, end, gains, gonads[start:])
        update_lengths(life, adults, start, end, mean_lengths)

        fill_words(lanes, words, end - start)
        for i in range(start, end, WIDTH):
            store(scores, i, where(before(i, end), uniform(load(words, i - start)), 1))
        chunk = scores[start : start + CHUNK]
        face_death(life, mean_lengths, adults[RISK, start:], l50_cm, chunk, year)

        living_g = filled(0)
        for i in range(start, end, WIDTH):
            alive = load(scores, i) < 1
            masses = masses_g(load(adults, (LENGTH, i)), coefficient_g, exponent)
            store(gonads, i, where(alive, load(gonads, i) * masses, 0))
            living_g += where(alive, masses, 0)
            spawners += count_kept(alive)
        spawner_g += lane_sum(living_g)
    year.spawners = spawners / life.population_scale
    year.ssb_t = spawner_g * life.tonnes_per_g
    return scores, gonads


@kernel
def _births(lanes: Words, life: LifeHistory, gonad_g: float, deviate: float, year: Year) -> int:
    """The number of young (eq. 13), rounded up or down at random so as to keep its mean."""
    eggs = gonad_g / life.egg_mass_g
    expected = expected_recruits(life, eggs) * lognormal_factor(life.recruitment_sd, deviate)
    births = int(min(expected, MAX_INDIVIDUALS + 1) + uniform(random_words(lanes, 1)[0]))
    year.eggs = eggs / life.population_scale
    year.births = births / life.population_scale
    return births


@borrowing
def _pass_on_adults(life: LifeHistory, adults: Singles, scores: Singles) -> tuple[int, float]:
    count, mass_g = FIRST, 0.0
    for start in range(0, scores.size, CHUNK):
        chunk = scores[start : start + CHUNK]
        count, kept_g = _pass_on(life, adults, ADULT_ROWS, start, chunk, count)
        mass_g += kept_g
    return count, mass_g


@inlined
def _pass_on(
    life: LifeHistory, fish: Singles, rows: int, start: int, scores: Singles, to: int
) -> tuple[int, float]:
    """Age the fish from `start`, and pack those that live on; return their end and their mass."""
    coefficient_g, exponent, mass_g = life.mass_coefficient_g, life.mass_exponent, filled(0)
    for i in range(start, start + scores.size, WIDTH):
        ages = load(fish, (AGE, i)) + 1
        store(fish, (AGE, i), ages)
        kept = (load(scores, i - start) < 1) & (ages < life.max_age)
        mass_g += where(kept, masses_g(load(fish, (LENGTH, i)), coefficient_g, exponent), 0)
        to = move_kept(fish, rows, i, kept, to)
    return to, lane_sum(mass_g)
