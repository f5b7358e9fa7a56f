"""The general stock with evolution: a century at F = 0.3, against a reference of 100,000 fish."""

import numpy as np

from benchmarks.case import Case
from fishevo._models.stock import reference
from fishevo._models.stock.life_history import selectivity
from fishevo._models.stock.parameters import GeneralStock
from fishevo._models.stock.schedule import fishing_schedule
from fishevo._models.stock.steady import (
    TODAY,
    life_history,
    per_recruit,
    starting_stock,
    steady_recruits,
)
from fishevo._models.stock.tuned.annual_cycle import simulate, steady_cohorts

_FISH, _YEARS, _F = 100_000, 100, 0.3


def _stock_of(fish: int) -> GeneralStock:
    """One that has this many fish at equilibrium, so that each individual is one fish."""
    stock = GeneralStock(recent_f=_F, reference_individuals=10 * fish)
    life = life_history(stock)
    cohort = steady_cohorts(life, _F, selectivity(stock), TODAY)
    numbers = steady_recruits(life, per_recruit(cohort).spawn_t)[0] * cohort["numbers"].sum()
    scale_t = float(stock.recruitment_scale_t * fish / numbers)
    return stock.model_copy(update={"recruitment_scale_t": scale_t})


_STOCK = _stock_of(_FISH)
_LIFE = life_history(_STOCK)
_SCHEDULE = fishing_schedule(_LIFE, np.full(_YEARS, _F), selectivity(_STOCK))
_START = starting_stock(_STOCK, _LIFE)
_FISH_AT_START: list[reference.Stock] = []


def _reference() -> float:
    rng = np.random.default_rng(1)
    if not _FISH_AT_START:  # in the first call, which is not timed
        _FISH_AT_START.append(reference.starting_stock(_STOCK, _LIFE, rng))
    return len(reference.simulate(_LIFE, _SCHEDULE, rng, _FISH_AT_START[0]).f)


def _tuned(population: float) -> float:
    return len(simulate(_LIFE, _SCHEDULE, _START)[0].f)


CASE = Case("year", 100, _reference, _tuned, has_population=False)
