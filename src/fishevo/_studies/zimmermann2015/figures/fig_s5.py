"""Net present value with other exponents in the cost function.

NPV at 1% of the pristine stock when costs follow other powers of the catch Y and the harvestable
biomass B, each calibrated to the same profit margin, and relative to its own peak without evolution
at L50 = 60 cm. The powers are our choice, as the paper's caption contradicts itself.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.zimmermann2015 import plotting
from fishevo._studies.zimmermann2015.summaries import at_main_rate


def draw(curves: pd.DataFrame, estimated_costs: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, 2, sharex=True)
    costs = estimated_costs[estimated_costs["cost_function"].str.endswith("_exponent")]
    for ax, cost in zip(axes.flat, costs.itertuples(), strict=True):
        plotting.value_panel(ax, at_main_rate(curves, cost.cost_function), "pristine", "npv_nok")
        style.add_title(ax, f"Power of Y {cost.catch_exponent:g}, of B {cost.stock_exponent:g}")
    style.label_edges(axes, plotting.F_LABEL, plotting.VALUE_LABELS["npv"])
    plotting.gear_legend(figure)
    return figure
