"""Life history under historic fishing.

Genetic reproductive investment (A) and growth capacity (B), the mean gonad mass of spawners (C),
and the yearly growth of immature fish (D). Bands are ± 1 SD among runs.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style

_PANELS = {
    "gsi": "Genetic gonadosomatic index",
    "growth_capacity_cm": "Genetic growth (cm/year)",
    "gonad_mass_kg": "Mean gonad mass (kg)",
    "length_increment_cm": "Realised growth (cm/year)",
}


def draw(trajectories: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, 2, sharex=True)
    for ax, (column, label) in zip(axes.flat, _PANELS.items(), strict=True):
        style.model_bands(ax, trajectories, "year", column)
        ax.set_ylabel(label)
    return style.finished(figure, axes, "Year")
