"""Yield through 50 years of fishing.

Intense fishing of small fish (thick, with ± 1 SD among runs) against the paper's ten other regimes.
Each is labelled with its harvest fraction, size at selection and steepness.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.okamoto2009.plotting import course_band, regime_label
from fishevo._studies.okamoto2009.protocol import BURN_IN_YEARS, COURSES, FIG6_MAIN, FIG6_OTHERS


def draw(courses: pd.DataFrame) -> Figure:
    figure, ((ax,),) = style.panels(row_height_in=3)
    fished = courses[courses["year"] > BURN_IN_YEARS]
    by_regime = {COURSES[name]: course for name, course in fished.groupby("regime")}
    look: style.Look = {"color": style.INK, "lw": 2.5, "zorder": 3}
    course_band(ax, by_regime[FIG6_MAIN], "catch_kg", label=regime_label(FIG6_MAIN), **look)
    others = sorted(FIG6_OTHERS, reverse=True)
    for rank, (regime, colour) in enumerate(zip(others, style.shades(len(others)), strict=True)):
        course = by_regime[regime]
        look = {"color": colour, "lw": 1, "ls": ("-", "--")[rank % 2]}
        ax.plot(course["year"], course["catch_kg"], label=regime_label(regime), **look)
    ax.set(xlabel="Year", ylabel="Yield (kg)", ylim=(0, None))
    ax.legend(title="($b_H$, $M_S$, $a$)", loc="center left", bbox_to_anchor=(1, 0.5))
    return figure
