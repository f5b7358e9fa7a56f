"""Derives the paper's economic constants, and fits stand-ins for its unpublished fishing."""

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from fishevo._data.observations.catalogue import ANNUAL
from fishevo._data.observations.cod_history import (
    YEARS,
    f_by_year,
    in_two_periods,
    temperature_by_year,
)
from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError
from fishevo._fishery.discounting import net_present_value
from fishevo._fishery.economy import Economy
from fishevo._fishery.fleet import Fleet
from fishevo._models.nea_cod import cohorts
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._models.nea_cod.record import Record, columns
from fishevo._models.nea_cod.schedule import burn_in_schedule, fishing_schedule, joined
from fishevo._studies._cod.profits import market_profits
from fishevo._studies.eikeset2013 import protocol, published
from fishevo._studies.eikeset2013.protocol import SpawningHarvest

_START = (0.2, 0.2)
_MAX_PROBABILITY = 0.95

_UNITS = {
    "demand_intercept": "NOK/kg",
    "demand_slope": "NOK/kg²",
    "optimal_effort": "tonnage days",
}


def fit_spawning_harvest(
    temperature: pd.DataFrame, spawning_harvest: SpawningHarvest
) -> pd.DataFrame:
    """The two probabilities that best give Table S5's twelve values at 45 cm without evolution.

    The fit uses the published biology and economy whatever the configuration says, because a refit
    would cancel part of any change that a user makes.
    """
    temperatures = temperature_by_year(temperature)
    if spawning_harvest.until_2005 is None:
        probabilities = best_probabilities(CodParameters(), temperatures)
    else:
        probabilities = np.array([spawning_harvest.until_2005, spawning_harvest.after_2005])
    misfit = _misfit(probabilities, CodParameters(), temperatures)
    return pd.DataFrame(
        {
            "period": list(SpawningHarvest.model_fields),
            "probability": probabilities,
            "fitted": spawning_harvest.until_2005 is None,
            "rms_relative_error": np.sqrt(np.mean(misfit**2)),
        }
    )


def fit_historic_f(fishing_mortality: pd.DataFrame) -> pd.DataFrame:
    """Feeding-ground F by year. Assessed F is scaled to the mean in Table S4.

    The period means already hold that factor, and a user's series is taken as it is.
    """
    f = f_by_year(fishing_mortality)
    basis = fishing_mortality["basis"].iloc[0]
    factor = published.HISTORIC_MEAN_F / f.mean() if basis == ANNUAL else 1.0
    return pd.DataFrame({"year": YEARS, "f": factor * f, "factor": factor, "basis": basis})


def best_probabilities(biology: CodParameters, temperatures: Doubles) -> Doubles:
    """The harvest probabilities until and after 2005 that fit Table S5 best, by least squares."""
    fit = least_squares(
        _misfit, _START, bounds=(0, _MAX_PROBABILITY), xtol=1e-4, args=(biology, temperatures)
    )
    if not fit.success:
        raise InputError(
            f"The spawning-ground harvest could not be fitted: {fit.message} "
            "Set eikeset2013.spawning_harvest instead."
        )
    # Rounded, so that the last bits of the optimiser, which differ between machines, reach no run.
    return np.asarray(np.round(fit.x, 3))


def deterministic_run(
    biology: CodParameters, temperatures: Doubles, harvest: Doubles, f: float, size_limit_cm: float
) -> Record:
    """1932–2100 under constant F, without evolution or chance."""
    schedule = fishing_schedule(
        YEARS.size,
        temperature_c=temperatures,
        f_max=f,
        size_limit_cm=size_limit_cm,
        spawning_harvest=in_two_periods(*harvest),
    )
    burn_in = burn_in_schedule(CodFishery(), temperatures[0], size_limit_cm)
    life = life_history(biology.with_genetic_cv(0))
    return cohorts.simulate(life, joined(burn_in, schedule))[-YEARS.size :]


def table_s5_errors(
    harvest: Doubles, biology: CodParameters, temperatures: Doubles, size_limit_cm: float
) -> Doubles:
    """Relative errors of the TAC, biomass and NPV printed for one size limit without evolution."""
    fleet = Fleet.derived_from(Economy())
    cells = published.TABLE_S5.loc[size_limit_cm].xs("ecology", level="model").dropna()
    errors = []
    for f, cell in cells.iterrows():
        run = pd.DataFrame(
            columns(deterministic_run(biology, temperatures, harvest, f, size_limit_cm))
        )
        npv = net_present_value(market_profits(run, fleet)[0], protocol.MAIN_DISCOUNT_RATE)
        ours = {
            "tac_kt": run["tac_kt"].mean(),
            "biomass_kt": run["biomass_kt"].mean(),
            "npv_busd": npv,
        }
        errors += [value / cell[name] - 1 for name, value in ours.items()]
    return np.array(errors)


def estimate_fleet(economy: Economy) -> pd.DataFrame:
    """The demand coefficients b0 and b1 and the optimal effort e*, beside the printed values."""
    fleet = Fleet.derived_from(economy)
    rows = [
        (name, getattr(fleet, name), published.FLEET[name], unit) for name, unit in _UNITS.items()
    ]
    return pd.DataFrame(rows, columns=["quantity", "estimate", "published", "unit"])


def _misfit(harvest: Doubles, biology: CodParameters, temperatures: Doubles) -> Doubles:
    return table_s5_errors(harvest, biology, temperatures, protocol.MAIN_SIZE_LIMIT_CM)
