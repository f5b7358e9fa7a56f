"""A scenario with everything resolved: all that its runs depend on, and nothing else."""

from pathlib import Path
from typing import Any

from fishevo._models.interface import Control, Engine
from fishevo._schema import Schema

# The values of the column `model`. "ecology" is the papers' word for no evolution.
VARIANTS = ("evolution", "ecology")


class Regime(Schema):
    """How a stock is fished.

    `f` has one value, or one for each year of fishing. `own` holds the model's own fishing keys.
    """

    f: tuple[float, ...]
    ssb_trigger_t: float
    size_limit_cm: float | None
    moratoria: tuple[tuple[int, int], ...]
    own: dict[str, Any]


class Case(Schema):
    """One combination of a sweep's `levels`."""

    levels: dict[str, Any]
    parameters: dict[str, Any]
    regime: Regime


class Plan(Schema):
    """The cases, and how and for which years they are run."""

    model: str
    engine: Engine
    control: Control
    first_year: int
    years: int
    recovery_years: int
    seed: int
    is_deterministic: bool
    cases: tuple[Case, ...]

    @property
    def last_fishing_year(self) -> int:
        """Recovery starts after it."""
        return self.first_year + self.years - 1

    def years_of(self, experiment: str) -> int:
        """The length of its runs. Those at constant F have no recovery."""
        return self.years + (0 if experiment == "curve" else self.recovery_years)

    def stocks(self) -> list[dict[str, Any]]:
        """The different sets of parameters, each of which needs its own burn-in."""
        sets = [case.parameters for case in self.cases]
        return [values for i, values in enumerate(sets) if values not in sets[:i]]

    def fished_at(self, f: tuple[float, ...]) -> "Plan":
        """The first case alone, with another fishing mortality."""
        case = self.cases[0]
        case = case.model_copy(update={"regime": case.regime.model_copy(update={"f": f})})
        return self.model_copy(update={"cases": (case,)})

    def burn_in_settings(self, saved: Path | None) -> dict[str, Any]:
        """All that the starting fish depend on, as the arguments of `simulation.populations`."""
        shared = self.model_dump(include={"model", "seed", "control", "engine"})
        return shared | {"stocks": self.stocks(), "saved": saved}
