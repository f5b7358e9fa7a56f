"""Runs the study's experiments on the tuned kernel."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._models.nea_cod.record import Record
from fishevo._models.nea_cod.schedule import FOUNDERS, INHERITED
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import Run, stacked
from fishevo._studies._cod.simulation import CodRuns, yearly_series
from fishevo._studies.eikeset2013.protocol import VARYING

_STUDY = "eikeset2013"
_GRID_COLUMNS = ("extinct", "f", "ssb_kt", "spawning_catch_kt", "biomass_kt", "tac_kt")


def historic(
    batch: Batch,
    seed: int,
    biology: CodParameters,
    fishery: CodFishery,
    temperature: pd.DataFrame,
    harvest: pd.DataFrame,
    historic_f: pd.DataFrame,
) -> pd.DataFrame:
    """The fishing of 1932–2005, and its mean from then on."""
    cod = CodRuns(seed, _STUDY, fishery, temperature, harvest)
    f = historic_f["f"].to_numpy()

    def fished(run: dict[str, Any]) -> Record:
        newborns = FOUNDERS if run["model"] == VARYING else INHERITED
        return cod.run(_stock(biology, run), run["replicate"], f, newborns=newborns)

    return stacked((run, yearly_series(fished(run))) for run in batch.runs())


def constant_f(
    batch: Batch,
    seed: int,
    biology: CodParameters,
    fishery: CodFishery,
    temperature: pd.DataFrame,
    harvest: pd.DataFrame,
) -> pd.DataFrame:
    """One fishing mortality from 1932 to 2100. A level `genetic_cv` sets all four traits' CVs."""
    cod = CodRuns(seed, _STUDY, fishery, temperature, harvest)

    def fished(run: dict[str, Any]) -> Record:
        return cod.run(
            _stock(biology, run), run["replicate"], run["f"], size_limit_cm=run["size_limit_cm"]
        )

    return stacked((run, yearly_series(fished(run))) for run in batch.runs())


def control_rules(
    batch: Batch,
    seed: int,
    biology: CodParameters,
    fishery: CodFishery,
    temperature: pd.DataFrame,
    harvest: pd.DataFrame,
) -> pd.DataFrame:
    """One harvest control rule from 1932 to 2100."""
    return stacked(_rule_runs(CodRuns(seed, _STUDY, fishery, temperature, harvest), biology, batch))


def _stock(biology: CodParameters, run: dict[str, Any]) -> CodParameters:
    cv = 0.0 if run.get("model") == "ecology" else run.get("genetic_cv")
    return biology if cv is None else biology.with_genetic_cv(cv)


def _rule_runs(cod: CodRuns, biology: CodParameters, batch: Batch) -> Iterator[Run]:
    """A run whose SSB never fell below B_max serves every other B_max that it never reached."""
    unbound: dict[tuple[Any, ...], Record] = {}
    for run in batch.runs():
        key = (run["model"], run["f_max"], run["replicate"])
        record = unbound.get(key)
        if record is None or _binds(record, run["b_max_kt"]):
            record = cod.run(
                _stock(biology, run), run["replicate"], run["f_max"], run["b_max_kt"], traits=False
            )
            if not _binds(record, run["b_max_kt"]):
                unbound = {key: record}
        yield run, yearly_series(record, _GRID_COLUMNS)


def _binds(record: Record, ssb_trigger_kt: float) -> bool:
    """Whether the spawning stock ever fell below the trigger while the stock was alive."""
    return bool((record["ssb_kt"][~record["extinct"]] < ssb_trigger_kt).any())
