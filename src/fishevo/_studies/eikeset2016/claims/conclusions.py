"""The abstract's conclusions."""

from collections.abc import Iterator, Sequence

from fishevo._report.claims import Claim, headline

_RESCUED = "The stock survives with evolution, historical"


def headlines(claims: Sequence[Claim]) -> Iterator[Claim]:
    """Historical growth is the weakly density-dependent one, and contemporary the strongly."""
    yield headline(
        "If density dependence of growth is weak, the stock collapses unless it evolves",
        claims, "Year of collapse", _RESCUED,
    )  # fmt: skip
    yield headline(
        "Evolution then accounts for the fall in age and length at maturation",
        claims, "Evolution under historical growth follows", source="Abstract, Fig. 1",
    )  # fmt: skip
    yield headline(
        "If it is strong, it explains most of that fall, and evolution's role is smaller",
        claims, "The stock survives without evolution", "Contemporary growth alone follows",
        "Growth evolves more under historical",
    )  # fmt: skip
