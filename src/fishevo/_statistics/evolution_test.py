"""The empirical p-value test for harvest-induced evolution (Okamoto et al. 2009, eq. 21).

Traits change without fishing too, by drift and natural selection. The test asks how often an
unfished run changes as much as a fished one. It takes two tables from any model, each with a row
per run and a column per trait, holding the change in the trait's mean over the same span of years.
A row with a missing value is a run that went extinct.

E is the smallest of a run's p-values, so it is not a p-value itself. Without any effect of fishing
it averages 1 / (k + 1) for k independent traits: 1/3 for two, not 1. It is also blind to direction,
so faster drift in a depleted stock lowers it just as selection does. `trait_shifts` tells which.
"""

import math
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError

ExtinctRuns = Literal["exclude", "zero"]


class EvolutionTest(NamedTuple):
    """The mean of E over the fished runs, and the mean to expect if fishing changed nothing."""

    evolution_p: float
    evolution_p_se: float
    unfished_p: float
    runs: int
    extinct_fraction: float


def run_p_values(fished: pd.DataFrame, unfished: pd.DataFrame) -> pd.DataFrame:
    """Each fished run's p-values, all missing if it went extinct.

    `p_<trait>` is the share of surviving unfished runs whose change is at least as large, in
    either direction, and `evolution_p` (E) is the smallest of these. `adjusted_p` allows for taking
    the smallest (Westfall and Young's minP): it is below 0.05 in about 5% of unfished runs.
    """
    sizes, null = _magnitudes(fished, unfished)
    p = _tail_shares(sizes, null)
    smallest = p.min(axis=1)
    null_smallest = np.sort(_left_out_p(null))
    adjusted = (1 + np.searchsorted(null_smallest, smallest, side="right")) / (1 + len(null))
    result = pd.DataFrame(p, index=fished.index, columns=fished.columns).add_prefix("p_")
    return result.assign(
        evolution_p=smallest, adjusted_p=np.where(np.isnan(smallest), np.nan, adjusted)
    )


def evolution_test(
    fished: pd.DataFrame, unfished: pd.DataFrame, extinct: ExtinctRuns = "exclude"
) -> EvolutionTest:
    """The mean of E over independent runs of one harvest regime.

    Extinct runs have no traits. They are left out, or with `extinct="zero"` count as E = 0. The
    standard error covers the Monte Carlo error of both the fished and the unfished runs. The mean
    is NaN if no run counts, and the error if fewer than two do.
    """
    if extinct not in ("exclude", "zero"):
        raise InputError(f"extinct: should be 'exclude' or 'zero', not {extinct!r}")
    sizes, null = _magnitudes(fished, unfished)
    survivors = sizes[~np.isnan(sizes).any(axis=1)]
    counted = len(sizes) if extinct == "zero" else len(survivors)
    p = _tail_shares(survivors, null)
    e = np.pad(p.min(axis=1), (0, counted - len(survivors)))
    variance = math.nan
    if counted > 1:
        influence = _null_influence(survivors, p, null) / counted
        variance = e.var(ddof=1) / counted + influence.var(ddof=1) / len(null)
    return EvolutionTest(
        evolution_p=float(e.mean()) if counted else math.nan,
        evolution_p_se=math.sqrt(variance),
        unfished_p=float(_left_out_p(null).mean()),
        runs=len(sizes),
        extinct_fraction=1 - len(survivors) / len(sizes),
    )


def trait_shifts(fished: pd.DataFrame, unfished: pd.DataFrame) -> pd.DataFrame:
    """By trait, what fishing adds to the signed change of the surviving runs.

    Selection shows as a `shift` well beyond `shift_se`, and added drift as an `sd_ratio` above 1.
    The error treats the two sets of runs as independent.
    """
    _magnitudes(fished, unfished)
    with_fishing, without = fished.dropna(), unfished[fished.columns].dropna()
    return pd.DataFrame(
        {
            "change": with_fishing.mean(),
            "unfished_change": without.mean(),
            "shift": with_fishing.mean() - without.mean(),
            "shift_se": np.hypot(with_fishing.sem(), without.sem()),
            "sd_ratio": with_fishing.std() / without.std().where(lambda sd: sd > 0),
        }
    ).rename_axis("trait")


def _magnitudes(fished: pd.DataFrame, unfished: pd.DataFrame) -> tuple[Doubles, Doubles]:
    """Absolute changes of all fished runs, and of the unfished ones that survived."""
    if fished.empty:
        raise InputError("The test for evolution needs at least one fished run and one trait.")
    if missing := [str(trait) for trait in fished.columns if trait not in unfished.columns]:
        raise InputError(f"The unfished runs lack the traits {', '.join(missing)}.")
    sizes = np.abs(fished.to_numpy(dtype=float))
    null = np.abs(unfished[fished.columns].dropna().to_numpy(dtype=float))
    if len(null) < 2:
        raise InputError("The test for evolution needs at least two unfished runs that survive.")
    return sizes, null


def _at_least(sizes: Doubles, null: Doubles) -> Doubles:
    """For each run and trait, how many rows of `null` are at least as large."""
    below = [
        np.searchsorted(np.sort(reference), size)
        for size, reference in zip(sizes.T, null.T, strict=True)
    ]
    return len(null) - np.column_stack(below).astype(float)


def _tail_shares(sizes: Doubles, null: Doubles) -> Doubles:
    extinct = np.isnan(sizes).any(axis=1, keepdims=True)
    return np.where(extinct, np.nan, _at_least(sizes, null) / len(null))


def _left_out_p(null: Doubles) -> Doubles:
    """E of each unfished run against the others."""
    return np.asarray((_at_least(null, null).min(axis=1) - 1) / (len(null) - 1))


def _null_influence(sizes: Doubles, p: Doubles, null: Doubles) -> Doubles:
    """For each unfished run, how many fished runs it matches in the trait that sets their E."""
    deciding = p.argmin(axis=1)
    matched = np.zeros(len(null))
    for trait in range(null.shape[1]):
        matched += np.searchsorted(
            np.sort(sizes[deciding == trait, trait]), null[:, trait], "right"
        )
    return matched
