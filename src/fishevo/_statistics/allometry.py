"""The length–mass relation of individual fish."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishevo._statistics.regression import (
    Fit,
    checked,
    coefficients,
    explained,
    least_squares,
    logarithm,
    require_variation,
)


def fit_allometry(length: ArrayLike, mass: ArrayLike) -> Fit:
    """Fit mass = `coefficient` · length^`exponent` on the log scale, in the units given."""
    fish = checked({"mass": mass, "length": length}, parameters=2)
    log_mass, log_length = logarithm(fish["mass"]), logarithm(fish["length"])
    require_variation(fish["length"])
    result = least_squares(log_mass, log_length.to_frame())
    terms = coefficients(result)
    estimates = {"coefficient": np.exp(terms.loc["intercept"]), "exponent": terms.loc["length"]}
    return Fit(
        pd.DataFrame(estimates).T,
        np.exp(result.fittedvalues.to_numpy()),
        explained(log_mass, result.resid),
        float(np.sqrt(result.scale)),
        ("length",),
    )
