"""The abstract's conclusions, and its statements on optimal fishing."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from fishevo._report.claims import Claim, Estimate, at_most, headline, positive, within
from fishevo._studies import ECOLOGY, EVOLUTION
from fishevo._studies._lookup import by_model, rows
from fishevo._studies.eikeset2013.protocol import MAIN_DISCOUNT_RATE, MAIN_SIZE_LIMIT_CM

_EVOLVES = "At the optimal F, the stock evolves"


def headlines(claims: Sequence[Claim]) -> Iterator[Claim]:
    """What is said not to change counts only if the stock does evolve."""
    yield headline(
        "Faster growth and earlier maturation evolve even under optimal fishing", claims, _EVOLVES
    )
    yield headline(
        "Under optimal fishing, evolution raises the fishery's value",
        claims, "At the optimal F, evolution raises",
    )  # fmt: skip
    yield headline(
        "The optimal F is nearly the same with evolution, and well below the historic F",
        claims, _EVOLVES, "Evolution hardly moves the optimal F", "The optimal F is well below",
    )  # fmt: skip
    yield headline(
        "Ignoring evolution costs an optimal manager almost nothing",
        claims, _EVOLVES, "The rule that ignores evolution",
    )  # fmt: skip
    varied = next(c for c in claims if c.claim.startswith("Historic fishing also costs NPV"))
    caveat = f"Against fish that vary but inherit nothing, the loss is {varied.reproduced}."
    yield headline(
        "At the historic F, evolution costs money, against a control whose fish are all alike",
        claims, "Under historic fishing, evolution lowers NPV",
    ).noting(caveat)  # fmt: skip
    yield headline(
        "That loss depends on the size of fish selected",
        claims, "At 45 cm and F = 0.6", "At 25 cm and F = 0.6", "At F = 0.8, evolution costs more",
    )  # fmt: skip


def optimal_fishing(
    optima: pd.DataFrame, constant_f: pd.DataFrame, historic: pd.DataFrame
) -> Iterator[Claim]:
    """At the main discount rate."""
    best = rows(optima, discount_rate=MAIN_DISCOUNT_RATE).set_index("model")
    evolving, runs = best.loc[EVOLUTION], rows(constant_f, size_limit_cm=MAIN_SIZE_LIMIT_CM)
    for claim, column, sign, unit in (
        (f"{_EVOLVES} a higher growth capacity", "final_growth_capacity_cm", 1, "cm/year"),
        (f"{_EVOLVES} to mature younger", "final_maturation_age_years", -1, "years"),
        ("At the optimal F, evolution raises the TAC", "tac_kt", 1, "kt"),
        ("At the optimal F, evolution raises NPV", "npv_busd", 1, "billion USD"),
    ):
        difference = Estimate.of(sign * _gains_at(evolving["f_max"], runs, column))
        yield positive(claim, "Abstract", difference, unit).noting(
            "Interpolated between the runs at constant F."
        )
    yield within(
        "Evolution hardly moves the optimal F", "Abstract", -0.03, 0.03,
        round(evolving["f_max"] - best.loc[ECOLOGY, "f_max"], 6), "the tolerance of an optimal F",
    )  # fmt: skip
    yield at_most(
        "The optimal F is well below the historic F (the higher optimum over the historic mean)",
        "Abstract", 2 / 3, best["f_max"].max(skipna=False) / historic["mean_f"].mean(),
        "“substantially lower” is read as by a third or more",
    )  # fmt: skip
    yield at_most(
        "The rule that ignores evolution costs almost nothing (share of NPV)", "Abstract",
        0.01, 1 - evolving["ecology_rule_npv_busd"] / evolving["npv_busd"],
        "“negligible” is read as 1%",
    )  # fmt: skip


def _gains_at(f: float, runs: pd.DataFrame, column: str) -> pd.Series:
    """What evolution adds in each replicate, at an F between those that were run."""
    pairs = by_model(runs, ["f", "replicate"], column)
    gains = (pairs[EVOLUTION] - pairs[ECOLOGY]).unstack("replicate")
    return gains.apply(lambda run: np.interp(f, run.index, run, left=math.nan, right=math.nan))
