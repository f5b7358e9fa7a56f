"""The paper's timetable and its named harvest regimes."""

from typing import NamedTuple

from fishevo._schema import Schema, parameter

BURN_IN_YEARS, FISHING_YEARS = 100, 50
LAST_YEAR = BURN_IN_YEARS + FISHING_YEARS
LONG_TERM_YEARS = 15_000
LATE_YEARS = 11  # Years 140 to 150, over which the paper counts spawners.

# Fig. A2 has 20 classes over the nets' range of sizes, which is not printed.
MASS_CLASS_LIMITS_G = tuple(range(0, 1001, 50))
MASS_CLASS_COLUMNS = tuple(f"fish_from_{low}_g" for low in MASS_CLASS_LIMITS_G[:-1])

# The target of the one fitted constant, under heavy fishing (Results).
LATE_SPAWNERS = 41


class Regime(NamedTuple):
    """A harvest regime: the quota's share of biomass b_H, size at selection M_S, steepness a."""

    harvest_fraction: float
    size_fraction: float
    steepness: float


REGIME_KEYS = ["steepness", "size_fraction", "harvest_fraction"]  # As the summaries are sorted.

LIGHT, HEAVY = Regime(0.02, 0.29, 25), Regime(0.2, 0.17, 25)
FIG6_MAIN = Regime(0.2, 0.17, 22.5)
FIG6_OTHERS = (
    Regime(0.16, 0.22, 25),
    Regime(0.18, 0.42, 5.9),
    Regime(0.19, 0.43, 0.5),
    Regime(0.02, 0.29, 16.8),
    Regime(0.17, 0.32, 25),
    Regime(0.13, 0.18, 14.1),
    Regime(0.15, 0.26, 19.5),
    Regime(0.08, 0.34, 14.1),
    Regime(0.14, 0.18, 11.4),
    Regime(0.15, 0.34, 3.2),
)
COURSES = {
    "unfished": None,
    "light": LIGHT,
    "heavy": HEAVY,
    "harder": HEAVY._replace(harvest_fraction=0.25),
    "hardest": HEAVY._replace(harvest_fraction=0.3),
    "fig6": FIG6_MAIN,
    **{f"fig6_{number}": regime for number, regime in enumerate(FIG6_OTHERS, 1)},
}
MAPPED_STEEPNESS = (0.5, 5.9, 25.0)


class CharrFishery(Schema):
    """What all harvest regimes share."""

    base_quota_g: float = parameter(50, "Quota at zero biomass, a_H", "Table 3", ge=0, le=1e9)
