"""Types of command-line options."""

import argparse
import re
from collections.abc import Callable
from typing import TypeVar

Number = TypeVar("Number", int, float)


def between(kind: type[Number], low: float, high: float) -> Callable[[str], Number]:
    """A number within limits."""

    def number(text: str) -> Number:
        if not low <= kind(text) <= high:
            raise argparse.ArgumentTypeError(f"should be from {low:g} to {high:g}, not {text}")
        return kind(text)

    return number


def codes(text: str) -> list[str]:
    """Such as 1,61."""
    return text.split(",")


def age_range(text: str) -> tuple[int, int]:
    """Such as 2-6."""
    ages = re.fullmatch(r"(\d{1,3})\s*[-–:,]\s*(\d{1,3})\+?", text.strip())
    if not ages or int(ages[1]) >= int(ages[2]):
        raise argparse.ArgumentTypeError(f"should be two rising ages, such as 2-6, not {text}")
    return int(ages[1]), int(ages[2])
