"""The study's question, and its answer in plain words."""

import pandas as pd

from fishevo._studies._lookup import by_model, rows
from fishevo._studies.zimmermann2015.protocol import (
    HIGH_DISCOUNT_RATE,
    MAIN_DISCOUNT_RATE,
    MAIN_L50_CM,
)
from fishevo._studies.zimmermann2015.summaries import bias_percent

TITLE = "Zimmermann & Jørgensen (2015): the cost of ignoring evolution"
QUESTION = "How wrong is a manager who values a cod fishery as if the fish did not evolve?"


def answer(optima: pd.DataFrame, best_regimes: pd.DataFrame) -> str:
    """The bias in the best F, catch and value of a stock that has not been fished before."""
    best = rows(optima, start="pristine", l50_cm=MAIN_L50_CM)
    f = by_model(best, "objective", "f").loc["yield"]
    bias = bias_percent(best, "objective", "value")
    by_rate = bias_percent(rows(best_regimes, start="pristine"), "discount_rate", "npv_nok")
    return (
        f"For an unfished stock and a gear that selects fish from {MAIN_L50_CM} cm, the fishing "
        f"mortality that gives the most catch is {f['evolution']:.2f} a year with evolution and "
        f"{f['ecology']:.2f} without. Ignoring evolution makes the best total catch look "
        f"{_error(bias['yield'])}, and the best net present value at a discount rate of "
        f"{MAIN_DISCOUNT_RATE:.0%} look {_error(bias['npv'])}. If the manager also chooses the "
        f"gear, that value looks {_error(by_rate[MAIN_DISCOUNT_RATE])}, and at a discount rate of "
        f"{HIGH_DISCOUNT_RATE:.0%} it looks {_error(by_rate[HIGH_DISCOUNT_RATE])}."
    )


def _error(percent: float) -> str:
    if pd.isna(percent):  # Neither model finds fishing that pays.
        return "no different"
    return f"{abs(percent):.0f}% too {'high' if percent > 0 else 'low'}"
