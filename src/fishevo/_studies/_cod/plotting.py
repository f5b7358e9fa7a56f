"""What the figures of Northeast Arctic cod share: axis labels, and the observations."""

import pandas as pd
from matplotlib.axes import Axes

from fishevo._data.observations.catalogue import ANNUAL, PERIOD_MEAN
from fishevo._report import style

MATURATION_LABELS = {
    "maturation_age_years": "Age at maturation (years)",
    "maturation_length_cm": "Length at maturation (cm)",
}
TRAIT_LABELS = {
    "pmrn_intercept_cm": "PMRN intercept (cm)",
    "pmrn_slope_cm_per_year": "PMRN slope (cm/year)",
    "gsi": "Gonadosomatic index",
    "growth_capacity_cm": "Growth capacity (cm/year)",
}


def overlay(ax: Axes, series: pd.DataFrame, column: str) -> None:
    """Draw one column of an observed series. Period means look different from annual values."""
    known = series.dropna(subset=column)
    if known.empty:
        return
    basis = known["basis"].iloc[0]
    if basis == PERIOD_MEAN:
        periods = known.groupby(known[column].diff().ne(0).cumsum())
        years = periods["year"]
        look: style.Look = {
            "color": style.INK,
            "lw": 1.4,
            "zorder": 5,
            "label": "Observed, period mean",
        }
        ax.hlines(periods[column].first(), years.min() - 0.5, years.max() + 0.5, **look)
    else:
        label = "Observed or assessed" if basis == ANNUAL else "Own series"
        ax.plot(known["year"], known[column], label=label, **style.OBSERVED)
