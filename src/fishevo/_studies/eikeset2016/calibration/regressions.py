"""Growth, recruitment and the body's constants, by regression on the observations."""

from typing import Any, Literal

import numpy as np
import pandas as pd
from scipy import stats

from fishevo._errors import InputError
from fishevo._statistics.allometry import fit_allometry
from fishevo._statistics.growth import fit_growth
from fishevo._statistics.recruitment import fit_beverton_holt
from fishevo._statistics.regression import CONFIDENCE
from fishevo._studies.eikeset2016.calibration import NO_DATA, Quantity
from fishevo._studies.eikeset2016.protocol import (
    BOTH,
    CONTEMPORARY,
    HISTORICAL,
    INDIVIDUALS_PER_MILLION,
    MODEL_KG_PER_KT,
)

_PERIODS = {HISTORICAL: (1932, 1950), CONTEMPORARY: (1978, 2009)}

_JUVENILE_AGES = range(6)
_MEAN_TEMPERATURE_C, _MEAN_CAPELIN_KT = 4.1, 2500.0
_GROWTH = {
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

_RECRUITMENT = {
    name: Quantity(BOTH, f"recruitment_{name}", meaning, published, 0.589)
    for name, meaning, published in (
        ("temperature_effect", "Effect of one °C on log recruitment, c0", 0.4241),
        ("log_slope", "Log recruits per model kg of a small spawning stock, c1", 0.7549),
        ("log_saturation", "Log density dependence of recruitment per model kg, c2", -6.0633),
    )
}

_ALLOMETRY = {
    "coefficient": Quantity(BOTH, "mass_coefficient_kg", "Mass of a 1 cm fish, k (kg)", 3.2e-6),
    "exponent": Quantity(BOTH, "mass_exponent", "Length–mass exponent, j", 3.24),
}
_GONADS = (
    Quantity(BOTH, "gsi", "Gonadosomatic index", 0.09),
    Quantity(BOTH, "oocytes_per_kg", "Oocytes per kg of ovary, D", 4.45e6),
)


def estimate_growth(
    at_age: pd.DataFrame,
    maturation: pd.DataFrame,
    stock: pd.DataFrame,
    environment: pd.DataFrame,
    temperature: pd.DataFrame,
) -> dict[str, pd.DataFrame]:
    """Both models of density-dependent growth (section S1), and the increments that they fit."""
    years = _by_year(maturation, stock, environment, temperature)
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
        _regress_growth(HISTORICAL, "linear", biomass.assign(increment_cm=spawners)),
        _regress_growth(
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


def estimate_recruitment(
    recruitment: pd.DataFrame, stock: pd.DataFrame, temperature: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """Beverton–Holt recruitment with temperature, and the year classes that it is fitted to.

    The printed values are those of Eikeset et al. (2013), Table S1.
    """
    years = _by_year(recruitment, stock, temperature)
    years = years[["recruits_millions", "ssb_kt", "temperature_c"]].dropna()
    try:
        fit = fit_beverton_holt(
            years["ssb_kt"] * MODEL_KG_PER_KT,
            years["recruits_millions"] * INDIVIDUALS_PER_MILLION,
            years["temperature_c"],
        )
    except InputError as error:
        rows = [quantity.as_published(_no_fit(error, years)) for quantity in _RECRUITMENT.values()]
        years["fitted_millions"] = np.nan
    else:
        note = f"Year classes {years.index[0]}–{years.index[-1]}; profile-likelihood interval."
        rows = [quantity.fitted(fit, name, note) for name, quantity in _RECRUITMENT.items()]
        years["fitted_millions"] = fit.fitted / INDIVIDUALS_PER_MILLION
    return {"recruitment": pd.DataFrame(rows), "year_classes": years.reset_index()}


def estimate_body(fish: pd.DataFrame) -> pd.DataFrame:
    """Length–mass allometry, gonadosomatic index and oocyte density, from individual fish.

    Oocyte density cancels out of the model, and is only compared.
    """
    if fish.empty:
        return pd.DataFrame(row.as_published() for row in (*_ALLOMETRY.values(), *_GONADS))
    fit = fit_allometry(fish["length_cm"], fish["mass_kg"])
    note = "Survey fish and Andenes females together."
    rows = [quantity.fitted(fit, name, note) for name, quantity in _ALLOMETRY.items()]
    females = with_gonad_measures(fish)
    return pd.DataFrame([*rows, *(_mean_of_years(row, females) for row in _GONADS)])


def with_gonad_measures(fish: pd.DataFrame) -> pd.DataFrame:
    """Adds `gsi`, which is ovary mass over the mass of the rest, and `oocytes_per_kg`."""
    ovary = fish["ovary_mass_kg"]
    return fish.assign(gsi=ovary / (fish["mass_kg"] - ovary), oocytes_per_kg=fish["eggs"] / ovary)


def _by_year(*series: pd.DataFrame) -> pd.DataFrame:
    """Several yearly series side by side."""
    columns = [table.drop(columns="basis").astype({"year": int}) for table in series]
    return pd.concat([table.set_index("year") for table in columns], axis=1).sort_index()


def _regress_growth(
    model: str, form: Literal["linear", "exponential"], years: pd.DataFrame
) -> tuple[list[dict[str, Any]], pd.DataFrame]:
    first, last = _PERIODS[model]
    used = years.loc[first:last].dropna()
    points = years[["biomass_kt", "increment_cm"]].dropna(subset="increment_cm")
    points = points.assign(growth_model=model, fitted_cm=np.nan, adjusted_cm=np.nan)
    covariates = used.drop(columns=["biomass_kt", "increment_cm"])
    biomass_kg = used["biomass_kt"] * MODEL_KG_PER_KT
    try:
        fit = fit_growth(used["increment_cm"], biomass_kg, form, dict(covariates.items()))
    except InputError as error:
        note = _no_fit(error, used)
        return [row.as_published(note) for row in _GROWTH[model]], points.reset_index()

    points.loc[used.index, "fitted_cm"] = fit.fitted
    capacity, strength = fit.estimates["estimate"].iloc[:2]
    # What the increment would have been in the mean environment: the curve, times the residual.
    adjusted = capacity * np.exp(-strength * biomass_kg) * used["increment_cm"] / fit.fitted
    points["adjusted_cm"] = adjusted if form == "exponential" else used["increment_cm"]
    note = f"{used.index[0]}–{used.index[-1]}; terms: {', '.join(fit.terms)}."
    pairs = zip(_GROWTH[model], ("capacity", "density_dependence"), strict=True)
    return [row.fitted(fit, name, note) for row, name in pairs], points.reset_index()


def _no_fit(error: InputError, years: pd.DataFrame) -> str:
    return f"No fit ({error}), so the published value stands." if len(years) else NO_DATA


def _mean_of_years(quantity: Quantity, females: pd.DataFrame) -> dict[str, Any]:
    """Fish of one year share a feeding season and a sampling date, so years are the replicates."""
    measured = females.dropna(subset=quantity.parameter)
    years = measured.groupby("year")[quantity.parameter].mean()
    interval = stats.t.interval(CONFIDENCE, len(years) - 1, years.mean(), years.sem())
    note = f"Andenes females before spawning; mean of {len(years)} yearly means."
    return quantity.estimated((years.mean(), *interval), len(measured), note)
