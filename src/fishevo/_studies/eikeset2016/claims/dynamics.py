"""What the paper says of the stock's course."""

import math
from collections.abc import Iterator

import pandas as pd

from fishevo._data.observations.catalogue import FIRST_YEAR, LAST_YEAR, PERIOD_MEAN
from fishevo._report import claims
from fishevo._report.claims import Claim, Estimate, Tolerance
from fishevo._studies._lookup import rows
from fishevo._studies.eikeset2016 import published
from fishevo._studies.eikeset2016.protocol import (
    CONTEMPORARY,
    GROWTH_MODELS,
    HISTORICAL,
    MATURATION,
)
from fishevo._studies.eikeset2016.summaries import share_followed

_AGE, _LENGTH = MATURATION
NO_DATA = "Needs annual observations that this run does not have."
STAND_IN = "The paper's fishing series are not printed, and ours are stand-ins."
_SHORTFALLS_IN_1932 = (
    ("best", "the best CVs", _AGE, "age", 1, Tolerance(0.5, "printed to the whole year")),
    ("cv_14", "CVs of 14%", _AGE, "age", 2, Tolerance(0.5, "printed to the whole year")),
    ("cv_14", "CVs of 14%", _LENGTH, "length", 15, Tolerance(5, "printed as about 15 cm")),
)


def survival(outcomes: pd.DataFrame) -> Iterator[Claim]:
    """Which stocks die out."""
    fixed = outcomes.loc[(HISTORICAL, "no_evolution")]
    text = "Year of collapse without evolution, historical growth"
    year = fixed["last_year"] if fixed["extinct"] else math.nan
    reason = f"around {published.COLLAPSE_YEAR}, through the years of heaviest fishing"
    yield claims.within(text, "Fig. 1", 1975, 1990, year, reason).as_chosen()
    for model, case, name, source in (
        (HISTORICAL, "best", "with evolution", "Fig. 1"),
        (HISTORICAL, "pooled_pmrn", "with the pooled PMRN", "Section S4"),
        (CONTEMPORARY, "no_evolution", "without evolution", "Fig. 1"),
    ):
        row = outcomes.loc[(model, case)]
        ours = f"{1 - row['extinct_fraction']:.0%} of runs survive"
        text = f"The stock survives {name}, {model} growth"
        yield claims.statement(text, source, "survives", ours, not row["extinct"])


def maturation(trajectories: pd.DataFrame, observed: pd.DataFrame) -> Iterator[Claim]:
    """The fall in maturation from 1932–1941 to 1996–2005, and its level in 1932."""
    for model, case, cause in (
        (CONTEMPORARY, "no_evolution", "Contemporary growth alone"),
        (HISTORICAL, "best", "Evolution under historical growth"),
    ):
        for column, name in ((_AGE, "age"), (_LENGTH, "length")):
            share = share_followed(
                rows(trajectories, growth_model=model, case=case), observed, column
            )
            text = f"{cause} follows most of the fall in {name} at maturation"
            reason = "the simulated fall over the observed one is within a half of 1"
            claim = claims.within(text, "Fig. 1", 0.5, 1.5, share, reason)
            yield claim.as_chosen(model == HISTORICAL).suspecting(STAND_IN)

    start = observed[(observed["year"] == FIRST_YEAR) & (observed["basis"] != PERIOD_MEAN)].dropna()
    first = trajectories[trajectories["year"] == FIRST_YEAR]
    for case, cvs, column, name, printed, tolerance in _SHORTFALLS_IN_1932:
        text = f"With {cvs}, {name} at maturation in 1932 is too low, mean of both growth models"
        if start.empty:
            yield claims.untestable(text, "Section S7", f"{printed:g}", NO_DATA)
        else:
            shortfall = start[column].iloc[0] - first.loc[first["case"] == case, column].mean()
            claim = claims.value(text, "Section S7", printed, shortfall, tolerance)
            yield claim.suspecting("The paper does not say how its runs start.")


def traits(trajectories: pd.DataFrame) -> Iterator[Claim]:
    """The directions of evolution under the best CVs."""
    for model in GROWTH_MODELS:
        runs = rows(trajectories, growth_model=model, case="best")
        for trait, cv, text, since, sign, unit in (
            ("pmrn_intercept_cm", "cv_intercept", "The PMRN intercept falls", 1950, -1, "cm"),
            ("gsi", "cv_gsi", "The GSI rises", FIRST_YEAR, 1, ""),
            ("growth_capacity_cm", "cv_growth", "Growth capacity rises", FIRST_YEAR, 1, "cm"),
        ):
            claim = f"{text} from {since}, {model} growth"
            if runs[cv].iloc[0] > 0:
                change = Estimate.of(sign * _change(runs, trait, since))
                yield claims.positive(claim, "Fig. S3", change, unit)
            else:
                yield claims.statement(claim, "Fig. S3", "difference > 0", "0", False).noting(
                    "Our best variant has no genetic variance in this trait, unlike the paper's."
                )
    then, now = (
        Estimate.of(
            _change(
                rows(trajectories, growth_model=model, case="best"),
                "growth_capacity_cm",
                FIRST_YEAR,
            )
        )
        for model in (HISTORICAL, CONTEMPORARY)
    )
    text = "Growth evolves more under historical than under contemporary growth"
    yield claims.positive(text, "Fig. S3", then.minus(now), "cm")


def _change(runs: pd.DataFrame, trait: str, since: int) -> pd.Series:
    by_year = runs.pivot(index="replicate", columns="year", values=trait)
    return by_year[LAST_YEAR] - by_year[since]
