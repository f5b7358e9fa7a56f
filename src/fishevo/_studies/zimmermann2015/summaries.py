"""Looks up and words the summaries, for the figures, tables, claims and answer."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from fishevo._studies._lookup import by_model, rows
from fishevo._studies.zimmermann2015.protocol import MAIN_DISCOUNT_RATE, MAIN_L50_CM

COLUMNS = {"yield": "yield_kg", "npv": "npv_nok"}


def bias_percent(frame: pd.DataFrame, index: str | list[str], column: str) -> pd.Series:
    """How much a model without evolution overestimates a quantity."""
    values = by_model(frame, index, column)
    return 100 * (values["ecology"] / values["evolution"] - 1)


def at_main_rate(values: pd.DataFrame, cost_function: str = "main") -> pd.DataFrame:
    """The runs valued at 1%, with one cost function."""
    return rows(values, discount_rate=MAIN_DISCOUNT_RATE, cost_function=cost_function)


def baseline(frame: pd.DataFrame) -> pd.DataFrame:
    """The rows whose maximum the paper scales by: pristine, no evolution, L50 = 60 cm."""
    return rows(frame, start="pristine", model="ecology", l50_cm=MAIN_L50_CM)


def reference_value(optima: pd.DataFrame, objective: str) -> float:
    """The maximum of `yield` or `npv` that the paper scales its values by."""
    return float(rows(baseline(optima), objective=objective)["value"].item())


def listed(values: Iterable[float], spec: str = ".3g") -> str:
    """The numbers as text, with commas between them."""
    return ", ".join(format(value, spec) for value in values)


def rising(values: Iterable[float]) -> bool:
    """Whether each value is greater than the one before."""
    return bool((np.diff(list(values)) > 0).all())
