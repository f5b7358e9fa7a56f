"""The catch in the last year.

Lines are the means of the runs, and bands one standard deviation either side.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style


def draw(last_year: pd.DataFrame) -> Figure:
    figure, axes = style.panels()
    style.model_bands(axes[0, 0], last_year, "f", "catch_t")
    return style.finished(figure, axes, "F (per year)", "Catch (t)")
