"""Where evolution ends.

Mean maturation age (A), mature biomass relative to the pristine stock's (B), and yearly yield
relative to its maximum without evolution at L50 = 60 cm (C), in the last year of long runs. A line
stops where the stock collapses. A cross marks a run whose maturation age still moved by more than
0.01 years in its last century.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies._lookup import rows
from fishevo._studies.zimmermann2015 import plotting
from fishevo._studies.zimmermann2015.protocol import MAIN_L50_CM

_SETTLED_YEARS = 0.01


def draw(endpoints: pd.DataFrame) -> Figure:
    figure, axes = style.panels(1, 3, row_height_in=2.6, sharex=True)
    alive = endpoints[~endpoints["extinct"]]
    moving = alive[alive["last_century_change_years"].abs() > _SETTLED_YEARS]
    peak_kg = rows(alive, model="ecology", l50_cm=MAIN_L50_CM)["catch_kg"].max()
    shown = {
        "maturation_age_years": ("Mean maturation age (years)", 1.0),
        "ssb_kg": ("Relative mature biomass", endpoints["pristine_ssb_kg"].iloc[0]),
        "catch_kg": ("Relative yearly yield", peak_kg),
    }
    for ax, (column, (label, reference)) in zip(axes[0], shown.items(), strict=True):
        plotting.gear_curves(ax, alive, column, reference)
        if len(moving):
            ax.plot(moving["f"], moving[column] / reference, "kx", ms=4, label="Not settled")
        ax.set(xlabel=plotting.F_LABEL, ylabel=label, ylim=(0, None))
    plotting.gear_legend(figure)
    return figure
