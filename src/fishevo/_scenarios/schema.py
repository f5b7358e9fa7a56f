"""The scenario file."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, create_model, model_validator

from fishevo._fishery.limits import MAX_F
from fishevo._models.interface import Control, Engine
from fishevo._models.registry import MODEL_NAMES, facts
from fishevo._schema import (
    SCENARIO_FORMAT_VERSION,
    FolderName,
    Levels,
    OneOrMore,
    Schema,
    format_version,
    setting,
)

FORMAT_VERSION = SCENARIO_FORMAT_VERSION
DEFAULT_MEMORY_GB = 6.0
MAX_YEARS = 10_000

Rate = Annotated[float, Field(ge=0, le=MAX_F)]


class FishingSeries(Schema):
    """A table that gives F year by year."""

    file: Path = setting(..., "The table, relative to the scenario file")
    column: str | None = setting(None, "Header or number of the column of F, if it is not usual")
    year_column: str | None = setting(None, "Header or number of the column of years")
    ages: tuple[int, int] | None = setting(
        None, "For a table by year and age: the first and last age to average F over"
    )


class ControlRule(Schema):
    """F rises in proportion to SSB, up to `f_max` at `b_max_t`."""

    f_max: Rate = setting(..., "F of a large stock, per year")
    b_max_t: float = setting(..., "SSB from which `f_max` applies, in tonnes", ge=0, le=1e9)


def _with_every_models_keys(common: type[Schema]) -> type[Schema]:
    own: dict[str, Any] = {
        key: (field.annotation, field)
        for model in MODEL_NAMES
        for key, field in facts(model).fishing_keys.model_fields.items()
    }
    return create_model(common.__name__, __base__=common, __doc__=common.__doc__, **own)


@_with_every_models_keys
class Fishing(Schema):
    """One of `f`, `series` and `control_rule`, and what applies to all three."""

    f: Rate | None = setting(None, "Constant fishing mortality, per year")
    series: FishingSeries | None = None
    control_rule: ControlRule | None = None
    size_limit_cm: float | None = setting(
        None, "Minimum size, or length at 50% selection; the model's own if empty", ge=0, le=1000
    )
    moratoria: tuple[tuple[int, int], ...] = setting(
        (), "Pairs of first and last year without fishing"
    )

    @model_validator(mode="after")
    def _has_one_level(self) -> Self:
        if [self.f, self.series, self.control_rule].count(None) != 2:
            raise ValueError("needs exactly one of f, series and control_rule")
        return self


class Market(Schema):
    """Profit = price × catch − cost × F, in any one currency.

    The page shows NPV and F_MEY only if the scenario gives a price or a cost.
    """

    price_per_kg: float = setting(1.0, "Price of the catch", gt=0, le=1e9)
    cost_per_unit_f: float | None = setting(
        None, "Cost of a year's fishing at F = 1", ge=0, le=1e18
    )
    cost_share: float = setting(
        0.5, "Without that cost: costs over revenue at F_MSY without evolution", ge=0, le=1
    )
    discount_rate: float = setting(0.02, "A fraction a year", ge=0, lt=1)

    def is_priced(self) -> bool:
        """Whether the user gave a price or a cost. Without either, money has no unit."""
        return "price_per_kg" in self.model_fields_set or self.cost_per_unit_f is not None


class ScenarioFile(Schema):
    """The top level of a scenario."""

    format_version: int = format_version(FORMAT_VERSION)
    name: FolderName | None = setting(None, "Its folder and target; the file's name if empty")
    title: str = setting("", "Heading of the page", max_length=200)
    description: str = setting("", "A paragraph for the page", max_length=5000)
    model: Literal[MODEL_NAMES] = setting(..., "Which model")  # type: ignore[valid-type]
    engine: Engine = setting(
        "tuned", "The fast form of the model, or the readable one in its `reference.py`"
    )
    control: Control = setting(
        "matched", "The stock without evolution: alike but for inheritance, or as in the paper"
    )
    include: OneOrMore[Path] = setting(
        (), "Files of settings that this one overrides, such as estimates"
    )
    parameters: Any = setting({}, "The model's parameters that differ from the published ones")
    population: Path | None = setting(None, "A saved `population.parquet` to start from")
    first_year: int | None = setting(None, "1 if empty, or the series' first", ge=0, le=100_000)
    years: int | None = setting(
        None, "Years of fishing; 100 if empty, or all the series'", ge=2, le=MAX_YEARS
    )
    recovery_years: int = setting(100, "Unfished years that follow", ge=0, le=MAX_YEARS)
    replicates: int = setting(20, "Runs of each kind; a deterministic model has one", ge=2, le=1000)
    unfished_replicates: int = setting(
        50, "Unfished runs, which set the finest p-value", ge=2, le=5000
    )
    seed: int = setting(
        1, "Root of all random streams; in the workflow, the configuration's by default", ge=0
    )
    memory_gb: float = setting(
        DEFAULT_MEMORY_GB, "The most memory that all its processes may need together", ge=1, le=1e5
    )
    curve_f: Levels[Rate] = setting(
        (0.0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.3, 1.6),
        "Constant F at which yield and NPV are found",
        min_length=3,
        max_length=200,
    )
    sweep: dict[str, OneOrMore[Any]] = setting(
        {}, "Values to try in every combination, by key: `fishing.f` or `parameters.gsi`"
    )
    fishing: Fishing
    economy: Market = Market()
