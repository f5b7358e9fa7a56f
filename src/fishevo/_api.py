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
from fishevo._validation import Layer, merged, validated

if TYPE_CHECKING:
    from fishevo._advice.results import Results

MODELS: tuple[str, ...] = MODEL_NAMES
"""The names of the models: those of the papers, and `stock`, which is fitted to an assessment.

Example:
    >>> fishevo.MODELS
    ('nea_cod', 'cod_recovery', 'cod_npv', 'charr', 'stock')
"""


class Parameters(Mapping[str, Any]):
    """A model's checked parameters, which read like a dict and cannot be changed.

    Get them from `parameters`.

    Attributes:
        model: The model's name.

    Example:
        >>> cod = fishevo.parameters("nea_cod")
        >>> cod.model, cod["natural_mortality"]
        ('nea_cod', 0.18)
    """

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
        """Make a copy with other values, and check it.

        Args:
            **changes: New values by the parameter's name, in the units that `describe` gives.

        Returns:
            The copy.

        Example:
            >>> cod = fishevo.parameters("nea_cod")
            >>> cod.replace(max_age_years=25)["max_age_years"]
            25
        """
        return Parameters(self._model, merged(self._stated, changes))

    def describe(self) -> pd.DataFrame:
        """List the parameters.

        Returns:
            A row for each parameter, with its `meaning`, its `value` as text, its `status` (such
            as published or assumed) and its `source`. The unit ends the name, as in
            `pmrn_width_cm`, or is part of the meaning.

        Example:
            >>> fishevo.parameters("nea_cod").describe().loc["natural_mortality", "meaning"]
            'Yearly probability of natural death, m'
        """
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
    """Get a model's published parameters, with any changes.

    In `nea_cod`, `natural_mortality` is a yearly probability of death, whereas the `f` of
    `simulate` is a rate. For a rate M, give 1 − exp(−M).

    Args:
        model: One of `MODELS`. The model `stock` has no paper, and its defaults are assumptions.
        **changes: New values by the parameter's name, in the units that `Parameters.describe`
            gives.

    Returns:
        The checked `Parameters`.

    Example:
        >>> import math
        >>> cod = fishevo.parameters("nea_cod", natural_mortality=1 - math.exp(-0.25))
        >>> round(cod["natural_mortality"], 3)
        0.221
    """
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
    """Fish a stock, with and without evolution.

    Args:
        stock: `Parameters`, or the name of a model for its published ones.
        f: The fishing mortality F, a rate per year from 0 to 5. Give one value, or one for each
            year.
        years: For how many years a single `f` applies; 100 if not given.
        size_limit_cm: The minimum size in cm, or in `cod_recovery` and `cod_npv` the length at 50%
            selection; the model's own if not given.
        b_max_t: The spawning stock biomass (SSB) in tonnes below which F falls in proportion. At 0
            it never falls.
        evolution: `True` for a stock that evolves, `False` for one that does not, or `"both"`.
        replicates: The number of runs of each kind.
        seed: The root of all random streams. The same seed gives the same runs.
        population: The `population.parquet` that `assess` wrote for the same parameters, to start
            from its fish.
        control: The stock without evolution. `"matched"` has the same fish and the same variation,
            and differs in inheritance alone. `"uniform"` is that of the model's paper.
        engine: `"tuned"` for the fast form of the model, or `"reference"` for the readable one in
            its `reference.py`.
        memory_gb: A request that may need more memory than this, in GB, is refused.

    Returns:
        A row for each `model`, `replicate` and `year`. `model` is `evolution`, or `ecology`, which
        means no evolution. The other columns are `extinct`, `f` (per year), `catch_t`, `biomass_t`
        and `ssb_t` (tonnes), `recruits` (fish), `maturation_age_years`, `maturation_length_cm`
        (except in `cod_npv` and `stock`) and the genetic mean of each trait. After extinction,
        amounts are 0 and means are missing.

    Example:
        >>> runs = fishevo.simulate("nea_cod", f=0.6, years=20, replicates=2)
        >>> mean_catch_t = runs.pivot_table("catch_t", index="year", columns="model")
        >>> len(mean_catch_t), sorted(mean_catch_t.columns)
        (20, ['ecology', 'evolution'])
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
        cores: How many processor cores to use; all if not given.
        progress: Whether to show a progress bar.
        stock: Which stock, in an assessment's file of several.
        **settings: Any keys of a scenario, which override the file's. In `options`, `f` may be a
            function from a `StockState` to a fishing mortality per year, and `gear` a function
            from a length in cm to an exposure from 0 to 1.

    Returns:
        The `Results`. In their tables `model` is `evolution`, or `ecology`, which means no
        evolution.

    Example:
        >>> few_runs = {"replicates": 2, "unfished_replicates": 3, "curve_f": [0.1, 0.3, 0.9]}
        >>> results = fishevo.assess(
        ...     "examples/lake_whitefish.yaml", "results/whitefish", cores=1, **few_runs
        ... )
        >>> list(results["outcomes"]["model"])
        ['evolution', 'ecology']
    """
    from fishevo._advice.loading import load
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
    """Test whether traits change more with fishing than without, for any model.

    This is the empirical p-value test of Okamoto et al. (2009, eq. 21). A fished run's p-value for
    a trait is the share of unfished runs that change at least as much, in either direction. E is
    the smallest of the run's p-values, so compare its mean with `unfished_p` and not with 0.05.

    Args:
        fished: A row for each fished run and a column for each trait, holding the change in the
            trait's mean, in any unit. A row with a missing value is a run that went extinct.
        unfished: The same for runs without fishing, over the same years and in the same units. At
            least two must survive.
        extinct: `"exclude"` leaves extinct fished runs out, and `"zero"` counts them as E = 0.

    Returns:
        The mean of E as `evolution_p`, its standard error `evolution_p_se`, the `unfished_p` to
        expect if fishing changed nothing, the number of fished `runs` and their `extinct_fraction`.

    Example:
        >>> import pandas as pd
        >>> fished = pd.DataFrame({"midpoint_cm": [-3.0, -2.5, -0.4, -4.1]})
        >>> unfished = pd.DataFrame({"midpoint_cm": [0.2, -0.5, 0.1, 0.6, -0.3]})
        >>> test = fishevo.evolution_test(fished, unfished)
        >>> print(test["evolution_p"], test["unfished_p"])
        0.1 0.5
    """
    return pd.Series(_test.evolution_test(fished, unfished, extinct)._asdict())


