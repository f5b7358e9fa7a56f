"""Desirability, and contrasts between the parts of the grid that the paper's text speaks of."""

import pandas as pd

from fishevo._report.claims import Estimate

SHIFT = "shift_pmrn_intercept_mm"


def by_replicate(regions: pd.DataFrame, region: str, column: str) -> pd.Series:
    """A region's mean in each replicate; empty if the grid has no regime in the region."""
    return regions[regions["region"] == region].set_index("replicate")[column].astype(float)


def contrast(regions: pd.DataFrame, column: str, first: str, second: str) -> Estimate:
    """One region less another, paired by replicate, since they share stocks."""
    return Estimate.of(by_replicate(regions, first, column) - by_replicate(regions, second, column))


def intercept_shift(regions: pd.DataFrame, unfished: pd.DataFrame, region: str) -> Estimate:
    """What fishing adds to the change in the intercept, with the error of the null included."""
    return Estimate.of(by_replicate(regions, region, SHIFT)).minus(Estimate.of(unfished[SHIFT]))


def directional_share(regions: pd.DataFrame, unfished: pd.DataFrame, region: str) -> float:
    """Of what fishing adds to the intercept's mean squared change, the part due to its mean."""
    added = by_replicate(regions, region, "squared_shift_mm2").mean() - unfished[SHIFT].var()
    squared_mean = by_replicate(regions, region, SHIFT).mean() ** 2
    return float(min(squared_mean / added, 1)) if added > 0 else float("nan")


def desirability_kg(regimes: pd.DataFrame, aversion: float) -> pd.Series:
    """Mean yield × E^φ, with φ the aversion to evolution; NaN if every run went extinct."""
    return (regimes["yield_kg"] * regimes["evolution_p"] ** aversion).where(
        regimes["evolution_p"].notna()
    )
