"""The model's hindcasts against what was observed.

A: the stocks whose ogives vary over 40 years or more. Observed is the straight-line change in the
assessed mean age at maturation. Predicted is what evolution adds to that line in a model fitted to
the first ten years alone; lines span the draws. B: published changes in the
reaction norm's midpoint, which are second-hand, and the model's between the same cohorts. For 2J,
Northeast Arctic cod stands in for an assessment that is too short.
"""

import textwrap

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.atlas.plotting import name_point, scatter
from fishevo._studies.atlas.protocol import NEA_COD
from fishevo._studies.atlas.summaries import long_ogives


def draw(stocks: pd.DataFrame, midpoints: pd.DataFrame) -> Figure:
    figure, axes = style.panels(1, 2, row_height_in=3.1, width_ratios=[3, 2])
    _ogives(axes[0, 0], long_ogives(stocks))
    _midpoints(axes[0, 1], midpoints)
    style.shared_legend(figure, 4)
    return figure


def _ogives(ax: Axes, rows: pd.DataFrame) -> None:
    scatter(ax, rows, "observed_percent", "predicted_percent")
    for _, row in rows[rows["stock"] == NEA_COD].iterrows():
        name_point(ax, "Northeast Arctic", row["observed_percent"], row["predicted_percent"])
    ax.axvline(0, **style.GUIDE)
    ax.axline((0, 0), slope=1, **style.GUIDE, ls="--", label="Predicted = observed")
    ax.set(xlabel="Observed change (%)", ylabel="Predicted change (%)")
    style.add_title(ax, "Age at maturation")


def _midpoints(ax: Axes, rows: pd.DataFrame) -> None:
    places = np.arange(len(rows))
    ax.barh(places - 0.18, rows["observed_percent"], 0.36, color=style.GREY, label="Observed")
    model = style.model_line("evolution") | {"label": "Evolution in the model"}
    ax.barh(places + 0.18, rows["predicted_percent"], 0.36, **model)
    remarks = np.where(rows["predicted_percent"].isna(), " (not run)", " (no test)")
    names = rows["population"] + np.where(rows["cause"] == "", "", remarks)
    ax.set_yticks(places, [textwrap.fill(name, 14) for name in names], size=7)
    ax.invert_yaxis()
    ax.set_xlabel("Change (%)")
    style.add_title(ax, "Midpoint")
