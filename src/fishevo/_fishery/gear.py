"""Gears: how exposed a fish is to fishing, by its length.

A gear is a class with a `kind` and a `selectivity`, and a place in `_Kinds`.
"""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self, get_args

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError
from fishevo._schema import Schema, setting
from fishevo._validation import Layer, validated

Length = Annotated[float, Field(gt=0, le=1000)]

_EDGE = 0.02  # A limit takes effect over this share of its length, so results are continuous in it.


def at_least(lengths_cm: Doubles, limit_cm: float) -> Doubles:
    """1 for the lengths above a limit, and 0 for those below it."""
    return np.asarray(np.clip(0.5 + np.log(lengths_cm / limit_cm) / _EDGE, 0, 1))


class Assessed(Schema):
    """The stock's own gear, as fitted to its assessment."""

    kind: Literal["assessed"] = "assessed"

    def selectivity(self, lengths_cm: Doubles, assessed: Doubles) -> Doubles:
        """From 0 to 1 at each length. `assessed` is the same for the stock's own gear."""
        return assessed

    def __str__(self) -> str:
        return "as assessed"


class MinimumSize(Schema):
    """The stock's own gear, but smaller fish are not caught."""

    kind: Literal["minimum_size"] = "minimum_size"
    from_cm: Length = setting(..., "The smallest length caught")

    def selectivity(self, lengths_cm: Doubles, assessed: Doubles) -> Doubles:
        return assessed * at_least(lengths_cm, self.from_cm)

    def __str__(self) -> str:
        return f"from {self.from_cm:.3g} cm"


class Slot(Schema):
    """The stock's own gear, but neither smaller nor larger fish are caught."""

    kind: Literal["slot"] = "slot"
    from_cm: float = setting(..., "The smallest length caught", ge=0, le=1000)
    to_cm: Length = setting(..., "The largest length caught")

    @model_validator(mode="after")
    def _is_open(self) -> Self:
        if self.from_cm >= self.to_cm:
            raise ValueError("from_cm should be less than to_cm")
        return self

    def selectivity(self, lengths_cm: Doubles, assessed: Doubles) -> Doubles:
        above = at_least(lengths_cm, self.from_cm) if self.from_cm else 1
        return assessed * above * (1 - at_least(lengths_cm, self.to_cm))

    def __str__(self) -> str:
        return f"{self.from_cm:.3g} to {self.to_cm:.3g} cm"


class Logistic(Schema):
    """A trawl: exposure rises with length."""

    kind: Literal["logistic"] = "logistic"
    l50_cm: Length = setting(..., "Length at 50% selection")
    range_cm: Length = setting(..., "From the length at 25% selection to that at 75%")

    def selectivity(self, lengths_cm: Doubles, assessed: Doubles) -> Doubles:
        excess = (lengths_cm - self.l50_cm) / self.range_cm
        return np.asarray(0.5 + 0.5 * np.tanh(np.log(3) * excess))

    def __str__(self) -> str:
        return f"logistic, 50% at {self.l50_cm:.3g} cm"


class Dome(Schema):
    """A gill net: exposure is a bell curve of length."""

    kind: Literal["dome"] = "dome"
    peak_cm: Length = setting(..., "The most exposed length")
    sd_cm: Length = setting(..., "The bell's standard deviation")

    def selectivity(self, lengths_cm: Doubles, assessed: Doubles) -> Doubles:
        return np.exp(-0.5 * ((lengths_cm - self.peak_cm) / self.sd_cm) ** 2)

    def __str__(self) -> str:
        return f"dome at {self.peak_cm:.3g} cm"


class Table(Schema):
    """Any shape: straight lines between points, and level beyond the first and the last."""

    kind: Literal["table"] = "table"
    lengths_cm: tuple[Annotated[float, Field(ge=0, le=1000)], ...] = setting(
        ..., "Rising lengths", min_length=2, max_length=2000
    )
    values: tuple[Annotated[float, Field(ge=0, le=1)], ...] = setting(
        ..., "The selectivity at each, from 0 to 1"
    )

    @model_validator(mode="after")
    def _is_a_curve(self) -> Self:
        if len(self.values) != len(self.lengths_cm):
            raise ValueError("needs as many values as lengths_cm")
        if (np.diff(self.lengths_cm) <= 0).any():
            raise ValueError("lengths_cm should rise")
        return self

    def selectivity(self, lengths_cm: Doubles, assessed: Doubles) -> Doubles:
        return np.asarray(np.interp(lengths_cm, self.lengths_cm, self.values))

    def __str__(self) -> str:
        return "from a table"


_Kinds = Assessed | MinimumSize | Slot | Logistic | Dome | Table
GEARS = {gear.model_fields["kind"].default: gear for gear in get_args(_Kinds)}


def _of_its_kind(value: Any) -> Any:
    """Faults are reported for the kind that was meant, and not for every kind."""
    if isinstance(value, _Kinds):
        return value
    values = value if isinstance(value, Mapping) else {"kind": value}
    if (gear := GEARS.get(str(values.get("kind")))) is None:
        raise ValueError(f"needs a kind, which is one of {', '.join(GEARS)}")
    try:
        return validated(gear, [Layer("", values)])
    except InputError as error:
        raise ValueError("; ".join(str(error).splitlines())) from None


Gear = Annotated[_Kinds, BeforeValidator(_of_its_kind)]
