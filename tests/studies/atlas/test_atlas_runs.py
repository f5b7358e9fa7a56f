"""The atlas's jobs, on the simulated assessment of the examples."""

import math
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from fishevo._advice.outcomes import selection_now
from fishevo._advice.policies import Projector
from fishevo._data.assessments.reading import read_assessment, stock_names
from fishevo._data.observations.assessments import ices_species
from fishevo._data.observations.manifest import manifest
from fishevo._estimates.conditioning.from_assessment import condition
from fishevo._estimates.conditioning.sources import AssessmentSource
from fishevo._models.stock.parameters import GeneralStock
from fishevo._runs.experiment import Batch
from fishevo._studies.atlas import analysis, pages, protocol, simulation, single_stocks, stocks
from fishevo._studies.atlas.papers_cod import percent_per_year
from fishevo._studies.atlas.published import Decline
from fishevo._studies.atlas.summaries import RESULTS

EXAMPLE = Path(__file__).parents[3] / "examples" / "simulated_assessment.csv"


@pytest.fixture(scope="module")
def assessment():
    return read_assessment(EXAMPLE)


@pytest.fixture(scope="module")
def batch(assessment):
    def read(mirror, code):
        return assessment if code == "good" else 1 / 0

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(stocks, "ices_stock", read)
        patch.setattr(stocks, "ices_species", lambda mirror: {"bad": "Cod", "good": "Cod"})
        runs = Batch(axes={"stock": ["bad", "good"]}, scenarios=(0, 1), replicates=(0, 0))
        return stocks.ices_batch(runs, 1, 3, {}, Path())


def test_a_stock_that_fails_is_listed_and_does_not_stop_the_next(batch):
    table = analysis.stocks(iter([batch])).set_index("stock")
    assert table["adequate"].to_dict() == {"bad": False, "good": True}
    assert "ZeroDivisionError" in table.loc["bad", "cause"]
    assert table.loc["bad", list(RESULTS)].isna().all()
    written = pages.by_stock(iter([batch]))
    assert "ZeroDivisionError" in written["bad"]
    assert "No genes were measured" in written["good"]


def test_the_table_keeps_every_measure_and_its_rates_are_those_of_an_advice(batch, assessment):
    row = analysis.stocks(iter([batch])).iloc[1]
    assert set(batch) - set(row.index) == {"page"}
    now = dict(selection_now(Projector(condition(assessment, simulation.held({})).stock, 1)))
    rate = now["selection", "maturation", "percent_per_year"]
    assert row["maturation_percent_per_year"] == pytest.approx(rate)
    for name in RESULTS:
        assert row[f"{name}_low"] <= row[name] <= row[f"{name}_high"]
    assert row["maturation_percent_per_year_low"] < row["maturation_percent_per_year_high"] < 0


def test_without_heritability_every_effect_of_evolution_vanishes():
    run = stocks.own_stock("mine", AssessmentSource(file=EXAMPLE), 1, 2, {"heritability": 0})
    row = analysis.stocks(iter([run])).iloc[0]
    effects = [*RESULTS.keys() - {"gain_from_gear_percent"}, "effect_on_yield_percent"]
    ends = [f"{name}{end}" for name in effects for end in ("", "_low", "_high")]
    assert row[[*ends, "blim_change_percent"]].tolist() == pytest.approx([0] * (len(ends) + 1))
    assert row["own"]


def test_a_users_unreadable_file_is_a_row_that_names_it(tmp_path):
    (file := tmp_path / "mine.csv").write_text("a,b\n1,2\n")
    run = stocks.own_stock("mine", AssessmentSource(file=file), 1, 2, {})
    assert "mine.csv" in analysis.stocks(iter([run])).loc[0, "cause"]


def test_the_genetic_cv_that_is_assumed_explains_the_models_own_decline(assessment):
    first, last = (int(year) for year in assessment.years[[0, -5]])

    def explained(to_cm, **assumptions):
        decline = Decline("", "", ((first, first + 2), (last, last)), (100, to_cm), "")
        return single_stocks.explained(decline, assessment, simulation.held(assumptions))

    predicted = explained(80)["predicted_percent"]
    own = explained(100 + predicted)
    assert predicted < 0
    assert own["share_explained"] == pytest.approx(1)
    assert own["genetic_cv_needed"] == pytest.approx(own["genetic_cv"], abs=0.002)
    assert explained(80, heritability=0)["share_explained"] == 0


def test_the_matched_dome_leaves_the_spawners_that_the_trawl_leaves():
    gears = pd.DataFrame(single_stocks.trawl_and_dome(GeneralStock())).set_index("gear")
    left = gears["ssb_share"]
    assert left[protocol.MATCHED_DOME] == pytest.approx(left[protocol.TRAWL], rel=1e-3)
    assert left[protocol.TRAWL] < left[protocol.DOME] < 1


@pytest.mark.parametrize(
    ("values", "length_cm"), [([0, 0.2, 0.6, 0.1], 25), ([1, 1, 1, 1], 10), ([0, 1, 0, 2], 20)]
)
def test_half_lengths_take_the_rising_limb(values, length_cm):
    cohort = {"f": np.array(values), "length_cm": np.array([10, 20, 40, 50])}
    assert simulation.half_length_cm(cohort, "f") == pytest.approx(length_cm)


def test_a_rate_leaves_out_the_years_after_extinction():
    trait = np.append(50 * np.exp(-0.002 * np.arange(30)), [math.nan] * 70)
    assert percent_per_year(trait) == pytest.approx(-0.2)


def test_the_codes_are_those_of_the_collection(mirror):
    in_file = stock_names(mirror / manifest()["ices_stocks"].location)
    assert sorted(in_file) == sorted(ices_species(mirror)) == list(protocol.COLLECTION)
