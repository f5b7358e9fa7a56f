"""The model's hindcasts against observed changes in maturation."""

import math
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from fishevo._advice.past import MOST_GENETIC_CV
from fishevo._report.claims import Claim, at_most, qualitative, untestable, within
from fishevo._studies.atlas.summaries import LEAST_OGIVE_YEARS, LEAST_OGIVES, long_ogives, skill

_OGIVES = "The assessments' ogives"
_PLASTICITY = "An ogive also follows growth, food and temperature, which the model leaves out."
_TWOFOLD = (0.5, 2, "within a factor of two")
_HIGHEST_GENETIC_CV = 0.126  # A phenotypic CV of 0.2 at a heritability of 0.4.


def ogives(stocks: pd.DataFrame) -> Iterator[Claim]:
    """The change in age at maturation, in percent of that age, across stocks."""
    rows = long_ogives(stocks)
    found, count = skill(rows), len(rows)
    correlation = f"r = {found.correlation:.2f}, p = {found.p_value:.2g}"
    claims = (
        qualitative(
            "Stocks in which the model lowers the age at maturation more have lowered it more",
            _OGIVES, "a positive correlation, at p < 0.05 one-sided",
            "no value" if math.isnan(found.p_value) else correlation, found.p_value < 0.05,
        ),
        within(
            "Mean predicted over mean observed change in age at maturation", _OGIVES,
            *_TWOFOLD[:2], found.ratio, _TWOFOLD[2],
        ),
        at_most(
            "The hindcast's root-mean-square error over that of a forecast of no change", _OGIVES,
            0.9, found.error / found.no_change_error, "a useful forecast cuts the error by a tenth",
        ),
    )  # fmt: skip
    too_few = (
        f"It needs {LEAST_OGIVES} stocks whose ogives vary over {LEAST_OGIVE_YEARS} years, and "
        f"this run has {count}."
    )
    for claim in claims:
        noted = claim.noting(f"Across {count} stocks.").if_failing(_PLASTICITY)
        yield noted.if_decidable(count >= LEAST_OGIVES, too_few)


def midpoints(declines: pd.DataFrame) -> Iterator[Claim]:
    """The share of each published decline that the model explains, and what would explain all."""
    for _, row in declines.iterrows():
        subject, source = row["population"], f"{row['source']}, second-hand"
        share = f"{subject}: share of the midpoint's fall that the model explains"
        needed = f"{subject}: genetic CV of the midpoint that explains all of the fall"
        if math.isnan(row["share_explained"]):
            yield untestable(share, source, "0.5 to 2", row["cause"])
            yield untestable(needed, source, f"at most {_HIGHEST_GENETIC_CV}", row["cause"])
            continue
        falls = (
            f"The midpoint changed by {row['observed_percent']:.1f}%, and in the model by "
            f"{row['predicted_percent']:.1f}%, at a genetic CV of {row['genetic_cv']:.3f}."
        )
        cv, allowed = row["genetic_cv_needed"], "the most that the atlas's intervals allow for"
        enough = at_most(needed, source, _HIGHEST_GENETIC_CV, cv, allowed)
        claims = (
            within(share, source, *_TWOFOLD[:2], row["share_explained"], _TWOFOLD[2]).noting(falls),
            replace(enough, reproduced=f"over {MOST_GENETIC_CV:g}") if math.isinf(cv) else enough,
        )
        yield from (claim.if_decidable(not row["cause"], row["cause"]) for claim in claims)
