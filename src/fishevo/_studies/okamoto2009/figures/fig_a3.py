"""The timing of intake within a year.

One random sample for each of three values of M, over 74 intervals. A larger M is less even. Timing
has no effect on the year's allocation, which depends on total intake alone.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style

_DAYS = 365


def draw(estimated_intake_timing: pd.DataFrame) -> Figure:
    figure, ((ax,),) = style.panels()
    samples = estimated_intake_timing.groupby("unevenness")
    for (unevenness, sample), colour in zip(samples, style.shades(len(samples)), strict=True):
        days = (sample["interval"] + 0.5) * _DAYS / len(sample)
        ax.plot(days, sample["share"], color=colour, label=f"$M$ = {unevenness:g}")
    ax.set(xlabel="Day of the year", ylabel="Share of the year's intake")
    style.shared_legend(figure)
    return figure
