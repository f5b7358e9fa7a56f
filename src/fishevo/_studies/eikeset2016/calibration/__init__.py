"""Estimates of the parameters, which fall back on print where the observations are missing."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

from fishevo._statistics.regression import Fit

NO_DATA = "Needs observations that this run does not have, so the published value stands."


class Quantity(NamedTuple):
    """Something to estimate. `parameter` is the model's name for it, if the model has it."""

    growth_model: str
    parameter: str
    meaning: str
    published: float
    published_r_squared: float = math.nan

    def estimated(
        self, interval: Iterable[float], count: int, note: str, r_squared: float = math.nan
    ) -> dict[str, Any]:
        """The row of an estimate and its 95% interval, from `count` observations."""
        bounds = dict(zip(("estimate", "low", "high"), interval, strict=True))
        extra = {"observations": count, "r_squared": r_squared, "estimated": True, "note": note}
        return self._asdict() | bounds | extra | {"terms": ""}

    def fitted(self, fit: Fit, name: str, note: str) -> dict[str, Any]:
        """The row of one parameter of a regression."""
        row = self.estimated(fit.estimates.loc[name], fit.fitted.size, note, fit.r_squared)
        return row | {"terms": ", ".join(fit.terms)}

    def as_published(self, note: str = NO_DATA) -> dict[str, Any]:
        """The row of a quantity that could not be estimated."""
        return self.estimated((self.published, math.nan, math.nan), 0, note) | {"estimated": False}
