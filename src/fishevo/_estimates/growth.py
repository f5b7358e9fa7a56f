"""Juvenile growth: from the lengths of aged fish, or from yearly increments against biomass."""

from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishevo._data.user_files.annual import by_year
from fishevo._data.user_files.by_age import at_ages, read_age_table
from fishevo._data.user_files.fish import read_fish
from fishevo._data.user_files.quantities import AGE, BIOMASS, INCREMENT, LENGTH, YEAR
from fishevo._data.user_files.source import TableSource
from fishevo._data.user_files.table import MissingColumnsError
from fishevo._errors import InputError
from fishevo._estimates.result import Estimate, Remarks, estimator
from fishevo._models.nea_cod.parameters import NeaCodStock
from fishevo._report import style
from fishevo._statistics.growth import fit_growth
from fishevo._statistics.regression import fit_line

_LARGE_MISS = 0.1  # of the mean length at an age
_FEW_FISH = 20  # The mean of fewer says little about the line.
_LONG_YOUTH = 5  # years; few fishes stay immature for longer
_PUBLISHED = NeaCodStock()


@estimator(models=("nea_cod",))
def estimate_growth(
    file: str | Path,
    *,
    model: str = "nea_cod",
    ages: tuple[int, int] | None = None,
    biomass_file: str | Path | None = None,
    fish_per_individual: float = _PUBLISHED.fish_per_individual,
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    where: str | Iterable[str] = (),
    sheet: str | None = None,
) -> Estimate:
    """Fit juvenile growth: a line through length at age, or increments that fall with biomass.

    Args:
        file: A table with the age and length of each fish, which gives the line. Or one with the
            year, the length increment and the biomass, which gives g × exp(−x × biomass). Or,
            with `biomass_file`, one of mean lengths by year and age, which gives the same.
        model: Whose parameters to give. Only `nea_cod` grows in these ways.
        ages: The first and last age to fit, in years. Most fish should still be immature at both.
        biomass_file: A table with the year and the biomass.
        fish_per_individual: The fish that one model individual stands for. It must be the same as
            in the estimate of recruitment. The line does not depend on it.
        columns: The header or number of the `age`, `length`, `count`, `year`, `increment` or
            `biomass`, if it is unusual.
        units: The unit of the `length` or `increment` (`mm`, `cm`, `m`) or the `biomass` (`kg`,
            `t`, `kt`), if its header has none.
        where: Conditions on the rows to use, such as `"sex=F"`. With `biomass_file` they apply to
            that file.
        sheet: The sheet, if `file` is a workbook.

    Returns:
        The estimate. Its table has the growth in cm a year, and either the line's length in cm at
        age 0 or x per kt of biomass.

    Example:
        >>> growth = fishevo.estimate_growth("examples/simulated_fish.csv", ages=(2, 4))
        >>> round(growth.parameters["growth_capacity_cm"], 1)
        9.2
    """
    source = TableSource.of(file, columns, units, where, sheet)
    if biomass_file:
        biomass = TableSource.of(biomass_file, columns, units, where)
        return _from_lengths_by_year(source, biomass, ages, float(fish_per_individual))
    try:
        table = source.table(YEAR, INCREMENT, BIOMASS)
    except MissingColumnsError as no_years:
        try:
            fish, notes = read_fish(source, AGE, LENGTH)
        except MissingColumnsError as no_fish:
            raise InputError(
                f"As a table of fish: {no_fish}\nAs a table by year: {no_years}\n"
                "A table of lengths by year and age needs --biomass-file."
            ) from None
        return _against_age(source.path, fish, ages, Remarks(notes))
    if ages:
        raise InputError(f"{source.path}: has increments by year and no ages; leave out --ages")
    years = by_year(table, [source.given(INCREMENT), source.given(BIOMASS)], source.given(YEAR))
    remarks = Remarks(list(years.attrs["notes"]))
    return _against_biomass((source.path,), years, float(fish_per_individual), remarks)


