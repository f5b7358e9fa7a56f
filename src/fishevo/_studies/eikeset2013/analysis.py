"""Reduces runs to what the tables and figures show."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishevo._data.observations.cod_history import YEARS
from fishevo._fishery.discounting import net_present_value
from fishevo._fishery.economy import Economy
from fishevo._fishery.fleet import Fleet
from fishevo._models.nea_cod.parameters import TRAITS
from fishevo._runs.tables import collected
from fishevo._studies._cod import profits
from fishevo._studies._cod.profits import by_run
from fishevo._studies.eikeset2013.protocol import MAIN_DISCOUNT_RATE

_PRICES = {
    "npv_busd": profits.market_profits,
    "npv_constant_price_busd": profits.constant_price_profits,
    "npv_weight_price_busd": profits.weight_price_profits,
}
_FINAL_STATE = (
    *TRAITS,
    "maturation_age_years",
    "maturation_length_cm",
    "length_increment_cm",
    "tac_kt",
)


def trajectories(runs: Iterator[pd.DataFrame]) -> pd.DataFrame:
    """Every year of every run, with the spawning stock's share of the biomass."""
    frame = collected(runs)
    return frame.assign(ssb_share=frame["ssb_kt"] / frame["biomass_kt"].replace(0, np.nan))


def outcomes(runs: Iterator[pd.DataFrame], fleet: pd.DataFrame, economy: Economy) -> pd.DataFrame:
    """One row a run: its means, its NPV at 2% under each price, and its state in 2100."""
    boats = profits.estimated_fleet(fleet, economy)
    return collected(runs, lambda batch: _outcomes(batch, boats))


def run_means(batch: pd.DataFrame) -> pd.DataFrame:
    """Each run's labels, and its means and SDs over 1932–2100. Extinct years count as 0."""
    labels = batch.columns[: batch.columns.get_loc("year")]
    result = batch.loc[batch["year"] == YEARS[0], labels].reset_index(drop=True)
    years_alive = YEARS.size - by_run(batch, "extinct").sum(axis=1).astype(int)
    result["extinct"] = years_alive < YEARS.size
    result["last_year"] = YEARS[0] - 1 + years_alive
    result["mean_f"] = by_run(batch, "f").mean(axis=1)
    for name in ("tac", "ssb", "biomass"):
        values = by_run(batch, f"{name}_kt")
        result[f"{name}_kt"] = values.mean(axis=1)
        result[f"{name}_sd_kt"] = values.std(axis=1, ddof=1)
    return result


def _outcomes(batch: pd.DataFrame, fleet: Fleet) -> pd.DataFrame:
    result = run_means(batch)
    result["individuals"] = by_run(batch, "individuals").mean(axis=1)
    for name, yearly in _PRICES.items():
        result[name] = net_present_value(yearly(batch, fleet), MAIN_DISCOUNT_RATE)
    for name in _FINAL_STATE:
        result[f"final_{name}"] = by_run(batch, name)[:, -1]
    return result
