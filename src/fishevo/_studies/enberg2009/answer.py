"""The study's question, and its answer in the numbers of this run."""

import math

import pandas as pd

from fishevo._studies import ECOLOGY, EVOLUTION
from fishevo._studies.enberg2009.protocol import FIG4_F_MAX, FISHING_YEARS
from fishevo._studies.enberg2009.summaries import in_words, maturation_drop, times_of

TITLE = "Enberg et al. (2009): the recovery of a cod stock after a moratorium"
QUESTION = "Once fishing stops, does the evolution that it caused hold back the stock's recovery?"


def answer(periods: pd.DataFrame, recovery_times: pd.DataFrame) -> str:
    """What the harder of Fig. 4's two fisheries does, and how long it takes to undo."""
    f_max = max(FIG4_F_MAX)

    def compared(measure: str, level: float) -> str:
        evolving, fixed = (
            in_words(times_of(recovery_times, model, measure, level).loc[f_max])
            for model in (EVOLUTION, ECOLOGY)
        )
        return f"{evolving} years with evolution and {fixed} without"

    drop = maturation_drop(periods, f_max).mean()
    effect = (
        "no fish of the evolving stock are left to mature"
        if math.isnan(drop)
        else f"evolving fish mature {abs(drop):.1f} years {'earlier' if drop > 0 else 'later'}"
    )
    return (
        f"After {FISHING_YEARS} years of fishing at {f_max} a year, {effect}. "
        f"Under a moratorium, regaining half the former biomass takes {compared('biomass', 0.5)}, "
        f"and regaining 90% takes {compared('biomass', 0.9)}. "
        f"The age at maturation is back to 90% after {compared('maturation_age', 0.9)}."
    )
