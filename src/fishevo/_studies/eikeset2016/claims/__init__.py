"""The paper's checkable statements."""

import pandas as pd

from fishevo._data.observations.catalogue import USER
from fishevo._report.claims import are_defaults, as_frame
from fishevo._studies.eikeset2016.claims import (
    conclusions,
    dynamics,
    estimates,
    model_selection,
    other_series,
)
from fishevo._studies.eikeset2016.protocol import Biology, Fishery


def evaluate(
    variants: pd.DataFrame,
    combinations: pd.DataFrame,
    cases: pd.DataFrame,
    variants_before_gonads: pd.DataFrame,
    cases_before_gonads: pd.DataFrame,
    trajectories: pd.DataFrame,
    estimated_growth: pd.DataFrame,
    estimated_recruitment: pd.DataFrame,
    estimated_body: pd.DataFrame,
    estimated_tradeoff: pd.DataFrame,
    estimated_fishing: pd.DataFrame,
    estimated_adopted: pd.DataFrame,
    observed_maturation: pd.DataFrame,
    observed_stock: pd.DataFrame,
    observed_at_age: pd.DataFrame,
    observed_recruitment: pd.DataFrame,
    biology: Biology,
    fishery: Fishery,
) -> pd.DataFrame:
    """The study's rows of the scorecard."""
    outcomes = cases.set_index(["growth_model", "case"])
    best = other_series.best_means(trajectories)
    simulated = [
        *model_selection.by_both_lengths(
            combinations, variants, cases, variants_before_gonads, cases_before_gonads
        ),
        *model_selection.worse_fits(outcomes),
        model_selection.extinctions(variants),
        *dynamics.survival(outcomes),
        *dynamics.maturation(trajectories, observed_maturation),
        *dynamics.traits(trajectories),
        *other_series.biomass(best, observed_stock),
        *other_series.growth(best, observed_maturation, observed_at_age),
        *other_series.recruitment(best, observed_recruitment),
    ]
    if len(estimated_adopted):
        simulated = [claim.noting("Simulated with our estimates.") for claim in simulated]
    fits = [estimated_growth, estimated_recruitment, estimated_body, estimated_tradeoff]
    claims = [
        *estimates.values(pd.concat(fits, ignore_index=True)),
        *estimates.density_dependence(estimated_growth),
        estimates.mean_fishing(estimated_fishing),
        *simulated,
    ]
    has_own_series = USER in {*observed_maturation["basis"], *observed_stock["basis"]}
    is_default = are_defaults(biology, fishery) and estimated_adopted.empty and not has_own_series
    return as_frame("eikeset2016", [*conclusions.headlines(claims), *claims], is_default)
