"""What Zimmermann & Jørgensen (2015) conjecture about their disagreement with Eikeset et al."""

import math
from collections.abc import Iterator

import pandas as pd

from fishevo._report.claims import Claim, Tolerance, as_frame, at_least, positive, value, within
from fishevo._studies.comparison import protocol
from fishevo._studies.comparison.protocol import ALL_THREE, BASELINE, HISTORIC_F, MATCHED
from fishevo._studies.comparison.summaries import estimate, runs_at

_SOURCE = "Zimmermann & Jørgensen, Discussion"
_UNIT = "% of peak NPV"
_CONTROL = "The control is not the published one: its fish vary, but inherit nothing."
_CAUSES = {
    protocol.MORE_VARIANCE: "Low genetic variance in maturation",
    protocol.FIXED_GROWTH: "Growth evolution",
    protocol.NO_CROWDING: "Density-dependent growth",
}


def evaluate(effects: pd.DataFrame, premises: pd.DataFrame) -> pd.DataFrame:
    """The comparison's rows of the scorecard."""
    causes = (claim.noting(_CONTROL) for claim in _causes(effects))
    return as_frame("comparison", [*_premises(effects, premises.iloc[0]), *causes])


def _premises(effects: pd.DataFrame, premises: pd.Series) -> Iterator[Claim]:
    yield within(
        "Heritability of length at maturation in the Eikeset model", _SOURCE,
        0.01, 0.04, premises["heritability"], "“roughly 0.02”, within a factor of two",
    ).as_input()  # fmt: skip
    yield value(
        "Fall in its maturation age from 2000 to 2100 under historic fishing (years)", _SOURCE,
        0.2, premises["historic_fall_years"], Tolerance(0.2, "read from a figure of yearly values"),
    )  # fmt: skip
    slow, fast = (
        abs(runs_at(effects, variant, HISTORIC_F, "maturation_shift_years").mean())
        for variant in (BASELINE, MATCHED)
    )
    yield at_least(
        f"Evolved change in maturation age at F = {HISTORIC_F}, Zimmermann over Eikeset", _SOURCE,
        3, fast / slow if slow else math.inf, "“much faster”",
    )  # fmt: skip


def _causes(effects: pd.DataFrame) -> Iterator[Claim]:
    """A cause contributes if its removal moves the effect in the direction that they found."""
    at_best, at_high = runs_at(effects, BASELINE), runs_at(effects, BASELINE, HISTORIC_F)
    printed = runs_at(effects, protocol.EIKESET_PUBLISHED, HISTORIC_F)
    control = (
        f"The effect there is {printed.mean():+.1f}% as published, and {at_high.mean():+.1f}% "
        "once fish also vary without evolution."
    )
    for move, cause in _CAUSES.items():
        yield positive(
            f"{cause} favours evolution's value at the best F in the Eikeset model",
            _SOURCE, estimate(at_best - runs_at(effects, move)), _UNIT,
        )  # fmt: skip
        yield positive(
            f"{cause} adds to evolution's cost at F = {HISTORIC_F} in the Eikeset model",
            _SOURCE, estimate(runs_at(effects, move, HISTORIC_F) - at_high), _UNIT,
        ).if_failing(control)  # fmt: skip
    gap = at_best.mean() - runs_at(effects, MATCHED).mean()
    closed = (at_best - runs_at(effects, ALL_THREE)).mean() / gap if gap else math.nan
    yield at_least(
        "Share of the gap between the models at the best F that the three changes close", _SOURCE,
        0.5, closed, "“a large part of the differences”",
    )  # fmt: skip
    yield positive(
        f"With all three changes, evolution adds value at F = {HISTORIC_F} in the Eikeset model",
        _SOURCE, estimate(runs_at(effects, ALL_THREE, HISTORIC_F)), _UNIT,
    )  # fmt: skip
