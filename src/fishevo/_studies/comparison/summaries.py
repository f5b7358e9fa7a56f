"""Looks up one variant and one fishing mortality in the summary `effects`."""

import pandas as pd

from fishevo._report.claims import Estimate


def runs_at(
    effects: pd.DataFrame, variant: str, f: float | None = None, column: str = "effect_percent"
) -> pd.Series:
    """One value a replicate, at `f`, or else at the variant's best F without evolution."""
    runs = effects[effects["variant"] == variant]
    return runs[runs["f"] == (runs["best_f"] if f is None else f)].set_index("replicate")[column]


def estimate(runs: pd.Series) -> Estimate:
    """The mean and its standard error, which is zero for the deterministic model's one run."""
    return Estimate.of(runs) if len(runs) > 1 else Estimate(float(runs.mean()))
