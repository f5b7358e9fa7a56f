"""A constant price, and costs that follow effort (Zimmermann & Jørgensen 2015, eqs 19–22)."""

from typing import Any, NamedTuple, Self

import numpy as np

from fishevo._engine.arrays import Doubles


class EffortCost(NamedTuple):
    """The cost c·Y^z1 / (q·B^z2) of a catch Y from a harvestable biomass B.

    Catchability q is the harvestable share of the biomass, or else 1. `stock` is anything that
    has the columns `catch_kg`, `harvestable_kg` and `biomass_kg`.
    """

    coefficient_nok: float
    catch_exponent: float
    stock_exponent: float
    varying_catchability: bool = True

    def effort(self, stock: Any) -> Doubles:
        """The effort E that each year's catch takes (eq. 20). A year without catch takes none."""
        fished = np.asarray(stock["catch_kg"]) > 0
        catch, harvestable, biomass = (
            np.where(fished, stock[name], 1.0)
            for name in ("catch_kg", "harvestable_kg", "biomass_kg")
        )
        effort = catch**self.catch_exponent / harvestable**self.stock_exponent
        return np.asarray(fished * effort * (biomass / harvestable) ** self.varying_catchability)

    def profits_nok(self, stock: Any, price_nok_per_kg: float) -> Doubles:
        """Revenue less costs, Π (eq. 22)."""
        revenue = price_nok_per_kg * np.asarray(stock["catch_kg"])
        return np.asarray(revenue - self.coefficient_nok * self.effort(stock))

    def calibrated(self, year: Any, price_nok_per_kg: float, profit_margin: float) -> Self:
        """The same function, with the c that leaves this share of a year's revenue as profit."""
        cost = (1 - profit_margin) * price_nok_per_kg * year["catch_kg"]
        return self._replace(coefficient_nok=float(cost / self.effort(year)))


def stored_costs(estimates: Any) -> dict[str, EffortCost]:
    """The cost functions of a table that has a column `cost_function`, and one for each field."""
    rows = estimates.set_index("cost_function").to_dict("index")
    return {name: EffortCost(**fields) for name, fields in rows.items()}
