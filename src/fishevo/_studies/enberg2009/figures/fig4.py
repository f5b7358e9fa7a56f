"""Recovery from the same biomass, with and without evolution.

The evolving stock was fished for 100 years, and the other until it fell to the same biomass
(eq. 15). Lines are means of the runs, and bands ± 1 SD among them at the higher harvest rate. The
time axis is logarithmic beyond year 20. Diamonds are the paper's drops in age at maturation. G is
the gain in a cohort's mean length from age 2 to 3.
"""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.enberg2009 import plotting
from fishevo._studies.enberg2009.protocol import FIG4_F_MAX, MORATORIUM_YEARS
from fishevo._studies.enberg2009.published import MATURATION_DROP_YEARS
from fishevo._studies.enberg2009.summaries import preharvest_mean

_PANELS = {
    "Biomass / preharvest": ["biomass_t"],
    "SSB / preharvest": ["ssb_t"],
    "Eggs per spawner\n/ preharvest": ["eggs_per_spawner"],
    "Recruits per spawner": ["recruits_per_spawner"],
    "Age at maturation\n(years)": ["maturation_age_years"],
    "Length at maturation\n(cm)": ["maturation_length_cm"],
    "Length increment\nat age 2 (cm)": ["increment_at_2_cm"],
    "Length at ages 3\nand 10 (cm)": ["length_at_3_cm", "length_at_10_cm"],
}
_RELATIVE = ("biomass_t", "ssb_t", "eggs_per_spawner")


def draw(trajectories: pd.DataFrame, periods: pd.DataFrame) -> Figure:
    figure, axes = style.panels(4, 2, row_height_in=1.85, sharex=True)
    moratorium = trajectories[trajectories["year"].between(0, MORATORIUM_YEARS)]
    for ax, (label, columns) in zip(axes.flat, _PANELS.items(), strict=True):
        for column in columns:
            _curves(ax, moratorium, column, preharvest_mean(periods, column))
        ax.set_ylabel(label)

    age_before = preharvest_mean(periods, "maturation_age_years")
    ages = [age_before - drop for drop in MATURATION_DROP_YEARS.values()]
    look = style.PUBLISHED | {"color": style.INK, "clip_on": False, "label": "Published"}
    axes[2, 0].plot([0] * len(ages), ages, **look)
    for ax in axes[-1]:
        plotting.stretch_early_years(ax, 20, [0, 10, 20, 50, 100, 200, MORATORIUM_YEARS])
        ax.set(xlabel=plotting.SINCE_MORATORIUM, xlim=(0, MORATORIUM_YEARS))
    style.shared_legend(figure, columns=3)
    return figure


def _curves(ax: Axes, moratorium: pd.DataFrame, column: str, preharvest: float) -> None:
    unit = preharvest if column in _RELATIVE else 1.0
    lighter, harder = FIG4_F_MAX
    for model, colour in style.MODEL_COLOURS.items():
        of_model = moratorium[moratorium["model"] == model]
        name = f"{style.MODEL_NAMES[model]}, $f_\\mathrm{{max}}$ ="
        years = of_model[of_model["f_max"] == lighter]
        ax.plot(years["year"], years[column] / unit, c=colour, lw=0.6, label=f"{name} {lighter}")
        years = of_model[of_model["f_max"] == harder]
        mean, sd = years[column] / unit, years[f"{column}_among_runs_sd"] / unit
        plotting.mean_and_sd(
            ax, years["year"], mean, sd, color=colour, lw=1.6, label=f"{name} {harder}"
        )
    plotting.preharvest_line(ax, 1.0 if column in _RELATIVE else preharvest)
