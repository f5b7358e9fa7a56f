"""Ranks the scenarios, and says which differences are only Monte Carlo noise."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy import stats

from fishevo._engine.arrays import Doubles
from fishevo._models.nea_cod.parameters import CV_FIELDS
from fishevo._runs.tables import collected
from fishevo._studies.eikeset2016.scoring import Scores, score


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


def _best_first(table: pd.DataFrame) -> pd.DataFrame:
    keys = ["log_likelihood", "extinct_fraction", "last_year"]
    return table.sort_values(keys, ascending=[False, True, False], kind="stable")


def _with_gaps(scores: Scores, keys: list[str]) -> pd.DataFrame:
    """Adds how far each scenario's log-likelihood is below the best of its group."""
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
