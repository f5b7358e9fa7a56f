"""The RDAT file of the Age Structured Assessment Program, version 3."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fishevo._data.assessments.draft import Draft, Stocks, Tables
from fishevo._data.assessments.formats.dput import parse_dput
from fishevo._data.assessments.formats.fecundity import (
    RELATIVE_MATURITY,
    mature_weight_from_eggs,
    maturity_and_weight,
)
from fishevo._data.user_files.text import decode, read_bytes
from fishevo._errors import InputError

_WEIGHTED_BY = {2: "numbers", 3: "biomass"}


def stocks(path: Path) -> Stocks:
    """The file's one stock, under the file's name."""
    return {path.stem: lambda: _draft(_Run(path))}


class _Run:
    """The lists of a run, read with errors that name what is missing."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.lists = parse_dput(decode(read_bytes(path), path), path)
        first, last = int(self.get("parms", "styr")), int(self.get("parms", "endyr"))
        self.years = range(first, last + 1)
        self.ages = range(1, int(self.get("parms", "nages")) + 1)

    def get(self, *names: str) -> Any:
        value = self.lists
        for name in names:
            if not isinstance(value, dict) or name not in value:
                raise InputError(
                    f"{self.path}: has no {'$'.join(names)}, so it is not the RDAT of ASAP 3. "
                    "Write another program's tables by year and age to a folder, as CSV"
                )
            value = value[name]
        return value

    def table(self, *names: str) -> pd.DataFrame:
        values = np.asarray(self.get(*names))
        if values.shape != (len(self.years), len(self.ages)):
            raise InputError(
                f"{self.path}, {'$'.join(names)}: should have {len(self.years)} years by "
                f"{len(self.ages)} ages, but has the shape {values.shape}"
            )
        return pd.DataFrame(values, self.years, self.ages, dtype=float)

    def series(self, name: str) -> pd.Series:
        """By year, summed over fleets."""
        values = np.atleast_2d(np.asarray(self.get(name), dtype=float))
        if values.shape[1] != len(self.years):
            raise InputError(f"{self.path}, {name}: should have {len(self.years)} years")
        return pd.Series(values.sum(axis=0), self.years)


def _draft(run: _Run) -> Draft:
    tables = {
        "stock.n": run.table("N.age"),
        "harvest": run.table("F.age"),
        "m": run.table("M.age"),
        "mat": run.table("maturity"),
        "stock.wt": run.table("WAA.mats", "WAA.ssb"),
        **_catch_tables(run),
    }
    before = tables["m"] * 0 + run.get("options", "frac.yr.spawn")
    tables |= {"harvest.spwn": before, "m.spwn": before}
    first, last = (int(run.get("options", f"Freport.age{end}")) for end in ("min", "max"))
    draft = Draft(
        run.path.stem, run.path, "ASAP", [tables], fbar_ages=(first, last), plus_group=True
    )
    draft.series = {
        "ssb": run.series("SSB"),
        "catch": run.series("catch.obs") + run.series("discard.obs"),
        "fbar": run.series("F.report"),
    }
    draft.notes.append("Stock weights are ASAP's for SSB. It calls its first age 1, and so do we.")
    if run.get("options", "isfecund"):
        mature = mature_weight_from_eggs(tables["mat"], tables["stock.wt"])
        tables |= maturity_and_weight(mature, tables["stock.wt"])
        del draft.series["ssb"]
        draft.notes += ["The run's SSB is in eggs, and ours in tonnes.", RELATIVE_MATURITY]
    if weighting := _WEIGHTED_BY.get(int(run.get("options", "Freport.wtopt"))):
        draft.causes["fbar"] = f"the run weights its mean F by {weighting}, and ours is unweighted"
    return draft


def _catch_tables(run: _Run) -> Tables:
    """Weights of all fleets together, by their shares of F."""
    fleets = range(1, int(run.get("parms", "nfleets")) + 1)

    def summed(fate: str, weights: str) -> tuple[pd.DataFrame, pd.DataFrame]:
        f = [run.table("fleet.FAA", f"FAA.{fate}.fleet{i}") for i in fleets]
        kg = [run.table("WAA.mats", f"WAA.{weights}.fleet{i}") for i in fleets]
        return sum(f), sum(rate * weight for rate, weight in zip(f, kg, strict=True))

    landed_f, landed_kg = summed("directed", "catch")
    discarded_f, discarded_kg = summed("discarded", "discard")
    f, unfished = landed_f + discarded_f, run.table("WAA.mats", "WAA.catch.all")
    return {
        "catch.wt": ((landed_kg + discarded_kg) / f).fillna(unfished),
        "landings.wt": (landed_kg / landed_f).fillna(unfished),
        "landed.share": (landed_f / f).fillna(1.0),
    }
