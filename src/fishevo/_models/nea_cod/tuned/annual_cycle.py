"""The order of events in a year.

It differs from the reference's in ways that leave the stock's dynamics as they are. Natural death
is drawn with maturation, as length has no bearing on it. Spawners mate after the juveniles' year.
Newborns that background mortality would take in their first year are counted but never made.
"""

import numpy as np

from fishevo._biology.inheritance import GENES
from fishevo._engine.arrays import Doubles, Singles, Words
from fishevo._engine.blocks import WIDTH
from fishevo._engine.compilation import entry_point, kernel
from fishevo._engine.storage import CHUNK, FIRST, copied
from fishevo._engine.streams import Stream
from fishevo._engine.tape import Tape, new_tape
from fishevo._errors import InputError
from fishevo._fishery.control_rule import control_rule_f
from fishevo._models.nea_cod.life_history import PAPERS_CENSUS, LifeHistory
from fishevo._models.nea_cod.parameters import RECRUITMENT_AGE
from fishevo._models.nea_cod.record import Record, Year, blank_record
from fishevo._models.nea_cod.schedule import STOCKED, Schedule
from fishevo._models.nea_cod.tuned.census import (
    COUNT,
    TALLY_SHAPE,
    record_genes,
    record_grown_length,
    record_spawners,
    tally_genes,
)
from fishevo._models.nea_cod.tuned.growth import build_gonads, grow, summed_increments, weigh
from fishevo._models.nea_cod.tuned.maturation import mature
from fishevo._models.nea_cod.tuned.mortality import (
    any_legal,
    best_survival,
    clear_away_dead,
    close_ranks,
    cut_short,
    draw_scores,
    fish_feeding_grounds,
    fish_spawning_grounds,
    mark_alive,
    retire_adults,
)
from fishevo._models.nea_cod.tuned.reproduction import spawn
from fishevo._models.nea_cod.tuned.stock import AGE, Juveniles, Stock, advance_ages, empty_stock


def simulate(
    life: LifeHistory,
    schedule: Schedule,
    stream: Stream,
    start: Stock | None = None,
    traits: bool = True,
    tape: Tape | None = None,
    run_years: int = 0,
) -> tuple[Record, Stock]:
    """Run a schedule from `start`, or from no fish at all, and return the record and final stock.

    `start` is left unchanged. Recording `traits` takes time but does not alter the run.
    Most normal deviates are read from the `tape`, if there is one. If `start` belongs to this
    replicate alone, giving the `run_years` that made it continues the run as if it were unbroken.
    """
    stock = empty_stock(life.max_age) if start is None else start
    if len({len(values) for values in schedule}) > 1:
        raise InputError("The schedule's series should be equally long.")
    if stock.juveniles.sizes.size != life.max_age + 1:
        raise InputError("The stock was made for another max_age_years.")
    record = blank_record(len(schedule.f_max))
    tape = new_tape(stream, 0) if tape is None else tape
    tape.rewind()
    return record, _run(stream, tape, life, schedule, stock, run_years, traits, record)


@entry_point
def _run(
    stream: Stream,
    tape: Tape,
    life: LifeHistory,
    schedule: Schedule,
    stock: Stock,
    run_years: int,
    traits: bool,
    record: Record,
) -> Stock:
    lanes, cost = stream.lanes, life.mortality_per_growth_cm
    (table, starts, sizes, hidden_sd), adults, count, biomass_kg = stock
    starts, sizes, hidden_sd = starts.copy(), sizes.copy(), hidden_sd.copy()
    juveniles = Juveniles(copied(table, starts[0] + sizes[0], sizes[0]), starts, sizes, hidden_sd)
    adults = copied(adults, count, count)
    for t in range(record.size):
        year, limit_cm = record[t], schedule.size_limit_cm[t]
        advance_ages(juveniles)
        recruits = sizes[life.recruit_age] if life.recruit_age > 0 else 0
        for i in range(count):
            adults[AGE, i] += 1
            recruits += adults[AGE, i] == life.recruit_age

        if life.matures_after_growth:
            grow(lanes, tape, life, biomass_kg, adults, FIRST, count)
            for age in range(1, life.max_age + 1):
                first = starts[age]
                grow(lanes, tape, life, biomass_kg, juveniles.table, first, first + sizes[age])
        repeat_spawners, older_fish = count, count + sizes.sum()
        adults, count = mature(stream, life, juveniles, run_years + t, adults, count)
        if schedule.newborns[t] != STOCKED and count < life.extinction_spawners:
            sizes.fill(0)
            starts.fill(0)
            return Stock(juveniles, adults, 0, 0.0)
        draw_scores(lanes, life.background_survival, cost, adults, FIRST, count)
        if not life.matures_after_growth:
            grow(lanes, tape, life, biomass_kg, adults, FIRST, count)
        record_grown_length(adults, count, repeat_spawners, year)
        gonads = build_gonads(lanes, tape, life, adults, count)
        record_spawners(life, adults, count, repeat_spawners, gonads, year)
        year.f = control_rule_f(year.ssb_kt, schedule.f_max[t], schedule.ssb_trigger_kt[t])

        tally = np.zeros(TALLY_SHAPE) if traits else np.zeros((0, GENES))
        biomass_kg = _juvenile_year(lanes, tape, life, biomass_kg, limit_cm, juveniles, tally, year)

        ssb_kg, temperature_c = year.ssb_kt / life.kt_per_kg, schedule.temperature_c[t]
        juveniles, births = spawn(
            stream,
            tape,
            life,
            temperature_c,
            schedule.newborns[t],
            ssb_kg,
            adults,
            gonads,
            juveniles,
        )
        year.individuals = older_fish + births
        _newborn_year(stream, life, juveniles, tally)

        count, adult_kg = _fish_adults(
            life, schedule.spawning_harvest[t], limit_cm, adults, count, tally, year
        )
        biomass_kg += adult_kg
        if life.recruit_age != PAPERS_CENSUS:
            recruits = recruits if life.recruit_age else births
            year.recruits_millions = recruits * life.millions_per_individual
        if traits:
            record_genes(life, tally, year)
    return Stock(juveniles, adults, count, biomass_kg)


