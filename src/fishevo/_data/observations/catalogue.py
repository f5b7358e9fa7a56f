"""The series that studies can ask for, and what a user's replacement must hold."""

from typing import NamedTuple

from fishevo._data.user_files.columns import BIOMASS_KT, FISHING_MORTALITY, Column
from fishevo._data.user_files.quantities import BIOMASS, SSB

FIRST_YEAR, LAST_YEAR = 1932, 2005

# Values of every series' `basis` column.
ANNUAL, PERIOD_MEAN, USER = "annual", "period_mean", "user"


class Series(NamedTuple):
    """A series by year. One that drives simulations needs every year; others may have gaps."""

    columns: tuple[Column, ...]
    drives_simulations: bool


SERIES = {
    "temperature": Series(
        (
            Column(
                "temperature_c",
                ("temperature", "temp", "kola", "sst"),
                {"": 1.0, "c": 1.0, "deg c": 1.0, "celsius": 1.0},
                low=-2,
                high=12,
            ),
        ),
        drives_simulations=True,
    ),
    "fishing_mortality": Series((FISHING_MORTALITY,), drives_simulations=True),
    "maturation": Series(
        (
            Column(
                "maturation_age_years",
                ("maturation age", "age at maturation", "age", "DataAgeMaturation"),
                {"": 1.0, "years": 1.0, "y": 1.0},
                low=1,
                high=30,
            ),
            Column(
                "maturation_length_cm",
                ("maturation length", "length at maturation", "length", "DataLenMaturation"),
                {"": 1.0, "cm": 1.0, "mm": 0.1},
                low=10,
                high=200,
            ),
        ),
        drives_simulations=False,
    ),
    "stock": Series(
        (
            Column("ssb_kt", SSB.aliases, BIOMASS_KT, low=0, high=1e5),
            Column("biomass_kt", BIOMASS.aliases, BIOMASS_KT, low=0, high=1e5),
            Column("landings_kt", ("landings", "catch", "tl"), BIOMASS_KT, low=0, high=1e5),
        ),
        drives_simulations=False,
    ),
}

# Tables that only the estimates read. They come from the originals alone, and cannot be replaced.
FIXED_SERIES = {
    "environment": ("year", "nao", "capelin_kt"),
    "recruitment": ("year", "recruits_millions"),
    "at_age": ("year", "age", "f", "maturity", "length_cm"),
    "fish": ("year", "sample", "length_cm", "mass_kg", "ovary_mass_kg", "eggs"),
}
