"""The value of stored runs. A new price or discount rate repeats this, and no simulation."""

import numpy as np
import pandas as pd

from fishevo._data.observations.cod_history import YEARS
from fishevo._engine.arrays import Doubles
from fishevo._fishery.economy import Economy
from fishevo._fishery.fleet import Fleet
from fishevo._models.nea_cod.record import PRICE_CLASS_COLUMNS


def estimated_fleet(estimates: pd.DataFrame, economy: Economy) -> Fleet:
    """The fleet with the stored demand coefficients b0 and b1, and optimal effort e*."""
    return Fleet(economy, **estimates.set_index("quantity")["estimate"].to_dict())


def by_run(runs: pd.DataFrame, column: str) -> Doubles:
    """A column as a table with one row a run and one column a year."""
    return np.ascontiguousarray(runs[column], dtype=np.float64).reshape(-1, YEARS.size)


def market_profits(runs: pd.DataFrame, fleet: Fleet) -> Doubles:
    """Yearly profits in billion US dollars, at a price that falls with landings.

    Both grounds' landings lower the price, but only the TAC earns revenue and bears cost.
    """
    tac = by_run(runs, "tac_kt")
    price = fleet.market_price(tac + by_run(runs, "spawning_catch_kt"))
    return fleet.profit_busd(tac, by_run(runs, "biomass_kt"), price)


def constant_price_profits(runs: pd.DataFrame, fleet: Fleet) -> Doubles:
    """Yearly profits if every kg fetches the mean price."""
    price = fleet.economy.mean_price_nok_per_kg
    return fleet.profit_busd(by_run(runs, "tac_kt"), by_run(runs, "biomass_kt"), price)


def weight_price_profits(runs: pd.DataFrame, fleet: Fleet) -> Doubles:
    """Yearly profits if heavier fish fetch more a kg, whatever the supply."""
    tac = by_run(runs, "tac_kt")
    classes = zip(PRICE_CLASS_COLUMNS, fleet.economy.class_prices_nok_per_kg, strict=True)
    takings = np.sum([price * by_run(runs, column) for column, price in classes], axis=0)
    price = np.divide(takings, tac, out=np.zeros_like(tac), where=tac > 0)
    return fleet.profit_busd(tac, by_run(runs, "biomass_kt"), price)
