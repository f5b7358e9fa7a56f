"""Three stock–recruitment curves, each with a slope at the origin and a scale of SSB."""

from typing import Any, Literal, get_args

import numpy as np

CurveName = Literal["beverton_holt", "ricker", "hockey_stick"]
CURVES: tuple[CurveName, ...] = get_args(CurveName)
BEVERTON_HOLT, RICKER, HOCKEY_STICK = range(3)


def recruits_from(ssb: Any, curve: int, slope: Any, scale: Any) -> Any:
    """Recruits from spawning stock biomass (SSB). `curve` is a place in `CURVES`.

    `scale` is the SSB of half saturation (Beverton–Holt), of the peak (Ricker) or of the break.
    """
    if curve == BEVERTON_HOLT:
        return slope * ssb / (1 + ssb / scale)
    if curve == RICKER:
        return slope * ssb * np.exp(-ssb / scale)
    return slope * np.minimum(ssb, scale)


def equilibrium_recruits(ssb_per_recruit: Any, curve: int, slope: float, scale: float) -> Any:
    """The recruits that replace themselves, or 0 if the stock cannot."""
    replacement = np.maximum(slope * ssb_per_recruit, 1.0)
    if curve == BEVERTON_HOLT:
        ssb = scale * (replacement - 1)
    elif curve == RICKER:
        ssb = scale * np.log(replacement)
    else:
        ssb = scale * replacement * (replacement > 1)
    return ssb * slope / replacement
