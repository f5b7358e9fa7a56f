"""Years to regain 50%, 70% and 90% of preharvest levels.

Each is the first crossing by the smoothed mean of the runs, with a 90% bootstrap interval. Zero
means that the stock was not below that level when fishing stopped. An open triangle marks a level
not regained within the simulated years. The axis is logarithmic above 10. Dashed lines are the
bounds that the paper's text gives.
"""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies import ECOLOGY, EVOLUTION, MODELS
from fishevo._studies.enberg2009 import published
from fishevo._studies.enberg2009.protocol import RECOVERY_LEVELS
from fishevo._studies.enberg2009.summaries import MEASURE_NAMES, times_of

_BOUNDS = {
    (ECOLOGY, "biomass"): {published.ECOLOGY_BIOMASS_WITHIN: "Recovered by"},
    (ECOLOGY, "maturation_age"): {published.ECOLOGY_MATURATION_WITHIN: "90% within"},
    (EVOLUTION, "maturation_age"): {
        published.MATURATION_TO_70_BEYOND: "70% beyond",
        published.MATURATION_TO_90_BEYOND: "90% beyond",
    },
}
_REMARK: style.Look = {"va": "top", "color": style.GREY, "size": 6}
_TICKS = [0, 5, 10, 30, 100, 300, 1000, 3000]


def draw(recovery_times: pd.DataFrame) -> Figure:
    figure, axes = style.panels(len(MEASURE_NAMES), len(MODELS), 2.2, sharex=True, sharey=True)
    colours = style.shades(len(RECOVERY_LEVELS))[::-1]
    for row, (measure, name) in zip(axes, MEASURE_NAMES.items(), strict=True):
        for ax, model in zip(row, MODELS, strict=True):
            style.add_title(ax, f"{name}, {style.MODEL_NAMES[model].lower()}")
            for level, colour, marker in zip(RECOVERY_LEVELS, colours, "vso", strict=True):
                times = times_of(recovery_times, model, measure, level)
                _times(ax, times, {"color": colour, "marker": marker, "label": f"To {level:.0%}"})
            for years, words in _BOUNDS.get((model, measure), {}).items():
                ax.axhline(years, ls="--", label="Published bound", **style.GUIDE)
                x, side = (0.99, "right") if model == EVOLUTION else (0.01, "left")
                place = ax.get_yaxis_transform()
                ax.text(x, 0.93 * years, words, ha=side, transform=place, **_REMARK)

    first = axes[0, 0]
    first.set_yscale("symlog", linthresh=10)
    first.set_yticks(_TICKS, [f"{tick:,}" for tick in _TICKS])
    longest = max(recovery_times["horizon_years"].max(), published.MATURATION_TO_90_BEYOND)
    first.set_ylim(-0.8, 1.4 * longest)
    return style.finished(
        figure, axes, "Harvest rate $f_\\mathrm{max}$ (per year)", "Recovery time (years)"
    )


def _times(ax: Axes, times: pd.DataFrame, look: style.Look) -> None:
    known, censored = times[~times["censored"]], times[times["censored"]]
    ax.plot(times.index, times["years"], ms=3.5, **look)
    high = known["years_high"].fillna(known["horizon_years"])
    ax.vlines(known.index, known["years_low"], high, color=look["color"], lw=0.9)
    if len(censored):
        hollow = {"color": look["color"], "mfc": "white", "label": "Not regained"}
        ax.plot(censored.index, censored["horizon_years"], "^", **hollow)
