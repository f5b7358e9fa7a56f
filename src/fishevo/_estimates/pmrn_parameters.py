"""An estimated reaction norm as each model's parameters.

The estimate is the population's norm, whose width includes the differences among fish. A model
adds those itself, at sizes that suit its paper's norm: a CV of 10% is nothing on a slope of
0.15 cm a year, and swamps the norm on one of 15. So they are narrowed where they would not fit
within the estimate, and the width is what they leave of it.
"""

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np

from fishevo._biology.maturation import logistic_scale
from fishevo._estimates.result import Remarks
from fishevo._models.charr.parameters import CharrParameters
from fishevo._models.cod_recovery.parameters import Noise
from fishevo._models.nea_cod.parameters import NeaCodStock
from fishevo._models.stock.parameters import GeneralStock

# Fish with high midpoints stay immature, which raises the population's midpoint at later ages.
# These limits on the SD of midpoints among fish keep that rise to a few percent.
_MOST_OF_SPREAD, _MOST_OF_MIDPOINT = 0.4, 0.1
_MOST_OF_STOCKS_SPREAD = 0.8  # Its intercept is fitted with that rise in it.


class Norm(NamedTuple):
    """A linear norm, fitted at `ages`. No fish matures before `earliest_age`."""

    intercept_cm: float
    slope_cm_per_year: float
    width_cm: float
    ages: list[int]
    earliest_age: int = 1

    def midpoint_cm(self, age: Any) -> Any:
        """The length at which half of the immature fish of that age mature."""
        return self.intercept_cm + self.slope_cm_per_year * age


def _nea_cod(norm: Norm, remarks: Remarks) -> dict[str, Any]:
    published = NeaCodStock()
    cvs = {"cv_intercept": published.cv_intercept, "cv_slope": published.cv_slope}
    sds = np.multiply(norm[:2], list(cvs.values())) / math.sqrt(published.heritability)
    width_cm, cvs = _narrowed(norm, sds, cvs, remarks)
    timing = {
        "maturation_timing": "after_growth",
        "earliest_maturation_age_years": norm.earliest_age,
    }
    return _line(norm, width_cm, "cm") | timing | cvs


def _cod_recovery(norm: Norm, remarks: Remarks) -> dict[str, Any]:
    traits = ("intercept_cm", "slope_cm_per_year")
    noise = {name: sd for name, sd in Noise() if name.endswith(traits)}
    # The genetic variance settles at twice the variance of inheritance.
    sds = [
        math.sqrt(noise[f"expression_{trait}"] ** 2 + 2 * noise[f"inheritance_{trait}"] ** 2)
        for trait in traits
    ]
    width_cm, noise = _narrowed(norm, sds, noise, remarks)
    remarks.notes.append("cod_recovery keeps its own growth, and so its own lengths at age.")
    return _line(norm, width_cm, "cm") | {"burn_in_evolves": False, "noise": noise}


def _charr(norm: Norm, remarks: Remarks) -> dict[str, Any]:
    published = CharrParameters()
    cvs = {"founder_cv": published.founder_cv, "environmental_cv": published.environmental_cv}
    width_cm, cvs = _narrowed(norm, np.multiply(norm[:2], math.hypot(*cvs.values())), cvs, remarks)
    remarks.notes.append("charr keeps its own growth, and so its own lengths at age.")
    if norm.intercept_cm < norm.width_cm:
        remarks.warnings.append(
            f"charr extends the norm to newborns, and at a midpoint of {norm.intercept_cm:.3g} cm "
            "many of them mature."
        )
    return _line(norm, width_cm, "mm") | {"burn_in_evolves": False} | cvs


def _stock(norm: Norm, remarks: Remarks) -> dict[str, Any]:
    """The slope and the width, which an ogive cannot give. Its CV stays assumed if it fits."""
    spread_cm = logistic_scale(norm.width_cm) * math.pi / math.sqrt(3)
    midpoint_cm, usual = norm.midpoint_cm(np.mean(norm.ages)), GeneralStock().cv_maturation
    cv = min(usual, _MOST_OF_STOCKS_SPREAD * spread_cm / midpoint_cm)
    width_cm = norm.width_cm * math.sqrt(1 - (cv * midpoint_cm / spread_cm) ** 2)
    remarks.notes.append(
        f"`stock` takes the slope, and a width of {width_cm:.3g} cm for one fish, beside a CV of "
        f"{cv:.2g} among fish. It fits the intercept to the assessment's ogive. Include a "
        "length–mass relation too, or its lengths are nominal and not those of these fish."
    )
    line = {"pmrn_slope_cm_per_year": norm.slope_cm_per_year, "pmrn_width_cm": width_cm}
    return line | ({"cv_maturation": float(cv)} if cv < usual else {})


PARAMETERS_OF: dict[str, Callable[[Norm, Remarks], dict[str, Any]]] = {
    "nea_cod": _nea_cod,
    "cod_recovery": _cod_recovery,
    "charr": _charr,
    "stock": _stock,
}


def _line(norm: Norm, width_cm: float, unit: str) -> dict[str, Any]:
    per_cm = {"cm": 1, "mm": 10}[unit]
    return {
        f"pmrn_intercept_{unit}": per_cm * norm.intercept_cm,
        f"pmrn_slope_{unit}_per_year": per_cm * norm.slope_cm_per_year,
        f"pmrn_width_{unit}": per_cm * width_cm,
    }


def _narrowed(
    norm: Norm, sds: Iterable[float], variation: dict[str, float], remarks: Remarks
) -> tuple[float, dict[str, float]]:
    """One fish's width in cm, and the parameters of `variation` that go with it.

    `sds` are those of the intercept and the slope among fish, under the published `variation`.
    """
    intercept_sd, slope_sd = sds
    spread_cm = logistic_scale(norm.width_cm) * math.pi / math.sqrt(3)  # The logistic's SD.
    midpoint_cm = norm.midpoint_cm(np.mean(norm.ages))
    room_cm = min(_MOST_OF_SPREAD * spread_cm, _MOST_OF_MIDPOINT * midpoint_cm)
    factor = min(1.0, room_cm / math.hypot(intercept_sd, slope_sd * norm.ages[-1]))
    sd_cm = factor * math.hypot(intercept_sd, slope_sd * np.mean(norm.ages))
    width_cm = norm.width_cm * math.sqrt(1 - (sd_cm / spread_cm) ** 2)
    share = "the published variation" if factor == 1 else f"{factor:.0%} of the published variation"
    remarks.notes.append(
        f"The model's midpoints differ among fish with an SD of {sd_cm:.2g} cm, from {share}. That "
        f"is assumed, and sets how fast the norm evolves. It leaves one fish a width of "
        f"{width_cm:.3g} cm."
    )
    return width_cm, {name: factor * value for name, value in variation.items()}
