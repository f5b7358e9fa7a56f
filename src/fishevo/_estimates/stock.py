"""The model `stock`, fitted to a stock assessment."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from fishevo._data.assessments.reading import assessment_files
from fishevo._data.user_files.text import user_path
from fishevo._data.user_files.yaml_files import read_yaml
from fishevo._errors import InputError
from fishevo._estimates.conditioning.figure import draw_fit
from fishevo._estimates.conditioning.from_assessment import condition, read
from fishevo._estimates.conditioning.sources import AssessmentSource, fit_record
from fishevo._estimates.result import Estimate, estimator
from fishevo._models.stock.parameters import GeneralStock
from fishevo._validation import Layer, merged, validated


@dataclass(frozen=True, repr=False)
class StockEstimate(Estimate):
    """What `estimate_stock` returns. Its `table` has every parameter's value and `status`.

    Attributes:
        tables: `fit` (each measure's error), `summary` (the assessment as read) and `points`.
    """

    tables: dict[str, pd.DataFrame]
    _source: AssessmentSource
    _held: frozenset[str]

    def _shown(self) -> list[pd.DataFrame]:
        fit, points = self.tables["fit"], self.tables["points"]
        wide = points.pivot(index="source", columns="point", values="f")[points["point"].unique()]
        return [
            fit.assign(error=fit["error"].round(3)),
            wide.map("{:.4g}".format).replace("nan", "none").reset_index(),
        ]

    def _more_tables(self) -> dict[str, pd.DataFrame]:
        return self.tables

    def _settings(self, folder: Path) -> dict[str, Any]:
        """A scenario fits again whatever nobody has changed, so it needs the assessment."""
        file, project = self._source.file.resolve(), folder.resolve().parent
        # Relative within one project, which can then be moved as a whole.
        name = os.path.relpath(file, folder.resolve()) if file.is_relative_to(project) else file
        source = self._source.model_dump(mode="json", exclude_defaults=True) | {"file": str(name)}
        fitted = {key: value for key, value in self.parameters.items() if key not in self._held}
        return {
            "assessment": source,
            "parameters": self.parameters,
            "from_the_fit": fit_record(fitted),
        }


@estimator(models=())
def estimate_stock(
    file: str | os.PathLike[str],
    *,
    stock: str | None = None,
    fbar_ages: tuple[int, int] | None = None,
    years: int = 10,
    recruitment_from: int | None = None,
    numbers_unit: str | None = None,
    weight_unit: str | None = None,
    natural_mortality: float | Sequence[float] | None = None,
    spawning_time: float | None = None,
    include: Sequence[str | os.PathLike[str]] = (),
    parameters: Mapping[str, Any] | None = None,
) -> StockEstimate:
    """Fit the model `stock` to an assessment.

    Args:
        file: An FLStock, ASAP's RDAT, Stock Synthesis's Report.sso, a folder of tables by year and
            age, or one long table.
        stock: Which stock, in a file of several.
        fbar_ages: The first and last age of the mean fishing mortality F, in years, where the
            files do not say.
        years: How many of the last years describe the stock today.
        recruitment_from: The first year class of the recruitment curve. If it is not given, all
            are used, or the last 20 if productivity has shifted.
        numbers_unit: The unit of the numbers at age, whatever the files say: `"fish"`,
            `"thousands"`, `"millions"` or `"billions"`.
        weight_unit: The unit of the weights, whatever the files say: `"kg"`, `"g"`, `"t"` or
            `"lb"`.
        natural_mortality: The natural mortality M, for all ages or for each. It is a rate per
            year, and not a probability like the parameter of `nea_cod`.
        spawning_time: The share of the year's F and M that comes before spawning, from 0 to 1.
        include: Fragments of other estimates for `stock`, whose parameters are taken as given.
        parameters: More parameters to take as given.

    Returns:
        The estimate. Its table has every parameter's `value`, `meaning` and `status` (fitted, given
        or assumed). It also has the `tables` `fit` (each measure's error), `summary` (the
        assessment as read) and `points` (the reference points, as F per year).

    Example:
        >>> fit = fishevo.estimate_stock("examples/simulated_assessment.csv")
        >>> print(fit.tables["fit"]["adequate"].all())
        True
        >>> today = fishevo.parameters("stock", **fit.parameters)
    """
    options = {
        "file": user_path(Path(file)),
        "stock": stock,
        "fbar_ages": fbar_ages,
        "years": years,
        "recruitment_from": recruitment_from,
        "numbers_unit": numbers_unit,
        "weight_unit": weight_unit,
        "natural_mortality": natural_mortality,
        "spawning_time": spawning_time,
    }
    source = validated(AssessmentSource, [Layer("estimate stock", options)])
    fragments = [user_path(Path(name)) for name in include]
    held: dict[str, Any] = {}
    for values in (*map(_parameters_in, fragments), parameters or {}):
        held = merged(held, values)
    origin = " or ".join([*map(str, fragments), "parameters"])
    assessment = read(source)
    fitted = condition(assessment, Layer(origin, held), source.years, source.recruitment_from)

    table = fitted.parameter_table().set_index("parameter")
    return StockEstimate(
        name="stock",
        files=(*assessment_files(source.file), *fragments),
        model="stock",
        # Ranges of uncertainty apply to what is not stated, so the usual genetics are left out.
        parameters={
            name: value
            for name, value in fitted.stock.model_dump(mode="json").items()
            if name in fitted.sources or value != GeneralStock.model_fields[name].default
        },
        table=table,
        figure=draw_fit(fitted),
        warnings=fitted.warnings,
        notes=[*fitted.notes, *fitted.cautions, _assumptions(table)],
        tables={
            "fit": fitted.fit_table(),
            "summary": fitted.summary_table(),
            "points": fitted.points_table(),
        },
        _source=source,
        _held=frozenset(held),
    )


def _parameters_in(fragment: Path) -> Mapping[str, Any]:
    values = read_yaml(fragment)
    if values.get("model", "stock") != "stock":
        raise InputError(
            f"{fragment}: model: is {values['model']}. Estimate it with --model stock."
        )
    if "from_the_fit" in values or not isinstance(values.get("parameters"), Mapping):
        raise InputError(f"{fragment}: should hold `parameters`, and not those of a whole fit")
    return dict(values["parameters"])


def _assumptions(table: pd.DataFrame) -> str:
    chief = ["heritability", "cv_maturation", "cv_growth", "cv_reproduction"]
    chief += ["pmrn_slope_cm_per_year", "pmrn_width_cm", "mass_coefficient_g", "adapted_f"]
    assumed = table.loc[chief].query("status == 'assumed'")["value"]
    listed = ", ".join(f"{name} = {value}" for name, value in assumed.items())
    marks = "stock.csv marks each parameter as fitted, given or assumed."
    return f"Assumed: {listed}. {marks}" if listed else marks
