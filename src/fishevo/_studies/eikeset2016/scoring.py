"""The likelihood of the mean of a scenario's runs, given the observed maturation (section S3)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishevo._data.observations.catalogue import FIRST_YEAR, LAST_YEAR, PERIOD_MEAN
from fishevo._engine.arrays import Doubles, Singles
from fishevo._errors import InputError
from fishevo._models.nea_cod.parameters import CV_FIELDS
from fishevo._statistics.likelihood import LOG_SQRT_2PI, jackknife_error, profile_log_likelihood
from fishevo._studies.eikeset2016.history import MATURATION, OBSERVED_YEARS

_FEWEST_OBSERVATIONS = 3


class Observed(NamedTuple):
    """Each value is compared with a weighted mean of the years: one year, or one period."""

    values: Doubles
    weights: Doubles  # years × values

    def residuals(self, by_year: Doubles) -> Doubles:
        """Simulated less observed, along the last axis."""
        return by_year @ self.weights - self.values


class Scores(NamedTuple):
    """A row for each scenario, and its log-likelihood with each replicate left out in turn."""

    table: pd.DataFrame
    left_out: Doubles

    def gap_error(self, rows: pd.Index, others: pd.Index) -> Doubles:
        """The Monte Carlo error of differences in log-likelihood, paired by replicate."""
        return jackknife_error(self.left_out[rows] - self.left_out[others])


def observed(maturation: pd.DataFrame, column: str) -> Observed:
    """The years of 1932–2005 that have a value, or the periods if those are all there is."""
    known = maturation[maturation["year"].between(FIRST_YEAR, LAST_YEAR)].dropna(subset=column)
    is_coarse = (known["basis"] == PERIOD_MEAN).any()
    groups = known.groupby(known[column].diff().ne(0).cumsum() if is_coarse else "year")
    if groups.ngroups < _FEWEST_OBSERVATIONS:
        raise InputError(
            f"series.maturation: {column} has {groups.ngroups} values in {FIRST_YEAR}–{LAST_YEAR},"
            f" and the likelihood needs at least {_FEWEST_OBSERVATIONS}"
        )
    members = np.column_stack([np.isin(OBSERVED_YEARS, years) for _, years in groups["year"]])
    return Observed(groups[column].first().to_numpy(), members / members.sum(axis=0))


def score(runs: Iterator[pd.DataFrame], maturation: pd.DataFrame) -> Scores:
    """Score each scenario on the mean of its runs that reach 2005.

    A scenario is extinct, and has no likelihood, if half of its runs or more die out.
    `log_likelihood` leaves out the 2π term, as the paper's values evidently do.
    """
    targets = [observed(maturation, column) for column in MATURATION]
    table, series = _gathered(runs)
    table["extinct"] = table["extinct_fraction"] >= 0.5

    replicates = len(series)
    fits = np.full((len(table), 1 + replicates), np.nan)
    errors = np.full((len(table), len(MATURATION)), np.nan)
    for scenario in np.flatnonzero(~table["extinct"]):
        means = _means(series[:, scenario].astype(np.float64))
        residuals = [target.residuals(means[:, i]) for i, target in enumerate(targets)]
        fits[scenario] = sum(map(profile_log_likelihood, residuals))
        errors[scenario] = [np.sqrt(np.mean(values[0] ** 2)) for values in residuals]

    count = sum(target.values.size for target in targets)
    evolving = (table[list(CV_FIELDS)] > 0).sum(axis=1)
    table = table.assign(
        log_likelihood=fits[:, 0],
        log_likelihood_with_2pi=fits[:, 0] - count * LOG_SQRT_2PI,
        log_likelihood_se=jackknife_error(fits[:, 1:]),
        aic=2 * evolving - 2 * fits[:, 0],
        age_rmse_years=errors[:, 0],
        length_rmse_cm=errors[:, 1],
        replicates=replicates,
        likelihood="coarse" if (maturation["basis"] == PERIOD_MEAN).any() else "annual",
    )
    return Scores(table, fits[:, 1:])


def _means(runs: Doubles) -> Doubles:
    """The mean of all runs, then of all but the first, all but the second, and so on."""
    known = ~np.isnan(runs)

    def sums(values: Doubles) -> Doubles:
        total = values.sum(axis=0, keepdims=True)
        return np.concatenate([total, total - values])

    counts = sums(known.astype(np.float64))
    return sums(np.where(known, runs, 0)) / np.where(counts > 0, counts, np.nan)


def _gathered(batches: Iterator[pd.DataFrame]) -> tuple[pd.DataFrame, Singles]:
    """The scenarios, and an array by replicate, scenario, quantity and year; NaN if extinct."""
    years = OBSERVED_YEARS.size
    labels, parts = [], []
    for batch in batches:
        alive = ~batch["extinct"].to_numpy().reshape(-1, years)
        values = np.stack([batch[name].to_numpy().reshape(-1, years) for name in MATURATION], 1)
        values[~alive[:, -1]] = np.nan
        last_year = np.where(alive[:, -1], np.nan, FIRST_YEAR - 1 + alive.sum(axis=1))
        # Copied, as a view would keep the whole batch in memory.
        runs = batch.iloc[::years, : batch.columns.get_loc("year")].copy()
        labels.append(runs.assign(last_year=last_year))
        parts.append((runs["replicate"].to_numpy(), runs["scenario"].to_numpy(), values))

    scenarios = pd.concat(labels).groupby("scenario")
    table = scenarios.first().drop(columns="replicate").reset_index(drop=True)
    table["last_year"] = scenarios["last_year"].median().to_numpy()  # of the runs that die out
    table["extinct_fraction"] = (scenarios["last_year"].count() / scenarios.size()).to_numpy()
    series = np.empty((scenarios.size().max(), len(table), len(MATURATION), years), np.float32)
    while parts:
        replicate, scenario, values = parts.pop()
        series[replicate, scenario] = values
    return table, series
