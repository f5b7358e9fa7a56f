"""How a stochastic kernel is compared with its reference.

Both run a few years from one large population, many times over. Every yearly record and every
moment of the final fish must then agree to within its sampling error.
"""

import numpy as np
import pandas as pd
from scipy import stats

REPLICATES = 20
FALSE_ALARM = 1e-3  # for a whole case, however many outcomes it has
SINGLE_PRECISION = 1e-5


def outcomes(yearly, fish, groups):
    """Each year's record, and the number, means, SDs and correlations of each group of fish."""
    found = {
        f"{name} in year {year}": float(value)
        for name, values in yearly.items()
        for year, value in enumerate(values)
    }
    names, table = list(fish), fish.to_numpy(float).T
    for group, chosen in groups.items():
        values = table[:, np.asarray(chosen)]
        found[f"number of {group}"] = count = values.shape[1]
        if count < 100:
            continue
        means, covariances = values.mean(axis=1), np.cov(values)
        sds = np.sqrt(covariances.diagonal())
        varies = sds > SINGLE_PRECISION * abs(means)
        for i, name in enumerate(names):
            found[f"mean {name} of {group}"] = means[i]
            found[f"SD of {name} of {group}"] = sds[i] if varies[i] else 0.0
            for j in np.flatnonzero(varies[:i] & varies[i]):
                correlation = covariances[i, j] / (sds[i] * sds[j])
                found[f"correlation of {name} with {names[j]} of {group}"] = correlation
    return found


def sample(run, replicates=REPLICATES):
    """The outcomes of `run(seed)`, a row for each seed."""
    return pd.DataFrame([run(seed) for seed in range(replicates)])


def disagreements(plain, tuned, rounding=SINGLE_PRECISION, smoothed=()):
    """The outcomes whose mean or spread differs by more than chance and `rounding` allow.

    The kernel reports the `smoothed` columns as expectations, which may vary less between runs.
    """
    plain, tuned = plain.align(tuned, axis=1)
    tail = FALSE_ALARM / (4 * plain.shape[1])  # Two tests of each outcome, with two tails each.
    n, m = len(plain), len(tuned)
    means, their_means = plain.mean(skipna=False), tuned.mean(skipna=False)
    pooled = ((n - 1) * plain.var() + (m - 1) * tuned.var()) / (n + m - 2)
    slack = rounding * means.abs()
    allowed = stats.t.isf(tail, n + m - 2) * np.sqrt(pooled * (1 / n + 1 / m)) + slack
    as_noisy = plain.std() <= np.sqrt(stats.f.isf(tail, n - 1, m - 1)) * tuned.std() + slack
    agree = (
        ((means - their_means).abs() <= allowed)
        & (as_noisy | plain.columns.str.startswith(smoothed))
        & (tuned.std() <= np.sqrt(stats.f.isf(tail, m - 1, n - 1)) * plain.std() + slack)
    ) | (plain.isna().any() & tuned.isna().any())  # as of a group that is too small in both
    return {
        name: [f"{runs[name].mean():.6g}, SD {runs[name].std():.2g}" for runs in (plain, tuned)]
        for name in plain.columns[~agree]
    }


def is_seen(plain, tuned_sample, **options):
    """Whether `tuned_sample(replicates)` disagrees. A few runs show most faults, and cost less."""
    return any(disagreements(plain, tuned_sample(n), **options) for n in (3, REPLICATES))


def one_wrong(parameters, but=()):
    """Each parameter's name, with a copy of `parameters` in which that number is 20% too low."""
    for name, value in parameters:
        if type(value) in (int, float) and name not in but:
            yield name, parameters.model_copy(update={name: type(value)(0.8 * value)})
