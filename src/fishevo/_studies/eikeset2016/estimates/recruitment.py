"""Beverton–Holt recruitment with temperature. The printed values are those of 2013, Table S1."""

import numpy as np
import pandas as pd

from fishevo._errors import InputError
from fishevo._statistics.recruitment import fit_beverton_holt
from fishevo._studies.eikeset2016.estimates.rows import NO_DATA, Quantity, by_year
from fishevo._studies.eikeset2016.estimates.units import INDIVIDUALS_PER_MILLION, MODEL_KG_PER_KT
from fishevo._studies.eikeset2016.stocks import BOTH

_QUANTITIES = {
    name: Quantity(BOTH, f"recruitment_{name}", meaning, published, 0.589)
    for name, meaning, published in (
        ("temperature_effect", "Effect of one °C on log recruitment, c0", 0.4241),
        ("log_slope", "Log recruits per model kg of a small spawning stock, c1", 0.7549),
        ("log_saturation", "Log density dependence of recruitment per model kg, c2", -6.0633),
    )
}


def estimate(
    recruitment: pd.DataFrame, stock: pd.DataFrame, temperature: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """The three constants, and the year classes that they were fitted to."""
    years = by_year(recruitment, stock, temperature)
    years = years[["recruits_millions", "ssb_kt", "temperature_c"]].dropna()
    try:
        fit = fit_beverton_holt(
            years["ssb_kt"] * MODEL_KG_PER_KT,
            years["recruits_millions"] * INDIVIDUALS_PER_MILLION,
            years["temperature_c"],
        )
    except InputError as error:
        note = f"No fit ({error}), so the published value stands." if len(years) else NO_DATA
        rows = [quantity.as_published(note) for quantity in _QUANTITIES.values()]
        years["fitted_millions"] = np.nan
    else:
        note = f"Year classes {years.index[0]}–{years.index[-1]}; profile-likelihood interval."
        rows = [quantity.fitted(fit, name, note) for name, quantity in _QUANTITIES.items()]
        years["fitted_millions"] = fit.fitted / INDIVIDUALS_PER_MILLION
    return {"recruitment": pd.DataFrame(rows), "year_classes": years.reset_index()}
