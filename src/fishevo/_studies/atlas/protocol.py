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

# The ICES codes in the collection. Jobs are planned before its file is downloaded or read.
_CODES = """
    anf.27.3a46 ank.27.78abd aru.27.5a14 aru.27.5b6a bss.27.4bc7ad-h bss.27.8ab cod.21.1
    cod.2127.1f14 cod.27.1-2 cod.27.1-2coastN cod.27.22-24 cod.27.24-32 cod.27.47d20 cod.27.5a
    cod.27.5b1 cod.27.6a cod.27.7a cod.27.7e-k had.27.1-2 had.27.46a20 had.27.5a had.27.5b
    had.27.6b had.27.7a had.27.7b-k her.27.1-24a514a her.27.20-24 her.27.25-2932 her.27.28
    her.27.3031 her.27.3a47d her.27.5a her.27.6a7bc her.27.irls her.27.nirs hke.27.3a46-8abd
    hke.27.8c9a hom.27.2a4a5b6a7a-ce-k8 hom.27.9a ldb.27.8c9a lin.27.5a lin.27.5b mac.27.nea
    meg.27.7b-k8abd meg.27.8c9a mon.27.78abd mon.27.8c9a pil.27.8abd pil.27.8c9a ple.27.21-23
    ple.27.420 ple.27.7a ple.27.7d pok.27.1-2 pok.27.3a46 pok.27.5a pok.27.5b pra.27.3a4a
    reb.27.1-2 reg.27.1-2 reg.27.561214 san.sa.1r san.sa.2r san.sa.3r san.sa.4 sol.27.20-24
    sol.27.4 sol.27.7a sol.27.7d sol.27.7e sol.27.7fg sol.27.8ab spr.27.22-32 spr.27.3a4
    tur.27.4 usk.27.5a14 whb.27.1-91214 whg.27.47d whg.27.6a whg.27.7a whg.27.7b-ce-k
    wit.27.3a47d
"""
COLLECTION = tuple(_CODES.split())
