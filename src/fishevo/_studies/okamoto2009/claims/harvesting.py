"""What the paper says of its harvest regimes."""

import math
from collections.abc import Iterator

import pandas as pd

from fishevo._report.claims import (
    Claim,
    Estimate,
    Tolerance,
    at_least,
    at_most,
    positive,
    untestable,
    value,
)
from fishevo._studies.okamoto2009 import published
from fishevo._studies.okamoto2009.protocol import LATE_SPAWNERS
from fishevo._studies.okamoto2009.summaries import (
    by_replicate,
    contrast,
    desirability_kg,
    directional_share,
    intercept_shift,
)

_PARENTAGE = (
    "The printed v = 2 gives parentage to large old fish, so even heavy fishing does not select "
    "for a lower intercept; see docs/errata.md."
)
_INTENSE_SMALL = "intense fishing of small fish (b_H > 0.15, M_S < 0.3)"


def heavy_fishing(course_runs: pd.DataFrame, season_is_fitted: bool) -> Iterator[Claim]:
    """What heavy fishing does to spawners, numbers and yield (Figs 6 and 7)."""
    runs = dict(list(course_runs.groupby("regime")))
    heavy = runs["heavy"]
    yield value(
        "Spawners in years 140–150 under heavy fishing",
        "Results, Fig. 7",
        LATE_SPAWNERS,
        heavy["late_spawners"].mean(),
        Tolerance(0.1, "about two standard errors of the published 40 runs", relative=True),
    ).as_fitted(season_is_fitted)
    yield at_most(
        "The heaviest regime does not cause extinction (share of runs)",
        "Table 3",
        0.05,
        heavy["extinct"].mean(),
        "less than one of the paper's 15 runs",
    )
    yield at_least(
        "Any harder fishing causes extinction (share of runs at b_H = 0.25)",
        "Results",
        0.5,
        runs["harder"]["extinct"].mean(),
        "most runs, with a quarter more fishing",
    ).noting(f"At b_H = 0.3 the share is {runs['hardest']['extinct'].mean():.2f}.")
    yield positive(
        "Heavy fishing cuts numbers within ten years",
        "Fig. 7",
        Estimate.of(heavy["abundance_year_100"] - heavy["abundance_year_110"]),
        "fish",
    )
    yield positive(
        "Under heavy fishing the first year's yield exceeds the last",
        "Fig. 6",
        Estimate.of(runs["fig6"]["first_yield_kg"] - runs["fig6"]["last_yield_kg"]),
        "kg",
    )


def evolution(
    regions: pd.DataFrame, regimes: pd.DataFrame, unfished: pd.DataFrame
) -> Iterator[Claim]:
    """Which regimes cause evolution (Fig. 4 and the Discussion)."""
    source = "Results, Fig. 4"
    for claim, higher, lower in (
        (f"E is lower under {_INTENSE_SMALL} than under light fishing", "light", "intense_small"),
        ("E is lower under moderate fishing than under light fishing", "light", "moderate"),
        ("Sparing small fish raises E under intense fishing", "intense_large", "intense_small"),
    ):
        yield positive(claim, source, contrast(regions, "evolution_p", higher, lower))
    yield at_least(
        "Evolution stays small when 5–15% is harvested (E as a share of its unfished value)",
        "Abstract",
        0.75,
        by_replicate(regions, "moderate", "evolution_p").mean() / regimes["unfished_p"].iloc[0],
        "within a quarter of no fishing",
    )
    by_steepness = regimes.groupby("steepness")["evolution_p"].mean()
    yield at_most(
        "E hardly depends on steepness (range of its means)",
        source,
        0.05,
        by_steepness.max() - by_steepness.min(),
        "less than the standard error of one of the paper's regimes",
    )
    yield untestable(
        f"Evolution is almost certainly significant under {_INTENSE_SMALL} (mean E)",
        source,
        "in words",
        "The paper prints no value of E and no size of shift, so any threshold would be ours.",
        f"{by_replicate(regions, 'intense_small', 'evolution_p').mean():.4g}",
    )

    shift = intercept_shift(regions, unfished, "intense_small")
    yield positive(
        f"The PMRN intercept ends lower under {_INTENSE_SMALL} than without fishing",
        "Discussion",
        -shift,
        "mm",
    ).noting(f"The unfished SD is {unfished['change_pmrn_intercept_mm'].std():.1f} mm.")
    yield at_least(
        "Selection, not drift, is the main cause (share of the added mean squared change)",
        "Discussion",
        0.5,
        directional_share(regions, unfished, "intense_small"),
        f"more than half, for the intercept under {_INTENSE_SMALL}",
    ).explained_by(_PARENTAGE)


def yields(regions: pd.DataFrame) -> Iterator[Claim]:
    """Which regimes yield the most (Fig. 5)."""
    for claim, higher, lower in (
        ("Light fishing yields less than moderate fishing", "moderate", "light"),
        ("On large fish, intense fishing yields more", "intense_large", "moderate_large"),
        ("Intense fishing yields less on small fish", "intense_large", "intense_small"),
        (
            "At the smallest M_S, b_H of 0.19–0.2 yields less than 0.12–0.15",
            "firm_smallest",
            "hardest_smallest",
        ),
    ):
        yield positive(claim, "Results, Fig. 5", contrast(regions, "yield_kg", higher, lower), "kg")


def desirability(regimes: pd.DataFrame, correlation: pd.DataFrame) -> Iterator[Claim]:
    """Which regimes best weigh yield against evolution (Figs 8 and 9)."""
    shown = regimes[regimes["steepness"] == published.FIG9_STEEPNESS]
    favoured = shown["harvest_fraction"].between(*published.DESIRABLE_HARVEST, "neither")
    favoured &= shown["size_fraction"].between(*published.DESIRABLE_SIZE, "neither")
    for aversion in published.FIG9_AVERSIONS:
        scores = desirability_kg(shown, aversion)
        yield at_least(
            f"0.15 < b_H < 0.2 with 0.3 < M_S < 0.4 is desirable at φ = {aversion:g} "
            "(share of regimes below its mean)",
            "Results, Fig. 9",
            0.75,
            (scores < scores[favoured].mean()).mean() if favoured.any() else math.nan,
            "in the best quarter",
        ).suspecting("Drift in the thinned stock lowers E there.")

    row = correlation.iloc[0]
    yield value(
        "Spearman's correlation of steepness with desirability",
        "Results",
        published.SPEARMAN,
        row["spearman"],
        Tolerance(0.07, "the paper calls the effect minimal, which we read as up to 0.1"),
    ).noting(f"Our 95% interval is {row['lower']:.2f} to {row['upper']:.2f}.")
    claim = "That correlation is significant (p)"
    if len(regimes) < published.GRID_REGIMES:
        reason = (
            f"It needs the {published.GRID_REGIMES} regimes that we infer the paper to have run."
        )
        yield untestable(claim, "Results", "p < 0.01", reason, f"{row['p_value']:.2g}")
    else:
        yield at_most(claim, "Results", 0.01, row["p_value"], "as printed")
