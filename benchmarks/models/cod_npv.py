"""The deterministic cod stock with evolution: 1000 years at F = 0.15 from the pristine state."""

from benchmarks.case import Case
from fishevo._models.cod_npv import simulation
from fishevo._models.cod_npv.life_table import life_table
from fishevo._models.cod_npv.parameters import StockParameters
from fishevo._models.cod_npv.population import pristine
from fishevo._models.cod_npv.schedule import fishing_schedule

_LIFE = life_table(StockParameters())
_START = pristine(_LIFE)
_PLAN = fishing_schedule(1000, f_max=0.15, l50_cm=60)


def _reference() -> float:
    """The compiled loop over the full array, as this model's reference is not compiled."""
    return len(simulation.full_array(_LIFE, _PLAN, _START, evolution=True)[0])


def _tuned(population: float) -> float:
    return len(simulation.simulate(_LIFE, _PLAN, _START, evolution=True)[0])


CASE = Case("year", 4, _reference, _tuned, has_population=False)
