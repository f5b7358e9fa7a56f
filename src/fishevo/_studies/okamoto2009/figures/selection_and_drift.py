"""Selection or drift?

E falls with either. The upper row is selection: what fishing adds to the mean change in the PMRN
intercept from year 100 to 150, where negative is earlier maturation. The lower row is drift: the SD
of that change among runs, as a multiple of its SD without fishing.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.okamoto2009.plotting import steepness_row, with_error


def draw(regimes: pd.DataFrame) -> Figure:
    figure, (upper, lower) = style.panels(2, 3, 2.1, sharex=True, sharey=True)
    shift = regimes["shift_pmrn_intercept_mm"]
    # The scale spans at least four standard errors, so that noise looks pale.
    errors = regimes["shift_se_pmrn_intercept_mm"]
    reach = max(shift.abs().max(), 4 * errors.median())
    label = with_error("Shift in intercept (mm)", errors)
    steepness_row(figure, upper, regimes, shift, label, cmap="PuOr_r", vmin=-reach, vmax=reach)
    drift = regimes["drift_ratio_pmrn_intercept_mm"]
    steepness_row(figure, lower, regimes, drift, "SD among runs\n÷ unfished SD", cmap="magma_r")
    return figure
