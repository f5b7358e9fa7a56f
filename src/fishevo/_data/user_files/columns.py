"""How a wanted column is recognised in a user's header, and what its unit is."""

import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

LENGTH_CM = {"cm": 1.0, "mm": 0.1, "m": 100.0}
MASS_G = {"g": 1.0, "kg": 1e3}
BIOMASS_KT = {
    "kt": 1.0,
    "1000 t": 1.0,
    "thousand tonnes": 1.0,
    "t": 1e-3,
    "tonnes": 1e-3,
    "kg": 1e-6,
}
COUNT_MILLIONS = {"millions": 1.0, "thousands": 1e-3, "1000s": 1e-3, "fish": 1e-6, "billions": 1e3}

_OTHER_SPELLINGS = {
    "cm": ("centimetres", "centimeters"),
    "mm": ("millimetres", "millimeters"),
    "g": ("gr", "gram", "grams"),
    "kg": ("kilograms",),
    "t": ("tonne",),
    "kt": ("000 t", "000 tonnes", "1000 tonnes", "thousand t", "10^3 t", "kilotonnes"),
    "thousands": ("thousand", "000", "000s", "1000", "x1000", "10^3", "NE3", "thousand fish"),
    "millions": ("million", "10^6", "NE6", "million fish"),
    "billions": ("billion", "10^9", "NE9"),
}
# A word that changes the unit after it, as in "100 g" or "million t". A year does not.
_MULTIPLIER = re.compile(r"x?(?!(19|20)\d\d$)\d+(e\d+)?|(hundred|thousand|million|billion)s?|mill?")

AT_AGE = r"(?:at[\W_]*)?age[\W_]*(\d{1,2})(?!\d)"
_OVER_AGES = r"(?:ages?[\W_]*)?(?<!\d)(?!0[._]1\b)\d{1,2}(?:\s*(?:[-–_:.]|to)\s*)\d{1,2}(?!\d)"


class Column(NamedTuple):
    """A column that may be headed by any of `aliases`, followed by any of `units`.

    `units` maps each spelling to the factor that gives the project's unit. Without an entry for
    "", the unit has to be stated. `low` and `high` are in the project's unit. `header` and `unit`
    are what the user has said of the column, through the option or setting `flag` if it has one.
    A `header` that is a number counts columns from 1. `qualifier` is a regular expression for what
    else a header may say, such as the ages in `Fbar(2-4)`. A column `of_codes` need not be numbers.
    """

    name: str
    aliases: tuple[str, ...]
    units: Mapping[str, float] = {"": 1.0}
    low: float = -math.inf
    high: float = math.inf
    header: str | None = None
    unit: str | None = None
    flag: str | None = None
    qualifier: str | None = None
    of_codes: bool = False

    @property
    def number(self) -> int | None:
        """The column's number, if the user gave one."""
        return int(self.header) if self.header and re.fullmatch("[0-9]{1,6}", self.header) else None

    def headers(self) -> set[str]:
        """Every accepted header, in plain form."""
        if self.header is not None:
            return {plain(self.header)} - {""}
        units = {"", *self._spellings(), *(f"in{unit}" for unit in self._spellings())}
        aliases = set(map(plain, self.aliases))
        return {plain(self.name), *(alias + unit for alias in aliases for unit in units)}

    def positions(self, titles: Sequence[str]) -> list[int]:
        """Where the column may be in a header. The closest kind of match hides the others."""
        accepted = self.headers()
        found = [i for i, title in enumerate(titles) if title == self.header]
        found = found or [i for i, title in enumerate(titles) if plain(title) in accepted]
        if self.number is not None:
            return found or [self.number - 1] * (0 < self.number <= len(titles))
        if found or self.header is not None or not self.qualifier:
            return found
        return [i for i, title in enumerate(titles) if plain(self._bare(title)) in accepted]

    def unit_headers(self, title: str) -> set[str]:
        """What a column may be called that gives this one's unit row by row, in plain form."""
        names = {plain(name) for name in (title, *self.aliases)} - {""}
        return {form.format(n) for n in names for form in ("{}unit", "{}units", "unitof{}")}

    def factor_of(self, unit: str) -> float | None:
        """What turns a unit, however spelled, into the project's unit."""
        return self.units.get(self._spellings().get(plain(unit), "?"))

    def stated_unit(self, title: str) -> str:
        """The unit that the header or the user gives, or "". A conflict is a ValueError."""
        written = self._unit_in(self._bare(title))
        if written and self.unit and self.units[written] != self.units[self.unit]:
            raise ValueError(f"the header says {written}, but {self.flag}-unit says {self.unit}")
        return self.unit or written

    def factor(self, title: str) -> float:
        """What gives the project's unit, under this header. A doubt is a ValueError."""
        unit = self.stated_unit(title)
        if unit not in self.units:
            option = f", or give {self.flag}-unit" if self.flag else ""
            raise ValueError(
                f"has no unit. End the header with the one that it is in, of "
                f"{', '.join(self.units)}{option}"
            )
        return self.units[unit]

    def _bare(self, title: str) -> str:
        return re.sub(self.qualifier, " ", title, flags=re.IGNORECASE) if self.qualifier else title

    def _spellings(self) -> dict[str, str]:
        """The key in `units` of each spelling, in plain form."""
        return {
            plain(spelling): unit
            for unit in filter(None, self.units)
            for spelling in (*_OTHER_SPELLINGS.get(unit, ()), unit)
        }

    def _unit_in(self, title: str) -> str:
        spellings, header = self._spellings(), plain(title)
        for alias in map(plain, self.aliases):
            if header.startswith(alias) and header[len(alias) :] in spellings:
                return spellings[header[len(alias) :]]
        words = [plain(word) for word in re.split(r"[\W_]+", title) if word]
        for start in range(1, len(words)):
            if unit := spellings.get("".join(words[start:])):
                return "" if _MULTIPLIER.fullmatch(words[start - 1]) else unit
        return ""


FISHING_MORTALITY = Column(
    "f",
    ("f", "fbar", "f5_10", "mean f", "fishing mortality", "FishingPressure"),
    {"": 1.0, "per year": 1.0, "1/year": 1.0},
    low=0,
    high=5,
    qualifier=_OVER_AGES,
)


@lru_cache(maxsize=4096)
def plain(header: str) -> str:
    """A header without case, accents, spaces or punctuation."""
    decomposed = unicodedata.normalize("NFKD", header.replace("º", "")).casefold()
    return re.sub(r"[\W_]+", "", decomposed)
