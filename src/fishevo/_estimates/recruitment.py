"""The stock–recruitment curve, from an assessment's summary."""

import math
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishevo._biology.recruitment import CURVES, CurveName, recruits_from
from fishevo._data.user_files import annual
from fishevo._data.user_files.quantities import RECRUITS, SSB, TEMPERATURE, YEAR
from fishevo._data.user_files.source import TableSource
from fishevo._data.user_files.table import UserTable
from fishevo._errors import InputError
from fishevo._estimates.result import Estimate, Remarks, estimator
from fishevo._models.nea_cod.parameters import RECRUITMENT_AGE, NeaCodStock
from fishevo._report import style
from fishevo._statistics.recruitment import fit_beverton_holt
from fishevo._statistics.regression import Fit
from fishevo._statistics.stock_recruitment import fit_curve

# Model individuals born in a year. Too few drift or die out by chance, and too many are slow.
_COMFORTABLE_BIRTHS, _WORKABLE_BIRTHS, _AIMED_BIRTHS = (1e3, 2e5), (200, 1e6), 1e4
_FEW_YEAR_CLASSES = 10
_LARGEST_TEMPERATURE_EFFECT = 1.0  # per °C; beyond it, the model's limits are soon reached
_FAR = 10  # A half saturation this many times beyond the observed SSB is not shown by it.
_PUBLISHED = NeaCodStock()


class _Curve(NamedTuple):
    """Median recruits in millions from SSB in kt, at the table's mean temperature."""

    shape: CurveName
    slope: float
    scale_kt: float
    is_fallback: bool = False

    def recruits(self, ssb_kt: Any) -> Any:
        return recruits_from(ssb_kt, CURVES.index(self.shape), self.slope, self.scale_kt)


@estimator(models=("nea_cod",))
def estimate_recruitment(
    file: str | Path,
    *,
    model: str = "nea_cod",
    recruit_age: int | None = None,
    lag: int | None = None,
    fish_per_individual: float | None = None,
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    where: str | Iterable[str] = (),
    sheet: str | None = None,
) -> Estimate:
    """Fit a Beverton–Holt curve on the log scale, with an effect of temperature if there is one.

    Data that show only one arm of the curve give a warning, and the parameters of a fallback.

    Args:
        file: A table with the year, the spawning stock biomass (SSB), the recruits and, if you
            wish, the temperature in °C.
        model: Whose parameters to give. Only `nea_cod` takes such a curve.
        recruit_age: The recruits' age in years, if the file does not say. Without either it is
            the lag, or else 3.
        lag: The years from the parents' row to the recruits' row. By default it is the age that
            the file states, and 0 if the file states none or its rows are year classes.
        fish_per_individual: The fish that one model individual stands for. By default it is
            100,000, unless that leaves far too few or too many individuals.
        columns: The header or number of the `year`, `ssb`, `recruits` or `temperature`, if it is
            unusual.
        units: The unit of the `ssb` (`kg`, `t`, `kt`) or `recruits` (`fish`, `thousands`,
            `millions`, `billions`), if its header has none.
        where: Conditions on the rows to use, such as `"year>=1990"`.
        sheet: The sheet of a workbook.

    Returns:
        The estimate. Its table has the constants of exp(log_slope + temperature_effect × °C) × S /
        (1 + exp(log_saturation) × S), which gives millions of recruits from an SSB S in kt.

    Example:
        >>> curve = fishevo.estimate_recruitment(
        ...     "examples/simulated_stock.csv", recruit_age=3, lag=0
        ... )
        >>> curve.table["estimate"].round(1).to_dict()
        {'log_saturation': -3.6, 'log_slope': 2.7}
    """
    source = TableSource.of(file, columns, units, where, sheet)
    table, remarks = source.table(YEAR, SSB, RECRUITS), Remarks()
    age, lag = _age_and_lag(source, table, recruit_age, lag, remarks)
    years = _year_classes(source, table, lag, remarks)
    fit = _fit(years, remarks)
    effect, mean_c = fit.estimates["estimate"].get("temperature_effect", 0.0), 0.0
    if effect:
        mean_c = years[TEMPERATURE.name].mean()
    warming = np.exp(effect * (years.get(TEMPERATURE.name, mean_c) - mean_c))
    slope, saturation = np.exp(fit.estimates.loc[["log_slope", "log_saturation"], "estimate"])
    fitted = _Curve("beverton_holt", slope * math.exp(effect * mean_c), 1 / saturation)
    curve = _usable(fitted, fit, years[SSB.name], years[RECRUITS.name] / warming, remarks)

    births = 1e6 * curve.slope * curve.scale_kt / (1 - _PUBLISHED.natural_mortality) ** age
    fish_per_individual = _individual_size(births, fish_per_individual, remarks)
    # Millions per kt are individuals per model kg, so only the saturation changes with scale.
    parameters = {
        "recruitment_curve": curve.shape,
        "recruitment_log_slope": math.log(curve.slope) - effect * mean_c,
        "recruitment_log_saturation": math.log(fish_per_individual / 1e6 / curve.scale_kt),
        "recruitment_temperature_effect": effect,
        "recruit_age_years": age,
        "fish_per_individual": fish_per_individual,
    }
    if effect:
        parameters["temperature_c"] = mean_c
    figure = _draw(years, fitted, curve, age, f" at {mean_c:.1f} °C" if effect else "")
    return Estimate(
        "recruitment", (source.path,), model, parameters, fit.estimates, figure, **vars(remarks)
    )


