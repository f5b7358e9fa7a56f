"""Runs the study's experiments on the tuned kernel."""

import itertools
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fishevo._engine.arrays import Singles
from fishevo._models.charr.parameters import TRAITS, CharrParameters
from fishevo._models.charr.population import GONAD, INTERCEPT
from fishevo._models.charr.record import columns
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import Run, stacked
from fishevo._studies.okamoto2009.lake import Lake, Stock, genetic_cv
from fishevo._studies.okamoto2009.protocol import (
    COURSES,
    LAST_YEAR,
    LONG_TERM_YEARS,
    MASS_CLASS_COLUMNS,
    MASS_CLASS_LIMITS_G,
    REGIME,
    CharrFishery,
    Regime,
)

_LONG_TERM_INTERVAL = 50


def unfished(
    batch: Batch, seed: int, biology: CharrParameters, season: pd.DataFrame
) -> pd.DataFrame:
    """150 years without fishing, a row for each run: the null of eq. 21."""
    lake = Lake(seed, _with_season(biology, season))
    rows = []
    for run in batch.runs():
        labels = ("unfished", run["replicate"])
        stock = lake.unfished(*labels)
        rows.append(run | _outcome(lake, stock, None, labels) | _state_in_year_100(stock))
    return pd.DataFrame(rows)


def grid(
    batch: Batch, seed: int, biology: CharrParameters, fishery: CharrFishery, season: pd.DataFrame
) -> pd.DataFrame:
    """A row for each run of each regime.

    The regimes of a replicate share a pool of stocks, as the unfished century is most of the cost.
    Each run keeps its distribution, and the runs of one regime stay independent.
    """
    lake = Lake(seed, _with_season(biology, season), fishery)
    rows = []
    for replicate, runs in itertools.groupby(batch.runs(), lambda run: run["replicate"]):
        pool: dict[int, Stock] = {}
        for run in runs:
            regime = Regime(*(float(run[name]) for name in REGIME))
            place = zlib.crc32(repr(tuple(regime)).encode()) % run["stocks"]
            labels = ("grid", replicate, place)
            if place not in pool:
                pool[place] = lake.unfished(*labels)
            rows.append(run | _outcome(lake, pool[place], regime, labels))
    return pd.DataFrame(rows)


def courses(
    batch: Batch, seed: int, biology: CharrParameters, fishery: CharrFishery, season: pd.DataFrame
) -> pd.DataFrame:
    """Years 1 to 150 under the regimes that the paper names."""
    return stacked(_courses(Lake(seed, _with_season(biology, season), fishery), batch))


def long_term(
    batch: Batch, seed: int, biology: CharrParameters, season: pd.DataFrame
) -> pd.DataFrame:
    """Mean genetic values in every 50th of 15,000 unfished years."""
    lake = Lake(seed, _with_season(biology, season))
    years = np.arange(0, LONG_TERM_YEARS + 1, _LONG_TERM_INTERVAL)

    def series(replicate: int) -> dict[str, Any]:
        stock = lake.unfished("long_term", replicate, years=LONG_TERM_YEARS)
        starts = zip(TRAITS, stock.founder_means, strict=True)
        return {"year": years} | {
            trait: np.append(start, stock.record[trait])[years] for trait, start in starts
        }

    return stacked((run, series(run["replicate"])) for run in batch.runs())


def _with_season(biology: CharrParameters, season: pd.DataFrame) -> CharrParameters:
    return biology.changed(growing_season_days=season["growing_season_days"].item())


def _courses(lake: Lake, batch: Batch) -> Iterator[Run]:
    years = {"year": np.arange(1, LAST_YEAR + 1)}
    for replicate, runs in itertools.groupby(batch.runs(), lambda run: run["replicate"]):
        stock = lake.unfished("courses", replicate)
        for run in runs:
            later = lake.fished(stock, COURSES[run["regime"]], "courses", replicate)
            yield run, years | columns(np.concatenate([stock.record, later]))


def _outcome(
    lake: Lake, stock: Stock, regime: Regime | None, labels: tuple[str | int, ...]
) -> dict[str, Any]:
    record = lake.fished(stock, regime, *labels)
    return {
        "extinct": record["extinct"][-1],
        "yield_kg": record["catch_kg"].mean(),
        **{f"change_{trait}": value for trait, value in stock.changes(record).items()},
        **{f"early_change_{trait}": value for trait, value in stock.changes(stock.record).items()},
    }


def _state_in_year_100(stock: Stock) -> dict[str, Any]:
    state = {}
    for offset, trait in enumerate(TRAITS):
        state[trait] = stock.record[trait][-1]
        state[f"cv_{trait}"] = genetic_cv(stock.record, trait)
        genetic_variance = stock.record[f"sd_{trait}"][-1] ** 2
        state[f"heritability_{trait}"] = genetic_variance / _variance(
            stock.fish[INTERCEPT + offset]
        )
    counts, _ = np.histogram(stock.fish[: GONAD + 1].sum(axis=0), MASS_CLASS_LIMITS_G)
    return (
        state | {"fish": stock.fish.shape[1]} | dict(zip(MASS_CLASS_COLUMNS, counts, strict=True))
    )


def _variance(values: Singles) -> float:
    """NaN if there is none to divide by."""
    return float(values.var(dtype=np.float64) or np.nan) if values.size else np.nan
