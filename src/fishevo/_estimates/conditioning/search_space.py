"""Where the fit of a life history searches, and what holds it when the data say little."""

from typing import Any

import numpy as np

from fishevo._engine.arrays import Doubles
from fishevo._models.stock.parameters import GeneralStock

WIDTH_OVER_MIDPOINT = 0.2  # of a reaction norm whose width is assumed

_SHIFT = 2.0  # Keeps the search's numbers from 0, since its steps are relative to them.


class SearchSpace:
    """The free parameters as one vector of numbers near 1, with bounds and weak priors."""

    def __init__(
        self, stock: GeneralStock, prior: GeneralStock, free: tuple[str, ...], ogive: Doubles
    ) -> None:
        self._stock, self._has_gear = stock, "gear_selectivity" in free
        # The norm turns about the age of maturation, so that its slope leaves that age alone.
        self._pivot = prior.first_age + float((1 - ogive / ogive.max()).sum()) - 0.5
        self._pivot *= "pmrn_intercept_cm" in free
        size = max(prior.first_length_cm, prior.growth_cm_per_year)
        midpoint = prior.pmrn_width_cm / WIDTH_OVER_MIDPOINT
        if "pmrn_intercept_cm" in free:
            midpoint = prior.pmrn_intercept_cm
        # The unit, the bounds in that unit, and how far from its start the prior lets it stray.
        scales = {
            "first_length_cm": (size, 0.1 / size, min(3, 500 / size), 5),
            "growth_cm_per_year": (size, 0.01, min(6, 200 / size), 5),
            "first_growth_factor": (1, 0.1, 10, 3),
            "growth_decline": (1, -0.15, 0.9, 0.4),
            "reproductive_investment": (prior.reproductive_investment, 0.2, 3, 1),
            "pmrn_intercept_cm": (midpoint, 0.05, 5, 2),
            "pmrn_slope_cm_per_year": (midpoint, -1, 0.2, 0.5),
            "pmrn_width_cm": (midpoint, 0.1, 2, 1),
        }
        self._names = [name for name in free if name in scales]
        self._units, low, high, self._spreads = (
            np.array([scales[name][part] for name in self._names]) for part in range(4)
        )
        self._centres = np.array([getattr(prior, name) for name in self._names]) / self._units
        now = dict(stock)
        now["pmrn_intercept_cm"] += stock.pmrn_slope_cm_per_year * self._pivot
        gear = np.array(stock.gear_selectivity if self._has_gear else ())
        self._peak = max(prior.gear_selectivity)
        self.bounds = (np.append(low, 0 * gear) + _SHIFT, np.append(high, 0 * gear + 3) + _SHIFT)
        start = np.append(np.array([now[n] for n in self._names]) / self._units, gear / self._peak)
        self.start = (start + _SHIFT).clip(self.bounds[0] + 1e-6, self.bounds[1] - 1e-6)

    def values(self, x: Doubles) -> dict[str, Any]:
        """The parameters at a point."""
        scalars, gear = np.split(x - _SHIFT, [len(self._names)])
        values: dict[str, Any] = dict(
            zip(self._names, (scalars * self._units).tolist(), strict=True)
        )
        if "pmrn_intercept_cm" in values:
            slope = values.get("pmrn_slope_cm_per_year", self._stock.pmrn_slope_cm_per_year)
            values["pmrn_intercept_cm"] -= slope * self._pivot
        if self._has_gear:
            values["gear_selectivity"] = tuple((gear * self._peak).tolist())
        return values

    def penalties(self, x: Doubles) -> Doubles:
        """Bends in the gear are selection on growth, so none is made without need."""
        scalars, gear = np.split(x - _SHIFT, [len(self._names)])
        strays = (scalars - self._centres) / self._spreads
        return np.concatenate([strays, 0.1 * np.diff(gear), 0.3 * np.diff(gear, 2)])
