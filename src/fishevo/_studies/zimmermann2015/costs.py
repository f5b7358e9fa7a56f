"""The cost functions, calibrated to the profit margin of the overfished year."""

from typing import Any

import pandas as pd

from fishevo._fishery.effort_cost import EffortCost
from fishevo._fishery.effort_economy import EffortEconomy
from fishevo._models.cod_npv.parameters import Biology
from fishevo._studies.zimmermann2015.calibration import overfish
from fishevo._studies.zimmermann2015.protocol import CONSTANT_MORTALITY, Overfishing

# Fig. S4. The supplement writes the power of catch as 1 − z1, and takes q = 1.
_FLEETS = {
    "factory_trawlers": EffortCost(20.33, 1 - 0.22, 0.59, varying_catchability=False),
    "coastal_vessels": EffortCost(17.14, 1 - 0.48, 0.21, varying_catchability=False),
}
# Fig. S5, whose caption contradicts itself: each power is raised and lowered in turn.
_POWERS = {
    "high_catch_exponent": (1.5, 1.0),
    "high_stock_exponent": (1.0, 1.5),
    "low_catch_exponent": (0.5, 1.0),
    "low_stock_exponent": (1.0, 0.5),
}


def estimate_costs(
    biology: Biology, overfishing: Overfishing, economy: EffortEconomy, recruitment: pd.DataFrame
) -> pd.DataFrame:
    """One row a cost function. `constant_mortality` is the main one, for the stock of Fig. S3."""
    parameters = biology.with_recruitment_factor(recruitment["factor"].item())
    year = overfish(parameters, overfishing).state
    other_stock = parameters.changed(constant_mortality_per_year=CONSTANT_MORTALITY)
    costs = {
        "main": main_cost(economy, year),
        "constant_mortality": main_cost(economy, overfish(other_stock, overfishing).state),
        **_FLEETS,
        **{name: _calibrated(powers, economy, year) for name, powers in _POWERS.items()},
    }
    return pd.DataFrame([{"cost_function": name} | cost._asdict() for name, cost in costs.items()])


def main_cost(economy: EffortEconomy, overfished_year: Any) -> EffortCost:
    """The paper's cost function (eqs 20–21), with c from the profit margin unless configured."""
    powers = economy.catch_exponent, economy.stock_exponent
    if economy.cost_coefficient_nok is None:
        return _calibrated(powers, economy, overfished_year)
    return EffortCost(economy.cost_coefficient_nok, *powers)


def _calibrated(powers: tuple[float, float], economy: EffortEconomy, year: Any) -> EffortCost:
    return EffortCost(0.0, *powers).calibrated(
        year, economy.price_nok_per_kg, economy.profit_margin
    )
