"""The two models of density-dependent growth (section S1)."""

from typing import Any, Literal

import numpy as np
import pandas as pd

from fishevo._errors import InputError
from fishevo._statistics.growth import fit_growth
from fishevo._studies.eikeset2016.biology import CONTEMPORARY, HISTORICAL
from fishevo._studies.eikeset2016.estimates.rows import NO_DATA, Quantity, by_year
from fishevo._studies.eikeset2016.estimates.units import MODEL_KG_PER_KT

PERIODS = {HISTORICAL: (1932, 1950), CONTEMPORARY: (1978, 2009)}

_JUVENILE_AGES = range(6)
_MEAN_TEMPERATURE_C, _MEAN_CAPELIN_KT = 4.1, 2500.0
_QUANTITIES = {
    HISTORICAL: (
        Quantity(HISTORICAL, "growth_capacity_cm", "Growth capacity, g0 (cm)", 9.3, 0.016),
        Quantity(
            HISTORICAL, "growth_loss_cm_per_kg", "Density dependence, b (cm per model kg)",
            8.57e-6, 0.016,
        ),
    ),
    CONTEMPORARY: (
        Quantity(CONTEMPORARY, "growth_capacity_cm", "Growth capacity, g0* (cm)", 11.08, 0.73),
        Quantity(
            CONTEMPORARY, "growth_decay_per_kg", "Density dependence, b* (per model kg)",
            5.34e-6, 0.73,
        ),
    ),
}  # fmt: skip


def estimate(
    at_age: pd.DataFrame,
    maturation: pd.DataFrame,
    stock: pd.DataFrame,
    environment: pd.DataFrame,
    temperature: pd.DataFrame,
) -> dict[str, pd.DataFrame]:
    """Both regressions, and the yearly increments of both kinds with what was fitted to them."""
    years = by_year(maturation, stock, environment, temperature)
    biomass = years[["biomass_kt"]]
    spawners = years["maturation_length_cm"] / years["maturation_age_years"]
    if (maturation["basis"] == "period_mean").any():
        spawners = spawners.iloc[:0]
    climate = {
        "nao": years["nao"],
        "temperature": years["temperature_c"] - _MEAN_TEMPERATURE_C,
        "capelin": np.log(years["capelin_kt"] / _MEAN_CAPELIN_KT),
    }
    fits = [
        _regress(HISTORICAL, "linear", biomass.assign(increment_cm=spawners)),
        _regress(
            CONTEMPORARY,
            "exponential",
            biomass.assign(increment_cm=survey_increments(at_age), **climate),
        ),
    ]
    return {
        "growth": pd.DataFrame([row for rows, _ in fits for row in rows]),
        "increments": pd.concat([points for _, points in fits], ignore_index=True),
    }


def survey_increments(at_age: pd.DataFrame) -> pd.Series:
    """By year, the mean growth of the cohorts aged 0–5 from that winter's survey to the next."""
    lengths = at_age.astype({"year": int, "age": int}).set_index(["year", "age"])["length_cm"]
    table = lengths.unstack().reindex(columns=range(_JUVENILE_AGES.stop + 1)).astype(float)
    table[0] = 0.0
    later = table.rename(index=lambda year: year - 1, columns=lambda age: age - 1)
    return (later - table)[list(_JUVENILE_AGES)].mean(axis=1, skipna=False).dropna()


def _regress(
    model: str, form: Literal["linear", "exponential"], years: pd.DataFrame
) -> tuple[list[dict[str, Any]], pd.DataFrame]:
    first, last = PERIODS[model]
    used = years.loc[first:last].dropna()
    points = years[["biomass_kt", "increment_cm"]].dropna(subset="increment_cm")
    points = points.assign(growth_model=model, fitted_cm=np.nan, adjusted_cm=np.nan)
    covariates = used.drop(columns=["biomass_kt", "increment_cm"])
    biomass_kg = used["biomass_kt"] * MODEL_KG_PER_KT
    try:
        fit = fit_growth(used["increment_cm"], biomass_kg, form, dict(covariates.items()))
    except InputError as error:
        note = f"No fit ({error}), so the published value stands." if len(used) else NO_DATA
        return [row.as_published(note) for row in _QUANTITIES[model]], points.reset_index()

    points.loc[used.index, "fitted_cm"] = fit.fitted
    capacity, strength = fit.estimates["estimate"].iloc[:2]
    # What the increment would have been in the mean environment: the curve, times the residual.
    adjusted = capacity * np.exp(-strength * biomass_kg) * used["increment_cm"] / fit.fitted
    points["adjusted_cm"] = adjusted if form == "exponential" else used["increment_cm"]
    note = f"{used.index[0]}–{used.index[-1]}; terms: {', '.join(fit.terms)}."
    pairs = zip(_QUANTITIES[model], ("capacity", "density_dependence"), strict=True)
    return [row.fitted(fit, name, note) for row, name in pairs], points.reset_index()
