"""The abstract's conclusions."""

from collections.abc import Iterator, Sequence

from fishevo._report.claims import Claim, headline

_EVOLVES = "Higher F lowers maturation age"
_OVERESTIMATES = "Ignoring evolution overestimates the greatest yield"


def headlines(claims: Sequence[Claim]) -> Iterator[Claim]:
    """What is said not to change counts only if the stock does evolve."""
    for conclusion, *parts in (
        (
            "With the present gear, evolution does not change the most profitable F",
            _EVOLVES, "Evolution makes no difference to F_MEY",
        ),
        ("Ignoring evolution overestimates the long-term yield of optimal fishing", _OVERESTIMATES),
        ("Ignoring evolution underestimates resilience to overfishing", "Evolution lets the stock"),
        (
            "How much evolution matters depends on the gear and on the state of the stock",
            _OVERESTIMATES, "The bias grows with L50", "The bias is greater for the pristine",
        ),
        ("It matters less the higher the discount rate", "The bias in NPV falls"),
    ):  # fmt: skip
        yield headline(conclusion, claims, *parts)
