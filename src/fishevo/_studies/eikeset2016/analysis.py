"""Scores treatments by the likelihood of the observed maturation (section S3), and ranks them.

The likelihood is that of the mean of a treatment's runs. Its Monte Carlo error tells which
differences in rank are only noise.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import stats

from fishevo._data.observations.catalogue import FIRST_YEAR, LAST_YEAR, PERIOD_MEAN
from fishevo._engine.arrays import Doubles, Singles
from fishevo._errors import InputError
from fishevo._models.nea_cod.parameters import CV_FIELDS
from fishevo._runs.tables import collected
from fishevo._statistics.likelihood import LOG_SQRT_2PI, jackknife_error, profile_log_likelihood
from fishevo._studies.eikeset2016.protocol import MATURATION, OBSERVED_YEARS

_FEWEST_OBSERVATIONS = 3


class Observed(NamedTuple):
    """Observed values, and the weights that make the mean of a year or period to compare with."""

    values: Doubles
    weights: Doubles  # years × values

    def residuals(self, by_year: Doubles) -> Doubles:
        """Simulated less observed, along the last axis."""
        return by_year @ self.weights - self.values


class Scores(NamedTuple):
    """A row for each treatment, and its log-likelihood with each replicate left out in turn."""

    table: pd.DataFrame
    left_out: Doubles

    def gap_error(self, rows: pd.Index, others: pd.Index) -> Doubles:
        """The Monte Carlo error of differences in log-likelihood, paired by replicate."""
        return jackknife_error(self.left_out[rows] - self.left_out[others])


def select(runs: Iterator[pd.DataFrame], maturation: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """All combinations of CVs, the best of each variant, and the best of each growth model.

    A variant is a choice of the traits that evolve. Where every combination dies out, the one
    that lasts longest stands for them.
    """
    scores = score(runs, maturation)
    combinations = _with_gaps(scores, ["growth_model"])
    ordered = _best_first(combinations)
    evolving = [ordered[name] > 0 for name in CV_FIELDS]
    leaders = ordered.groupby(["growth_model", *evolving]).head(1)
    variants = [_ranked(scores, rows) for _, rows in leaders.groupby("growth_model")]
    return {
        "combinations": combinations,
        "variants": pd.concat(variants[::-1], ignore_index=True),
        "best": ordered.groupby("growth_model")[["growth_model", *CV_FIELDS]].head(1).sort_index(),
    }


def compare_cases(
    runs: Iterator[pd.DataFrame], maturation: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """The runs that the figures show, and the likelihood of each case."""
    trajectories = collected(runs)
    return {"trajectories": trajectories, "cases": score(iter([trajectories]), maturation).table}


def compare_widths(runs: Iterator[pd.DataFrame], maturation: pd.DataFrame) -> pd.DataFrame:
    """The likelihood of each pair of maturation CVs, beside the best with the same treatment."""
    return _with_gaps(score(runs, maturation), ["growth_model", "narrowed"])


def score_before_gonads(
    grid: Iterator[pd.DataFrame],
    cases: Iterator[pd.DataFrame],
    widths: Iterator[pd.DataFrame],
    maturation: pd.DataFrame,
) -> dict[str, pd.DataFrame]:
    """The same runs, with first spawners measured before their gonads have shortened them.

    The paper does not say which length it means. The case `best` stays that of the other one.
    """

    def remeasured(runs: Iterator[pd.DataFrame]) -> Iterator[pd.DataFrame]:
        for batch in runs:
            yield batch.assign(maturation_length_cm=batch["maturation_length_before_gonads_cm"])

    selection = select(remeasured(grid), maturation)
    return {
        "combinations_before_gonads": selection["combinations"],
        "variants_before_gonads": selection["variants"],
        "cases_before_gonads": score(remeasured(cases), maturation).table,
        "widths_before_gonads": compare_widths(remeasured(widths), maturation),
    }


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
    """Score each treatment on the mean of its runs that reach 2005.

    A treatment is extinct, and has no likelihood, if half of its runs or more die out.
    `log_likelihood` leaves out the 2π term, as the paper's values evidently do.
    """
    targets = [observed(maturation, column) for column in MATURATION]
    table, series = _gathered(runs)
    table["extinct"] = table["extinct_fraction"] >= 0.5

    replicates = len(series)
    fits = np.full((len(table), 1 + replicates), np.nan)
    errors = np.full((len(table), len(MATURATION)), np.nan)
    for treatment in np.flatnonzero(~table["extinct"]):
        means = _means(series[:, treatment].astype(np.float64))
        residuals = [target.residuals(means[:, i]) for i, target in enumerate(targets)]
        fits[treatment] = sum(map(profile_log_likelihood, residuals))
        errors[treatment] = [np.sqrt(np.mean(values[0] ** 2)) for values in residuals]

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


def _best_first(table: pd.DataFrame) -> pd.DataFrame:
    keys = ["log_likelihood", "extinct_fraction", "last_year"]
    return table.sort_values(keys, ascending=[False, True, False], kind="stable")


def _with_gaps(scores: Scores, keys: list[str]) -> pd.DataFrame:
    """Adds how far each treatment's log-likelihood is below the best of its group."""
    table = scores.table
    leaders = _best_first(table.assign(row=table.index)).groupby(keys)["row"].transform("first")
    best = pd.Index(leaders.sort_index())
    gap = table["log_likelihood"].to_numpy()[best] - table["log_likelihood"]
    error = scores.gap_error(table.index, best)
    return table.assign(
        log_likelihood_gap=gap,
        log_likelihood_gap_se=error,
        within_noise_of_best=gap.notna() & ~(gap > _noise(scores, error)),
    )


