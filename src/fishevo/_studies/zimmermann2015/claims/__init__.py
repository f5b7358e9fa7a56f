"""The paper's checkable statements. Most are in words, so each note says how we read them."""

import pandas as pd

from fishevo._fishery.effort_economy import EffortEconomy
from fishevo._models.cod_npv.parameters import Biology
from fishevo._report.claims import are_defaults, as_frame
from fishevo._studies.zimmermann2015.claims import conclusions, dynamics, management, values
from fishevo._studies.zimmermann2015.protocol import Overfishing


def evaluate(
    optima: pd.DataFrame,
    curves: pd.DataFrame,
    trajectories: pd.DataFrame,
    initial_ages: pd.DataFrame,
    best_regimes: pd.DataFrame,
    constant_mortality: pd.DataFrame,
    estimated_recruitment: pd.DataFrame,
    estimated_calibration_run: pd.DataFrame,
    estimated_costs: pd.DataFrame,
    biology: Biology,
    economy: EffortEconomy,
    overfishing: Overfishing,
) -> pd.DataFrame:
    """The study's rows of the scorecard."""
    fitted = bool(estimated_recruitment["fitted"].item())
    # The reading of the model was chosen with these statements in view.
    in_view = [
        *dynamics.calibration(estimated_calibration_run, estimated_costs),
        *values.at_the_optimum(optima),
        *values.away_from_the_optimum(curves, optima, fitted),
        *dynamics.maturation(trajectories),
        *dynamics.persistence(trajectories, curves, fitted),
        *management.initial_age(initial_ages),
        *management.best_regime(best_regimes),
        *management.discounting(best_regimes),
    ]
    claims = [
        *(claim.as_chosen() for claim in in_view),
        *values.robustness(curves, constant_mortality),
    ]
    is_default = fitted and are_defaults(biology, economy, overfishing)
    return as_frame("zimmermann2015", [*conclusions.headlines(claims), *claims], is_default)