@kernel
def _juvenile_year(
    lanes: Words,
    tape: Tape,
    life: LifeHistory,
    biomass_kg: float,
    limit_cm: float,
    juveniles: Juveniles,
    tally: Doubles,
    year: Year,
) -> float:
    """Grow, count and fish the scored juveniles; return the kg of age 3 and over that live on."""
    table, starts, sizes, hidden_sd = juveniles
    dead, increments_cm, remaining_kg = np.empty(sizes.sum() + WIDTH, np.uint32), 0.0, 0.0
    for age in range(life.max_age, 0, -1):
        first, last = starts[age], starts[age] + sizes[age]
        for start in range(first, last, CHUNK):
            end = min(start + CHUNK, last)
            if not life.matures_after_growth:
                grow(lanes, tape, life, biomass_kg, table, start, end)
            if tally.size:
                increments_cm += summed_increments(table, start, end)
                tally_genes(life, table, start, end, hidden_sd[age], tally)
            if age >= RECRUITMENT_AGE or any_legal(limit_cm, table, start, end):
                weigh(life, table, start, end)
                count, found_kg, left_kg = fish_feeding_grounds(
                    life, year.f, limit_cm, table, start, end, year
                )
                year.recruits_millions += (
                    (age == RECRUITMENT_AGE) * count * life.millions_per_individual
                )
                year.biomass_kt += (age >= RECRUITMENT_AGE) * found_kg * life.kt_per_kg
                remaining_kg += (RECRUITMENT_AGE <= age < life.max_age) * left_kg
        if sizes[age]:
            sizes[age] = close_ranks(table, first, last, dead) - first if age < life.max_age else 0
    if tally.size and tally[COUNT, 0]:
        year.length_increment_cm = increments_cm / tally[COUNT, 0]
    return remaining_kg


@kernel
def _newborn_year(stream: Stream, life: LifeHistory, juveniles: Juveniles, tally: Doubles) -> None:
    """Newborns neither grow nor are fished, and only the trade-off is left to kill them."""
    table, starts, sizes, hidden_sd = juveniles
    start, end = starts[0], starts[0] + sizes[0]
    cost = life.mortality_per_growth_cm
    if cost > 0:
        shared = best_survival(1.0, cost, table, start, end)
        draw_scores(stream.lanes, 1 / shared, cost, table, start, end)
        end = cut_short(stream, shared, table, start, end)
        end = close_ranks(table, start, end, np.empty(sizes[0] + WIDTH, np.uint32))
        sizes[0] = end - start
    if tally.size:
        mark_alive(table, start, end)
        tally_genes(life, table, start, end, hidden_sd[0], tally)


@kernel
def _fish_adults(
    life: LifeHistory,
    spawning_harvest: float,
    limit_cm: float,
    adults: Singles,
    count: int,
    tally: Doubles,
    year: Year,
) -> tuple[int, float]:
    """Both fisheries; return the number of adults that live on, and their kg at age 3 and over."""
    f, to, remaining_kg = year.f * life.feeding_ground_share, FIRST, 0.0
    for start in range(0, count, CHUNK):
        end = min(start + CHUNK, count)
        fish_spawning_grounds(life, spawning_harvest, adults, start, end, year)
        if tally.size:
            tally_genes(life, adults, start, end, np.zeros(GENES), tally)
        fish_feeding_grounds(life, f, limit_cm, adults, start, end, year)
        remaining_kg += retire_adults(life.max_age, adults, start, end)
        to = clear_away_dead(adults, start, end, to)
    return to, remaining_kg