def reaction_norm(
    fish: pd.DataFrame, *, ages: Sequence[int] | None = None, bootstraps: int = 1000, seed: int = 1
) -> pd.DataFrame:
    """Estimate a linear maturation reaction norm from a table in memory.

    The norm gives the length at which half of the immature fish of an age mature. The method is
    that of Barot et al. (2004). `estimate_pmrn` applies it to a file, and gives a model's
    parameters.

    Args:
        fish: A table with the columns `age` (whole years), `length` (any unit) and `mature` (0 or
            1). It may have a `count` of the fish in each row.
        ages: Every age to fit, in years; by default all that have enough fish. At least two are
            needed, each with fish that are a year younger.
        bootstraps: The number of resamples for the intervals, from 10 to 100,000.
        seed: The seed of the resampling.

    Returns:
        The rows `intercept`, `slope` (per year of age) and `width` (from 25% to 75% maturing), in
        the unit of `length`. The columns are `estimate`, its standard error `se`, and the 95%
        interval from `lower` to `upper`.

    Example:
        >>> import pandas as pd
        >>> fish = pd.read_csv("examples/simulated_fish.csv", comment="#")
        >>> fish = fish.rename(columns={"length_cm": "length"})
        >>> fishevo.reaction_norm(fish, bootstraps=200)["estimate"].round().to_dict()
        {'intercept': 60.0, 'slope': -4.0, 'width': 8.0}
    """
    from fishevo._statistics.reaction_norm import estimate_reaction_norm  # scipy loads slowly.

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
