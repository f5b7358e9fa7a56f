"""The stock year by year, and a single cohort under steady fishing."""

import copy
import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishevo._biology.recruitment import recruits_from
from fishevo._engine.arrays import Doubles
from fishevo._engine.compilation import borrowing, entry_point, inlined, kernel
from fishevo._models.stock.life_history import LifeHistory
from fishevo._models.stock.parameters import REPRODUCTION
from fishevo._models.stock.record import AGE_CLASS, AgeClasses, Record
from fishevo._models.stock.schedule import Schedule
from fishevo._models.stock.tuned.cohort import (
    SHARE,
    Cohorts,
    empty_cohorts,
    join_last_age,
    live_year,
    recruit,
    scale_shares,
    use_gear,
)

_recruits_from = kernel(recruits_from)


class Stock(NamedTuple):
    """A stock between two years.

    Attributes:
        cohorts: Of all ages but the first, which the coming year brings.
        spawn_t: The SSB that the recruitment curve sees, of the last years, the latest last.
        spawn_genes: The mean log breeding values of those year classes.
        ssb_t: Last year's SSB, which the control rule looks at.
    """

    cohorts: Cohorts
    spawn_t: Doubles
    spawn_genes: Doubles
    ssb_t: Doubles


def simulate(
    life: LifeHistory, schedule: Schedule, start: Stock, evolution: bool = True
) -> tuple[Record, Stock]:
    """Run the schedule. Without `evolution`, every cohort is born with the starting genes."""
    years, stock = schedule.f.size, copy.deepcopy(start)
    record = Record(np.zeros((years, life.mortality.size), AGE_CLASS), np.zeros(years))
    _run(life, schedule, stock, evolution, record)
    return record, stock


def steady_cohorts(
    life: LifeHistory, f: ArrayLike, gears: Doubles, genes: Doubles, cohorts: Cohorts | None = None
) -> AgeClasses:
    """The life of one recruit for each mean F, row of `gears` and row of `genes`, as [case, age].

    Each is repeated to the length of the longest. `cohorts` is left as the last case's stock.
    """
    levels, gears, genes = arrays = [
        np.array(values, dtype=float, order="C", ndmin=dimensions)
        for values, dimensions in ((f, 1), (gears, 2), (genes, 2))
    ]
    by_age = np.zeros((max(map(len, arrays)), life.mortality.size), AGE_CLASS)
    _follow(life, cohorts or empty_cohorts(life), levels, gears, genes, by_age)
    return by_age


@entry_point
def _follow(
    life: LifeHistory,
    stock: Cohorts,
    f: Doubles,
    gears: Doubles,
    genes: Doubles,
    by_age: AgeClasses,
) -> None:
    last = life.mortality.size - 1
    for case in range(len(by_age)):
        level = f[case % f.size]
        if case < len(gears) or len(gears) > 1:
            use_gear(life, stock, gears[case % len(gears)])
        recruit(life, stock, 1.0, genes[case % len(genes)])
        for age in range(last + 1):
            live_year(life, stock, age, life.mortality[age], level, by_age[case, age])

        # The last age holds all older fish: each of its cells is the sum of a geometric series.
        total = 0.0
        for k in range(stock.classes[last]):
            shares, later = stock.cells[last, k, SHARE], stock.cells[last + 1, k, SHARE]
            for lane in range(shares.size):
                if shares[lane] > 0:
                    survival = later[lane] * by_age[case, last].survival / shares[lane]
                    shares[lane] /= max(1 - survival, 1e-4)
                    total += shares[lane]
        stock.numbers[last] *= total
        scale_shares(stock, last, 1 / max(total, 1e-30))
        live_year(life, stock, last, life.mortality[last], level, by_age[case, last])


@entry_point
def _run(
    life: LifeHistory, schedule: Schedule, stock: Stock, evolution: bool, record: Record
) -> None:
    cohorts = stock.cohorts
    for year in range(schedule.f.size):
        f = schedule.f[year]
        if stock.ssb_t[0] < schedule.ssb_trigger_t:
            f *= stock.ssb_t[0] / schedule.ssb_trigger_t
        if year < len(schedule.selectivity):
            use_gear(life, cohorts, schedule.selectivity[year])
        mortality = schedule.mortality[year % len(schedule.mortality)]
        by_age, record.f[year] = record.by_age[year], f

        # From the oldest down, so that each cohort moves into a row that is free.
        for age in range(life.mortality.size - 1, -1, -1):
            if age == 0:
                if life.first_age == 0:
                    _spawn(life, stock, by_age, evolution)
                recruits = schedule.recruits[year]
                if math.isnan(recruits):
                    recruits = schedule.recruitment_factor[year] * _recruits_from(
                        stock.spawn_t[0], life.curve, life.recruits_per_t, life.recruitment_scale_t
                    )
                recruit(life, cohorts, recruits if recruits >= 1 else 0.0, stock.spawn_genes[0])
            live_year(life, cohorts, age, mortality[age], f, by_age[age])
        join_last_age(cohorts)
        if life.first_age > 0:
            _spawn(life, stock, by_age, evolution)
        if cohorts.numbers[1:-1].sum() < 1:
            cohorts.numbers[:] = 0


@borrowing
def _spawn(life: LifeHistory, stock: Stock, by_age: AgeClasses, evolution: bool) -> None:
    """Add this year's class to the queue: its mean is that of its parents' breeding values."""
    spawn, genes = stock.spawn_t, stock.spawn_genes
    for year in range(1, spawn.size):
        spawn[year - 1] = spawn[year]
        for trait in range(3):
            genes[year - 1, trait] = genes[year, trait]

    stock.ssb_t[0] = spawn[-1] = gonads = 0.0
    for age in by_age:
        stock.ssb_t[0] += age.ssb_t
        spawn[-1] += age.ssb_t * math.exp(age.genes[REPRODUCTION])
        gonads += age.gonads_kg
    if not evolution or gonads == 0:
        return
    young = genes[-1]
    for trait in range(3):
        young[trait] = 0.0
        for age in by_age:
            value = age.genes[trait] + _dot(life.regression[trait], age.parents)
            young[trait] += value * age.gonads_kg / gonads
        young[trait] -= _dot(life.genetic[trait], life.balance)
    restoring = life.restoring
    pull = (_dot(restoring[0], young), _dot(restoring[1], young), _dot(restoring[2], young))
    for trait in range(3):
        young[trait] -= _dot(life.genetic[trait], pull)


@inlined
def _dot(a: Doubles, b: Any) -> float:
    return float(a[0] * b[0] + a[1] * b[1] + a[2] * b[2])
