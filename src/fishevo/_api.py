"""The Python interface."""

import copy
import os
import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishevo._advice.loading import load
from fishevo._data.user_files.text import user_path
from fishevo._errors import InputError
from fishevo._fishery.limits import MAX_F
from fishevo._models.registry import MODEL_NAMES, facts
from fishevo._report.parameters import COLUMNS, parameter_rows
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import collected
from fishevo._scenarios import memory
from fishevo._scenarios.loading import (
    MAX_SIMULATED_YEARS,
    check_memory,
    checked_plan,
)
from fishevo._scenarios.plan import VARIANTS
from fishevo._scenarios.schema import DEFAULT_MEMORY_GB
from fishevo._scenarios.simulation import populations, simulate_batch
from fishevo._statistics import evolution_test as _test
from fishevo._statistics.reaction_norm import estimate_reaction_norm
from fishevo._validation import Layer, merged, validated

if TYPE_CHECKING:
    from fishevo._advice.results import Results

MODELS: tuple[str, ...] = MODEL_NAMES
"""The names of the models."""


class Parameters(Mapping[str, Any]):
    """A model's checked parameters, which read like a dict. Get them from `parameters`."""

    def __init__(self, model: str, values: Mapping[str, Any]) -> None:
        if model not in MODELS:
            raise InputError(f"model: should be one of {', '.join(MODELS)}, not {model!r}")
        self._model = model
        # Some parameters imply others, so those that were given are kept apart from the rest.
        self._stated = copy.deepcopy(dict(values))
        self._checked = validated(facts(model).parameters, [Layer(model, values)])
        self._values = self._checked.model_dump()

    @property
    def model(self) -> str:
        """The model's name."""
        return self._model

    def replace(self, **changes: Any) -> "Parameters":
        """A copy with other values."""
        return Parameters(self._model, merged(self._stated, changes))

    def describe(self) -> pd.DataFrame:
        """Each parameter's meaning, value, status and source."""
        table = pd.DataFrame(parameter_rows(self._checked), columns=COLUMNS)
        return table.drop(columns="published").set_index("parameter")

    def __getitem__(self, name: str) -> Any:
        return copy.copy(self._values[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"Parameters({self._model!r}, {self._values})"


def parameters(model: str, /, **changes: Any) -> Parameters:
    """A model's published parameters, with any changes."""
    return Parameters(model, changes)


def simulate(
    stock: Parameters | str,
    *,
    f: ArrayLike,
    years: int | None = None,
    size_limit_cm: float | None = None,
    b_max_t: float = 0.0,
    evolution: bool | Literal["both"] = "both",
    replicates: int = 1,
    seed: int = 1,
    population: str | os.PathLike[str] | None = None,
    control: Literal["matched", "uniform"] = "matched",
    engine: Literal["tuned", "reference"] = "tuned",
    memory_gb: float = DEFAULT_MEMORY_GB,
) -> pd.DataFrame:
    """Fish a stock, and return one row for each model, replicate and year.

    Args:
        stock: Parameters, or the name of a model for its published ones.
        f: One fishing mortality, or one for each year.
        years: How long a single `f` applies; 100 if not given.
        size_limit_cm: The minimum size, or the length at 50% selection; the model's if not given.
        b_max_t: The SSB in tonnes below which F falls in proportion.
        evolution: Whether the stock evolves. The column `model` says `evolution` if it does, and
            `ecology` if it does not.
        replicates: The number of runs of each kind.
        seed: The root of all random streams.
        population: The `population.parquet` of an assessment with the same parameters.
        control: The stock without evolution. `matched` has the same fish and the same variation,
            and differs in inheritance alone. `uniform` is that of the model's paper.
        engine: The fast form of the model, or the readable one in its `reference.py`.
        memory_gb: A request that may need more memory is refused.
    """
    stock = stock if isinstance(stock, Parameters) else parameters(stock)
    series = _checked_f(f, years)
    if evolution not in (True, False, "both"):
        raise InputError(f"evolution: should be True, False or 'both', not {evolution!r}")
    variants = VARIANTS if evolution == "both" else VARIANTS[:1] if evolution else VARIANTS[1:]
    settings = {
        "model": stock.model,
        "control": control,
        "engine": engine,
        "parameters": stock._stated,
        "years": len(series) if len(series) > 1 else years,
        "seed": seed,
        "population": user_path(Path(population)) if population else None,
        "recovery_years": 0,
        "memory_gb": memory_gb,
        "fishing": {
            "control_rule": {"f_max": series[0], "b_max_t": b_max_t},
            "size_limit_cm": size_limit_cm,
        },
    }
    checked, plan = checked_plan([Layer("simulate", settings)])
    plan = plan.fished_at(series)
    most = MAX_SIMULATED_YEARS // (plan.years * len(variants))
    if not isinstance(replicates, int | np.integer) or not 1 <= replicates <= most:
        raise InputError(
            f"replicates: should be from 1 to {most:,} for these years, not {replicates!r}"
        )
    check_memory("simulate", memory.of_runs(plan, replicates * len(variants)), checked.memory_gb)

    fish = populations(**plan.burn_in_settings(checked.population))
    batch = Batch(
        axes={"case": [0], "model": list(variants)},
        scenarios=(0, len(variants) - 1),
        replicates=(0, int(replicates) - 1),
    )
    runs = collected(iter([simulate_batch(plan, "fished", batch, fish)]))
    return runs.drop(columns=["case", "scenario"])


def assess(
    scenario: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    cores: int | None = None,
    progress: bool = True,
    stock: str | None = None,
    **settings: Any,
) -> "Results":
    """Do what `fishevo assess` does, and also return its tables by name.

    Args:
        scenario: A scenario file, or a stock assessment in any format that fishevo reads.
        out: The folder for the page, the tables and the figures.
        cores: How many to use; all if not given.
        progress: Whether to show a bar.
        stock: Which stock, in an assessment's file of several.
        **settings: Any keys of a scenario, which override the file's. In `options`, `f` may be a
            function of a `StockState`, and `gear` a function from a length in cm to 0–1.

    Example:
        >>> rule = lambda state: 0.3 if state.ssb_t > 100_000 else 0.1
        >>> results = fishevo.assess(
        ...     "examples/simulated_assessment.csv", "advice", options={"ours": {"f": rule}}
        ... )
        >>> results["selection"]
    """
    from fishevo._advice.results import assessed  # It sets the plot style, unlike `simulate`.
    from fishevo._estimates.result import EstimateWarning

    if cores is not None and cores < 1:
        raise InputError(f"cores: should be at least 1, or None for all, not {cores}")
    if stock is not None:
        settings = merged(settings, {"assessment": {"stock": stock}})
    loaded = load(Path(scenario), Layer("assess", settings))

    def warn(text: str) -> None:
        warnings.warn(text, EstimateWarning, stacklevel=4)

    return assessed(loaded, user_path(Path(out)), cores, progress, warn)


def evolution_test(
    fished: pd.DataFrame, unfished: pd.DataFrame, *, extinct: Literal["exclude", "zero"] = "exclude"
) -> pd.Series:
    """The empirical p-value test of Okamoto et al. (2009, eq. 21), for any model.

    Both tables have a row a run and a column a trait, holding the change in the trait's mean. A
    row with a missing value is an extinct run, which is left out or counts as E = 0. The result
    has the mean `evolution_p` (E), its `evolution_p_se`, the `unfished_p` to expect if fishing
    changed nothing, the number of `runs` and the `extinct_fraction`.
    """
    return pd.Series(_test.evolution_test(fished, unfished, extinct)._asdict())


def reaction_norm(
    fish: pd.DataFrame, *, ages: Sequence[int] | None = None, bootstraps: int = 1000, seed: int = 1
) -> pd.DataFrame:
    """A linear maturation reaction norm by the method of Barot et al. (2004).

    `fish` has the columns `age`, `length` and `mature`, and may have a `count` for each row. The
    result has the rows `intercept`, `slope` and `width`, in the unit of `length`, and the columns
    `estimate`, `se`, and the 95% interval from `lower` to `upper`.
    """
    return estimate_reaction_norm(fish, ages=ages, bootstraps=bootstraps, seed=seed).coefficients


def _checked_f(f: ArrayLike, years: int | None) -> tuple[float, ...]:
    try:
        series = np.atleast_1d(np.asarray(f, dtype=float))
    except (TypeError, ValueError):
        raise InputError("f: should be a number, or one for each year") from None
    if series.ndim != 1 or series.size == 0 or not ((series >= 0) & (series <= MAX_F)).all():
        raise InputError(f"f: should be a number from 0 to {MAX_F}, or one for each year")
    if series.size > 1 and years not in (None, series.size):
        raise InputError(f"f: has {series.size} values, but years is {years}")
    return tuple(series.tolist())
