"""Length at ages 3–12, under the combination of CVs with the highest likelihood.

Predictions are for the fish alive at the end of a year, with bands of ± 1 SD among runs; a gap
is a year without fish of that age. The observations are survey means from 1981, and from 1994 for
ages 9 and over, not the paper's series.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.eikeset2016 import plotting


def draw(trajectories: pd.DataFrame, observed_at_age: pd.DataFrame) -> Figure:
    figure, axes = style.panels(5, 2, row_height_in=1.5, sharex=True)
    for age, ax in enumerate(axes.flat, 3):
        plotting.best_bands(ax, trajectories, f"length_at_{age}_cm")
        plotting.observe(ax, observed_at_age[observed_at_age["age"] == age], "length_cm")
        style.add_title(ax, f"Age {age}")
        ax.set_ylabel("Length (cm)")
    return style.finished(figure, axes, "Year")
