"""Values the stored runs. A new price, cost or discount rate repeats this, and no simulation."""

from collections.abc import Iterator, Sequence
from functools import partial

import pandas as pd

from fishevo._fishery.discounting import net_present_value
from fishevo._fishery.effort_cost import EffortCost, stored_costs
from fishevo._fishery.effort_economy import EffortEconomy
from fishevo._runs.tables import collected
from fishevo._studies.zimmermann2015.protocol import MAIN_DISCOUNT_RATE
from fishevo._studies.zimmermann2015.settings import Design

_SCORED_RATES = (0.0, MAIN_DISCOUNT_RATE, 0.03, 0.05, 0.06, 0.07, 0.1)
_SERIES = ("extinct", "catch_kg", "harvestable_kg", "biomass_kg")


def summarise(
    constant_f: Iterator[pd.DataFrame],
    regimes: Iterator[pd.DataFrame],
    constant_mortality: Iterator[pd.DataFrame],
    endpoints: Iterator[pd.DataFrame],
    costs: pd.DataFrame,
    economy: EffortEconomy,
    design: Design,
) -> dict[str, pd.DataFrame]:
    """Cumulative yield, and NPV at every discount rate. The curves have every cost function."""
    functions = stored_costs(costs)
    own_cost = {"main": functions.pop("constant_mortality")}
    rates = sorted({*_SCORED_RATES, *design.discount_rates})
    valued = partial(values, price_nok_per_kg=economy.price_nok_per_kg, rates=rates)
    return {
        "curves": collected(constant_f, partial(valued, costs=functions)),
        "surface": collected(regimes, partial(valued, costs={"main": functions["main"]})),
        "constant_mortality": collected(constant_mortality, partial(valued, costs=own_cost)),
        "endpoints": collected(endpoints),
    }


def values(
    batch: pd.DataFrame,
    costs: dict[str, EffortCost],
    price_nok_per_kg: float,
    rates: Sequence[float],
) -> pd.DataFrame:
    """One row for each run, cost function and discount rate."""
    runs = batch.loc[batch["year"] == 0, batch.columns[: batch.columns.get_loc("year")]]
    series = {name: batch[name].to_numpy().reshape(len(runs), -1) for name in _SERIES}
    runs = runs.assign(
        extinct=series["extinct"][:, -1],
        years_fished=(~series["extinct"]).sum(axis=1),
        yield_kg=series["catch_kg"].sum(axis=1),
    )
    parts = []
    for name, cost in costs.items():
        profits = cost.profits_nok(series, price_nok_per_kg)
        for rate in rates:
            npv = net_present_value(profits, rate)
            parts.append(runs.assign(cost_function=name, discount_rate=rate, npv_nok=npv))
    return pd.concat(parts)
