"""The stock in 2100, by genetic variation.

Age at maturation (A) and catch (B) after constant fishing since 1932 at a size limit of 45 cm,
with bars of ± 2 standard errors.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies._lookup import rows
from fishevo._studies.eikeset2013.protocol import MAIN_SIZE_LIMIT_CM

_PANELS = {
    "final_maturation_age_years": "Age at maturation in 2100 (years)",
    "final_tac_kt": "TAC in 2100 (kt)",
}
_CV_LOOKS = ((style.GREEN, "^"), (style.PURPLE, "s"))


def draw(constant_f: pd.DataFrame, genetic_cv: pd.DataFrame) -> Figure:
    figure, axes = style.panels(1, 2, row_height_in=2.8)
    main = rows(constant_f, size_limit_cm=MAIN_SIZE_LIMIT_CM)
    for ax, (column, label) in zip(axes.flat, _PANELS.items(), strict=True):
        for model, runs in main.groupby("model"):
            style.points(ax, runs, "f", column, **style.model_line(model))
        for (cv, runs), (colour, marker) in zip(
            genetic_cv.groupby("genetic_cv"), _CV_LOOKS, strict=True
        ):
            name = f"Evolution, all CVs {cv:.0%}"
            style.points(ax, runs, "f", column, color=colour, marker=marker, label=name)
        ax.set(xlabel="Fishing mortality F (per year)", ylabel=label)
    style.shared_legend(figure)
    return figure
