"""Beverton–Holt recruitment, from an assessment's summary."""

import math
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishevo._data.user_files.annual import by_year
from fishevo._data.user_files.quantities import RECRUITS, SSB, TEMPERATURE, YEAR
from fishevo._data.user_files.source import TableSource
from fishevo._estimates.result import Result
from fishevo._models.nea_cod.parameters import RECRUITMENT_AGE, CodParameters
from fishevo._report import style
from fishevo._statistics.recruitment import fit_beverton_holt

_USEFUL_RECRUITS = (1_000, 100_000)  # model individuals a year: enough to evolve, and quick


def estimate_recruitment(
    file: str | Path,
    *,
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    where: str | Iterable[str] = (),
    lag: int = 0,
    recruit_age: int = 3,
    fish_per_individual: float = 1e5,
) -> Result:
    """R = exp(c1 + c0·T) · S / (1 + exp(c2)·S), with temperature if the table has it."""
    years = _paired(TableSource.of(file, columns, units, where), lag)
    temperature = years.get(TEMPERATURE.name)
    fit = fit_beverton_holt(years[SSB.name], years[RECRUITS.name], temperature)
    value = fit.estimates["estimate"]
    notes = [
        f"{len(years)} year classes. R² is {fit.r_squared:.2f} on the log scale.",
        f"Recruits are taken to be of age {recruit_age} (--recruit-age), and to come from "
        f"the SSB {f'{lag} years before' if lag else 'in'} their row (--lag).",
        "Recruits in millions = exp(log_slope + temperature_effect × °C) × S / "
        "(1 + exp(log_saturation) × S), with S in kt.",
    ]
    if np.isinf(fit.estimates.to_numpy()).any():
        notes.append("An infinite end means that the data do not show that arm of the curve.")

    # Millions per kt are individuals per model kg, so only the saturation changes with scale.
    to_age_3 = CodParameters().prerecruit_mortality_per_year * (recruit_age - RECRUITMENT_AGE)
    parameters = {
        "recruitment_log_slope": value["log_slope"] + to_age_3,
        "recruitment_log_saturation": value["log_saturation"] + math.log(fish_per_individual / 1e6),
        "recruitment_temperature_effect": value.get("temperature_effect", 0.0),
        "fish_per_individual": fish_per_individual,
    }
    if temperature is not None:
        parameters["temperature_c"] = temperature.mean()
    recruits = years[RECRUITS.name].median() * 1e6 * math.exp(to_age_3)
    if not _USEFUL_RECRUITS[0] <= recruits / fish_per_individual <= _USEFUL_RECRUITS[1]:
        notes.append(
            f"The model would have {recruits / fish_per_individual:.3g} recruits a year. "
            f"--fish-per-individual {recruits / 5000:.0e} would give about 5,000."
        )
    return Result(fit.estimates, {"nea_cod": parameters}, notes, _draw(years, value))


def _paired(source: TableSource, lag: int) -> pd.DataFrame:
    """Each year's SSB and temperature, with the recruits born in it."""
    table = source.table(YEAR, SSB, RECRUITS)
    columns = [source.given(column) for column in (SSB, RECRUITS, TEMPERATURE)]
    years = by_year(table, [c for c in columns if table.has(c)], source.given(YEAR))
    years[RECRUITS.name] = years[RECRUITS.name].reindex(years.index + lag).to_numpy()
    return years.dropna()


def _draw(years: pd.DataFrame, value: pd.Series) -> Figure:
    figure, axes = style.panels(row_height_in=3.4)
    ssb = np.linspace(0, years[SSB.name].max(), 200)
    has_temperature = TEMPERATURE.name in years
    warming = value["temperature_effect"] * years[TEMPERATURE.name].mean() if has_temperature else 0
    curve = (
        math.exp(value["log_slope"] + warming) * ssb / (1 + math.exp(value["log_saturation"]) * ssb)
    )
    axes[0, 0].plot(years[SSB.name], years[RECRUITS.name], "o", ms=4, label="Year classes")
    label = "Median at the mean temperature" if has_temperature else "Median"
    axes[0, 0].plot(ssb, curve, color=style.INK, label=label)
    axes[0, 0].set(
        xlabel="Spawning stock biomass (kt)", ylabel="Recruits (millions)", xlim=0, ylim=0
    )
    style.shared_legend(figure)
    return figure
