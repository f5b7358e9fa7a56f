"""The limits of the estimates' numeric arguments, for the functions and the command line alike."""

from numbers import Integral, Real
from typing import Any

from fishevo._errors import InputError

LIMITS: dict[str, tuple[type, float, float]] = {
    "bootstraps": (int, 10, 10_000),
    "seed": (int, 0, 2**63),
    "lag": (int, 0, 30),
    "recruit_age": (int, 0, 30),
    "fish_per_individual": (float, 1e-3, 1e12),
}


def check_argument(name: str, value: Any) -> None:
    """Refuse a value outside its limits. None, and an argument without limits, pass."""
    if value is None:
        return
    if name == "ages":
        is_pair = isinstance(value, tuple | list) and len(value) == 2
        if not (is_pair and all(map(_is_age, value)) and value[0] < value[1]):
            raise InputError(f"ages: should be two rising ages, such as (2, 6), not {value!r}")
    if name in LIMITS:
        kind, low, high = LIMITS[name]
        number, words = (Integral, "a whole number") if kind is int else (Real, "a number")
        if not (isinstance(value, number) and low <= float(value) <= high):
            raise InputError(f"{name}: should be {words} from {low:g} to {high:g}, not {value!r}")


def _is_age(value: Any) -> bool:
    return isinstance(value, Integral) and 0 <= int(value) < 1000
