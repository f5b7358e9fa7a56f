"""The maturation reaction norm, estimated from simulated fish.

The paper's field data are unpublished. Its method is applied here to simulated fish that all have
the published norm, once with maturity made costless, as the method assumes, and once with the
published cost in growth. Bars join the quartiles of the bootstrap. Panel D has the 25%, 50% and 75%
contours, and the mean length at age of the simulated stock. Unlike the paper, we use each
fish's own growth, fit the curves by likelihood, and weight ages by their precision.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.special import expit

from fishevo._report import style

_CASES = {
    "assumptions_met": ("Simulated, costless maturity", style.GREEN),
    "costly_maturity": ("Simulated, costly maturity", style.PURPLE),
}
_LENGTHS_MM = np.arange(100, 401, 25)
_AGES = np.array([1, 6])


def draw(
    estimated_reaction_norm: pd.DataFrame,
    estimated_maturation_curves: pd.DataFrame,
    estimated_growth_curve: pd.DataFrame,
) -> Figure:
    figure, axes = style.panels(2, 2)
    *by_age, summary = axes.flat
    norms = estimated_reaction_norm.set_index("case")
    intercept, slope, width = norms.loc["assumptions_met", "true"]
    for ax, (age, curves) in zip(by_age, estimated_maturation_curves.groupby("age"), strict=True):
        lengths = np.linspace(_LENGTHS_MM[0], _LENGTHS_MM[-1])
        truth = expit(np.log(9) * (lengths - intercept - slope * age) / width)
        ax.plot(lengths, truth, color=style.INK, label="Published norm")
        for case, (label, colour) in _CASES.items():
            draws = curves[curves["case"] == case]
            excess = _LENGTHS_MM[:, None] - draws["midpoint"].to_numpy()
            chances = expit(np.log(9) * excess / draws["width"].to_numpy())
            low, middle, high = np.quantile(chances, [0.25, 0.5, 0.75], axis=1)
            errors = (middle - low, high - middle)
            ax.errorbar(_LENGTHS_MM, middle, errors, fmt="o", ms=2.5, color=colour, label=label)
        ax.set(xlabel="Length (mm)", ylabel="Probability of maturing", ylim=(0, 1.02))
        style.add_title(ax, f"Age {age}")

    lines = {style.INK: (intercept, slope, width)}
    lines |= {colour: norms.loc[case, "estimate"] for case, (_, colour) in _CASES.items()}
    for colour, (intercept, slope, width) in lines.items():
        for offset, dashes in ((-0.5, "--"), (0, "-"), (0.5, "--")):
            contour = intercept + slope * _AGES + offset * width
            summary.plot(_AGES, contour, color=colour, ls=dashes, lw=0.9)
    growth = estimated_growth_curve[estimated_growth_curve["age"].between(*_AGES)]
    summary.plot(growth["age"], growth["length_mm"], color=style.GREY, lw=2, label="Mean length")
    summary.set(xlabel="Age (years)", ylabel="Length (mm)")
    style.shared_legend(figure)
    return figure
