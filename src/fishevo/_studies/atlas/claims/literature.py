"""The model against what other models have found."""

import math
from collections.abc import Iterator

import pandas as pd

from fishevo._report.claims import Claim, at_least, qualitative, within
from fishevo._studies.atlas.protocol import COD_F, DOME, MATCHED_DOME, TRAWL
from fishevo._studies.atlas.summaries import fished_on, fishing_effect, of_collection

_LEAST_STOCKS = 20
_TRAITS = {"maturation": "the midpoint", "growth": "growth", "reproduction": "gonad investment"}


def mollet(gears: pd.DataFrame) -> Iterator[Claim]:
    """A dome spares large fish, so it is also tried at the trawl's toll on the spawning stock."""
    rates = gears.set_index("gear")["maturation_percent_per_year"]
    for dome in (DOME, MATCHED_DOME):
        yield qualitative(
            f"In North Sea plaice, a {dome} reduces or reverses the evolution of maturation",
            "Mollet et al. (2016), abstract",
            "a trawl lowers the midpoint, and the dome does so at most half as fast",
            f"{rates[dome]:+.2g}% a year, against {rates[TRAWL]:+.2g}%",
            rates[TRAWL] < 0 and rates[dome] >= rates[TRAWL] / 2,
        ).if_decidable(not math.isnan(rates[dome]), "No dome takes as much as the trawl.")


def heino(stocks: pd.DataFrame) -> Iterator[Claim]:
    """They give no numbers, and any evolution shifts a point a little."""
    rows = fished_on(of_collection(stocks))
    points = {
        "F0.1": ("f01_change_percent", ""),
        "Blim, and Bpa as a multiple of it": (
            "blim_change_percent",
            "In the model only the gonads that a tonne of SSB carries can move them.",
        ),
    }
    for name, (column, remark) in points.items():
        shifts = rows[column].dropna().abs()
        claim = at_least(
            f"A century of today's fishing shifts {name}: median size of the shift (%)",
            "Heino et al. (2013), abstract", 1, shifts.median(),
            "less would not show in a point that is given to two or three digits",
        )  # fmt: skip
        large = f"It is over 5% in {(shifts > 5).sum()} of {len(shifts)} stocks. {remark}"
        too_few = f"It needs {_LEAST_STOCKS} stocks, and this run has {len(shifts)}."
        yield claim.noting(large).if_decidable(len(shifts) >= _LEAST_STOCKS, too_few)


def eikeset(cod_rates: pd.DataFrame) -> Iterator[Claim]:
    """`nea_cod` also evolves unfished, so the two are compared by what fishing adds."""
    for trait, name in _TRAITS.items():
        ours, theirs = (fishing_effect(cod_rates, model, trait) for model in ("stock", "nea_cod"))
        both = f"{ours.mean:+.2g}% a year against {theirs.mean:+.2g} ± {theirs.error:.1g}%."
        ratio = ours.mean / (theirs.mean or math.nan)
        claim = within(
            f"Northeast Arctic cod at F = {COD_F[-1]}: fishing's effect on {name}, in the atlas's "
            "model over that in nea_cod", "The model of Eikeset et al. (2013)",
            0.5, 2, ratio, "the same sign, and within a factor of two",
        )  # fmt: skip
        yield claim.noting(both).if_decidable(
            abs(theirs.mean) > 2 * theirs.error,
            f"The effect in nea_cod is within two Monte Carlo standard errors of 0: {both}",
        )
