"""Do higher CVs fit better once individual reaction norms are narrowed?

The paper leaves this open. A and B give the log-likelihood at the best CV of the PMRN slope, with
± 2 Monte Carlo standard errors. C gives the widths from 25% to 75% when the slope does not vary. In
the shaded range, fish differ so much that no individual width keeps the population's as observed.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.eikeset2016 import plotting
from fishevo._studies.eikeset2016.narrowing import NARROWEST_CM

_TREATMENTS = {False: (style.GREY, "As published"), True: (style.ORANGE, "Narrowed")}


def draw(widths: pd.DataFrame) -> Figure:
    """The test that section S7 proposes."""
    figure, ((*fits, spans),) = style.panels(1, 3, row_height_in=2.6, sharex=True)
    table = widths.assign(percent=100 * widths["cv_intercept"])
    viable = table.dropna(subset="log_likelihood").sort_values("log_likelihood")
    flat = table[table["cv_slope"] == 0].drop_duplicates(["narrowed", "percent"])
    for narrowed, (colour, label) in _TREATMENTS.items():
        for ax, model in zip(fits, plotting.NAMES, strict=True):
            rows = viable[(viable["growth_model"] == model) & (viable["narrowed"] == narrowed)]
            best = rows.groupby("percent").tail(1).sort_values("percent")
            look = {"color": colour, "marker": "o", "ms": 3, "elinewidth": 0.8, "label": label}
            errors = 2 * best["log_likelihood_se"]
            ax.errorbar(best["percent"], best["log_likelihood"], errors, **look)
        rows = flat[flat["narrowed"] == narrowed]
        spans.plot(rows["percent"], rows["population_width_cm"], color=colour)
        spans.plot(rows["percent"], rows["individual_width_cm"], color=colour, ls="--")

    for ax, name in zip(fits, plotting.NAMES.values(), strict=True):
        style.add_title(ax, name)
        ax.set_ylabel(f"Log-likelihood ({widths['likelihood'].iloc[0]})")
    style.add_title(spans, "Widths")
    spans.set_ylabel("PMRN width (cm): population's,\nand individual (dashed)")
    beyond = flat.loc[flat["individual_width_cm"] <= NARROWEST_CM, "percent"]
    for ax in (*fits, spans):
        if len(beyond):
            ax.axvspan(beyond.min(), beyond.max(), color="0.93", label="Width cannot be held")
        ax.set_xlabel("CV of PMRN intercept (%)")
    style.shared_legend(figure)
    return figure
