"""Probabilistic maturation reaction norms from age, length and maturity (Barot et al. 2004).

The steps are those of Appendix B in Okamoto et al. (2009):

1. At each age A, fit a logistic maturity ogive o(A, l), and find the mean growth Δl(A).
2. The probability of maturing is m = [o(A, l) − o(A − 1, l − Δl)] / [1 − o(A − 1, l − Δl)] (B-1).
3. Fit a logistic curve to m at each age (B-2), for its midpoint and its 25–75% width.
4. Fit a line to the midpoints (B-3), and average the widths.

Step 3 maximises a binomial likelihood over the fish that were still immature. A regression on
logit(m), as in the paper, is undefined wherever sampling error makes m negative. Intervals come
from resampling the fish within each age. The method assumes that fish of one age and length grow
and survive alike, whether mature or not, and without back-calculated lengths that all fish of one
age grow alike. The intervals do not cover departures from that.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError
from fishevo._statistics.logistic import fit_logistic

COEFFICIENTS = ("intercept", "slope", "width")
MIN_OF_EACH_STATE = 5
MIN_AT_PREVIOUS_AGE = 10
MAX_BOOTSTRAPS = 100_000

_MIN_USABLE_SHARE = 0.5
_CELLS_AT_ONCE = 400_000


class NoNormError(InputError):
    """The table is sound, but its fish are too few, or too alike, to give a norm."""


class ReactionNorm(NamedTuple):
    """Lengths are in the unit of the data, and the width spans 25% to 75%.

    `coefficients` has the rows intercept, slope and width, and the columns `estimate`, `se`,
    `lower` and `upper`. `by_age` has `fish`, `increment`, and `midpoint` and `width`, each with
    its `_se`, `_lower` and `_upper`. `resamples` has the `midpoint` and `width` of every
    `resample` and `age`. `failed_fraction` is the share of resamples that gave no rising curve at
    some age; they are left out, so the intervals are too narrow if it is large.
    """

    coefficients: pd.DataFrame
    by_age: pd.DataFrame
    resamples: pd.DataFrame
    failed_fraction: float


class _AgeGroup(NamedTuple):
    length: Doubles
    mature: Doubles
    counts: Doubles
    previous_length: Doubles
    raising: Doubles  # the weight of each fish in the mean length


def estimate_reaction_norm(
    fish: pd.DataFrame,
    *,
    ages: Sequence[int] | None = None,
    weighted: bool = True,
    bootstraps: int = 1000,
    confidence: float = 0.95,
    seed: int = 0,
    raised: ArrayLike | None = None,
) -> ReactionNorm:
    """A linear norm of constant width, from all the fish pooled.

    `fish` has the columns `age`, `length` and `mature`, and may have `count`, the number of fish
    measured that a row stands for. `ages` defaults to all at which the norm can be estimated.
    A column `previous_length`, from back-calculation or tagging, gives each fish its own growth.
    Where it is empty or absent, growth is the difference between the mean lengths of two ages.
    Ages are `weighted` by their precision in step 4, so that a sparse one cannot tilt the line;
    the paper weights them equally. If fish were aged by length class, `raised` is the number that
    each row stands for in the catch. It corrects the mean lengths; maturity at length needs none.
    """
    _check_options(bootstraps, confidence)
    groups = _age_groups(_checked(fish), raised)
    chosen = _chosen_ages(groups, ages)
    needed = {age: groups[age] for age in sorted({*chosen, *(age - 1 for age in chosen)})}
    observed = {age: group.counts[None] for age, group in needed.items()}
    estimate = _curves(needed, observed, chosen)
    resamples = _bootstrap(needed, chosen, bootstraps, seed)
    usable = resamples[~np.isnan(resamples).any(axis=(1, 2))]
    if len(usable) < _MIN_USABLE_SHARE * bootstraps:
        raise NoNormError(
            "Most resamples of these fish give no reaction norm. Choose ages with more immature "
            "and mature fish, or pool cohorts."
        )

    # The spread between quartiles, unlike the SD, is not set by a few wild resamples.
    spread = np.ptp(np.quantile(usable, [0.25, 0.75], axis=0), axis=0)
    precision = 1 / spread if weighted and spread.all() else np.ones_like(spread)
    line, lines = _line(estimate, chosen, precision), _line(usable, chosen, precision)
    summary = _intervals(line, lines, confidence)
    by_age = pd.DataFrame(
        {
            "fish": [groups[age].counts.sum() for age in chosen],
            "increment": [_mean_increment(needed, observed, age) for age in chosen],
        },
        index=pd.Index(chosen, name="age"),
    )
    for column, name in enumerate(("midpoint", "width")):
        parts = _intervals(estimate[..., column], usable[..., column], confidence)
        for part, values in parts.items():
            by_age[name if part == "estimate" else f"{name}_{part}"] = values
    labels = pd.MultiIndex.from_product([range(len(usable)), chosen], names=["resample", "age"])
    return ReactionNorm(
        pd.DataFrame(summary, index=pd.Index(COEFFICIENTS, name="coefficient")),
        by_age,
        pd.DataFrame(usable.reshape(-1, 2), labels, ["midpoint", "width"]).reset_index(),
        1 - len(usable) / bootstraps,
    )


def obstacles(fish: pd.DataFrame) -> dict[int, str]:
    """For each age of the table, why the norm cannot be estimated there, or an empty string."""
    groups = _age_groups(_checked(fish))
    return {age: _obstacle(groups, age) for age in groups}


def _check_options(bootstraps: int, confidence: float) -> None:
    if not 10 <= bootstraps <= MAX_BOOTSTRAPS:
        raise InputError(f"bootstraps: should be from 10 to {MAX_BOOTSTRAPS}, not {bootstraps}")
    if not 0 < confidence < 1:
        raise InputError(f"confidence: should be between 0 and 1, not {confidence}")


def _checked(fish: pd.DataFrame) -> pd.DataFrame:
    if missing := [name for name in ("age", "length", "mature") if name not in fish]:
        raise InputError(f"The table of fish has no column {', '.join(missing)}.")
    if fish.empty:
        raise InputError("The table of fish has no rows.")
    mature = _numbers(fish, "mature", whole=True)
    if mature.max() > 1:
        raise InputError(f"mature: should be 0 or 1, not {mature.max():g}")
    previous = np.full(len(fish), np.nan)
    if "previous_length" in fish:
        known = fish["previous_length"].notna().to_numpy()
        previous[known] = _numbers(fish[known], "previous_length")
    return pd.DataFrame(
        {
            "previous_length": previous,
            "age": _numbers(fish, "age", whole=True).astype(int),
            "length": _numbers(fish, "length"),
            "mature": mature,
            "count": _numbers(fish, "count", whole=True) if "count" in fish else 1.0,
        }
    )


def _numbers(fish: pd.DataFrame, column: str, whole: bool = False) -> Doubles:
    values = pd.to_numeric(fish[column], errors="coerce").to_numpy(dtype=float, na_value=np.nan)
    good = (values >= 0) & (values < 1e12)
    if whole:
        good &= values == np.round(values)
    if not good.all():
        kind = "a whole number" if whole else "a number"
        row = int(np.argmin(good))
        raise InputError(
            f"{column}: should be {kind}, zero or more, "
            f"not {fish[column].iloc[row]} (row {fish.index[row]})"
        )
    return np.asarray(values)


def _age_groups(fish: pd.DataFrame, raised: ArrayLike | None = None) -> dict[int, _AgeGroup]:
    """Like fish are merged, so that a row with a count is the same as that many rows."""
    keys = ["age", "length", "mature", "previous_length"]
    fish = fish.assign(raised=fish["count"] if raised is None else np.asarray(raised))
    merged = fish[fish["count"] > 0].groupby(keys, as_index=False, dropna=False).sum()
    merged["raising"] = merged["raised"] / merged["count"]
    columns = ["length", "mature", "count", "previous_length", "raising"]
    return {int(age): _AgeGroup(*rows[columns].to_numpy().T) for age, rows in merged.groupby("age")}


def _chosen_ages(groups: dict[int, _AgeGroup], ages: Sequence[int] | None) -> list[int]:
    candidates = sorted(set(groups if ages is None else ages))
    causes = {age: _obstacle(groups, age) for age in candidates}
    chosen = [age for age in candidates if not causes[age]]
    if len(chosen) < 2 or (ages is not None and chosen != candidates):
        reasons = "".join(f" At age {age}, {why}." for age, why in causes.items() if why)
        raise NoNormError(f"A reaction norm needs two or more ages with enough fish.{reasons}")
    return chosen


def _obstacle(groups: dict[int, _AgeGroup], age: int) -> str:
    """Why the norm cannot be estimated at an age, or nothing."""
    if age not in groups:
        return "there are no fish"
    mature = groups[age].counts @ groups[age].mature
    if min(mature, groups[age].counts.sum() - mature) < MIN_OF_EACH_STATE:
        return f"fewer than {MIN_OF_EACH_STATE} fish are mature, or immature"
    if age - 1 not in groups or groups[age - 1].counts.sum() < MIN_AT_PREVIOUS_AGE:
        return f"fewer than {MIN_AT_PREVIOUS_AGE} fish are a year younger"
    counts = {key: groups[key].counts[None] for key in (age - 1, age)}
    if np.isnan(_curves(groups, counts, [age])).any():
        return "the probability of maturing does not rise with length"
    return ""


def _bootstrap(
    groups: dict[int, _AgeGroup],
    ages: list[int],
    bootstraps: int,
    seed: int,
) -> Doubles:
    rng = np.random.default_rng(seed)
    at_once = max(1, _CELLS_AT_ONCE // sum(group.counts.size for group in groups.values()))
    parts = []
    for done in range(0, bootstraps, at_once):
        size = min(at_once, bootstraps - done)
        counts = {
            age: rng.multinomial(int(count.sum()), count / count.sum(), size).astype(float)
            for age, (_, _, count, *_) in groups.items()
        }
        parts.append(_curves(groups, counts, ages))
    return np.concatenate(parts)


def _curves(
    groups: dict[int, _AgeGroup],
    counts: dict[int, Doubles],
    ages: list[int],
) -> Doubles:
    """Steps 1 to 3 for each row of counts: an array of samples × ages × (midpoint, width)."""
    ogives = {
        age: fit_logistic(groups[age].length, groups[age].mature, weights, firth=True)
        for age, weights in counts.items()
    }
    curves = []
    for age in ages:
        length = groups[age].length
        before = ogives[age - 1](_previous_lengths(groups, counts, age))
        # Where no younger fish was mature, the ogive is zero and its fit means nothing.
        before = np.where(counts[age - 1] @ groups[age - 1].mature[:, None] > 0, before, 0)
        immature = np.maximum(1 - before, 1e-12)
        maturing = (ogives[age](length) - before) / immature
        intercept, slope = fit_logistic(length, maturing, counts[age] * immature)
        slope = np.where(slope * np.ptp(length) > 1e-6, slope, np.nan)
        curves.append(np.hstack([-intercept / slope, math.log(9) / slope]))
    return np.stack(curves, axis=1)


def _previous_lengths(
    groups: dict[int, _AgeGroup], counts: dict[int, Doubles], age: int
) -> Doubles:
    """l − Δl of each fish: back-calculated if known, or else by the difference of mean lengths."""
    weights = {key: counts[key] * groups[key].raising for key in (age - 1, age)}
    before, now = (each @ groups[key].length / each.sum(1) for key, each in weights.items())
    length, known = groups[age].length, groups[age].previous_length
    return np.where(np.isnan(known), length - (now - before)[:, None], known)


def _mean_increment(groups: dict[int, _AgeGroup], counts: dict[int, Doubles], age: int) -> float:
    increments = groups[age].length - _previous_lengths(groups, counts, age)
    return float(np.average(increments, weights=counts[age]))


def _line(curves: Doubles, ages: list[int], precision: Doubles) -> Doubles:
    """Step 4: the intercept, slope and width of each sample."""
    slope, intercept = np.polyfit(ages, curves[..., 0].T, 1, w=precision[:, 0])
    width = np.average(curves[..., 1], axis=1, weights=precision[:, 1] ** 2)
    return np.column_stack([intercept, slope, width])


def _intervals(estimate: Doubles, resamples: Doubles, confidence: float) -> dict[str, Doubles]:
    lower, upper = np.quantile(resamples, [(1 - confidence) / 2, (1 + confidence) / 2], axis=0)
    se = resamples.std(axis=0, ddof=1)
    return {"estimate": estimate[0], "se": se, "lower": lower, "upper": upper}
