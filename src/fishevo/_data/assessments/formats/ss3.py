"""Stock Synthesis's Report.sso, versions 3.24 and 3.30."""

import re
from pathlib import Path

import numpy as np
import pandas as pd

from fishevo._data.assessments.draft import Draft, Stocks, Tables
from fishevo._data.assessments.formats.fecundity import (
    RELATIVE_MATURITY,
    mature_weight_from_eggs,
    maturity_and_weight,
)
from fishevo._data.assessments.formats.ss3_report import Report
from fishevo._data.assessments.mortality import f_that_catches, survival_to_spawning
from fishevo._errors import InputError

_UNITS = {"stock.n": "thousands", "stock.wt": "kg", "catch.wt": "kg", "length": "cm"}
_FEMALE = 1
_KG_PER_KG_TOLERANCE = 0.03
_MATURE_SHARE_OF_OLD_FISH = (0.3, 1.5)  # outside it, a table of fecundity is not in kg


def stocks(path: Path) -> Stocks:
    """The report's one stock, named after its folder unless the file has a name of its own."""
    name = path.resolve().parent.name if path.stem.casefold() == "report" else path.stem
    return {name: lambda: _Run(Report(path)).draft(name)}


class _Run:
    """The tables of a run, cut to its assessed years. A morph is a sex, pattern and platoon."""

    def __init__(self, report: Report) -> None:
        self.report = report
        numbers = report.table(r"NUMBERS_AT_AGE(?!_)", "morph", "yr", "era", "beg/mid")
        self.numbers = numbers[(numbers["era"] == "TIME") & (numbers["beg/mid"] == "B")]
        for column, words in (("seas", "seasons"), ("area", "areas")):
            if (count := self.numbers[column].nunique()) > 1:
                raise InputError(
                    f"{report.path}: the run has {count} {words}, and we need one table a year for "
                    "the whole stock. In R, read it with ss3om's readFLSss3, collapse it with "
                    "FLCore's simplify, and save the FLStock"
                )
        if retrospective := report.find(r"Retro_year: *(\d+)"):
            self.numbers = self.numbers[self.numbers["yr"] <= int(retrospective[1])]
        if self.numbers.empty:
            raise InputError(f"{report.path}: NUMBERS_AT_AGE has no assessed year")
        self.years = pd.Index(sorted(set(self.numbers["yr"].astype(int))))
        self.ages = [column for column in numbers.columns if isinstance(column, int)]
        series = report.table("TIME_SERIES", "yr", "era", "spawnbio")
        series = series[series["era"] == "TIME"]
        self.series = series.set_index(series["yr"].astype(int))
        self.catches = report.table("CATCH_AT_AGE", "fleet", "morph", "yr")
        self.fates = report.optional("DISCARD_AT_AGE", "fleet", "morph", "yr", "type")
        self.selection = report.table("AGE_SELEX", "factor", "fleet", "morph", "yr")
        self.biology = report.table("Biology_at_age", "morph", "age", "m", "wt_beg", "mat*fecund")
        self.weights = report.optional(r"MEAN_BODY_WT\(", "morph", "yr")
        self.lengths = report.optional("MEAN_SIZE_TIMESERIES", "morph", "yr")
        self.m = report.optional("Natural_Mortality(?!_)", "morph", "yr")
        self.unfished_z = report.optional("Z_AT_AGE_Annual_1", "bio_pattern", "sex", "yr")
        self.empirical = bool(report.find(r"(Empirical_wt_at_age\S* 1|MEAN_BODY_WT.*wtatage)"))
        self.pope = bool(report.find(r"TIME_SERIES.*Pope"))
        timing = report.find(r"(?:Spawn_timing_in_season|spawntiming as frac. of year): *([\d.]+)")
        self.spawning_time = float(timing[1]) if timing else 0.0
        self.in_eggs = self.maturity_is_relative = False
        self.spawning_output = pd.Series(0.0, self.years)

    def draft(self, name: str) -> Draft:
        """Every morph as a group."""
        morphs = [(int(morph), rows) for morph, rows in self.numbers.groupby("morph")]
        groups = [self._tables(m, rows) for m, rows in morphs if rows[self.ages].any(axis=None)]
        draft = Draft(name, self.report.path, "Stock Synthesis", groups, plus_group=True)
        draft.units = _UNITS | {"ssb": "t", "catch": "t"}
        draft.series["catch"] = self._fleet_total("dead(b)")
        draft.notes.append(
            "F is that which takes the run's dead catch at age. Maturity is the mature share of "
            "the biomass at each age, so that SSB is the run's."
        )
        self._add_ssb(draft)
        self._add_mean_f(draft)
        if self.fates is None:
            landed = (self._fleet_total("retain(n)") / self._fleet_total("dead(n)")).fillna(1.0)
            if (landed < 0.999).any():
                draft.notes.append(
                    "The report has no discards by age: all ages get the same share."
                )
                for tables in groups:
                    tables["landed.share"] = tables["landed.share"].mul(landed, axis=0)
        return draft

    def _tables(self, morph: int, rows: pd.DataFrame) -> Tables:
        numbers = self._by_year(rows)
        tables = {"stock.n": numbers, "m": self._m(morph, rows.iloc[0])}
        catch, catch_kg, landed = self._catch(morph)
        if self.pope:
            taken = (catch * np.exp(tables["m"] / 2) / numbers).fillna(0)
            tables["harvest"] = -np.log1p(-taken.clip(upper=1 - 1e-6))
        else:
            tables["harvest"] = f_that_catches(catch, numbers, tables["m"])
        tables["catch.wt"] = (catch_kg / catch).fillna(self._in_last_year(morph, "wt_mid"))
        tables["landed.share"] = (landed / catch).fillna(1.0).clip(upper=1)
        tables["harvest.spwn"] = tables["m.spwn"] = numbers * 0 + self.spawning_time

        weight = self._size(self.weights, morph, "wt_beg")
        if not self.empirical:
            tables["length"] = self._size(self.lengths, morph, "len_beg")
        if rows["sex"].iloc[0] != _FEMALE:
            return tables | {"mat": numbers * 0, "stock.wt": weight}
        spawners = numbers * survival_to_spawning(tables)
        self.spawning_output += (spawners * self._fecundity(morph)).sum(axis=1)
        mature = self._mature_kg(morph, weight)
        if self.empirical and (mature.nunique() == 1).all():
            # One table of fecundity serves all years, so the weights behind it were a mean too.
            weight = weight * 0 + weight.mean()
        return tables | maturity_and_weight(mature, weight)

    def _by_year(self, rows: pd.DataFrame) -> pd.DataFrame:
        """The first row of each year. Some tables list only the years in which they change."""
        rows = rows[rows["yr"] >= self.years[0]].drop_duplicates("yr")
        table = rows[self.ages].set_axis(rows["yr"].astype(int))
        return table.reindex(self.years).ffill().rename_axis(None).set_axis(self.ages, axis=1)

    def _in_last_year(self, morph: int, column: str) -> pd.DataFrame:
        rows = self.biology[self.biology["morph"] == morph].drop_duplicates("age")
        values = rows.set_index("age")[column].reindex(self.ages).to_numpy()
        return pd.DataFrame([values] * len(self.years), self.years, self.ages)

    def _m(self, morph: int, row: pd.Series) -> pd.DataFrame:
        last_year = self._in_last_year(morph, "m")
        if self.m is not None:
            return self._by_year(self.m[self.m["morph"] == morph]).fillna(last_year)
        if (z := self.unfished_z) is not None:
            m = self._by_year(
                z[(z["bio_pattern"] == row["bio_pattern"]) & (z["sex"] == row["sex"])]
            )
            # That table mixes the last two ages, so they keep their relation to the age below.
            m.iloc[:, -2:] = np.nan
            return m.fillna(last_year * (m / last_year).ffill(axis=1)).fillna(last_year)
        return last_year

    def _catch(self, morph: int) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
        """Dead numbers, their weight, and landed numbers, over all fleets."""
        dead = kg = landed = pd.DataFrame(0.0, self.years, self.ages)
        for fleet, rows in self.catches[self.catches["morph"] == morph].groupby("fleet"):
            numbers = self._by_year(rows).fillna(0)
            weight = self._by_year(_rows(self.selection, factor="bodywt", fleet=fleet, morph=morph))
            kept = numbers
            if self.fates is not None:
                retained = _rows(self.fates, type="ret", fleet=fleet, morph=morph)
                kept = self._by_year(retained).fillna(numbers)
            kg = kg + numbers * weight.fillna(self._in_last_year(morph, "wt_mid"))
            dead, landed = dead + numbers, landed + kept
        return dead, kg, landed

    def _size(self, table: pd.DataFrame | None, morph: int, column: str) -> pd.DataFrame:
        """Weight or length at spawning, between this age's and the next's at the year's start."""
        size = self._in_last_year(morph, column)
        if table is not None:
            yearly = self._by_year(_rows(table, morph=morph))
            size = yearly.where(yearly > 0).fillna(size)
        if self.empirical:
            return size
        return size + self.spawning_time * (size.shift(-1, axis=1) - size).fillna(0)

    def _fecundity(self, morph: int) -> pd.DataFrame:
        yearly = self._by_year(_rows(self.selection, factor="Fecund", morph=morph))
        return yearly.fillna(self._in_last_year(morph, "mat*fecund"))

    def _mature_kg(self, morph: int, weight: pd.DataFrame) -> pd.DataFrame:
        """Mature weight per female, which is the run's fecundity unless that is in eggs."""
        mature = self._fecundity(morph)
        if not self.empirical:
            kg_per_egg = self._kg_per_egg(morph, weight)
            if (abs(kg_per_egg.iloc[-1, -3:] - 1) > _KG_PER_KG_TOLERANCE).any():
                self.in_eggs, mature = True, (mature * kg_per_egg).fillna(0)
        low, high = _MATURE_SHARE_OF_OLD_FISH
        if low < (mature.mean() / weight.mean()).max() < high:
            return mature
        self.in_eggs = self.maturity_is_relative = True
        return mature_weight_from_eggs(mature, weight)

    def _kg_per_egg(self, morph: int, weight: pd.DataFrame) -> pd.DataFrame:
        if "mat_bio" in self.biology:
            mature = self._in_last_year(morph, "mat_bio")
        else:
            share = self._in_last_year(morph, "len_mat") * self._in_last_year(morph, "age_mat")
            mature = share.abs() * weight.iloc[-1]
        eggs = self._in_last_year(morph, "mat*fecund")
        return mature / eggs.where(eggs > 0)

    def _fleet_total(self, column: str) -> pd.Series:
        names = [name for name in self.series.columns if str(name).startswith(column)]
        return self.series[names].sum(axis=1)

    def _add_ssb(self, draft: Draft) -> None:
        """The run's spawning output, and the share of a one-sex stock that it counts."""
        ratio = self.series["spawnbio"] / self.spawning_output
        stated = self.report.find(r"\d+ FracFemale\S* ([\d.]+)")
        female_share = float(stated[1]) if stated else 0.5
        if self.numbers["sex"].nunique() == 1 and abs(ratio.median() / female_share - 1) < 0.01:
            draft.spawning_share = female_share
            draft.notes.append(f"SSB counts females alone, as {female_share:.0%} of the fish.")
        if self.report.find(r"Seas Morph.*Herma"):
            draft.causes["ssb"] = "the fish change sex, and the run's SSB may count males"
        if not self.in_eggs:
            draft.series["ssb"] = self.series["spawnbio"]
            return
        error = abs(ratio / draft.spawning_share - 1).max()
        (draft.notes if error < 0.02 else draft.mismatches).append(
            "The run's spawning output is in eggs; our SSB is mature biomass in tonnes. Its "
            f"numbers and fecundity give that output to within {error:.1%}."
        )
        if self.maturity_is_relative:
            draft.notes.append(RELATIVE_MATURITY)
        elif "mature_bio" in self.series:
            draft.series["ssb"] = self.series["mature_bio"]

    def _add_mean_f(self, draft: Draft) -> None:
        """Only an F that is reported over a range of ages is a mean F; most are harvest rates."""
        basis = self.report.find(r"F_(?:std_)?report_basis: *(.*)")
        ages = basis and re.search(r"(?i)ages?\D{0,6}(\d+)\D{1,6}(\d+)", basis[1])
        if not basis or not ages:
            return
        draft.fbar_ages = int(ages[1]), int(ages[2])
        if "abs_F" in basis[1]:
            values = re.findall(r"\n ?F_(\d+) +([\d.]+(?:e[-+]?\d+)?)\s", self.report.text)
            draft.series["fbar"] = pd.Series({int(y): float(f) for y, f in reversed(values)})
            draft.causes["fbar"] = "the run weights its F by numbers, and ours is unweighted"


def _rows(table: pd.DataFrame, **values: object) -> pd.DataFrame:
    return table[np.logical_and.reduce([table[name] == value for name, value in values.items()])]
