"""Reduces the runs to the small tables that figures, tables and claims read."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fishevo._engine.arrays import Doubles
from fishevo._engine.streams import new_stream
from fishevo._models.cod_recovery.parameters import TRAITS
from fishevo._runs.tables import RUN_ORDER, collected
from fishevo._studies.enberg2009 import protocol

MEASURES = {
    "biomass": "biomass_t",
    "recruits": "recruits",
    "maturation_age": "maturation_age_years",
}

_STOCK_COLUMNS = [
    *MEASURES.values(),
    "ssb_t",
    "eggs_per_spawner",
    "recruits_per_spawner",
    "maturation_length_cm",
    "increment_at_2_cm",
    "length_at_3_cm",
    "length_at_10_cm",
    *TRAITS,
    *(f"sd_{trait}" for trait in TRAITS),
]
_RESAMPLES = 400
_INTERVAL = (0.05, 0.95)

# Smoothing widens with time: it leaves the steep first years alone, and tames the flat tail.
_HALF_WIDTH = 0.2


def unfished(runs: Iterator[pd.DataFrame]) -> pd.DataFrame:
    """Every year of the runs without fishing."""
    return collected(runs)


def extinction(runs: Iterator[pd.DataFrame]) -> pd.DataFrame:
    """Each run's number of fish in every tenth year, and the year in which the last one died."""

    def by_decade(batch: pd.DataFrame) -> pd.DataFrame:
        years_gone = batch["year"].where(batch["extinct"])
        gone = years_gone.groupby([batch[label] for label in RUN_ORDER]).transform("min")
        kept = [*RUN_ORDER, "model", "f_max", "year", "individuals", "biomass_t"]
        return batch[kept].assign(extinction_year=gone)[batch["year"] % 10 == 0]

    return collected(runs, by_decade)


def collapse(runs: Iterator[pd.DataFrame]) -> pd.DataFrame:
    """Relative biomass in each year, over the runs that have not died out, and their number."""
    labels = ["model", "f_max", "fishing_years", "year"]
    years = collected(runs, lambda batch: batch[[*RUN_ORDER, *labels, "biomass_t", "extinct"]])
    since_start = years["year"] + years["fishing_years"]
    is_preharvest = since_start.between(protocol.SETTLING_YEARS - protocol.UNFISHED_YEARS, -1)
    relative = years["biomass_t"] / years.loc[is_preharvest, "biomass_t"].mean()
    grouped = years.assign(relative=relative.mask(years["extinct"])).groupby(labels)["relative"]
    return grouped.agg(
        relative_biomass="mean", relative_biomass_sd="std", runs="size", surviving_runs="count"
    ).reset_index()


def recovery(runs: Iterator[pd.DataFrame], seed: int) -> dict[str, pd.DataFrame]:
    """Yearly means and SDs among runs, each run's means by period, and the recovery times."""
    treatments: dict[tuple[str, float], list[pd.DataFrame]] = {}
    for batch in runs:
        for key, years in _with_ratios(batch).groupby(["model", "f_max"]):
            kept = ["replicate", "year", "years_fished", "matched", *_STOCK_COLUMNS]
            treatments.setdefault(key, []).append(years[kept])

    parts: dict[str, list[pd.DataFrame]] = {"trajectories": [], "periods": [], "recovery_times": []}
    for model, f_max in sorted(treatments):
        years = pd.concat(treatments.pop((model, f_max))).sort_values(["replicate", "year"])
        years = years.astype(dict.fromkeys(_STOCK_COLUMNS, "float64"))
        labels = pd.DataFrame({"model": [model], "f_max": f_max})
        parts["trajectories"].append(labels.merge(_trajectory(years), how="cross"))
        parts["periods"].append(labels.merge(_periods(years), how="cross"))
        parts["recovery_times"].append(labels.merge(pd.DataFrame(_times(years, seed)), how="cross"))
    return {name: pd.concat(frames, ignore_index=True) for name, frames in parts.items()}


