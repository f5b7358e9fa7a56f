"""Maturity from the fecundity at age that ASAP and Stock Synthesis work with."""

import pandas as pd

from fishevo._data.assessments.draft import Tables

RELATIVE_MATURITY = "Eggs per kg stand for maturity, scaled to 1 at the age where they are most."


def maturity_and_weight(mature_kg: pd.DataFrame, weight_kg: pd.DataFrame) -> Tables:
    """A share and a weight whose product is the mature weight per fish."""
    weight = weight_kg.where(weight_kg >= mature_kg, mature_kg)
    return {"mat": (mature_kg / weight).fillna(0), "stock.wt": weight}


def mature_weight_from_eggs(eggs: pd.DataFrame, weight_kg: pd.DataFrame) -> pd.DataFrame:
    """Mature weight per fish, if the age with most eggs per kg is all mature."""
    return (eggs / (eggs.mean() / weight_kg.mean()).max()).clip(upper=weight_kg)
