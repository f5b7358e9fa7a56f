"""Juvenile growth: from the lengths of aged fish, or from yearly increments against biomass."""

from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from fishevo._data.user_files.annual import by_year
from fishevo._data.user_files.by_age import read_by_age
from fishevo._data.user_files.fish import read_fish
from fishevo._data.user_files.quantities import (
    AGE,
    BIOMASS,
    INCREMENT,
    LENGTH,
    YEAR,
)
from fishevo._data.user_files.source import TableSource
from fishevo._data.user_files.table import MissingColumnsError, find_table
from fishevo._errors import InputError
from fishevo._estimates.result import Result
from fishevo._report import style
from fishevo._statistics.growth import fit_growth
from fishevo._statistics.regression import checked, coefficients, least_squares, require_variation


def estimate_growth(
    file: str | Path,
    *,
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    where: str | Iterable[str] = (),
    ages: tuple[int, int] | None = None,
    biomass_file: str | Path | None = None,
    fish_per_individual: float = 1e5,
) -> Result:
    """Whichever fit the table's columns allow."""
    source = TableSource.of(file, columns, units, where)
    if biomass_file:
        return _against_biomass(
            _cohort_increments(source, Path(biomass_file), ages), fish_per_individual
        )
    try:
        table = source.table(YEAR, INCREMENT, BIOMASS)
    except MissingColumnsError as no_years:
        try:
            return _against_age(source, ages)
        except MissingColumnsError as no_fish:
            raise InputError(
                f"As a table of fish: {no_fish}\nAs a table by year: {no_years}\n"
                "A table of lengths by year and age needs --biomass-file."
            ) from None
    wanted = [source.given(column) for column in (INCREMENT, BIOMASS)]
    return _against_biomass(by_year(table, wanted, source.given(YEAR)), fish_per_individual)


def _cohort_increments(
    source: TableSource, biomass_file: Path, ages: tuple[int, int] | None
) -> pd.DataFrame:
    """What the cohorts grew from each year to the next, beside the biomass of the first."""
    path, length_unit = source.path, source.units.get("length")
    if not (length_unit and ages):
        raise InputError(
            f"{path}: lengths by year and age need --length-unit, and --ages of juveniles"
        )
    lengths = read_by_age(path, range(ages[0], ages[1] + 1), low=0, high=LENGTH.high * 10).drop(
        columns="row"
    )
    a_year_later = lengths.reindex(lengths.index + 1).to_numpy()
    increments = (a_year_later[:, 1:] - lengths.to_numpy()[:, :-1]) * LENGTH.units[length_unit]
    year, biomass = source.given(YEAR), source.given(BIOMASS)
    years = by_year(find_table(biomass_file, [year, biomass]), [biomass], year)
    return years.assign(
        increment_cm=pd.DataFrame(increments, lengths.index).mean(axis=1, skipna=False)
    )


def _against_biomass(table: pd.DataFrame, fish_per_individual: float) -> Result:
    years = table.dropna()
    biomass, increments = years[BIOMASS.name], years[INCREMENT.name]
    fit = fit_growth(increments, biomass)
    capacity, decay_per_kt = fit.estimates["estimate"]
    notes = [
        f"{len(years)} years, {years.index.min()}–{years.index.max()}. R² is {fit.r_squared:.2f}.",
        "Increment = growth_capacity_cm × exp(−growth_decay_per_kt × biomass).",
    ]
    if decay_per_kt < 0:
        notes.append("Growth rises with biomass here, so the fragment has constant growth instead.")
        capacity, decay_per_kt = np.exp(np.log(increments).mean()), 0.0

    figure, axes = style.panels(row_height_in=3.4)
    order = np.argsort(biomass.to_numpy())
    axes[0, 0].plot(biomass, increments, "o", ms=4, label="Years")
    axes[0, 0].plot(biomass.iloc[order], fit.fitted[order], color=style.INK, label="Fit")
    axes[0, 0].set(xlabel="Biomass (kt)", ylabel="Length increment (cm/year)")
    style.shared_legend(figure)

    parameters = {
        "growth_model": "contemporary",
        "growth_capacity_cm": capacity,
        "growth_decay_per_kg": decay_per_kt * fish_per_individual / 1e6,
        "fish_per_individual": fish_per_individual,
    }
    estimates = fit.estimates.set_axis(["growth_capacity_cm", "growth_decay_per_kt"])
    return Result(estimates, {"nea_cod": parameters}, notes, figure)


def _against_age(source: TableSource, ages: tuple[int, int] | None) -> Result:
    fish, notes = read_fish(source, AGE, LENGTH)
    if ages:
        fish = fish[fish["age"].between(*ages)]
    each = checked({name: np.repeat(fish[name], fish["count"]) for name in ("age", LENGTH.name)}, 2)
    require_variation(each["age"])
    terms = coefficients(least_squares(each[LENGTH.name], each[["age"]]))
    slope, intercept = terms["estimate"]
    notes += [
        f"A straight line through the ages {each['age'].min():g} to {each['age'].max():g}. "
        "It should cover juveniles only; choose them with --ages.",
        "The fragment has no density dependence, and nea_cod's fish start from length 0.",
    ]

    figure, axes = style.panels(row_height_in=3.4)
    by_age = each.groupby("age")[LENGTH.name].agg(["mean", "std"])
    axes[0, 0].errorbar(
        by_age.index, by_age["mean"], by_age["std"], fmt="o", ms=4, label="Mean ± SD"
    )
    axes[0, 0].plot(by_age.index, intercept + slope * by_age.index, color=style.INK, label="Fit")
    axes[0, 0].set(xlabel="Age (years)", ylabel="Length (cm)", xticks=by_age.index)
    style.shared_legend(figure)

    parameters = {
        "growth_model": "contemporary",
        "growth_capacity_cm": slope,
        "growth_decay_per_kg": 0.0,
    }
    estimates = terms.set_axis(["growth_capacity_cm", "length_at_age_0_cm"])
    return Result(estimates, {"nea_cod": parameters}, notes, figure)
