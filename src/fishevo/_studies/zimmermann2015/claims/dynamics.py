"""Statements about the calibration, and about how the stock changes (Figs 3, 4 and S2)."""

import math
from collections.abc import Iterator

import pandas as pd

from fishevo._fishery.effort_cost import stored_costs
from fishevo._report.claims import Claim, Tolerance, at_least, qualitative, value
from fishevo._studies import MODELS
from fishevo._studies._lookup import rows
from fishevo._studies.zimmermann2015 import published
from fishevo._studies.zimmermann2015.protocol import HIGH_F, L50_CM, MODERATE_F
from fishevo._studies.zimmermann2015.summaries import at_main_rate, listed, rising

_EARLY_YEAR = 100
_COST_TOLERANCE = Tolerance(0.1, "the year of the calibration is not printed", relative=True)


def calibration(run: pd.DataFrame, costs: pd.DataFrame) -> Iterator[Claim]:
    """The run that overfishes the stock, and the cost coefficient that it gives."""
    years = run["maturation_age_years"].between(*published.OVERFISHED_MATURATION_AGE_YEARS).sum()
    yield at_least(
        "Years that the calibration run spends at a maturation age of 7–8", "Economics",
        published.CALIBRATION_YEARS, years, "the run stands for 2000–2010",
    )  # fmt: skip
    yield value(
        "Cost coefficient c", "Table 2", published.COST_COEFFICIENT_NOK,
        stored_costs(costs)["main"].coefficient_nok, _COST_TOLERANCE,
    ).suspecting(
        "c is proportional to the stock's size, which the recruitment parameters leave in doubt. "
        "Relative yields and NPVs do not depend on that size."
    )  # fmt: skip


def maturation(trajectories: pd.DataFrame) -> Iterator[Claim]:
    """How maturation age answers to fishing."""
    evolving = rows(trajectories, model="evolution")
    ages = evolving.pivot(index="year", columns=["start", "f"], values="maturation_age_years")
    early, last = ages["pristine"].loc[_EARLY_YEAR], ages["pristine"].iloc[-1]
    yield qualitative(
        "Higher F lowers maturation age faster and further", "Results, Figs 3 and 4",
        f"it falls with F in year {_EARLY_YEAR} and in the last year",
        f"{listed(early)} and {listed(last)} years at F = {listed(last.index)}",
        rising(-early) and rising(-last),
    )  # fmt: skip
    first, final = ages["overfished", 0.0].iloc[[0, -1]]
    yield qualitative(
        "Low F lets an overfished stock's maturation age recover", "Results, Fig. 4",
        "it rises by over a year without fishing", f"from {first:.1f} to {final:.1f} years",
        final > first + 1,
    )  # fmt: skip


def persistence(
    trajectories: pd.DataFrame, curves: pd.DataFrame, factor_is_fitted: bool
) -> Iterator[Claim]:
    """What the stock can bear, and what becomes of its biomass."""
    final = rows(trajectories, year=trajectories["year"].max())
    alive = ~rows(final, f=HIGH_F)["extinct"]
    claim = qualitative(
        f"The runs at F = {HIGH_F} reach their last year", "Fig. S2",
        "none collapses, as the figure shows lengths at their end",
        f"{alive.sum()} of {alive.size}", alive.all(),
    )  # fmt: skip
    if factor_is_fitted:
        claim = claim.as_fitted().noting("The recruitment factor is the least that allows it.")
    yield claim

    runs = rows(at_main_rate(curves), start="pristine")
    fatal_f = runs["f"].where(runs["extinct"], math.inf)
    evolving, fixed = (fatal_f[runs["model"] == m].groupby(runs["l50_cm"]).min() for m in MODELS)
    ours = f"{listed(fixed)} without, {listed(evolving)} with, at L50 = {listed(L50_CM)} cm"
    yield qualitative(
        "Evolution lets the stock bear higher F", "Results, Fig. 3",
        "for each gear, the least F of the runs that collapses the stock is higher",
        ours.replace("inf", "none"), (evolving > fixed).all(),
    )  # fmt: skip

    moderate = rows(final, start="pristine", f=MODERATE_F).set_index("model")
    amounts = moderate[["ssb_kg", "harvestable_kg", "catch_kg"]]
    ratios = amounts.loc["evolution"] / amounts.loc["ecology"]
    yield qualitative(
        "At moderate F evolution adds mature biomass, and costs harvestable biomass and yield",
        "Discussion, Fig. 4", f"the three ratios in the last year at F = {MODERATE_F}",
        listed(ratios, ".2f"), ratios.iloc[0] > 1 and (ratios.iloc[1:] < 1).all(),
    )  # fmt: skip
