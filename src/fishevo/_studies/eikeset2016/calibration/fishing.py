"""Stand-ins for the unpublished fishing on the feeding and spawning grounds.

They are judged by the stock that they give without evolution, against the same authors' table of
it under the same fishing (Eikeset et al. 2013, Table S4). None is fitted to the values compared.
"""

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from fishevo._data.observations.catalogue import LAST_YEAR, USER
from fishevo._data.observations.cod_history import YEARS, in_two_periods
from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError
from fishevo._models.nea_cod import cohorts
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._studies.eikeset2016.simulation import historic_schedule

_SERIES = ["f", "spawning_harvest"]
_AGES = (5, 12)
_FIRST_YEARS = 10
_BOUNDS = ([0, 0], [5, 0.95])
# The mean and the SD over 1932–2100, in kt.
_TABLE_S4 = {"tac_kt": (370, 93), "ssb_kt": (260, 356), "biomass_kt": (1167, 526)}


def estimate_fishing(
    historic_f: pd.DataFrame,
    harvest: pd.DataFrame,
    at_age: pd.DataFrame,
    temperature: pd.DataFrame,
    fishing_history: str,
) -> dict[str, pd.DataFrame]:
    """The history that the runs use, all the candidates, and how each compares with print."""
    constants = pd.DataFrame(
        {
            "f": historic_f["f"].to_numpy(),
            "spawning_harvest": in_two_periods(*harvest["probability"]),
        },
        index=pd.Index(YEARS, name="year"),
    )
    candidates = {"constants": constants}
    # Fishing that the user has given is not for the assessment to overrule.
    is_given = historic_f["basis"].iloc[0] == USER or not harvest["fitted"].all()
    if len(at_age) and not (is_given and fishing_history == "best"):
        split = _extended(split_by_ground(at_age), constants)
        candidates |= {"at_age": split, "at_age_rescaled": _rescaled(split, constants)}

    checks = pd.concat(
        _against_print(series, temperature).assign(history=name)
        for name, series in candidates.items()
    )
    misfit = checks.groupby("history")["relative_error"].agg(lambda e: np.sqrt(np.mean(e**2)))
    chosen = misfit.idxmin() if fishing_history == "best" else fishing_history
    if chosen not in candidates:
        raise InputError(
            f"eikeset2016.fishing_history: {chosen} needs the assessment's tables by age. "
            "Use observations=download, or fishing_history: best."
        )
    histories = pd.concat(candidates, names=["history"]).reset_index().query(f"year <= {LAST_YEAR}")
    histories = histories.reindex(
        columns=["history", "year", *_SERIES, "f_se", "spawning_harvest_se"]
    )
    return {
        # Rounded, so that the optimiser's last bits, which differ between machines, reach no run.
        "fishing": histories.loc[histories["history"] == chosen, ["year", *_SERIES]].round(3),
        "fishing_histories": histories.assign(chosen=histories["history"] == chosen),
        "fishing_checks": checks.assign(
            rms_relative_error=checks["history"].map(misfit), chosen=checks["history"] == chosen
        ),
    }


def split_by_ground(at_age: pd.DataFrame) -> pd.DataFrame:
    """For each year, the feeding-ground F and spawning-ground harvest that best give F at age.

    An immature fish escapes with probability exp(−F), and a mature one with exp(−0.75·F)·(1 − h).
    All the rise of F with maturity is thus put down to the spawning grounds.
    """
    ages = at_age[at_age["age"].between(*_AGES) & (at_age["year"] <= LAST_YEAR)]
    years = ages.dropna(subset=["f", "maturity"]).groupby("year")
    rows = {year: _split(of["f"].to_numpy(), of["maturity"].to_numpy()) for year, of in years}
    columns = [*_SERIES, *(f"{name}_se" for name in _SERIES)]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns)


def _split(f_at_age: Doubles, maturity: Doubles) -> list[float]:
    share = CodParameters().feeding_ground_share

    def misfit(values: Doubles) -> Doubles:
        f, harvest = values
        escape = (1 - maturity) * np.exp(-f) + maturity * np.exp(-share * f) * (1 - harvest)
        return np.asarray(-np.log(escape) - f_at_age)

    fit = least_squares(misfit, (0.3, 0.2), bounds=_BOUNDS)
    covariance = np.linalg.pinv(fit.jac.T @ fit.jac) * 2 * fit.cost / (f_at_age.size - 2)
    return [*fit.x, *np.sqrt(np.diag(covariance))]


def _extended(split: pd.DataFrame, constants: pd.DataFrame) -> pd.DataFrame:
    """Before the tables begin, the split of their first years; after 2005, their means."""
    first = split.head(_FIRST_YEARS)
    series = split.reindex(constants.index)
    early = series.index < first.index[0]
    ratio = first["f"].sum() / constants.loc[first.index, "f"].sum()
    series.loc[early, "f"] = ratio * constants.loc[early, "f"]
    series.loc[early, "spawning_harvest"] = first["spawning_harvest"].mean()
    return series.fillna(split[_SERIES].mean())


def _rescaled(split: pd.DataFrame, constants: pd.DataFrame) -> pd.DataFrame:
    """The split's ups and downs until 2005, about the means of the constants' history."""
    observed = split.index <= LAST_YEAR
    series = constants.copy()
    series[observed] = split.loc[observed, _SERIES] * (
        constants[observed].mean() / split.loc[observed, _SERIES].mean()
    )
    return series.clip(upper=_BOUNDS[1], axis=1)


def _against_print(fishing: pd.DataFrame, temperature: pd.DataFrame) -> pd.DataFrame:
    schedule = historic_schedule(CodFishery(), temperature, fishing)
    record = cohorts.simulate(life_history(CodParameters()), schedule)[-YEARS.size :]
    rows = [
        (quantity, statistic, ours, published)
        for quantity, printed in _TABLE_S4.items()
        for statistic, ours, published in zip(
            ("mean", "sd"), (record[quantity].mean(), record[quantity].std()), printed, strict=True
        )
    ]
    table = pd.DataFrame(rows, columns=["quantity", "statistic", "value_kt", "published_kt"])
    return table.assign(relative_error=table["value_kt"] / table["published_kt"] - 1)
