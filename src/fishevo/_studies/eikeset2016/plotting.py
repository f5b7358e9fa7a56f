"""What the study's figures share."""

import pandas as pd
from matplotlib.axes import Axes

from fishevo._data.observations.catalogue import FIRST_YEAR, LAST_YEAR
from fishevo._report import style
from fishevo._studies._cod.plotting import overlay
from fishevo._studies._lookup import rows
from fishevo._studies.eikeset2016.protocol import CONTEMPORARY, HISTORICAL

COLOURS = {HISTORICAL: style.GREEN, CONTEMPORARY: style.PURPLE}
NAMES = {HISTORICAL: "Historical growth", CONTEMPORARY: "Contemporary growth"}
OUR_FIT: style.Look = {"color": style.ORANGE, "label": "Our estimate", "zorder": 6}
PRINTED_FIT: style.Look = {"color": style.GREY, "ls": "--", "label": "Published", "zorder": 7}


def case_runs(trajectories: pd.DataFrame, growth_model: str, case: str) -> pd.DataFrame:
    """The years that the runs of one case lived through."""
    runs = rows(trajectories, growth_model=growth_model, case=case)
    return runs[~runs["extinct"]]


def best_bands(ax: Axes, trajectories: pd.DataFrame, column: str) -> None:
    """Draw the runs with the best combination of CVs, under each growth model."""
    for model, colour in COLOURS.items():
        runs = case_runs(trajectories, model, "best")
        style.band(ax, runs, "year", column, color=colour, label=NAMES[model])


def observe(ax: Axes, series: pd.DataFrame, column: str) -> None:
    """Overlay the observations of the years that are simulated."""
    overlay(ax, series[series["year"].between(FIRST_YEAR, LAST_YEAR)], column)


def say_if_empty(ax: Axes, data: pd.DataFrame | pd.Series) -> None:
    """Say why a panel has no points."""
    if data.empty:
        text = "No observations in this run:\nthe published values stand"
        box = {"fc": "white", "ec": "none", "alpha": 0.85}
        ax.text(0.5, 0.3, text, transform=ax.transAxes, ha="center", size=7, bbox=box, zorder=9)
        if not ax.has_data():
            ax.set(xticks=[], yticks=[])


def versions(estimates: pd.DataFrame) -> list[tuple[pd.Series, style.Look]]:
    """The published values by parameter and, if we have them, ours, each with its line style."""
    values = estimates.set_index("parameter")
    ours = [(values["estimate"], OUR_FIT)] if values["estimated"].all() else []
    return [(values["published"], PRINTED_FIT), *ours]
