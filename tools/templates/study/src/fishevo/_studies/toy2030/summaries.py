"""Looks things up in the summaries, for the claims and the answer."""

import pandas as pd

from fishevo._report.claims import Estimate
from fishevo._studies import ECOLOGY, EVOLUTION


def catch_lost_t(last_year: pd.DataFrame, f: float) -> Estimate:
    """The last year's catch without evolution, less that with it."""
    runs = last_year[last_year["f"] == f]
    fixed, evolving = (
        Estimate.of(runs.loc[runs["model"] == model, "catch_t"]) for model in (ECOLOGY, EVOLUTION)
    )
    return fixed.minus(evolving)
