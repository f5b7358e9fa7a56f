"""How much memory a scenario needs, estimated before anything runs.

The constants are upper bounds of measured peaks, which `benchmarks/scenario_memory.py` sets beside
these estimates.
"""

from collections.abc import Mapping
from typing import NamedTuple

from fishevo._models.interface import COMMON_COLUMNS, Footprint
from fishevo._models.registry import facts
from fishevo._runs.experiment import Experiment
from fishevo._scenarios.plan import VARIANTS, Plan

_PROCESS_MB = 600  # Python, the libraries, and numba while it compiles
_FIGURES_MB_PER_CASE = 25
_COPIES_OF_FISH = 3  # while the table is joined, stored, or sent to a worker
_BYTES_PER_LABELLED_YEAR = 100
_BYTES_PER_VALUE = 40  # of a run's series, while they are widened, sorted and grouped
_BYTES_PER_BAND = 300  # a row of the table `trajectories`, also as text and in a figure
_SECONDS_PER_YEAR_AND_MB = {"tuned": 3e-5, "reference": 4e-4}


class Memory(NamedTuple):
    """Upper estimates of resident memory.

    Attributes:
        simulation_mb: A process that burns in the stocks, or that makes runs.
        analysis_mb: What holding and analysing all the runs adds to that.
    """

    simulation_mb: float
    analysis_mb: float

    @property
    def report_mb(self) -> float:
        """A process that only analyses the runs and writes the page."""
        return _PROCESS_MB + self.analysis_mb

    def total_mb(self, processes: int = 1) -> float:
        """A whole assessment. Several workers have a further process above them."""
        workers = processes if processes > 1 else 0
        return (1 + workers) * self.simulation_mb + self.analysis_mb

    def processes_within(self, limit_gb: float, wanted: int) -> int:
        """The most workers that fit, up to the number `wanted`."""
        room = int((1e3 * limit_gb - self.total_mb()) // self.simulation_mb)
        return max(1, min(wanted, room))


def of_runs(plan: Plan, runs: int) -> Memory:
    """For runs that are returned as one table."""
    return Memory(_simulation_mb(plan), _series_bytes(plan, runs) / 1e6)


def of_assessment(plan: Plan, experiments: Mapping[str, Experiment]) -> Memory:
    """For the runs of all experiments, and the tables and figures made from them."""
    series = _series_bytes(plan, experiments["fished"].runs + experiments["unfished"].runs)
    curves = _BYTES_PER_LABELLED_YEAR * experiments["curve"].runs * plan.years
    treatments = experiments["fished"].treatments + experiments["unfished"].treatments
    bands = _BYTES_PER_BAND * treatments * (plan.years + plan.recovery_years) * _columns(plan)
    figures_mb = _FIGURES_MB_PER_CASE * len(plan.cases)
    return Memory(_simulation_mb(plan), (series + curves + bands) / 1e6 + figures_mb)


def seconds_per_year(plan: Plan) -> float:
    """Roughly the CPU time of one simulated year, which grows with the number of fish too."""
    return _SECONDS_PER_YEAR_AND_MB[plan.engine] * max(stock.run_mb for stock in _footprints(plan))


def _footprints(plan: Plan) -> list[Footprint]:
    model = facts(plan.model)
    return [model.footprint(model.parameters(**values), plan.engine) for values in plan.stocks()]


def _simulation_mb(plan: Plan) -> float:
    """Every process holds the starting fish of all cases, and runs one stock at a time."""
    stocks = _footprints(plan)
    fish_mb = len(VARIANTS) * sum(stock.population_mb for stock in stocks)
    return _PROCESS_MB + _COPIES_OF_FISH * fish_mb + max(stock.run_mb for stock in stocks)


def _series_bytes(plan: Plan, runs: int) -> int:
    per_year = 2 * _BYTES_PER_LABELLED_YEAR + _BYTES_PER_VALUE * _columns(plan)
    return runs * (plan.years + plan.recovery_years) * per_year


def _columns(plan: Plan) -> int:
    model = facts(plan.model)
    return len(COMMON_COLUMNS) + len(model.extra_columns) + len(model.traits)
