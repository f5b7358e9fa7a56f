"""Runs the study's experiments on the tuned kernel."""

import itertools
import zlib
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fishevo._engine.arrays import Doubles, Singles
from fishevo._engine.streams import new_stream
from fishevo._models.charr.life_history import life_history
from fishevo._models.charr.parameters import TRAITS, CharrParameters
from fishevo._models.charr.population import GONAD, INTERCEPT, founders, genetic_means
from fishevo._models.charr.record import Record, columns
from fishevo._models.charr.schedule import Schedule, fishing_schedule
from fishevo._models.charr.tuned.annual_cycle import simulate
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import Run, stacked
from fishevo._studies.okamoto2009 import protocol
from fishevo._studies.okamoto2009.protocol import CharrFishery, Regime

_LONG_TERM_INTERVAL = 50

_STUDY = "okamoto2009"
_PUBLISHED_FISHERY = CharrFishery()


class UnfishedStock(NamedTuple):
    """A population after its unfished years, with its past."""

    founder_means: Doubles
    record: Record
    fish: Singles

    def changes(self, later: Record) -> dict[str, float]:
        """Mean genetic values at the end of `later`, less those of year 0; NaN if extinct."""
        starts = zip(TRAITS, self.founder_means, strict=True)
        return {trait: float(later[trait][-1] - start) for trait, start in starts}


class CharrRuns:
    """Runs of the paper's protocol: a century without fishing, then a harvest regime.

    They share one biology and seed. Labels choose the random stream, and nothing else does.
    """

    def __init__(
        self, seed: int, biology: CharrParameters, fishery: CharrFishery = _PUBLISHED_FISHERY
    ) -> None:
        self.life = life_history(biology)
        self._seed, self._biology, self._fishery = seed, biology, fishery

    def unfished(self, *labels: str | int, years: int = protocol.BURN_IN_YEARS) -> UnfishedStock:
        """A stock from new founders, after its years without fishing."""
        stream = new_stream(self._seed, _STUDY, *labels)
        start = founders(self._biology, stream.scalars)
        record, fish = simulate(self.life, _schedule(years), stream, start)
        return UnfishedStock(genetic_means(start), record, fish)

    def fished(self, stock: UnfishedStock, regime: Regime | None, *labels: str | int) -> Record:
        """The record of years 101 to 150 under a regime, or without fishing if it is None."""
        schedule = _schedule(protocol.FISHING_YEARS, regime, self._fishery.base_quota_g)
        stream = new_stream(self._seed, _STUDY, "fished", *labels)
        return simulate(self.life, schedule, stream, stock.fish)[0]


def unfished(
    batch: Batch, seed: int, biology: CharrParameters, season: pd.DataFrame
) -> pd.DataFrame:
    """150 years without fishing, a row for each run: the null of eq. 21."""
    charr = CharrRuns(seed, _with_season(biology, season))
    rows = []
    for run in batch.runs():
        labels = ("unfished", run["replicate"])
        stock = charr.unfished(*labels)
        rows.append(run | _outcome(charr, stock, None, labels) | _state_in_year_100(stock))
    return pd.DataFrame(rows)


def grid(
    batch: Batch, seed: int, biology: CharrParameters, fishery: CharrFishery, season: pd.DataFrame
) -> pd.DataFrame:
    """A row for each run of each regime.

    The regimes of a replicate share a pool of stocks, as the unfished century is most of the cost.
    Each run keeps its distribution, and the runs of one regime stay independent.
    """
    charr = CharrRuns(seed, _with_season(biology, season), fishery)
    rows = []
    for replicate, runs in itertools.groupby(batch.runs(), lambda run: run["replicate"]):
        pool: dict[int, UnfishedStock] = {}
        for run in runs:
            regime = Regime(*(float(run[name]) for name in Regime._fields))
            place = zlib.crc32(repr(tuple(regime)).encode()) % run["stocks"]
            labels = ("grid", replicate, place)
            if place not in pool:
                pool[place] = charr.unfished(*labels)
            rows.append(run | _outcome(charr, pool[place], regime, labels))
    return pd.DataFrame(rows)


