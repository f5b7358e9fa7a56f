"""The study's parameters, which are the cod model's less what each run sets, and its years."""

from typing import Any, Self

from pydantic import create_model, model_validator

from fishevo._data.observations.catalogue import FIRST_YEAR, LAST_YEAR
from fishevo._models.nea_cod.parameters import CV_FIELDS, CodFishery, CodParameters
from fishevo._schema import Schema, parameter

HISTORICAL, CONTEMPORARY = GROWTH_MODELS = ("historical", "contemporary")
BOTH = "both"  # Labels an estimate that serves both growth models.
OBSERVED_YEARS = range(FIRST_YEAR, LAST_YEAR + 1)
MATURATION = ("maturation_age_years", "maturation_length_cm")

# The papers' constants are for a population in which one individual stands for 100,000 fish.
MODEL_KG_PER_KT = 10.0
INDIVIDUALS_PER_MILLION = 10.0

_SHARED: dict[str, Any] = {
    name: (field.annotation, field)
    for name, field in CodParameters.model_fields.items()
    if name not in ("growth_model", *CV_FIELDS)
}
_SharedBiology: Any = create_model("_SharedBiology", __base__=Schema, **_SHARED)


class Biology(_SharedBiology):  # type: ignore[misc]
    """Northeast Arctic cod under both growth models."""

    growth_capacity_cm: float = parameter(
        11.08, "Initial mean growth capacity under contemporary growth, g0*", "2016", gt=0
    )
    growth_survival_tradeoff: bool = parameter(
        True, "Whether survival falls with genetic growth capacity", "2016 text"
    )
    historical_growth_capacity_cm: float = parameter(
        9.3, "Initial mean growth capacity under historical growth, g0", "2016", gt=0
    )
    narrow_pmrn: bool = parameter(
        False, "Whether individual PMRNs are narrowed so that the population's has pmrn_width_cm",
        "2016 section S7", "assumed",
    )  # fmt: skip

    @model_validator(mode="after")
    def _both_stocks_are_valid(self) -> Self:
        for growth_model in GROWTH_MODELS:
            self.stock(growth_model)
        return self

    def stock(self, growth_model: str, **changes: float) -> CodParameters:
        """The model's parameters. Nothing evolves unless `changes` holds a CV."""
        values = {name: getattr(self, name) for name in _SHARED} | dict.fromkeys(CV_FIELDS, 0.0)
        if growth_model == HISTORICAL:
            values["growth_capacity_cm"] = self.historical_growth_capacity_cm
        return CodParameters.model_validate(values | {"growth_model": growth_model} | changes)


class Fishery(CodFishery):
    """The cod fishery with the shortest burn-in that suffices, as these runs are short."""

    burn_in_years: int = parameter(
        30, "Years without evolution before 1932", "not in the papers", "assumed", ge=30, le=1000
    )


class PooledPmrn(Schema):
    """The reaction norm of all cohorts of 1932–2005 together (section S4)."""

    pmrn_intercept_cm: float = parameter(69.33, "Pooled PMRN intercept", "2016", gt=0)
    pmrn_slope_cm_per_year: float = parameter(0.99, "Pooled PMRN slope", "2016")
    pmrn_width_cm: float = parameter(15.76, "Pooled PMRN width", "2016", gt=0)
