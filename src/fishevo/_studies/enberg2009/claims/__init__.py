"""The paper's checkable statements."""

import pandas as pd

from fishevo._models.cod_recovery.parameters import Noise, RecoveryParameters
from fishevo._report.claims import are_defaults, as_frame
from fishevo._studies.enberg2009.claims import conclusions, fishing, moratorium, unfished


def evaluate(
    equilibrium: pd.DataFrame,
    extinction: pd.DataFrame,
    periods: pd.DataFrame,
    trajectories: pd.DataFrame,
    recovery_times: pd.DataFrame,
    biology: RecoveryParameters,
    noise: Noise,
    estimated_recruit_length: pd.DataFrame,
) -> pd.DataFrame:
    """The study's rows of the scorecard."""
    claims = [
        *unfished.stock(
            equilibrium.iloc[0], noise, bool(estimated_recruit_length["fitted"].iloc[0])
        ),
        *fishing.maturation(periods),
        *fishing.traits(periods, noise),
        *fishing.persistence(periods, extinction),
        *moratorium.biomass(periods, recovery_times),
        *moratorium.reproduction(periods, recovery_times),
        *moratorium.maturation(periods, trajectories, recovery_times),
        *moratorium.new_equilibria(periods),
        *moratorium.genetic_return(periods, trajectories),
    ]
    return as_frame(
        "enberg2009", [*conclusions.headlines(claims), *claims], are_defaults(biology, noise)
    )
