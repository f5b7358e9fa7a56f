"""Desirability by harvest regime.

Mean annual yield times mean E, at three steepnesses of selectivity. Dashed lines are the paper's
thresholds. On the published grid, white contours follow a moving average.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishevo._studies.okamoto2009.plotting import steepness_maps, with_error
from fishevo._studies.okamoto2009.summaries import desirability_kg


def draw(regimes: pd.DataFrame) -> Figure:
    errors = np.hypot(
        regimes["yield_kg"] * regimes["evolution_p_se"],
        regimes["yield_se_kg"] * regimes["evolution_p"],
    )
    label = with_error("Yield × E (kg/year)", errors)
    return steepness_maps(regimes, desirability_kg(regimes, 1), label, trend=True)[0]
