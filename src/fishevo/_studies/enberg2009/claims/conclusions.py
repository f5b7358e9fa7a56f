"""The abstract's conclusions."""

from collections.abc import Iterator, Sequence

from fishevo._report.claims import Claim, headline

_EVOLVES = "Fishing at f_max 0.5 lowers the PMRN intercept"


def headlines(claims: Sequence[Claim]) -> Iterator[Claim]:
    """Each is about a stock that fishing has changed, so each needs that change."""
    for conclusion, *parts in (
        (
            "Evolution hardly affects the first decades of rebuilding biomass",
            "Evolution matters little to biomass", "Time to 50%", "Time to 70%",
        ),
        ("Age at maturation settles below its preharvest level", "Evolved age at maturation"),
        (
            "SSB and recruitment settle below their preharvest levels",
            "Evolved SSB settles", "Evolved recruitment settles",
        ),
        ("Genetic traits take thousands of years to return", "Years that the PMRN intercept takes"),
    ):  # fmt: skip
        yield headline(conclusion, claims, _EVOLVES, *parts)
