"""The regression of recruitment on spawning stock and temperature.

A: the curves at 4.1 °C, with the assessed recruits adjusted to that temperature by our estimate.
B: the assessed recruits as they are, and each curve at the stock and temperature of their year.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from fishevo._engine.arrays import Doubles
from fishevo._report import style
from fishevo._studies.eikeset2016 import plotting
from fishevo._studies.eikeset2016.protocol import INDIVIDUALS_PER_MILLION, MODEL_KG_PER_KT

_TEMPERATURE_C = 4.1
_SSB_KT = np.linspace(20, 1200, 200)


def draw(estimated_recruitment: pd.DataFrame, year_classes: pd.DataFrame) -> Figure:
    figure, ((curve, series),) = style.panels(1, 2)
    ssb, temperature = year_classes["ssb_kt"], year_classes["temperature_c"]
    versions = plotting.versions(estimated_recruitment)
    for values, look in versions:
        curve.plot(_SSB_KT, _recruits_millions(values, _SSB_KT, _TEMPERATURE_C), **look)
    if len(year_classes):
        recruits = year_classes["recruits_millions"]
        effect = versions[-1][0]["recruitment_temperature_effect"]
        adjusted = recruits * np.exp(effect * (_TEMPERATURE_C - temperature))
        curve.plot(ssb, adjusted, label="Assessed", **style.OBSERVED)
        series.plot(year_classes["year"], recruits, **style.OBSERVED)
        for values, look in versions:
            series.plot(year_classes["year"], _recruits_millions(values, ssb, temperature), **look)
    curve.set_xlabel("Spawning stock biomass (kt)")
    series.set_xlabel("Year class")
    for ax in (curve, series):
        ax.set(ylabel="Recruits at age 3 (millions)", ylim=(0, None))
        plotting.say_if_empty(ax, year_classes)
    style.shared_legend(figure)
    return figure


def _recruits_millions(values: pd.Series, ssb_kt: ArrayLike, temperature_c: ArrayLike) -> Doubles:
    ssb = np.asarray(ssb_kt) * MODEL_KG_PER_KT
    warming = values["recruitment_temperature_effect"] * np.asarray(temperature_c)
    slope = np.exp(values["recruitment_log_slope"] + warming) / INDIVIDUALS_PER_MILLION
    return np.asarray(slope * ssb / (1 + np.exp(values["recruitment_log_saturation"]) * ssb))
