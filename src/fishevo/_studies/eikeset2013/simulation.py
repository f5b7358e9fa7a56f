"""Runs the study's experiments on the tuned kernel."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from fishevo._data.observations.cod_history import YEARS
from fishevo._models.nea_cod.fishery import CodFishery
from fishevo._models.nea_cod.parameters import CodParameters
from fishevo._models.nea_cod.record import Record, columns
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import Run, stacked
from fishevo._studies._cod.sea import Sea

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
    sea = Sea(seed, _STUDY, fishery, temperature, harvest)
    f = historic_f["f"].to_numpy()
    return stacked(
        (run, _series(sea.fish(_stock(biology, run), run["replicate"], f))) for run in batch.runs()
    )


def constant_f(
    batch: Batch,
    seed: int,
    biology: CodParameters,
    fishery: CodFishery,
    temperature: pd.DataFrame,
    harvest: pd.DataFrame,
) -> pd.DataFrame:
    """One fishing mortality from 1932 to 2100."""
    sea = Sea(seed, _STUDY, fishery, temperature, harvest)

    def fished(run: dict[str, Any]) -> Record:
        return sea.fish(
            _stock(biology, run), run["replicate"], run["f"], size_limit_cm=run["size_limit_cm"]
        )

    return stacked((run, _series(fished(run))) for run in batch.runs())


def genetic_cv(
    batch: Batch,
    seed: int,
    biology: CodParameters,
    fishery: CodFishery,
    temperature: pd.DataFrame,
    harvest: pd.DataFrame,
) -> pd.DataFrame:
    """Constant fishing on a stock with one genetic CV for all four traits."""
    return constant_f(batch, seed, biology, fishery, temperature, harvest)


def control_rules(
    batch: Batch,
    seed: int,
    biology: CodParameters,
    fishery: CodFishery,
    temperature: pd.DataFrame,
    harvest: pd.DataFrame,
) -> pd.DataFrame:
    """One harvest control rule from 1932 to 2100."""
    return stacked(_rule_runs(Sea(seed, _STUDY, fishery, temperature, harvest), biology, batch))


def _stock(biology: CodParameters, run: dict[str, Any]) -> CodParameters:
    cv = 0.0 if run.get("model") == "ecology" else run.get("genetic_cv")
    return biology if cv is None else biology.with_genetic_cv(cv)


def _rule_runs(sea: Sea, biology: CodParameters, batch: Batch) -> Iterator[Run]:
    """A run whose SSB never fell below B_max serves every other B_max that it never reached."""
    unbound: dict[tuple[Any, ...], Record] = {}
    for run in batch.runs():
        key = (run["model"], run["f_max"], run["replicate"])
        record = unbound.get(key)
        if record is None or _binds(record, run["b_max_kt"]):
            record = sea.fish(
                _stock(biology, run), run["replicate"], run["f_max"], run["b_max_kt"], traits=False
            )
            if not _binds(record, run["b_max_kt"]):
                unbound = {key: record}
        yield run, {"year": YEARS} | {name: record[name] for name in _GRID_COLUMNS}


def _binds(record: Record, b_max_kt: float) -> bool:
    return bool((record["ssb_kt"][~record["extinct"]] < b_max_kt).any())


def _series(record: Record) -> dict[str, Any]:
    return {"year": YEARS} | columns(record)
