"""Yield by harvest regime.

Mean annual yield over the 50 years of fishing, at three steepnesses of selectivity. Years after an
extinction count as no yield. Dashed lines are the paper's thresholds.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._studies.okamoto2009.plotting import steepness_maps, with_error


def draw(regimes: pd.DataFrame) -> Figure:
    label = with_error("Yield (kg/year)", regimes["yield_se_kg"])
    return steepness_maps(regimes, regimes["yield_kg"], label)[0]
