"""The tuned kernel's stock as a table of fish, so that it can be stored, inspected and resumed."""

import numpy as np
import pandas as pd

from fishevo._biology.inheritance import GENES
from fishevo._engine.arrays import Doubles, Integers, Singles
from fishevo._engine.blocks import WIDTH
from fishevo._errors import InputError
from fishevo._models.nea_cod.life_history import LifeHistory
from fishevo._models.nea_cod.parameters import RECRUITMENT_AGE, TRAITS
from fishevo._models.nea_cod.tuned.stock import (
    AGE,
    FEMALE,
    LASTING_ROWS,
    LENGTH,
    ROWS,
    Juveniles,
    Stock,
)

# In the order of the kernel's rows. Trait names are genetic values.
_SHARED = [*TRAITS, "length_cm"]
_OF_JUVENILES = [*_SHARED, "expressed_pmrn_intercept_cm", "expressed_pmrn_slope_cm_per_year"]
_OF_ADULTS = [*_SHARED, "age_years", "female"]

COLUMNS = ("age_years", "mature", "female", *_OF_JUVENILES)


def to_frame(stock: Stock, rng: np.random.Generator) -> pd.DataFrame:
    """One row a fish, at the end of a year, with the hidden part of the juveniles' genes drawn.

    `female` is 1 or 0 for mature fish and missing for others, whose sex is not yet drawn. The
    expressed reaction norm is missing for mature fish, which have no more use for it.
    """
    young, ages = _juvenile_columns(stock.juveniles)
    young[:GENES] += rng.normal(0, stock.juveniles.hidden_sd[ages.astype(int)].T)
    adults = stock.adults[:LASTING_ROWS, : stock.adult_count]
    parts = [
        pd.DataFrame(young.T, columns=_OF_JUVENILES).assign(age_years=ages, mature=False),
        pd.DataFrame(adults.T, columns=_OF_ADULTS).assign(mature=True),
    ]
    return pd.concat(parts, ignore_index=True)[list(COLUMNS)].astype({"age_years": int})


def from_frame(fish: pd.DataFrame, life: LifeHistory) -> Stock:
    """The stock that `to_frame` described."""
    check(fish, life.max_age)
    mature = fish["mature"].to_numpy(bool)
    young = fish[~mature].sort_values("age_years", kind="stable")
    sizes = np.bincount(young["age_years"].to_numpy(np.int64), minlength=life.max_age + 1)
    room = -(-sizes // WIDTH) * WIDTH
    starts = room.sum() - np.cumsum(room)
    table = np.zeros((ROWS, room.sum()), np.float32)
    table[:, _columns(starts, sizes)] = _table(young[_OF_JUVENILES])
    lengths = fish["length_cm"].to_numpy(np.float64)[fish["age_years"] >= RECRUITMENT_AGE]
    return Stock(
        Juveniles(table, starts, sizes, np.zeros((sizes.size, GENES))),
        _table(fish.loc[mature, _OF_ADULTS]),
        int(mature.sum()),
        float(life.mass_coefficient_kg * np.sum(lengths**life.mass_exponent)),
    )


def mean_length_at_age(stock: Stock) -> Doubles:
    """Mean length in cm from age 0 to the greatest age; NaN where there are no fish."""
    young, young_ages = _juvenile_columns(stock.juveniles)
    adults = stock.adults[:, : stock.adult_count]
    ages = np.concatenate([young_ages, adults[AGE]]).astype(np.int64)
    lengths = np.concatenate([young[LENGTH], adults[LENGTH]])
    size = stock.juveniles.sizes.size
    sums, counts = np.bincount(ages, lengths, size), np.bincount(ages, minlength=size)
    return np.asarray(sums / np.where(counts > 0, counts, np.nan))


def _juvenile_columns(juveniles: Juveniles) -> tuple[Singles, Doubles]:
    table, starts, sizes, _ = juveniles
    ages = np.repeat(np.arange(sizes.size, dtype=np.float64), sizes)
    return table[:LASTING_ROWS, _columns(starts, sizes)], ages


def _columns(starts: Integers, sizes: Integers) -> Integers:
    """The columns that hold a fish, from the youngest cohort to the oldest."""
    return np.concatenate([np.arange(*span) for span in zip(starts, starts + sizes, strict=True)])


def _table(columns: pd.DataFrame) -> Singles:
    table = np.zeros((ROWS, len(columns)), np.float32)
    table[:LASTING_ROWS] = columns.to_numpy(np.float32).T
    return table


def check(fish: pd.DataFrame, max_age: int) -> None:
    """Raise an `InputError` that names the first row which describes an impossible fish."""
    if missing := [name for name in COLUMNS if name not in fish]:
        raise InputError(f"population: lacks the columns {', '.join(missing)}")
    values = fish[list(COLUMNS)].apply(pd.to_numeric, errors="coerce").astype(np.float64)
    mature, ages = values["mature"] == 1, values["age_years"]
    finite = values.abs() <= np.finfo(np.float32).max
    rules = {
        "mature should be true or false": values["mature"].isin([0, 1]),
        f"age_years should be a whole number below {max_age}": ages.isin(range(max_age)),
        "length_cm should be at least 0 after age 0": (values["length_cm"] >= 0) | (ages == 0),
        "a mature fish needs finite traits and length": ~mature | finite[_SHARED].all(axis=1),
        "a mature fish needs 0 or 1 in female": ~mature | values[_OF_ADULTS[FEMALE]].isin([0, 1]),
        "an immature fish needs finite traits, length and expressed reaction norm": (
            mature | finite[_OF_JUVENILES].all(axis=1)
        ),
    }
    for rule, holds in rules.items():
        if not holds.all():
            raise InputError(f"population, row {holds.to_numpy().argmin() + 1}: {rule}")
