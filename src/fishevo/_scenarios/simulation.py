"""Runs a scenario. The workflow, the command line and the Python interface all come here."""

import itertools
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fishevo._engine.streams import new_stream
from fishevo._errors import InputError
from fishevo._models.interface import COMMON_COLUMNS, Control, Effort, Engine, Heredity, Runner
from fishevo._models.registry import adapter, facts
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import Run, stacked
from fishevo._scenarios.plan import Plan, Regime
from fishevo._scenarios.saved import stored_fish
from fishevo._schema import Schema

_CURVE_COLUMNS = ("extinct", "f", "catch_t")


def populations(
    model: str,
    stocks: list[dict[str, Any]],
    seed: int,
    saved: Path | None,
    control: Control,
    engine: Engine,
) -> pd.DataFrame:
    """The fish that runs start from, labelled with their `stock` and `model`.

    A control with the parameters of the evolving stock also has its fish.
    """

    def fish_of(parameters: Schema, stored: pd.DataFrame | None) -> pd.DataFrame:
        if stored is not None:
            return stored
        stream = new_stream(seed, "scenario", "burn-in")
        fish = adapter(model, engine).starting_stock(parameters, stream)
        if fish.empty:
            raise InputError(
                "parameters: the stock dies out without any fishing. Check its growth, "
                "maturation, mortality and recruitment, and that enough fish are simulated."
            )
        return fish

    kept = stored_fish(saved, model, stocks) if saved else [{} for _ in stocks]
    parts = []
    for stock, (values, stored) in enumerate(zip(stocks, kept, strict=True)):
        evolving, fixed = (_parameters(model, values, kind) for kind in ("evolution", control))
        fish = fish_of(evolving, stored.get("evolution"))
        parts.append(fish.assign(stock=stock, model="evolution"))
        if fixed != evolving:
            fish = fish_of(fixed, stored.get(control))
        parts.append(fish.assign(stock=stock, model="ecology"))
    return pd.concat(parts, ignore_index=True)


def simulate_batch(
    plan: Plan, experiment: str, batch: Batch, population: pd.DataFrame
) -> pd.DataFrame:
    """Runs of one of the scenario's experiments: `fished`, `unfished` or `curve`."""
    return stacked(_runs(plan, experiment, batch, population))


def _parameters(model: str, values: dict[str, Any], heredity: Heredity) -> Schema:
    parameters = facts(model).parameters.model_validate(values)
    return facts(model).uniform_parameters(parameters) if heredity == "uniform" else parameters


def _runner(plan: Plan, stock: int, variant: str, population: pd.DataFrame) -> Runner:
    heredity: Heredity = "evolution" if variant == "evolution" else plan.control
    parameters = _parameters(plan.model, plan.stocks()[stock], heredity)
    fish = population[(population["stock"] == stock) & (population["model"] == variant)]
    return adapter(plan.model, plan.engine).runner(parameters, heredity, fish)


def _runs(plan: Plan, experiment: str, batch: Batch, population: pd.DataFrame) -> Iterator[Run]:
    def start(run: dict[str, Any]) -> tuple[int, str]:
        return plan.stocks().index(plan.cases[run["case"]].parameters), run["model"]

    by_treatment = sorted(batch.runs(), key=lambda run: run["scenario"])
    for (stock, variant), runs in itertools.groupby(by_treatment, key=start):
        runner = _runner(plan, stock, variant, population)
        for run in runs:
            effort = _effort(
                plan, plan.cases[run["case"]].regime, experiment, run.get("constant_f")
            )
            # Cases and variants share random numbers. The unfished runs, a null, have their own.
            series = runner(effort, new_stream(plan.seed, "scenario", experiment, run["replicate"]))
            names = _CURVE_COLUMNS if experiment == "curve" else (*COMMON_COLUMNS, *series)
            years = plan.first_year + np.arange(effort.f.size)
            yield run, {"year": years} | {name: series[name] for name in names}
        del runner  # Or two stocks would be in memory while the next is made.


def _effort(plan: Plan, regime: Regime, experiment: str, constant_f: float | None) -> Effort:
    own = facts(plan.model).fishing_keys.model_validate(regime.own)
    if constant_f is not None:
        always = np.ones(plan.years)
        return Effort(constant_f * always, always, 0.0, regime.size_limit_cm, own)
    f, is_open = np.zeros((2, plan.years + plan.recovery_years))
    f[: plan.years], is_open[: plan.years] = regime.f, experiment == "fished"
    for first, last in regime.moratoria:
        is_open[first - plan.first_year : last - plan.first_year + 1] = 0
    return Effort(f * is_open, is_open, regime.ssb_trigger_t, regime.size_limit_cm, own)
