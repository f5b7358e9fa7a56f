"""The paper's experiments. A value marked "assumed" appears only in its plots, not in its text.

Years count from the start of the moratorium, so those of fishing and before are negative.
"""

from fishevo._studies import ECOLOGY, EVOLUTION

UNFISHED_YEARS = 100
FISHING_YEARS = 100
MORATORIUM_YEARS = 350
# Outside Fig. 4, a stock without evolution is followed only until it has long recovered.
ECOLOGY_YEARS = 100
# The most that a stock without evolution is fished in order to match a biomass.
MATCHING_YEARS = 300
# Longer without evolution, where the question is when the stock dies out rather than whether.
EXTINCTION_YEARS = {EVOLUTION: 150, ECOLOGY: 250}

FIG2_F_MAX = (0.1, 0.3, 0.5)  # assumed
FIG2_FISHING_YEARS = (10, 50, 100, 150)  # assumed
FIG3_F_MAX = (0.1, 0.5, 0.9)
FIG4_F_MAX = (0.3, 0.7)
EXTINCTION_F_MAX = (0.3, 0.4, 0.5, 0.6, 0.7, 0.9)
RECOVERY_LEVELS = (0.5, 0.7, 0.9)

# All runs start from one population, so their first years are not independent.
SETTLING_YEARS = 20

PREHARVEST, END_OF_FISHING = "preharvest", "end_of_fishing"
# First and last year, counted from the start of the moratorium.
PERIODS = {
    PREHARVEST: (SETTLING_YEARS - UNFISHED_YEARS - FISHING_YEARS, -FISHING_YEARS - 1),
    "mid_fishing": (-60, -51),
    END_OF_FISHING: (-5, -1),
    "year_15": (15, 15),
    "years_40_to_100": (40, 100),
    "years_300_to_350": (300, 350),
}
