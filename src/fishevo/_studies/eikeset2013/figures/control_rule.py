"""The harvest control rule.

Fishing mortality rises in proportion to the spawning stock up to B_max, and is F_max above it (A,
an example). B shows the optimal rules at a discount rate of 2%, with the mean and ± 1 SD over
years of the spawning stock under each.
"""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.eikeset2013.protocol import MAIN_DISCOUNT_RATE
from fishevo._studies.eikeset2013.published import TABLE_S2

_F_MAX, _SSB_TRIGGER_KT = 0.4, 400  # The example of panel A.
_AXIS_END_KT = 1000


def draw(optima: pd.DataFrame) -> Figure:
    """The rule that the supplement describes as Fig. 1B."""
    figure, axes = style.panels(1, 2, row_height_in=2.8, sharey=True)
    example, found = axes.flat
    _rule(example, _F_MAX, _SSB_TRIGGER_KT, _AXIS_END_KT, color=style.INK)
    example.plot([0, *[_SSB_TRIGGER_KT] * 2], [*[_F_MAX] * 2, 0], ls=":", **style.GUIDE)
    example.text(20, _F_MAX + 0.01, r"$F_\mathrm{max}$")
    example.text(_SSB_TRIGGER_KT + 15, 0.015, r"$B_\mathrm{max}$")
    style.add_title(example, "The rule's two parameters")

    best = optima[optima["discount_rate"] == MAIN_DISCOUNT_RATE].dropna(subset="f_max")
    end = np.max([_AXIS_END_KT, *(1.05 * (best["ssb_kt"] + best["ssb_sd_kt"]))])
    for row, width in zip(best.itertuples(), (2.6, 1.2), strict=False):
        colour, name = style.MODEL_COLOURS[row.model], style.MODEL_NAMES[row.model]
        _rule(found, row.f_max, row.b_max_kt, end, color=colour, lw=width, label=name)
        printed = TABLE_S2.loc[row.model, MAIN_DISCOUNT_RATE]
        look = {"color": colour, "ls": "--", "lw": 0.9, "label": f"{name}, published"}
        _rule(found, printed["f_max"], printed["b_max_kt"], end, **look)
        height = 0.03 * width
        found.errorbar(
            row.ssb_kt, height, xerr=row.ssb_sd_kt, color=colour, marker="o", ms=4, capsize=2
        )
    found.text(0.97, 0.22, "SSB under the rule", transform=found.transAxes, ha="right", size=8)
    style.add_title(found, "Optimal rules")

    top = np.max([_F_MAX, *best["f_max"]])
    example.set(ylabel="Fishing mortality F (per year)", ylim=(0, 1.2 * top))
    for ax in axes.flat:
        ax.set_xlabel("Spawning stock biomass (kt)")
    style.shared_legend(figure)
    return figure


def _rule(ax: Axes, f_max: float, ssb_trigger_kt: float, end_kt: float, **line: Any) -> None:
    ax.plot([0, ssb_trigger_kt, max(end_kt, ssb_trigger_kt)], [0, f_max, f_max], **line)
