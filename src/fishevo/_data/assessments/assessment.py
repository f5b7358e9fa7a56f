"""A stock's assessment, whichever program made it."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishevo._errors import InputError

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

TOTALS = ("ssb_t", "catch_t", "fbar")

_UPPER_LIMITS = {
    "numbers": np.inf,
    "f": np.inf,
    "m": np.inf,
    "maturity": 1.0,
    "stock_weight_kg": np.inf,
    "catch_weight_kg": np.inf,
    "landed_share": 1.0,
    "landings_weight_kg": np.inf,
    "f_before_spawning": 1.0,
    "m_before_spawning": 1.0,
}


@dataclass(frozen=True, eq=False, kw_only=True)
class StockAssessment:
    """An assessed stock, in read-only arrays indexed [year, age].

    Attributes:
        years: Consecutive years that have both numbers and F.
        ages: Consecutive ages. The last includes all older fish if `plus_group`.
        numbers: Single fish of both sexes, at the start of the year.
        f, m: Fishing and natural mortality, per year.
        landed_share: The share of the catch in numbers that is landed.
        f_before_spawning, m_before_spawning: Shares of the year's F and M.
        lengths_cm: Mean lengths, with NaN where unknown, if the files have any.
        spawning_share: What multiplies numbers × maturity × weight to give the assessment's SSB:
            1, or 0.5 where that counts females alone.
        fbar_ages: The first and last age of mean F.
        reported: What the files themselves say of `ssb_t`, `catch_t` and `fbar`, indexed by year.
        notes: The units taken, the years dropped, and every value filled or clipped.
        mismatches: Where the arrays do not give what is reported, with the likely cause.
    """

    name: str
    source: Path
    format: str
    years: Integers = field(repr=False)
    ages: Integers = field(repr=False)
    numbers: Floats = field(repr=False)
    f: Floats = field(repr=False)
    m: Floats = field(repr=False)
    maturity: Floats = field(repr=False)
    stock_weight_kg: Floats = field(repr=False)
    catch_weight_kg: Floats = field(repr=False)
    landed_share: Floats = field(repr=False)
    landings_weight_kg: Floats = field(repr=False)
    f_before_spawning: Floats = field(repr=False)
    m_before_spawning: Floats = field(repr=False)
    fbar_ages: tuple[int, int]
    lengths_cm: Floats | None = field(default=None, repr=False)
    spawning_share: float = 1.0
    plus_group: bool = True
    blim_t: float | None = None
    reported: pd.DataFrame = field(default_factory=pd.DataFrame, repr=False)
    notes: tuple[str, ...] = ()
    mismatches: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name in ("years", "ages"):
            values = self._freeze(name, np.int64)
            if values.ndim != 1 or not values.size or (np.diff(values) != 1).any():
                raise self._fault(name, f"should be consecutive, but are {values.tolist()}")
        for name, limit in _UPPER_LIMITS.items():
            self._check(name, limit)
        if self.lengths_cm is not None:
            self._check("lengths_cm", np.inf, gaps_allowed=True)
        first, last = self.fbar_ages
        if not self.ages[0] <= first <= last <= self.ages[-1]:
            raise self._fault(
                "ages of mean F",
                f"{first}-{last} is not a range within the stock's ages, "
                f"{self.ages[0]}-{self.ages[-1]}. Give one with --fbar-ages",
            )
        if not 0 < self.spawning_share <= 1:
            raise self._fault("spawning_share", f"{self.spawning_share:g} is not a share")
        reported = self.reported.reindex(pd.Index(self.years, name="year"), columns=list(TOTALS))
        object.__setattr__(self, "reported", reported.astype(float))

    def ssb_t(self) -> Floats:
        """Spawning stock biomass at spawning time, by year."""
        survival = np.exp(-self.f * self.f_before_spawning - self.m * self.m_before_spawning)
        mature_kg = self.numbers * survival * self.maturity * self.stock_weight_kg
        return np.asarray(self.spawning_share * mature_kg.sum(axis=1) / 1000)

    def catch_numbers(self) -> Floats:
        """Landings and discards by year and age, from Baranov's equation."""
        z = self.f + self.m
        dying_per_z = np.divide(-np.expm1(-z), z, out=np.ones_like(z), where=z > 0)
        return np.asarray(self.numbers * self.f * dying_per_z)

    def catch_t(self) -> Floats:
        """Landings and discards, by year."""
        return np.asarray((self.catch_numbers() * self.catch_weight_kg).sum(axis=1) / 1000)

    def fbar(self) -> Floats:
        """The unweighted mean of F over `fbar_ages`, by year."""
        first, last = self.fbar_ages
        return np.asarray(self.f[:, (self.ages >= first) & (self.ages <= last)].mean(axis=1))

    def recruits(self) -> Floats:
        """Fish of the first age, by the year in which they have that age."""
        return self.numbers[:, 0]

    def until(self, year: int) -> Self:
        """The assessment without the years after `year`."""
        if year < self.years[0]:
            raise self._fault("years", f"the first is {self.years[0]}, which is after {year}")
        return self._only(self.years <= year)

    def since(self, year: int) -> Self:
        """The assessment without the years before `year`."""
        if year > self.years[-1]:
            raise self._fault("years", f"the last is {self.years[-1]}, which is before {year}")
        return self._only(self.years >= year)

    def _only(self, kept: NDArray[np.bool_]) -> Self:
        names = ["years", *_UPPER_LIMITS, *(() if self.lengths_cm is None else ("lengths_cm",))]
        return replace(self, **{name: getattr(self, name)[kept] for name in names})

    def _freeze(self, name: str, dtype: type) -> Floats:
        values: Floats = np.array(getattr(self, name), dtype=dtype, order="C")
        values.flags.writeable = False
        object.__setattr__(self, name, values)
        return values

    def _check(self, name: str, limit: float, gaps_allowed: bool = False) -> None:
        values = self._freeze(name, np.float64)
        shape = (len(self.years), len(self.ages))
        if values.shape != shape:
            raise self._fault(name, f"has the shape {values.shape}, not years by ages, {shape}")
        valid = np.isfinite(values) & (values >= 0) & (values <= limit)
        for row, column in np.argwhere(~valid & ~(gaps_allowed & np.isnan(values))):
            wanted = "a number of 0 or more" if np.isinf(limit) else f"between 0 and {limit:g}"
            raise self._fault(
                name,
                f"{values[row, column]:g} at age {self.ages[column]} in {self.years[row]} "
                f"should be {wanted}",
            )

    def _fault(self, name: str, cause: str) -> InputError:
        return InputError(f"{self.source}, {name}: {cause}")
