"""How the tuned kernel stores a stock.

Nine fish in ten are immature. They are kept by cohort, so that what depends on age alone is
settled once for all of them. Mature fish are few, and share one table.
"""

from typing import NamedTuple

import numpy as np
from numpy import float32

from fishevo._biology.inheritance import GENES
from fishevo._engine.arrays import Doubles, Integers, Singles
from fishevo._engine.block_access import load, store
from fishevo._engine.blocks import WIDTH, padded
from fishevo._engine.compilation import borrowing, kernel
from fishevo._engine.storage import with_room

# Rows 0 to 3 of both tables are the genetic values, in the order of TRAITS.
LENGTH = 4
PMRN_INTERCEPT, PMRN_SLOPE = 5, 6  # as expressed; juveniles only
AGE, FEMALE = 5, 6  # adults only
LASTING_ROWS = 7
# These hold within a year. A fish is alive if its score is below 1. Until the last fishery the
# score of the living is uniform between 0 and 1, so one random number serves for every hazard.
SCORE, MASS = 7, 8
INCREMENT = MASS  # from growth until the fish is weighed
ROWS = 9

_YEARS_OF_ROOM = 4


class Juveniles(NamedTuple):
    """The cohort of age a is the `sizes[a]` columns of `table` from `starts[a]`, oldest first.

    Each starts a new block, and stays there until room runs out. Its genes are expectations, with
    `hidden_sd[a]` still to be drawn.
    """

    table: Singles
    starts: Integers
    sizes: Integers
    hidden_sd: Doubles


class Stock(NamedTuple):
    """Everything that carries over from one year to the next."""

    juveniles: Juveniles
    adults: Singles
    adult_count: int
    biomass_kg: float


def empty_stock(max_age: int) -> Stock:
    """A stock without fish."""
    starts, sizes = np.zeros((2, max_age + 1), np.int64)
    table = np.empty((ROWS, 0), float32)
    return Stock(Juveniles(table, starts, sizes, np.zeros((max_age + 1, GENES))), table, 0, 0.0)


@borrowing
def advance_ages(juveniles: Juveniles) -> None:
    """Make every cohort a year older, which leaves age 0 empty."""
    _, starts, sizes, hidden_sd = juveniles
    for age in range(sizes.size - 1, 0, -1):
        starts[age], sizes[age] = starts[age - 1], sizes[age - 1]
        for trait in range(GENES):
            hidden_sd[age, trait] = hidden_sd[age - 1, trait]
    sizes[0] = 0


@kernel
def with_newborns(juveniles: Juveniles, count: int) -> Juveniles:
    """Make room for `count` fish of age 0, if need be by closing the gaps between cohorts."""
    table, starts, sizes, hidden_sd = juveniles
    end = starts[1] + padded(sizes[1])
    if end + count + WIDTH > table.shape[1]:
        end = 0
        for age in range(sizes.size - 1, 0, -1):
            for row in range(LASTING_ROWS):
                for i in range(0, sizes[age], WIDTH):
                    store(table, (row, end + i), load(table, (row, starts[age] + i)))
            starts[age] = end
            end += padded(sizes[age])
        table = with_room(table, end, _YEARS_OF_ROOM * count)
    starts[0], sizes[0] = end, count
    return Juveniles(table, starts, sizes, hidden_sd)