def smoothed(series: Doubles) -> Doubles:
    """Year t becomes the mean of the years 0.8 t to 1.2 t that have a value. Rows are series."""
    years = np.arange(series.shape[-1])
    reach = (_HALF_WIDTH * years).astype(int)
    first, end = years - reach, np.minimum(years + reach + 1, years.size)

    def window_sums(values: Doubles) -> Doubles:
        running = np.insert(values.cumsum(axis=-1), 0, 0, axis=-1)
        return np.asarray(running[..., end] - running[..., first])

    with np.errstate(invalid="ignore"):
        return window_sums(np.nan_to_num(series)) / window_sums(1.0 * ~np.isnan(series))


def first_year_at(series: Doubles, level: float) -> Doubles:
    """The first position at or above `level`, and infinity if there is none. Rows are series."""
    reached = series >= level
    return np.where(reached.any(axis=-1), reached.argmax(axis=-1), np.inf)


def weighted_means(weights: Doubles, runs: Doubles) -> Doubles:
    """For each row of weights, the mean over the rows of `runs` that have a value."""
    with np.errstate(invalid="ignore"):
        return np.asarray(weights @ np.nan_to_num(runs) / (weights @ ~np.isnan(runs)))


def _with_ratios(batch: pd.DataFrame) -> pd.DataFrame:
    spawners = batch["spawners"].where(batch["spawners"] > 0)
    # The cohort aged 2 is measured again in the run's next row, if that is the next year.
    a_year_on = batch["length_at_3_cm"].shift(-1).where(batch["year"].diff(-1) == -1)
    return batch.assign(
        eggs_per_spawner=batch["eggs"] / spawners,
        recruits_per_spawner=batch["births"] / spawners,
        increment_at_2_cm=a_year_on - batch["length_at_2_cm"],
    )


def _trajectory(years: pd.DataFrame) -> pd.DataFrame:
    by_year = years.groupby("year")[_STOCK_COLUMNS]
    return by_year.mean().join(by_year.std().add_suffix("_among_runs_sd")).reset_index()


def _periods(years: pd.DataFrame) -> pd.DataFrame:
    means = {
        name: years[years["year"].between(*span)].drop(columns="year").groupby("replicate").mean()
        for name, span in protocol.PERIODS.items()
    }
    return pd.concat(means, names=["period"]).reset_index()


def _times(years: pd.DataFrame, seed: int) -> Iterator[dict[str, Any]]:
    """First crossings by the smoothed mean of the runs, with a bootstrap over mirrored pairs."""
    pairs = years["replicate"].nunique() // 2
    rng = new_stream(seed, "enberg2009", "bootstrap").scalars
    counts = rng.multinomial(pairs, np.full(pairs, 1 / pairs), _RESAMPLES)
    # The first row of weights is the sample itself.
    weights = np.vstack([np.ones(pairs), counts]).repeat(2, axis=1)
    for measure, column in MEASURES.items():
        runs = years.pivot(index="replicate", columns="year", values=column)
        preharvest = (
            runs.loc[:, slice(*protocol.PERIODS[protocol.PREHARVEST])].mean(axis=1).to_frame()
        )
        with np.errstate(invalid="ignore", divide="ignore"):
            relative = smoothed(
                weighted_means(weights, runs.loc[:, 0:].to_numpy())
                / weighted_means(weights, preharvest.to_numpy())
            )
        for level in protocol.RECOVERY_LEVELS:
            crossings = first_year_at(relative, level)
            interval = np.quantile(crossings[1:], _INTERVAL, method="nearest")
            found, low, high = (t if t < np.inf else np.nan for t in (crossings[0], *interval))
            yield {
                "measure": measure,
                "level": level,
                "years": found,
                "censored": bool(np.isnan(found)),
                "years_low": low,
                "years_high": high,
                "horizon_years": runs.columns.max(),
            }