def _age_and_lag(
    source: TableSource, table: UserTable, age: int | None, lag: int | None, remarks: Remarks
) -> tuple[int, int]:
    """The recruits' age and the rows from their parents to them: as given, stated or assumed."""
    stated_age = annual.recruit_age(table, source.given(RECRUITS))
    if stated_age is not None and age not in (None, stated_age):
        raise InputError(
            f"{source.path}: says that the recruits are of age {stated_age}, not {age}; leave out "
            "--recruit-age"
        )
    by_year_class = annual.is_by_year_class(table, source.given(YEAR))
    if age is None and stated_age is None and not lag:
        remarks.warnings.append(
            f"The file does not say how old the recruits are, so {RECRUITMENT_AGE} is assumed. "
            "Give their age with --recruit-age."
        )
    age = next(a for a in (age, stated_age, lag or RECRUITMENT_AGE) if a is not None)

    # A file that states the age, and has calendar years, lists recruits in the year they recruit.
    stated_lag = 0 if by_year_class or age == 0 else stated_age
    if lag is None and stated_lag is None:
        remarks.warnings.append(
            "The recruits are assumed to stand in their parents' row, by year class. If they "
            "stand in the year in which they recruit, as in most assessments, give their age as "
            "--lag; otherwise --lag 0."
        )
    elif lag is not None and stated_lag not in (None, lag):
        remarks.warnings.append(f"--lag is {lag}, but the file suggests {stated_lag}.")
    lag = (stated_lag or 0) if lag is None else lag

    parents = "in their own row" if lag == 0 else f"{lag} year{'s' * (lag > 1)} before"
    remarks.notes.append(
        f"Recruits are of age {age}{'' if stated_age is None else ', as the file says'}, and come "
        f"from the SSB {parents}."
    )
    return int(age), int(lag)


def _year_classes(
    source: TableSource, table: UserTable, lag: int, remarks: Remarks
) -> pd.DataFrame:
    """Each year's SSB and temperature, with the recruits born in it."""
    columns = [source.given(SSB), source.given(RECRUITS)]
    if "temperature" in source.columns or table.has(TEMPERATURE):
        columns.append(source.given(TEMPERATURE))
    years = annual.by_year(table, columns, source.given(YEAR))
    remarks.notes += years.attrs["notes"]
    years[RECRUITS.name] = years[RECRUITS.name].reindex(years.index + lag).to_numpy()
    complete = years.dropna()
    needs = "an SSB, a temperature" if TEMPERATURE.name in years else "an SSB"
    reason = f"of {len(years)} years, for lack of {needs} or the recruits born then"
    remarks.left_out(len(years) - len(complete), reason)
    return complete


def _fit(years: pd.DataFrame, remarks: Remarks) -> Fit:
    """The Beverton–Holt curve, with temperature unless its effect is beyond belief."""
    ssb, recruits = years[SSB.name], years[RECRUITS.name]
    fit = fit_beverton_holt(ssb, recruits, years.get(TEMPERATURE.name))
    if TEMPERATURE.name in years:
        effect, low, high = fit.estimates.loc["temperature_effect"]
        if abs(effect) > _LARGEST_TEMPERATURE_EFFECT and (low < 0 < high or abs(effect) > 5):
            fit = fit_beverton_holt(ssb, recruits)
            remarks.warnings.append(
                f"The effect of temperature comes out at {effect:.3g} per °C ({low:.3g} to "
                f"{high:.3g}), which is not credible. The curve is fitted without it."
            )
    if len(years) < _FEW_YEAR_CLASSES:
        remarks.warnings.append(f"{len(years)} year classes are too few to show a curve.")
    remarks.notes += [
        f"{len(years)} year classes. R² is {fit.r_squared:.2f} on the log scale.",
        "Recruits in millions = exp(log_slope + temperature_effect × °C) × S / "
        "(1 + exp(log_saturation) × S), with S in kt.",
    ]
    return fit


