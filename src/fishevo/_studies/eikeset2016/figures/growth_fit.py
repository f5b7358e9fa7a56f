"""The regressions of growth on biomass.

A: the historical model, on the years until 1950 that have an assessed biomass. B: the contemporary
model, with each increment adjusted to the mean environment. C: the unadjusted increments, and what
the contemporary model with its environmental terms makes of them.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.eikeset2016 import plotting
from fishevo._studies.eikeset2016.protocol import CONTEMPORARY
from fishevo._studies.eikeset2016.summaries import increment_cm

_WITHOUT_DATA_KT = (500, 4500)


def draw(estimated_growth: pd.DataFrame, increments: pd.DataFrame) -> Figure:
    figure, ((*curves, series),) = style.panels(1, 3, sharey=True)
    used = increments.dropna(subset="fitted_cm")
    for ax, (model, name) in zip(curves, plotting.NAMES.items(), strict=True):
        points = used[used["growth_model"] == model]
        span = points["biomass_kt"].agg(["min", "max"]) if len(points) else _WITHOUT_DATA_KT
        biomass = np.linspace(*span)
        for values, look in plotting.versions(estimated_growth.query("growth_model == @model")):
            ax.plot(biomass, increment_cm(values, biomass), **look)
        if len(points):
            ax.plot(points["biomass_kt"], points["adjusted_cm"], label="Observed", **style.OBSERVED)
        ax.set_xlabel("Biomass of age 3+ (kt)")
        style.add_title(ax, name)
        plotting.say_if_empty(ax, points)
    curves[0].set_ylabel("Mean length increment (cm/year)")

    survey = used[used["growth_model"] == CONTEMPORARY]
    if len(survey):
        series.plot(survey["year"], survey["increment_cm"], **style.OBSERVED)
        series.plot(survey["year"], survey["fitted_cm"], **plotting.OUR_FIT)
    else:
        series.set_xticks([])
        series.plot([])
    series.set_xlabel("Year")
    style.add_title(series, "Contemporary, by year")
    plotting.say_if_empty(series, survey)
    style.shared_legend(figure)
    return figure
