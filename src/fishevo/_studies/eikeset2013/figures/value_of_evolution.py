"""What evolution adds to the fishery's value, by fishing mortality and size limit.

Net present value at 2% (A–C), and the difference that evolution makes to it (D–F), with bars of
± 2 standard errors. The grey area is where at least half the runs of either model die out.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.eikeset2013.published import TABLE_S5
from fishevo._studies.eikeset2013.summaries import cell_means


def draw(constant_f: pd.DataFrame) -> Figure:
    """The comparison that the supplement describes as Fig. 4."""
    figure, axes = style.panels(2, 3, sharex=True, sharey="row")
    for (upper, lower), (limit, runs) in zip(
        axes.T, constant_f.groupby("size_limit_cm"), strict=True
    ):
        cells = cell_means(runs, ["f", "model"], ["npv_busd"]).unstack("model")
        npv, error = cells["npv_busd"], cells["npv_se_busd"]
        printed = TABLE_S5.loc[limit, "npv_busd"].unstack("model")
        for model, colour in style.MODEL_COLOURS.items():
            upper.plot(npv[model], color=colour, label=style.MODEL_NAMES[model])
            upper.plot(printed[model], color=colour, **style.PUBLISHED)

        gain, gain_error = npv["evolution"] - npv["ecology"], np.hypot(*error.to_numpy().T)
        look = {"color": style.INK, "marker": "o", "ms": 3, "elinewidth": 0.8}
        lower.errorbar(gain.index, gain, 2 * gain_error, label="Difference", **look)
        printed_gain = printed["evolution"] - printed["ecology"]
        lower.plot(printed_gain, color=style.INK, label="Published", **style.PUBLISHED)
        lower.axhline(0, **style.GUIDE)

        lost = gain.index[gain.isna()]
        for ax in (upper, lower) if len(lost) else ():
            ax.axvspan(
                lost.min() - 0.025, lost.max() + 0.025, color="0.9", lw=0, label="Extinction"
            )
        style.add_title(upper, f"Size limit {limit} cm")
    labels = "NPV (billion USD)", "NPV with − without evolution\n(billion USD)"
    return style.finished(figure, axes, "Fishing mortality F (per year)", *labels)
