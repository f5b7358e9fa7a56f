"""A fitted stock, with how well it fits and where each of its parameters comes from."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishevo._data.assessments.assessment import StockAssessment
from fishevo._engine.arrays import Doubles
from fishevo._estimates.conditioning.life_fit import TOLERANCES, LifeFit
from fishevo._estimates.conditioning.recruitment import YearClasses
from fishevo._fishery.per_recruit import F_POINTS, reference_points
from fishevo._models.stock.life_history import selectivity
from fishevo._models.stock.parameters import GeneralStock
from fishevo._models.stock.steady import life_history, model_points, steady_recruits

MEASURES = {
    "weight": "Weight at age: mean relative error, weighted by biomass",
    "maturity": "Share mature at age: greatest error",
    "f": "F at age: mean error over mean F, weighted by biomass",
    "ssb": "SSB, given recruits, M and mean F, from one fit to all years: median relative error",
}


class Conditioned(NamedTuple):
    """Without an `assessment`, the errors are those from the curves of the numbers looked up.

    Attributes:
        year_classes: What the recruitment curve was fitted to, if it was.
        errors: By measure.
        ssb_t: The model's SSB in the assessment's years, when fitted to the "recent" ones and to
            "all". The measure `ssb` is of the latter.
        sources: For each parameter that is not assumed, "fitted" or "given".
        warnings: Why the fit is not adequate, and where the files disagree with themselves.
        cautions: What an adequate fit still does not show.
        notes: What was read, and how.
    """

    name: str
    fit: LifeFit
    assessment: StockAssessment | None
    recent_years: int
    year_classes: YearClasses | None
    errors: dict[str, float]
    ssb_t: Mapping[str, Doubles]
    sources: Mapping[str, str]
    warnings: list[str]
    cautions: list[str]
    notes: list[str]

    @property
    def stock(self) -> GeneralStock:
        """The parameters."""
        return self.fit.stock

    @property
    def is_adequate(self) -> bool:
        """Whether weight, maturity and F at age all are. They describe the stock of today."""
        return all(self.errors[name] <= TOLERANCES[name] for name in ("weight", "maturity", "f"))

    def fit_table(self) -> pd.DataFrame:
        """Each measure's error, and whether it is within its limit."""
        rows = [(m, e, e <= TOLERANCES[m], TOLERANCES[m]) for m, e in self.errors.items()]
        return pd.DataFrame(rows, columns=["measure", "error", "adequate", "limit"])

    def summary_table(self) -> pd.DataFrame:
        """SSB, mean F and recruits by year, as they were read."""
        assessment = self.assessment
        assert assessment is not None
        totals = {"ssb_t": assessment.ssb_t(), "fbar": assessment.fbar()}
        return pd.DataFrame({"year": assessment.years, **totals, "recruits": assessment.recruits()})

    def points(self) -> dict[str, dict[str, float]]:
        """Reference points from the means at age, and from the model, with the same curve."""
        life = life_history(self.stock)
        model = {"model": model_points(life, selectivity(self.stock))}
        if self.assessment is None:
            return model
        curves = self.fit.period.vectors.per_recruit
        return {"assessment": reference_points(curves, partial(steady_recruits, life))} | model

    def points_table(self) -> pd.DataFrame:
        """The levels of F among those. One that does not exist is empty."""
        rows = [(s, name, points[name]) for s, points in self.points().items() for name in F_POINTS]
        return pd.DataFrame(rows, columns=["source", "point", "f"])

    def parameter_table(self) -> pd.DataFrame:
        """Each parameter's value, meaning, and `status`: fitted, given or assumed."""

        def text(value: object) -> str:
            if isinstance(value, tuple):
                return " ".join(map(text, value if np.unique(value).size > 1 else value[:1]))
            return (
                f"{value:.6g}" if isinstance(value, float) else "" if value is None else str(value)
            )

        fields = GeneralStock.model_fields
        rows = [
            (name, text(value), self.sources.get(name, "assumed"), fields[name].description)
            for name, value in self.stock
        ]
        return pd.DataFrame(rows, columns=["parameter", "value", "status", "meaning"])
