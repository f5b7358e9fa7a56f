"""The options that say how to read a stock assessment, for `estimate stock` and `assess`."""

from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, Namespace
from typing import Any

from fishevo._cli.options import age_range, between

_NAMES = (
    *("stock", "fbar_ages", "years", "recruitment_from"),
    *("numbers_unit", "weight_unit", "natural_mortality", "spawning_time"),
)


def add_to(parser: ArgumentParser) -> None:
    """Define them. Those that are not given stay out of the namespace."""
    group = parser.add_argument_group(
        "reading an assessment", "See docs/assessments.md.", argument_default=SUPPRESS
    )
    add = group.add_argument
    add("--stock", metavar="NAME", help="which stock, in a file of several")
    add("--fbar-ages", type=_ages, metavar="FIRST-LAST", help="of mean F, if the files do not say")
    add("--years", type=between(int, 1, 500), metavar="N", help="recent years to fit (default: 10)")
    add("--recruitment-from", type=int, metavar="YEAR", help="the curve's first year class")
    add("--numbers-unit", choices=("fish", "thousands", "millions", "billions"))
    add("--weight-unit", choices=("kg", "g", "t", "lb"))
    add("--natural-mortality", type=_rates, metavar="M", help="one rate, or one for each age")
    add("--spawning-time", type=between(float, 0, 1), metavar="SHARE", help="of the year")


def given(options: Namespace) -> dict[str, Any]:
    """Those that were given, as the keys of a scenario's `assessment`."""
    return {name: value for name, value in vars(options).items() if name in _NAMES}


def _ages(text: str) -> tuple[int, int]:
    first, _, last = text.strip().partition("-")
    is_one_age = first.isdecimal() and last in ("", first)
    return (int(first), int(first)) if is_one_age else age_range(text)


def _rates(text: str) -> list[float]:
    try:
        return [float(rate) for rate in text.split(",")]
    except ValueError:
        raise ArgumentTypeError(
            f"should be rates such as 0.2 or 0.8,0.35,0.2, not {text}"
        ) from None
