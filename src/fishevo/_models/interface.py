"""What a model declares, so that scenarios and the Python interface can run it.

A model is a package with a line in `registry`. Its module `facts` defines `FACTS`, a `ModelFacts`,
and imports neither numba nor pandas. Its modules `adapter` and `reference_adapter` are each an
`Adapter`, for the tuned form and for the readable one.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Protocol, TypeAlias

from fishevo._schema import Schema

if TYPE_CHECKING:
    import pandas as pd
    from numpy.typing import NDArray

    from fishevo._engine.arrays import Doubles
    from fishevo._engine.streams import Stream

Engine = Literal["tuned", "reference"]
Control = Literal["matched", "uniform"]
Heredity = Literal["evolution", Control]
"""Where newborns get their genes: from their parents, or as in one of the two controls.

A `matched` control differs from the evolving stock in inheritance alone. The `uniform` control is
that of the model's paper.
"""

COMMON_COLUMNS = (
    *("extinct", "f", "catch_t", "biomass_t", "ssb_t", "recruits"),
    "maturation_age_years",
)
PMRN_TRAITS = {
    "pmrn_intercept_cm": "PMRN intercept (cm)",
    "pmrn_slope_cm_per_year": "PMRN slope (cm/year)",
}


class Footprint(NamedTuple):
    """Upper estimates of memory, beyond what Python and the compiled code take.

    Attributes:
        population_mb: One copy of the table of starting fish, with 25 bytes a row for labels.
        run_mb: The most that making that table, or one run from it, takes.
    """

    population_mb: float
    run_mb: float


class ModelFacts(NamedTuple):
    """All that is known of a model without loading its code.

    Attributes:
        parameters: Validates the `parameters` of a scenario.
        traits: The columns of genetic means, and their labels.
        terms: What F, the catch and the other words of a results page mean in this model.
        controls: What "no evolution" means under each control that the model has.
        footprint: The memory that a stock needs, given the parameters and the engine.
        uniform_parameters: The parameters of the `uniform` control, given the evolving stock's.
            If they differ, that control has a starting stock of its own.
        size_limit_cm: The size limit if the user gives none. None leaves it to the adapter.
        fishing_keys: The keys under `fishing` that only this model has. All have defaults.
        extra_columns: What a run reports besides `COMMON_COLUMNS` and the traits.
        is_deterministic: Whether every replicate is the same, given the parameters and the engine.
        start: The stock that runs start from, in words for the results page.
        first_year: The first year of fishing if the user gives none, given the parameters.
    """

    parameters: type[Schema]
    traits: dict[str, str]
    terms: dict[str, str]
    controls: dict[Control, str]
    footprint: Callable[[Any, Engine], Footprint]
    uniform_parameters: Callable[[Any], Any] = lambda parameters: parameters
    size_limit_cm: float | None = None
    fishing_keys: type[Schema] = Schema
    extra_columns: tuple[str, ...] = ()
    is_deterministic: Callable[[Any, Engine], bool] = lambda parameters, engine: False
    start: str = "An unfished stock"
    first_year: Callable[[Any], int] = lambda parameters: 1


class Effort(NamedTuple):
    """How one run is fished.

    Attributes:
        f: Fishing mortality in each year, before the control rule.
        is_open: 1 in each year that the fishery is open, and otherwise 0.
        ssb_trigger_t: Below this SSB, F falls in proportion. With 0 it never does.
        size_limit_cm: The minimum size, or the length at 50% selection.
        own: The model's `fishing_keys`, validated.
    """

    f: "Doubles"
    is_open: "Doubles"
    ssb_trigger_t: float
    size_limit_cm: float | None
    own: Any


Series: TypeAlias = dict[str, "NDArray[Any]"]
Runner: TypeAlias = Callable[[Effort, "Stream"], Series]


class Adapter(Protocol):
    """The two functions of a model's adapter module."""

    def starting_stock(self, parameters: Any, stream: "Stream") -> "pd.DataFrame":
        """The fish that runs start from, with or without evolution.

        Its columns are the model's own, but none is called `stock` or `model`.
        """

    def runner(self, parameters: Any, heredity: Heredity, population: "pd.DataFrame") -> Runner:
        """A function that makes one run from those fish.

        It returns `COMMON_COLUMNS`, the model's `extra_columns` and its traits, in that order.
        """