def _usable(
    fitted: _Curve, fit: Fit, ssb: pd.Series, recruits: pd.Series, remarks: Remarks
) -> _Curve:
    """The fitted curve, unless it lets the stock grow without limit or never collapse."""
    low, high = fit.estimates.loc["log_saturation", ["low", "high"]]
    no_ceiling, no_slope = math.isinf(low), math.isinf(high)
    if fitted.scale_kt > ssb.max() * (1 if no_ceiling else _FAR):
        stick = fit_curve(ssb.to_numpy(), recruits.to_numpy(), "hockey_stick")
        remarks.warnings.append(
            "Recruits do not level off within these data, so the fitted curve has no credible "
            f"ceiling. The fragment has a hockey stick instead: {stick.slope:.3g} million recruits "
            f"per kt up to {stick.scale:.4g} kt, and no more beyond. The size of an unfished stock "
            "rests on that assumption."
        )
        return _Curve(stick.curve, stick.slope, stick.scale, is_fallback=True)
    if fitted.scale_kt < ssb.min() / _FAR and no_slope:
        bounded = fit_curve(ssb.to_numpy(), recruits.to_numpy(), "beverton_holt")
        remarks.warnings.append(
            "Recruits do not fall with SSB within these data, so the fitted stock could hardly "
            f"collapse. The fragment's recruits halve at {bounded.scale:.3g} kt instead. How much "
            "fishing the stock can bear rests on that assumption."
        )
        return _Curve(bounded.curve, bounded.slope, bounded.scale, is_fallback=True)
    if no_ceiling:
        remarks.warnings.append(
            "The data do not bound the curve's ceiling, and so the size of an unfished stock."
        )
    if no_slope:
        remarks.warnings.append(
            "The data do not bound the curve's initial slope, and so the fishing that it can bear."
        )
    return fitted


def _individual_size(births: float, given: float | None, remarks: Remarks) -> float:
    """The fish that an individual stands for, in a stock with at most `births` fish a year."""
    size = float(given or _PUBLISHED.fish_per_individual)
    better = max(10.0 ** round(math.log10(births / _AIMED_BIRTHS)), 1.0)
    individuals = births / size
    if size == better or _COMFORTABLE_BIRTHS[0] <= individuals <= _COMFORTABLE_BIRTHS[1]:
        return size
    finding = f"At {size:g} fish an individual, the model has {individuals:.3g} births a year."
    if given or _WORKABLE_BIRTHS[0] <= individuals <= _WORKABLE_BIRTHS[1]:
        remarks.warnings.append(
            f"{finding} --fish-per-individual {better:g} would give {births / better:,.0f}."
        )
        return size
    remarks.warnings.append(
        f"{finding} The fragment has {better:g} fish an individual instead. Check the units, and "
        f"give an estimate of growth against biomass --fish-per-individual {better:g} too."
    )
    return better


def _draw(years: pd.DataFrame, fitted: _Curve, curve: _Curve, age: int, climate: str) -> Figure:
    figure, axes = style.panels(row_height_in=3.4)
    ax, ssb = axes[0, 0], np.linspace(0, 1.25 * years[SSB.name].max(), 500)
    ax.plot(years[SSB.name], years[RECRUITS.name], "o", ms=4, label="Year classes")
    if curve.is_fallback:
        ax.plot(ssb, fitted.recruits(ssb), "--", color=style.GREY, label="Best fit, not used")
    kind = "Fallback" if curve.is_fallback else "Fit"
    ax.plot(ssb, curve.recruits(ssb), color=style.INK, label=f"{kind}: median{climate}")
    ax.set(xlabel="Spawning stock biomass (kt)", ylabel=f"Recruits of age {age} (millions)")
    ax.set(xlim=0, ylim=0)
    style.shared_legend(figure)
    return figure
