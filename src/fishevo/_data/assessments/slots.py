"""The tables and series of an assessment, under FLR's names, and what else people call them."""

import math
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from fishevo._data.user_files.columns import plain


def _spellings(factors: Mapping[float, str]) -> dict[str, float]:
    return {name: factor for factor, names in factors.items() for name in names.split("|")}


# Each gives single fish, kg, tonnes or cm. The first spelling of a unit is the one we print.
COUNTS = _spellings(
    {
        1.0: "fish|1|individuals",
        1e2: "hundreds|100|10^2",
        1e3: "thousands|thousand|1000|1000s|000s|000|10^3|1e3|1e+03",
        1e4: "ten thousands|10000|10^4|1e4|1e+04",
        1e5: "hundred thousands|100000|10^5|1e5|1e+05",
        1e6: "millions|million|1000000|10^6|1e6|1e+06",
        1e9: "billions|billion|10^9|1e9|1e+09",
    }
)
WEIGHTS = _spellings(
    {
        1.0: "kg|kilograms|kilogrammes|kilos",
        1e-3: "g|grams|grammes|gr",
        1e3: "t|tonnes|mt",
        0.45359237: "lb|lbs|pounds",
    }
)
BIOMASSES = _spellings(
    {
        1.0: "t|tonnes|tons|mt|1000 kg|kg 1000",
        1e3: "kt|1000 t|000 t|thousand tonnes|1000 tonnes",
        1e-3: "kg",
    }
)
LENGTHS = _spellings({1.0: "cm", 0.1: "mm"})


class Slot(NamedTuple):
    """A quantity. `names` are for columns and files; the first is the file name we suggest."""

    words: str
    names: str
    units: Mapping[str, float] = {}
    highest: float = math.inf

    def title(self) -> str:
        """The words at the start of a sentence."""
        return self.words[0].upper() + self.words[1:]

    def aliases(self) -> tuple[str, ...]:
        """Every name."""
        return tuple(self.names.split("|"))


TABLES = {
    "stock.n": Slot(
        "numbers at age",
        "natage|n|numbers|naa|nay|ntable|n at age|numbers at age|stock numbers",
        COUNTS,
    ),
    "harvest": Slot(
        "F at age", "fatage|f|faa|fay|faytable|ftable|f at age|fishing mortality", highest=20
    ),
    "m": Slot("natural mortality", "natmort|nm|natmor|maa|m at age|natural mortality", highest=20),
    "mat": Slot("maturity", "maturity|mo|matprop|propmat|mature|proportion mature|ogive"),
    "stock.wt": Slot(
        "stock weights", "wstock|sw|west|stock weight|stock weights|weight|waa", WEIGHTS
    ),
    "catch.n": Slot("catch numbers", "catage|cn|canum|caa|catch numbers|catch at age", COUNTS),
    "catch.wt": Slot("catch weights", "wcatch|cw|weca|catch weight|catch weights", WEIGHTS),
    "landings.n": Slot("landed numbers", "lanum|ln|landings numbers", COUNTS),
    "landings.wt": Slot("landed weights", "wlandings|lw|weland|wela|landings weight", WEIGHTS),
    "discards.n": Slot("discarded numbers", "datage|dn|disnum|dinum|discard numbers", COUNTS),
    "discards.wt": Slot("discard weights", "wdiscards|dw|wedis|wedi|discard weight", WEIGHTS),
    "landed.share": Slot("landed share", "landfrac|lf|landed fraction"),
    "harvest.spwn": Slot("share of F before spawning", "propf|pf|fprop|f before spawning"),
    "m.spwn": Slot("share of M before spawning", "propm|pm|mprop|m before spawning"),
    "length": Slot("lengths", "latage|lengths|laa|length at age|mean length", LENGTHS),
}
SERIES = {
    "ssb": Slot("SSB", "ssb|spawning stock biomass|spawning biomass", BIOMASSES),
    "catch": Slot("catch", "catch|catches|caton|removals|total catch", BIOMASSES),
    "landings": Slot("landings", "landings|laton|la", BIOMASSES),
    "discards": Slot("discards", "discards|diston", BIOMASSES),
    "stock": Slot("total biomass", "tsb|total biomass", BIOMASSES),
    "fbar": Slot("mean F", "fbar|mean f"),
}
SLOTS = TABLES | SERIES

REQUIRED = ("stock.n", "harvest", "m", "mat", "stock.wt")


def slot_named(name: str) -> tuple[str, str] | None:
    """The slot that a header or a file name means, and the unit that ends it, or ""."""
    return _names().get(plain(name))


def unit_factor(slot: str, unit: str) -> float | None:
    """What gives fish, kg, tonnes or cm; None if the unit is not one of this slot's."""
    known = {plain(name): factor for name, factor in SLOTS[slot].units.items()}
    # Without its caret, 10^3 is no other unit's spelling, but 10^0 would be.
    return known.get(plain(unit.replace("10^0", "1")))


def unit_name(slot: str, factor: float) -> str:
    """The usual spelling of a unit."""
    units = SLOTS[slot].units.items()
    return next((name for name, value in units if math.isclose(value, factor)), f"{factor:g}")


def header_units(slot: str) -> tuple[str, ...]:
    """What may follow a name. A bare 1 or 100 would more likely be an age or a number of a run."""
    units = [unit for unit in SLOTS[slot].units if unit not in ("1", "100")]
    return ("", *units, *(("per year",) if slot in ("harvest", "m") else ()))


@cache
def _names() -> dict[str, tuple[str, str]]:
    return {
        plain(f"{alias} {link} {unit}"): (name, unit)
        for name, slot in SLOTS.items()
        for alias in (name, *slot.aliases())
        for unit in header_units(name)
        for link in (("", "in") if unit else ("",))
    }
