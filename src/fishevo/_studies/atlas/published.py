"""Observed midpoints of maturation reaction norms, of females. Nothing is fitted to them.

All are second-hand, and were retyped by a language model, so a digit may be wrong.
"""

from typing import NamedTuple

from fishevo._studies.atlas.protocol import GRAND_BANK_COD, NEA_COD, PLAICE


class Decline(NamedTuple):
    """The midpoints of earlier and of later cohorts, each a first and a last year of birth.

    The model is given the assessment of `stock`, which `is_stand_in` for one that is too short.
    """

    population: str
    source: str
    cohorts: tuple[tuple[int, int], tuple[int, int]]
    midpoints_cm: tuple[float, float]
    stock: str
    is_stand_in: bool = False


# For cod we take the youngest age of each area, whose later midpoint is the best known.
DECLINES = (
    Decline(
        "North Sea plaice, age 4", "Grift et al. (2003), p. 253",
        ((1955, 1964), (1985, 1994)), (34.4, 30.1), PLAICE,
    ),
    Decline(
        "Newfoundland cod of 3NO, age 5", "Olsen et al. (2004)",
        ((1969, 1969), (1992, 1992)), (63.2, 52.6), GRAND_BANK_COD,
    ),
    Decline(
        "Newfoundland cod of 2J, age 5", "Olsen et al. (2004)",
        ((1975, 1975), (1992, 1992)), (55.8, 42.8), NEA_COD, is_stand_in=True,
    ),
)  # fmt: skip
