"""The paper's checkable statements."""

import pandas as pd

from fishevo._models.charr.parameters import CharrParameters
from fishevo._report.claims import are_defaults, as_frame
from fishevo._studies.okamoto2009.claims import conclusions, harvesting, stock
from fishevo._studies.okamoto2009.protocol import CharrFishery


def evaluate(
    unfished: pd.DataFrame,
    long_term: pd.DataFrame,
    regimes: pd.DataFrame,
    regions: pd.DataFrame,
    correlation: pd.DataFrame,
    course_runs: pd.DataFrame,
    physiology: pd.DataFrame,
    estimated_growing_season: pd.DataFrame,
    estimated_allocation: pd.DataFrame,
    biology: CharrParameters,
    fishery: CharrFishery,
) -> pd.DataFrame:
    """The study's rows of the scorecard."""
    simulated = [
        *stock.genetics(unfished),
        *stock.long_term_evolution(long_term),
        *harvesting.heavy_fishing(course_runs, bool(estimated_growing_season["fitted"].item())),
        *harvesting.evolution(regions, regimes, unfished),
        *harvesting.yields(regions),
        *harvesting.desirability(regimes, correlation),
    ]
    # The readings of the model were chosen with all that it says of the stock in view.
    claims = [
        *(claim.as_chosen() for claim in simulated),
        *stock.growth(physiology, estimated_allocation),
        *stock.field_data(),
    ]
    return as_frame(
        "okamoto2009", [*conclusions.headlines(claims), *claims], are_defaults(biology, fishery)
    )
