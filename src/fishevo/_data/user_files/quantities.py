"""The columns that the estimates read, with their usual names."""

from fishevo._data.user_files.columns import (
    AT_AGE,
    BIOMASS_KT,
    COUNT_MILLIONS,
    LENGTH_CM,
    MASS_G,
    Column,
)

DATRAS_LENGTHS = ("LngtClass", "LngtClas", "LengthClass")
DATRAS_MASSES = ("IndWgt", "IndividualWeight")

_YEARS = {"": 1.0, "years": 1.0, "y": 1.0, "yr": 1.0}
_LENGTH_NAMES = (
    "length",
    "len",
    "total length",
    "fork length",
    "tl",
    "fl",
    "fish length",
    *DATRAS_LENGTHS,
)
_MASS_NAMES = ("mass", "weight", "wt", "wgt", "body mass", "fish weight", *DATRAS_MASSES)
_CELSIUS = {"": 1.0, "c": 1.0, "deg c": 1.0}

AGE = Column("age", ("age", "oto age", "AgeRings", "IndividualAge"), _YEARS, 0, 200, flag="--age")
LENGTH = Column("length_cm", _LENGTH_NAMES, LENGTH_CM, 0, 2000, flag="--length")
MASS = Column("mass_g", _MASS_NAMES, MASS_G, 0, 1e8, flag="--mass")
MATURITY = Column(
    "maturity",
    ("mature", "mat", "maturity stage", "IndividualMaturity"),
    flag="--maturity",
    of_codes=True,
)
COUNT = Column(
    "count",
    (
        "n",
        "number",
        "frequency",
        "freq",
        "n fish",
        "number of fish",
        "NoAtALK",
        "CANoAtLngt",
        "NumberAtLength",
    ),
    low=0,
    high=1e6,
    flag="--count",
)
YEAR = Column("year", ("year", "yr", "yearData", "year class"), low=0, high=100_000)
INCREMENT = Column(
    "increment_cm",
    ("increment", "length increment", "growth"),
    LENGTH_CM,
    -100,
    500,
    flag="--increment",
)
BIOMASS = Column(
    "biomass_kt",
    ("biomass", "total biomass", "tb", "tsb", "TOTALBIO", "TOTBIO", "TBiomass"),
    BIOMASS_KT,
    0,
    1e6,
    flag="--biomass",
)
SSB = Column(
    "ssb_kt",
    ("ssb", "spawning stock biomass", "TOTSPBIO", "spawning biomass"),
    BIOMASS_KT,
    1e-12,
    1e6,
    flag="--ssb",
)
RECRUITS = Column(
    "recruits_millions",
    ("recruits", "recruitment", "rec", "r"),
    COUNT_MILLIONS,
    1e-12,
    1e9,
    flag="--recruits",
    qualifier=AT_AGE,
)
RECRUIT_AGE = Column("recruit_age", ("RecAge", "RecruitmentAge"), low=0, high=30)
TEMPERATURE = Column(
    "temperature_c", ("temperature", "temp", "sst", "kola"), _CELSIUS, -3, 40, flag="--temperature"
)

# By the key that names each in the command's options and in the functions' arguments.
BY_KEY = {
    "age": AGE,
    "length": LENGTH,
    "mass": MASS,
    "maturity": MATURITY,
    "count": COUNT,
    "year": YEAR,
    "increment": INCREMENT,
    "biomass": BIOMASS,
    "ssb": SSB,
    "recruits": RECRUITS,
    "temperature": TEMPERATURE,
}