def _against_age(
    path: Path, fish: pd.DataFrame, ages: tuple[int, int] | None, remarks: Remarks
) -> Estimate:
    """A line through the lengths. Its intercept lets the model's fish have the same."""
    present = f"The table has the ages {fish['age'].min():g} to {fish['age'].max():g}"
    if ages:
        is_fitted = fish["age"].between(*ages)
        remarks.left_out(fish["count"][~is_fitted].sum(), "fish of ages outside --ages")
        fish = fish[is_fitted]
    if fish["age"].nunique() < 2 or fish["count"].sum() < 3:
        among = " within --ages" if ages else ""
        raise InputError(f"age: a line needs three fish and two ages{among}. {present}.")
    table, _ = fit_line(fish["age"], fish[LENGTH.name], fish["count"], fish["weight"])
    slope, intercept = table["estimate"]
    by_age = _lengths_by_age(fish)

    is_fallback = slope <= 0 or intercept + slope <= 0
    if is_fallback:
        fault = "does not rise" if slope <= 0 else "gives no length at age 1"
        slope = float(by_age["mean"] @ by_age["weight"] / (by_age.index @ by_age["weight"]))
        intercept = 0.0
        remarks.warnings.append(
            f"The fitted line {fault}. The fragment has {slope:.3g} cm a year from a length of 0 "
            "instead. Check the ages and lengths, and fit the youngest ages with --ages."
        )
    elif table.loc["slope", "low"] <= 0:
        remarks.warnings.append("The interval of growth includes 0: these fish hardly show it.")
    by_age["line"] = intercept + slope * by_age.index
    misses = (by_age["line"] / by_age["mean"] - 1)[by_age["count"] >= _FEW_FISH].abs()
    if misses.max() > _LARGE_MISS and not is_fallback:
        worst = by_age.loc[misses.idxmax()]
        remarks.warnings.append(
            f"The line gives {worst['line']:.1f} cm at age {worst.name:g}, where the mean is "
            f"{worst['mean']:.1f} cm. Growth is straight only in juveniles: fit those with --ages."
        )
    elif not ages and by_age.index[-1] > _LONG_YOUTH:
        remarks.warnings.append(
            f"The line runs to age {by_age.index[-1]:g}. If fish mature before that, the model's "
            "will fall short of it. Name the juvenile ages with --ages."
        )
    remarks.notes += [
        f"A straight line through the ages {by_age.index[0]:g} to {by_age.index[-1]:g}, without "
        "density dependence.",
        "The model's juveniles follow it. Each spawning then costs a fish about 5% of its length "
        "at the default gsi, so fit only ages at which most fish are immature (--ages).",
    ]

    parameters = {
        "growth_model": "contemporary",
        "growth_capacity_cm": slope,
        "length_at_age_0_cm": intercept,
        "growth_decay_per_kg": 0.0,
    }
    table = table.set_axis(["growth_capacity_cm", "length_at_age_0_cm"])
    figure = _draw_line(by_age, "Fallback" if is_fallback else "Fit")
    return Estimate("growth", (path,), "nea_cod", parameters, table, figure, **vars(remarks))


def _lengths_by_age(fish: pd.DataFrame) -> pd.DataFrame:
    """The `count` and `weight` of the fish of each age, and their weighted `mean` and `sd`."""
    weighted = fish["weight"] * fish[LENGTH.name]
    moments = fish[["count", "weight"]].assign(first=weighted, second=weighted * fish[LENGTH.name])
    sums = moments.groupby(fish["age"]).sum()
    mean = sums["first"] / sums["weight"]
    variance = (sums["second"] / sums["weight"] - mean**2).clip(lower=0)
    return sums[["count", "weight"]].assign(mean=mean, sd=np.sqrt(variance))


def _from_lengths_by_year(
    source: TableSource,
    biomass: TableSource,
    ages: tuple[int, int] | None,
    fish_per_individual: float,
) -> Estimate:
    """What the cohorts grew from each year to the next, against the biomass of the first."""
    unit = source.units.get("length")
    if not (unit and ages):
        raise InputError(
            f"{source.path}: lengths by year and age need --length-unit, and --ages of juveniles"
        )
    fitted_ages = range(ages[0], ages[1] + 1)
    by_age = read_age_table(source.path, source.sheet)
    cells = at_ages(source.path, by_age, fitted_ages, low=0, high=LENGTH.high / LENGTH.units[unit])
    lengths = LENGTH.units[unit] * cells.drop(columns="row").set_axis(fitted_ages, axis=1)
    lengths = lengths.mask(lengths == 0)  # Assessments write 0 for an age without fish.
    a_year_later = lengths.reindex(lengths.index + 1).set_axis(lengths.index)
    increments = (a_year_later.shift(-1, axis=1) - lengths).iloc[:, :-1]

    years = by_year(biomass.table(YEAR, BIOMASS), [biomass.given(BIOMASS)], biomass.given(YEAR))
    remarks = Remarks([*cells.attrs["notes"], *years.attrs["notes"]])
    if by_age.plus_group and ages[1] == by_age.values.columns[-1]:
        remarks.warnings.append(
            f"Age {ages[1]} is a plus group, which overstates the growth to it."
        )
    years = years.join(increments.mean(axis=1, skipna=False).rename(INCREMENT.name), how="outer")
    files = (source.path, biomass.path)
    return _against_biomass(files, years, fish_per_individual, remarks, lengths)


