"""What is asked of every stock, and the experiments behind the tests of the model."""

YEARS = 100
EARLY_YEARS = 10  # A hindcast is fitted to these alone.

NEA_COD, PLAICE, GRAND_BANK_COD = "cod.27.1-2", "ple.27.420", "cod.3no"

# What today's F comes to in a century without evolution.
CONTINUES, COLLAPSES, NEARLY_CLOSED = "continues", "collapses the stock", "is nearly closed"

# Two gears for plaice that begin to catch at the same size. Lengths are shares of that at which
# half of the fish are mature, and F is that of the most exposed fish.
GEAR_F = 0.4
TRAWL_L50, TRAWL_RANGE = 0.7, 0.1
DOME_PEAK, DOME_SD = 0.9, 0.17
TRAWL, DOME, MATCHED_DOME = "trawl", "dome at the same F", "dome at the same SSB per recruit"

# The papers' models of cod, each unfished and at constant F. `stock` meets `nea_cod` at the last.
COD_MODELS = {
    "nea_cod": "Eikeset et al. (2013, 2016)",
    "cod_recovery": "Enberg et al. (2009)",
    "cod_npv": "Zimmermann & Jørgensen (2015)",
}
COD_F = (0.0, 0.2, 0.4)
