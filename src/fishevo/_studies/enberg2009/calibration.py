"""What every run takes as given: the length of a recruit, and the unfished population."""

import pandas as pd

from fishevo._engine.streams import new_stream
from fishevo._models.cod_recovery.equilibrium import burn_in
from fishevo._models.cod_recovery.parameters import Noise, RecoveryParameters
from fishevo._statistics.recruit_length import with_recruit_length
from fishevo._studies.enberg2009.simulation import calibrated_life_history


def fit_recruit_length(biology: RecoveryParameters, noise: Noise, seed: int) -> pd.DataFrame:
    """The configured length, or else the one at which the mean density factor is 1."""
    length_cm = with_recruit_length(biology, noise, seed).recruit_length_cm
    return pd.DataFrame(
        {"recruit_length_cm": [length_cm], "fitted": biology.recruit_length_cm is None}
    )


def unfished_population(
    biology: RecoveryParameters,
    noise: Noise,
    burn_in_years: int,
    seed: int,
    recruit_length: pd.DataFrame,
) -> pd.DataFrame:
    """The one population from which every run starts."""
    life = calibrated_life_history(biology, noise, recruit_length)
    return burn_in(life, new_stream(seed, "enberg2009", "burn_in"), burn_in_years)
