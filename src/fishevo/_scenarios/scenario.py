"""A checked scenario: the experiments that it asks for, and what they cost."""

from pathlib import Path
from typing import Any, NamedTuple

from fishevo._runs.experiment import Experiment
from fishevo._scenarios.memory import Memory, of_assessment, of_runs, seconds_per_year
from fishevo._scenarios.plan import VARIANTS, Plan
from fishevo._scenarios.schema import ScenarioFile

_YEARS_PER_BATCH = 30_000
_BURN_IN_YEARS = 250  # the longest of any model
_REPORT_SECONDS_PER_MB = 0.1


class Scenario(NamedTuple):
    """A checked scenario, and the `file` that it was read from."""

    name: str
    file: Path
    settings: ScenarioFile
    plan: Plan

    def memory(self) -> Memory:
        """The memory that its assessment needs."""
        return of_assessment(self.plan, self.experiments())

    def processes(self, cores: int | None) -> int:
        """How many workers fit in `memory_gb`, up to `cores` or else the machine's."""
        from joblib import cpu_count  # It loads numpy, which is slow.

        return self.memory().processes_within(self.settings.memory_gb, cores or cpu_count())

    def burn_in_cost(self) -> tuple[float, float]:
        """The peak MB and, roughly, the CPU seconds of making the starting fish."""
        years = _BURN_IN_YEARS * len(self.plan.stocks())
        return self.memory().simulation_mb, years * seconds_per_year(self.plan)

    def batch_cost(self, experiment: str, runs: int) -> tuple[float, float]:
        """The same for a batch of runs."""
        seconds = runs * self.plan.years_of(experiment) * seconds_per_year(self.plan)
        return of_runs(self.plan, runs).total_mb(), seconds

    def report_cost(self) -> tuple[float, float]:
        """The same for the tables, the figures and the page."""
        memory = self.memory()
        return memory.report_mb, _REPORT_SECONDS_PER_MB * memory.analysis_mb

    def experiments(self) -> dict[str, Experiment]:
        """The scenario's own fishing, no fishing, and the constant levels of F."""
        settings, plan = self.settings, self.plan
        axes: dict[str, Any] = {"case": range(len(plan.cases)), "model": VARIANTS}
        size = max(1, _YEARS_PER_BATCH // (plan.years + plan.recovery_years))
        once = plan.is_deterministic
        replicates, unfished = (
            (1, 1) if once else (settings.replicates, settings.unfished_replicates)
        )
        return {
            "fished": Experiment(axes, replicates, size),
            "unfished": Experiment(axes, unfished, size),
            "curve": Experiment(axes | {"constant_f": settings.curve_f}, replicates, size),
        }
