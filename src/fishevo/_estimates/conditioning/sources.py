"""The two things that a stock can be fitted to, as a scenario or an estimate states them."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import model_validator

from fishevo._errors import InputError
from fishevo._fishery.limits import MAX_F
from fishevo._schema import OneOrMore, Schema, setting
from fishevo._validation import Layer

CURVE_KEYS = ("recruitment_curve", "recruits_per_t", "recruitment_scale_t")

# The stock's numbers and recruitment were estimated under these, and would not suit others.
_FROM_THE_SOURCE = {
    "first_age": "",
    "natural_mortality_per_year": "assessment.natural_mortality or life_history",
    "f_before_spawning": "assessment.spawning_time",
    "m_before_spawning": "assessment.spawning_time",
}


class AssessmentSource(Schema):
    """A stock assessment, and how to read it."""

    file: Path = setting(..., "The file or folder, relative to the scenario file")
    stock: str | None = setting(None, "Which stock, in a file of several")
    fbar_ages: tuple[int, int] | None = setting(None, "First and last age of mean F")
    years: int = setting(10, "How many of the last years describe the stock today", ge=1, le=500)
    recruitment_from: int | None = setting(
        None, "First year class of the recruitment curve; see docs/advice.md", ge=0, le=100_000
    )
    numbers_unit: Literal["fish", "thousands", "millions", "billions"] | None = setting(
        None, "Of the numbers at age, whatever the files say"
    )
    weight_unit: Literal["kg", "g", "t", "lb"] | None = setting(None, "Of the weights, likewise")
    natural_mortality: OneOrMore[float] = setting((), "The rate M, for all ages or for each")
    spawning_time: float | None = setting(
        None, "Share of the year's F and M that comes before spawning", ge=0, le=1
    )


def as_section(value: Any) -> Any:
    """A bare path stands for an `AssessmentSource` with that file."""
    return {"file": value} if isinstance(value, str | Path) else value


class LifeHistoryNumbers(Schema):
    """A stock without an assessment, by the numbers that people look up."""

    asymptotic_length_cm: float = setting(..., "Von Bertalanffy's L∞", ge=2, le=500)
    k_per_year: float = setting(..., "Von Bertalanffy's K", ge=0.01, le=3)
    t0_years: float = setting(0.0, "Von Bertalanffy's age at length 0", ge=-10, le=0.9)
    maturity_length_cm: float = setting(..., "Length at which half of the fish are mature", gt=0)
    natural_mortality_per_year: float = setting(..., "The rate M", ge=0.02, le=3)
    mass_coefficient_g: float = setting(0.01, "Mass of a fish of 1 cm", ge=1e-5, le=10)
    mass_exponent: float = setting(3.0, "Power of length in mass", ge=1.5, le=4.5)
    steepness: float = setting(
        0.75, "Share of the unfished recruits at a fifth of the unfished SSB", gt=0.2, lt=1
    )
    unfished_ssb_t: float = setting(1000.0, "Sets the scale of all tonnes", ge=0.01, le=1e9)
    selection_length_cm: float | None = setting(
        None, "Length at 50% selection by today's gear; that at maturity if empty", gt=0
    )
    recent_f: float | None = setting(
        None, "Today's F on fully selected fish; equal to M if empty", ge=0, le=MAX_F
    )

    @model_validator(mode="after")
    def _is_reached(self) -> Self:
        for name in ("maturity_length_cm", "selection_length_cm"):
            if (getattr(self, name) or 0) > 0.95 * self.asymptotic_length_cm:
                raise ValueError(f"{name} should be below 95% of asymptotic_length_cm")
        return self


def check_held(held: Layer) -> None:
    """Refuse the parameters that cannot be stated by themselves."""
    for name, place in _FROM_THE_SOURCE.items():
        if name in held.values:
            remedy = f"If that is at fault, give it in {place}." if place else "Leave it out."
            raise InputError(f"{held.origin}: {name}: comes from the stock's own data. {remedy}")
    if held.values.keys() & CURVE_KEYS[1:] and not held.values.keys() >= {*CURVE_KEYS}:
        raise InputError(
            f"{held.origin}: give all of {', '.join(CURVE_KEYS)}, as each curve has its own numbers"
        )


def fit_record(values: Mapping[str, Any]) -> str:
    """A mark of each value, by which a scenario knows what an estimate wrote and nobody changed."""
    return "-".join(_mark(name, value) for name, value in values.items())


def stated_by_user(values: Mapping[str, Any], record: str) -> dict[str, Any]:
    """The values that are not in the record. A curve whose numbers are changed is kept whole."""
    stated = {name for name, value in values.items() if _mark(name, value) not in record}
    stated |= {*CURVE_KEYS} if stated & {*CURVE_KEYS[1:]} else set()
    return {name: value for name, value in values.items() if name in stated}


def _mark(name: str, value: Any) -> str:
    def plain(item: Any) -> Any:
        try:
            return [plain(x) for x in item] if isinstance(item, list | tuple) else float(item)
        except (TypeError, ValueError):
            return str(item)

    return hashlib.sha256(json.dumps([name, plain(value)]).encode()).hexdigest()[:6]