def _ranked(scores: Scores, variants: pd.DataFrame) -> pd.DataFrame:
    """Adds AIC differences, and the ranks that the noise leaves open to each variant."""
    viable = variants.dropna(subset="log_likelihood")
    rows = viable.index
    fits = viable["log_likelihood"].to_numpy()
    errors = scores.gap_error(rows.repeat(len(rows)), pd.Index(np.tile(rows, len(rows))))
    errors = errors.reshape(len(rows), len(rows))
    beats = np.subtract.outer(fits, fits) > _noise(scores, errors)
    lowest = viable["aic"].to_numpy().argsort(kind="stable")[:1]
    added = {
        "aic_difference": viable["aic"] - viable["aic"].min(),
        "aic_difference_se": 2 * errors[:, lowest].ravel(),
        "rank": np.arange(len(rows)) + 1,
        "rank_at_best": 1 + beats.sum(axis=0),
        "rank_at_worst": len(rows) - beats.sum(axis=1),
    }
    return variants.join(pd.DataFrame(added, index=rows, dtype=np.float64))


def _noise(scores: Scores, error: Doubles) -> Doubles:
    """The difference that chance exceeds once in 20, for one pair chosen in advance."""
    return np.asarray(stats.t.ppf(0.975, scores.left_out.shape[1] - 1) * error)


def _means(runs: Doubles) -> Doubles:
    """The mean of all runs, then of all but the first, all but the second, and so on."""
    known = ~np.isnan(runs)

    def sums(values: Doubles) -> Doubles:
        total = values.sum(axis=0, keepdims=True)
        return np.concatenate([total, total - values])

    counts = sums(known.astype(np.float64))
    return sums(np.where(known, runs, 0)) / np.where(counts > 0, counts, np.nan)


def _gathered(batches: Iterator[pd.DataFrame]) -> tuple[pd.DataFrame, Singles]:
    """The treatments, and an array by replicate, treatment, quantity and year; NaN if extinct."""
    years = len(OBSERVED_YEARS)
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

    treatments = pd.concat(labels).groupby("scenario")
    table = treatments.first().drop(columns="replicate").reset_index(drop=True)
    table["last_year"] = treatments["last_year"].median().to_numpy()  # of the runs that die out
    table["extinct_fraction"] = (treatments["last_year"].count() / treatments.size()).to_numpy()
    series = np.empty((treatments.size().max(), len(table), len(MATURATION), years), np.float32)
    while parts:
        replicate, treatment, values = parts.pop()
        series[replicate, treatment] = values
    return table, series
