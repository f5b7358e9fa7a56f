"""Runs a scenario. The workflow, the command line and the Python interface all come here."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fishevo._engine.streams import new_stream
from fishevo._errors import InputError
from fishevo._models.interface import COMMON_COLUMNS, Effort, Runner
from fishevo._models.registry import adapter, facts
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import Run, stacked
from fishevo._scenarios.plan import VARIANTS, Plan, Regime
from fishevo._scenarios.saved import read_populations

_CURVE_COLUMNS = ("extinct", "f", "catch_t")


def populations(
    model: str, stocks: list[dict[str, Any]], seed: int, saved: Path | None
) -> pd.DataFrame:
    """The fish that runs start from, labelled with their `stock` and `model`."""
    if saved:
        return read_populations(saved, model, stocks)
    parts = []
    for stock, values in enumerate(stocks):
        parameters = facts(model).parameters.model_validate(values)
        for variant in VARIANTS:
            stream = new_stream(seed, "scenario", "burn-in")
            fish = adapter(model).starting_stock(parameters, variant == "evolution", stream)
            if fish.empty:
                raise InputError(
                    "parameters: the stock dies out without any fishing. Check its growth, "
                    "maturation, mortality and recruitment, and that enough fish are simulated."
                )
            parts.append(fish.assign(stock=stock, model=variant))
    return pd.concat(parts, ignore_index=True)


def simulate_batch(
    plan: Plan, experiment: str, batch: Batch, population: pd.DataFrame
) -> pd.DataFrame:
    """Runs of one of the scenario's experiments: `fished`, `unfished` or `curve`."""
    return stacked(_runs(plan, experiment, batch, population))


def _runs(plan: Plan, experiment: str, batch: Batch, population: pd.DataFrame) -> Iterator[Run]:
    current: tuple[tuple[int, str], Runner] | None = None
    for run in sorted(batch.runs(), key=lambda run: run["scenario"]):
        case = plan.cases[run["case"]]
        key = (plan.stocks().index(case.parameters), run["model"])
        if current is None or current[0] != key:
            fish = population[(population["stock"] == key[0]) & (population["model"] == key[1])]
            parameters = facts(plan.model).parameters.model_validate(case.parameters)
            current = key, adapter(plan.model).runner(parameters, key[1] == "evolution", fish)

        effort = _effort(plan, case.regime, experiment, run.get("constant_f"))
        # Cases and variants share their random numbers. The unfished runs, a null, have their own.
        series = current[1](effort, new_stream(plan.seed, "scenario", experiment, run["replicate"]))
        names = _CURVE_COLUMNS if experiment == "curve" else (*COMMON_COLUMNS, *series)
        years = plan.first_year + np.arange(effort.f.size)
        yield run, {"year": years} | {name: series[name] for name in names}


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
