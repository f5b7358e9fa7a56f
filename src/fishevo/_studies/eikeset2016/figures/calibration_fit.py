"""The stand-ins for past fishing, and the likelihood of the growth–survival trade-off.

A and B: the candidate histories, with ± 1 standard error of the split of F at age. C: the stock
that each gives without evolution, against Table S4 of Eikeset et al. (2013). D: the log-likelihood
of g_max over 1932–1950; values above the horizontal line are within the 95% interval.
"""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import stats

from fishevo._report import style
from fishevo._statistics.regression import CONFIDENCE
from fishevo._studies.eikeset2016 import plotting

_HISTORIES = {
    "constants": (style.INK, "Scaled F and a constant"),
    "at_age": (style.ORANGE, "Split of F at age"),
    "at_age_rescaled": (style.SKY, "Split, rescaled"),
}
_QUANTITIES = {"tac_kt": "TAC", "ssb_kt": "SSB", "biomass_kt": "Biomass"}
_DEEPEST_DROP = 20


def draw(
    fishing_histories: pd.DataFrame,
    fishing_checks: pd.DataFrame,
    tradeoff_profile: pd.DataFrame,
    estimated_tradeoff: pd.DataFrame,
) -> Figure:
    figure, ((feeding, spawning), (errors, profile)) = style.panels(2, 2)
    for history, years in fishing_histories.groupby("history", sort=False):
        colour, name = _HISTORIES[history]
        label = name + (" (used)" if years["chosen"].iloc[0] else "")
        for ax, column in ((feeding, "f"), (spawning, "spawning_harvest")):
            ax.plot(years["year"], years[column], color=colour, lw=1, label=label)
            low, high = (years[column] + sign * years[f"{column}_se"] for sign in (-1, 1))
            ax.fill_between(years["year"], low, high, color=colour, alpha=0.25, lw=0)
        checks = fishing_checks[fishing_checks["history"] == history]
        names = checks["quantity"].map(_QUANTITIES) + checks["statistic"].map(
            {"mean": ", mean", "sd": ", SD"}
        )
        errors.plot(100 * checks["relative_error"], names, "o", color=colour, ms=4)
    feeding.set(xlabel="Year", ylabel="Feeding-ground F (per year)", ylim=(0, None))
    spawning.set(xlabel="Year", ylabel="Spawning-ground harvest", ylim=(0, None))
    errors.axvline(0, **style.GUIDE)
    errors.set_xlabel("Difference from the published value (%)")
    errors.invert_yaxis()
    _profile(profile, tradeoff_profile, estimated_tradeoff["published"].iloc[0])
    style.shared_legend(figure, 3)
    return figure


def _profile(ax: Axes, profile: pd.DataFrame, published_cm: float) -> None:
    for model, rows in profile.groupby("growth_model"):
        drop = rows["log_likelihood"] - rows["log_likelihood"].max()
        colour, name = plotting.COLOURS[model], plotting.NAMES[model]
        ax.plot(rows["max_growth_capacity_cm"], drop, "o-", ms=2, color=colour, label=name)
    ax.axhline(-stats.chi2.ppf(CONFIDENCE, 1) / 2, **style.GUIDE)
    ax.axvline(published_cm, **plotting.PRINTED_FIT)
    ax.set(xlabel=r"$g_\mathrm{max}$ (cm)", ylabel="Log-likelihood less its maximum")
    ax.set(xlim=(45, 205), ylim=(-_DEEPEST_DROP, 1))
    plotting.say_if_empty(ax, profile)
