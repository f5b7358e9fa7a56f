"""Numbers and the PMRN intercept through time.

Means with ± 1 SD among runs, without fishing and under two regimes (harvest fraction, size at
selection, steepness). Fishing starts in year 101. Fish are counted after natural mortality and
growth, and spawners after fishing. The diamond is the paper's 41 spawners, to which the growing
season is fitted.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.okamoto2009 import protocol
from fishevo._studies.okamoto2009.plotting import course_band, regime_label

_TITLES = {
    "unfished": "No fishing",
    "light": f"Light {regime_label(protocol.LIGHT)}",
    "heavy": f"Heavy {regime_label(protocol.HEAVY)}",
}


def draw(courses: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, 3, 2.1, sharex=True, sharey="row")
    for (numbers, trait), (name, title) in zip(axes.T, _TITLES.items(), strict=True):
        course = courses[courses["regime"] == name]
        course_band(numbers, course, "abundance", color=style.INK, label="All fish")
        course_band(numbers, course, "spawners", color=style.GREEN, label="Spawners")
        course_band(trait, course, "pmrn_intercept_mm", color=style.MODEL_COLOURS["evolution"])
        for ax in (numbers, trait):
            ax.axvline(protocol.BURN_IN_YEARS, **style.GUIDE)
        style.add_title(numbers, title)
        trait.set_xlabel("Year")
    middle = protocol.LAST_YEAR - protocol.LATE_YEARS // 2
    axes[0, 2].plot(
        middle, protocol.LATE_SPAWNERS, color=style.GREEN, label="Published", **style.PUBLISHED
    )
    axes[0, 0].set(ylabel="Number of fish", ylim=(0, None))
    axes[1, 0].set_ylabel("Mean PMRN intercept (mm)")
    style.shared_legend(figure)
    return figure