def _against_biomass(
    files: tuple[Path, ...],
    all_years: pd.DataFrame,
    fish_per_individual: float,
    remarks: Remarks,
    lengths: pd.DataFrame | None = None,
) -> Estimate:
    """Increment = g × exp(−x × biomass). Mean `lengths` by year and age give the intercept."""
    complete = all_years[[BIOMASS.name, INCREMENT.name]].dropna()
    reason = f"of {len(all_years)} years, for lack of an increment or a biomass"
    remarks.left_out(len(all_years) - len(complete), reason)
    years = complete[complete[INCREMENT.name] > 0]
    if len(years) < len(complete):
        remarks.warnings.append(
            "A fit on the log scale cannot use the years without growth, so it is too high. Left "
            f"out: {', '.join(map(str, complete.index.difference(years.index)))}."
        )
    biomass, increments = years[BIOMASS.name], years[INCREMENT.name]
    fit = fit_growth(increments, biomass)
    table = fit.estimates.set_axis(["growth_capacity_cm", "growth_decay_per_kt"])
    capacity, decay_per_kt = table["estimate"]
    remarks.notes += [
        f"{len(years)} years, {years.index.min()}–{years.index.max()}. R² is {fit.r_squared:.2f}.",
        "Increment = growth_capacity_cm × exp(−growth_decay_per_kt × biomass).",
        "The model takes the biomass of ages 3 and older at the end of the year before.",
    ]
    usual_increment = float(np.exp(np.log(increments).mean()))
    is_fallback = decay_per_kt < 0
    if is_fallback:
        capacity, decay_per_kt = usual_increment, 0.0
        remarks.warnings.append(
            f"Growth rises with biomass here. The fragment has a constant {capacity:.3g} cm a year "
            "instead."
        )
    elif table.loc["growth_decay_per_kt", "low"] < 0:
        remarks.warnings.append("The interval of the effect of biomass includes 0.")

    parameters = {
        "growth_model": "contemporary",
        "growth_capacity_cm": capacity,
        "growth_decay_per_kg": decay_per_kt * fish_per_individual / 1e6,
        "fish_per_individual": fish_per_individual,
    }
    if lengths is not None:
        intercept = _intercept(lengths.loc[years.index].mean(), usual_increment, remarks)
        parameters["length_at_age_0_cm"] = intercept
    figure = _draw_increments(years, capacity, decay_per_kt, "Fallback" if is_fallback else "Fit")
    return Estimate("growth", files, "nea_cod", parameters, table, figure, **vars(remarks))


def _intercept(mean_lengths: pd.Series, increment: float, remarks: Remarks) -> float:
    """The length at age 0 with which the usual increment gives the mean lengths at age."""
    intercept = float((mean_lengths - increment * mean_lengths.index).mean())
    if intercept + increment <= 0:
        remarks.warnings.append(
            "These increments give no length at age 1. The fragment's fish start from a length "
            "of 0 instead, and are longer than the table's."
        )
        return 0.0
    remarks.notes.append(
        f"Fish start from {intercept:.3g} cm, to have the mean lengths at the mean biomass."
    )
    return intercept


def _draw_line(by_age: pd.DataFrame, kind: str) -> Figure:
    figure, axes = style.panels(row_height_in=3.4)
    ax = axes[0, 0]
    ax.errorbar(by_age.index, by_age["mean"], by_age["sd"], fmt="o", ms=4, label="Mean ± SD")
    ax.plot(by_age.index, by_age["line"], color=style.INK, label=kind)
    ax.set(xlabel="Age (years)", ylabel="Length (cm)")
    ax.locator_params(axis="x", integer=True)
    style.shared_legend(figure)
    return figure


def _draw_increments(
    years: pd.DataFrame, capacity: float, decay_per_kt: float, kind: str
) -> Figure:
    figure, axes = style.panels(row_height_in=3.4)
    ax, biomass = axes[0, 0], np.linspace(years[BIOMASS.name].min(), years[BIOMASS.name].max())
    ax.plot(years[BIOMASS.name], years[INCREMENT.name], "o", ms=4, label="Years")
    ax.plot(biomass, capacity * np.exp(-decay_per_kt * biomass), color=style.INK, label=kind)
    ax.set(xlabel="Biomass (kt)", ylabel="Length increment (cm/year)")
    style.shared_legend(figure)
    return figure
