"""How the tuned kernel stores a stock.

Immature fish share one table, oldest first, and mature fish another. Only one recruit in twenty
lives to spawn, so an immature fish carries the expectation of its genes, as `inheritance` explains.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy import float32

from fishevo._biology.inheritance import GENES, hidden_sd
from fishevo._engine.arrays import Flags, Singles
from fishevo._engine.compilation import entry_point, kernel
from fishevo._models.cod_recovery.life_history import GROWTH, GSI, INTERCEPT, SLOPE, LifeHistory
from fishevo._models.cod_recovery.parameters import TRAITS
from fishevo._models.cod_recovery.population import COLUMNS, EXPRESSED, checked

# The first rows are the genes, in the order of TRAITS; row GENES + trait is that trait expressed.
EXPRESSED_GROWTH, EXPRESSED_INTERCEPT, EXPRESSED_SLOPE = 4, 5, 6
AGE, LENGTH = 7, 8
SIZE = 9  # W^b2, in which growth is linear
RISK = 10  # c1 (1 + c2 G^d3): predation and foraging mortality at a length of 1 cm
JUVENILE_ROWS = 11
EXPRESSED_GSI, MATURATION_AGE = 11, 12
ADULT_ROWS = 13

_ROW_OF_COLUMN = {
    "age": AGE,
    "length_cm": LENGTH,
    "maturation_age": MATURATION_AGE,
    **{trait: row for row, trait in enumerate(TRAITS)},
    **{EXPRESSED[trait]: GENES + trait for trait in (GROWTH, INTERCEPT, SLOPE)},
    EXPRESSED[GSI]: EXPRESSED_GSI,
}


class Stock(NamedTuple):
    """Everything that carries over from one census to the next."""

    juveniles: Singles
    juvenile_count: int
    adults: Singles
    adult_count: int
    genes_pending: Flags  # by age: whether the juveniles' genes are still expectations
    juvenile_g: float
    adult_g: float

    @property
    def biomass_g(self) -> float:
        """The somatic mass of all simulated fish (B in eq. 14), not scaled up to full size."""
        return self.juvenile_g + self.adult_g


@kernel
def pending_sd(inheritance_sd: float, expression_sd: float, trait: int) -> float:
    """The SD of a juvenile's gene around its expectation."""
    return inheritance_sd if trait == GSI else hidden_sd(inheritance_sd, expression_sd)


@entry_point
def _kept_pending_sd(inheritance_sd: float, expression_sd: float, trait: int) -> float:
    """For Python to call, without compiling in every process."""
    return pending_sd(inheritance_sd, expression_sd, trait)


def from_frame(life: LifeHistory, population: pd.DataFrame) -> Stock:
    """The stock that a population's table describes."""
    fish = checked(life, population).sort_values("age", ascending=False, kind="stable")
    table = np.empty((ADULT_ROWS, len(fish)))
    for column, row in _ROW_OF_COLUMN.items():
        table[row] = fish[column]
    masses = life.mass_coefficient_g * table[LENGTH] ** life.mass_exponent
    table[SIZE] = masses**life.growth_exponent
    foraging = life.foraging_coefficient * table[EXPRESSED_GROWTH] ** life.foraging_exponent
    table[RISK] = life.predation_coefficient * (1 + foraging)
    table = table.clip(max=2.0**100)

    mature = table[MATURATION_AGE] > 0
    juveniles = np.ascontiguousarray(table[:JUVENILE_ROWS, ~mature], float32)
    adults = np.ascontiguousarray(table[:, mature], float32)
    return Stock(
        juveniles,
        juveniles.shape[1],
        adults,
        adults.shape[1],
        np.zeros(life.max_age + 1, np.bool_),
        float(masses[~mature].sum()),
        float(masses[mature].sum()),
    )


def to_frame(life: LifeHistory, stock: Stock, rng: np.random.Generator) -> pd.DataFrame:
    """The stock as a population's table, with the juveniles' pending genes drawn."""
    count = stock.juvenile_count
    table = np.zeros((ADULT_ROWS, count + stock.adult_count), float32)
    table[:JUVENILE_ROWS, :count] = stock.juveniles[:, :count]
    table[:, count:] = stock.adults[:, : stock.adult_count]
    pending = stock.genes_pending[table[AGE, :count].astype(int)]
    for trait in range(GENES):
        sd = _kept_pending_sd(life.inheritance_sd[trait], life.expression_sd[trait], trait)
        table[trait, :count] += sd * pending * rng.standard_normal(count)
    return pd.DataFrame({column: table[_ROW_OF_COLUMN[column]] for column in COLUMNS})
