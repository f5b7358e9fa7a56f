"""The spawning stock's share of the biomass under historic fishing.

Spawning stock biomass, counted before the year's deaths, over the biomass of age 3 and older,
counted between the two fisheries. Bands are ± 1 SD among runs.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style


def draw(trajectories: pd.DataFrame) -> Figure:
    figure, ((ax,),) = style.panels(row_height_in=2.8)
    style.model_bands(ax, trajectories, "year", "ssb_share")
    ax.set(xlabel="Year", ylabel="SSB / biomass of age 3+", ylim=(0, None))
    style.shared_legend(figure)
    return figure