def courses(
    batch: Batch, seed: int, biology: CharrParameters, fishery: CharrFishery, season: pd.DataFrame
) -> pd.DataFrame:
    """Years 1 to 150 under the regimes that the paper names."""
    return stacked(_courses(CharrRuns(seed, _with_season(biology, season), fishery), batch))


def long_term(
    batch: Batch, seed: int, biology: CharrParameters, season: pd.DataFrame
) -> pd.DataFrame:
    """Mean genetic values in every 50th of 15,000 unfished years."""
    charr = CharrRuns(seed, _with_season(biology, season))
    years = np.arange(0, protocol.LONG_TERM_YEARS + 1, _LONG_TERM_INTERVAL)

    def series(replicate: int) -> dict[str, Any]:
        stock = charr.unfished("long_term", replicate, years=protocol.LONG_TERM_YEARS)
        starts = zip(TRAITS, stock.founder_means, strict=True)
        return {"year": years} | {
            trait: np.append(start, stock.record[trait])[years] for trait, start in starts
        }

    return stacked((run, series(run["replicate"])) for run in batch.runs())


def genetic_cv(record: Record, trait: str) -> float:
    """A trait's genetic CV in the record's last year; NaN if extinct or if the mean is zero."""
    return float(record[f"sd_{trait}"][-1] / (np.abs(record[trait][-1]) or np.nan))


def _with_season(biology: CharrParameters, season: pd.DataFrame) -> CharrParameters:
    return biology.changed(growing_season_days=season["growing_season_days"].item())


def _courses(charr: CharrRuns, batch: Batch) -> Iterator[Run]:
    years = {"year": np.arange(1, protocol.LAST_YEAR + 1)}
    for replicate, runs in itertools.groupby(batch.runs(), lambda run: run["replicate"]):
        stock = charr.unfished("courses", replicate)
        for run in runs:
            later = charr.fished(stock, protocol.COURSES[run["regime"]], "courses", replicate)
            yield run, years | columns(np.concatenate([stock.record, later]))


def _outcome(
    charr: CharrRuns, stock: UnfishedStock, regime: Regime | None, labels: tuple[str | int, ...]
) -> dict[str, Any]:
    record = charr.fished(stock, regime, *labels)
    return {
        "extinct": record["extinct"][-1],
        "yield_kg": record["catch_kg"].mean(),
        **{f"change_{trait}": value for trait, value in stock.changes(record).items()},
        **{f"early_change_{trait}": value for trait, value in stock.changes(stock.record).items()},
    }


def _state_in_year_100(stock: UnfishedStock) -> dict[str, Any]:
    state = {}
    for offset, trait in enumerate(TRAITS):
        state[trait] = stock.record[trait][-1]
        state[f"cv_{trait}"] = genetic_cv(stock.record, trait)
        genetic_variance = stock.record[f"sd_{trait}"][-1] ** 2
        state[f"heritability_{trait}"] = genetic_variance / _variance(
            stock.fish[INTERCEPT + offset]
        )
    counts, _ = np.histogram(stock.fish[: GONAD + 1].sum(axis=0), protocol.MASS_CLASS_LIMITS_G)
    return (
        state
        | {"fish": stock.fish.shape[1]}
        | dict(zip(protocol.MASS_CLASS_COLUMNS, counts, strict=True))
    )


def _variance(values: Singles) -> float:
    """The variance, or NaN if there is none to divide by."""
    return float(values.var(dtype=np.float64) or np.nan) if values.size else np.nan


# Large enough for the paper's grid, which every replicate goes through in turn.
@lru_cache(maxsize=8192)
def _schedule(years: int, regime: Regime | None = None, base_quota_g: float = 0) -> Schedule:
    if regime is None:
        return fishing_schedule(years)
    return fishing_schedule(years, base_quota_g=base_quota_g, **regime._asdict())
