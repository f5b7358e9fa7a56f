"""The abstract's conclusions, and the Discussion's account of their cause."""

from collections.abc import Iterator, Sequence

from fishevo._report.claims import Claim, headline

_EVOLVES = "E is lower under intense fishing"


def headlines(claims: Sequence[Claim]) -> Iterator[Claim]:
    """Little evolution under one regime counts only if another causes more."""
    yield headline(
        "Harvesting 5–15% of the biomass gives high yields and little evolution",
        claims, "Light fishing yields less", "Evolution stays small", _EVOLVES,
    )  # fmt: skip
    yield headline(
        "Intense fishing gives high yields and less evolution if it spares small fish",
        claims, "On large fish, intense fishing", "Sparing small fish",
    )  # fmt: skip
    yield headline(
        "Intense fishing of small fish lowers the yield, and changes when fish mature",
        claims, "Intense fishing yields less on small", _EVOLVES, "The PMRN intercept ends lower",
    )  # fmt: skip
    yield headline(
        "That change comes from selection, not from drift",
        claims, "Selection, not drift", source="Abstract, Discussion",
    )  # fmt: skip
