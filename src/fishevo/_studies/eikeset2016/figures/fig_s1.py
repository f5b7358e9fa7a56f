"""Fishing over time, and density-dependent growth.

A: our stand-ins for the harvest probabilities, which the paper does not print. B: length at first
spawning divided by age, against assessed biomass, which starts in 1946; and the increments of ages
0–5 in the winter survey. Dashed lines are the published growth models, and solid lines our fits.
"""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.eikeset2016 import plotting
from fishevo._studies.eikeset2016.protocol import CONTEMPORARY, HISTORICAL
from fishevo._studies.eikeset2016.summaries import increment_cm

_BIOMASS_KT = np.linspace(500, 4500, 50)


def draw(
    estimated_fishing: pd.DataFrame, estimated_growth: pd.DataFrame, increments: pd.DataFrame
) -> Figure:
    figure, ((fishing, growth),) = style.panels(1, 2, row_height_in=3.4)
    years = estimated_fishing.set_index("year")
    fishing.plot(-np.expm1(-years["f"]), color=style.INK, label="Feeding grounds, immature fish")
    fishing.plot(years["spawning_harvest"], color=style.GREY, label="Spawning grounds")
    fishing.set(xlabel="Year", ylabel="Harvest probability (per year)", ylim=(0, None))

    points = increments.dropna(subset="biomass_kt")
    _scatter(growth, points)
    for model, colour in plotting.COLOURS.items():
        for values, look in plotting.versions(estimated_growth.query("growth_model == @model")):
            label = f"{plotting.NAMES[model]}, {look['label'].lower()}"
            line = look | {"color": colour, "label": label}
            growth.plot(_BIOMASS_KT, increment_cm(values, _BIOMASS_KT), **line)
    plotting.say_if_empty(growth, points)
    growth.set(xlabel="Biomass of age 3+ (kt)", ylabel="Mean length increment (cm/year)")
    for ax in (fishing, growth):
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2), fontsize=7)
    return figure


def _scatter(ax: Axes, increments: pd.DataFrame) -> None:
    spawners = increments["growth_model"] == HISTORICAL
    fitted = increments["fitted_cm"].notna()
    for chosen, label, colour, marker in (
        (spawners & fitted, "First-time spawners, years fitted", plotting.COLOURS[HISTORICAL], "^"),
        (spawners & ~fitted, "First-time spawners, other years", style.GREY, "."),
        (~spawners, "Winter survey", plotting.COLOURS[CONTEMPORARY], "s"),
    ):
        if chosen.any():
            points = increments[chosen]
            biomass, growth = points["biomass_kt"], points["increment_cm"]
            ax.plot(biomass, growth, marker, color=colour, ms=4, label=label)
