"""From catch and biomass to the fleet's profit (Eikeset et al. 2013, SI "Economic Model")."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from fishevo._engine.arrays import Doubles
from fishevo._fishery.economy import Economy

_KG_PER_KT = 1e6


@dataclass(frozen=True)
class Fleet:
    """Identical boats, each fishing at its most efficient effort, that face a linear demand."""

    economy: Economy
    demand_intercept: float
    demand_slope: float
    optimal_effort: float

    @classmethod
    def derived_from(cls, economy: Economy) -> Self:
        """Solve for the demand coefficients b0 and b1, and for the optimal effort e*.

        Demand passes through the mean price and landings with the given flexibility. The cost of
        a kg, (c_f + c_v·e) / e^β, is least at e* = β·c_f / ((1 − β)·c_v).
        """
        fall = economy.price_flexibility * economy.mean_price_nok_per_kg
        beta = economy.effort_elasticity
        return cls(
            economy,
            demand_intercept=economy.mean_price_nok_per_kg + fall,
            demand_slope=fall / (economy.mean_landings_kt * _KG_PER_KT),
            optimal_effort=beta * economy.fixed_cost_nok / ((1 - beta) * economy.variable_cost_nok),
        )

    def boats(self, catch_kt: Doubles, biomass_kt: Doubles) -> Doubles:
        """The number of boats n* needed when each catches q·B^α·e*^β. It may be fractional."""
        # Under a low size limit a dying stock can yield more than its age 3+ biomass.
        stock_kg = np.maximum(np.maximum(biomass_kt, catch_kt) * _KG_PER_KT, 1.0)
        per_boat_kg = (
            self.economy.catchability
            * stock_kg**self.economy.stock_elasticity
            * self.optimal_effort**self.economy.effort_elasticity
        )
        return np.asarray(catch_kt * _KG_PER_KT / per_boat_kg)

    def market_price(self, landings_kt: Doubles) -> Doubles:
        """The price in NOK per kg, b0 − b1·H for landings H, and never below zero."""
        return np.maximum(self.demand_intercept - self.demand_slope * landings_kt * _KG_PER_KT, 0)

    def profit_busd(
        self, catch_kt: Doubles, biomass_kt: Doubles, price_nok_per_kg: Doubles | float
    ) -> Doubles:
        """Revenue less costs, in billion US dollars."""
        economy = self.economy
        boat_cost = economy.fixed_cost_nok + economy.variable_cost_nok * self.optimal_effort
        revenue = price_nok_per_kg * catch_kt * _KG_PER_KT
        return (revenue - boat_cost * self.boats(catch_kt, biomass_kt)) / economy.nok_per_usd / 1e9
