"""Files that release 0.1.0 wrote or read. They are never regenerated: users hold such files."""

from pathlib import Path

import pandas as pd
import pytest
import yaml

import fishevo
from fishevo._data.parquet import read_frame, read_provenance
from fishevo._scenarios.loading import load_scenario
from fishevo._scenarios.simulation import populations
from fishevo._workflow.configuration import load_configuration

FILES = Path(__file__).parent / "0.1.0"
MODELS = ("nea_cod", "cod_recovery", "cod_npv", "charr")


def written(path):
    return yaml.safe_load(path.read_text(encoding="utf-8"))


def assert_holds(loaded, values):
    """Every value that was written is there, at any depth."""
    for key, value in values.items():
        found = loaded[key] if isinstance(loaded, dict) else getattr(loaded, key)
        if isinstance(value, dict):
            assert_holds(found, value)
        elif isinstance(value, list):
            assert pd.DataFrame(found).equals(
                pd.DataFrame(value).astype(pd.DataFrame(found).dtypes)
            )
        elif isinstance(found, float):
            assert found == float(value), key
        elif value is not None:
            assert found == value, key


def variant(fish, name):
    return fish[fish["model"] == name].drop(columns="model").reset_index(drop=True)


def starting_fish(model, control):
    scenario = load_scenario(FILES / f"{model}.yaml")
    plan = scenario.plan.model_copy(update={"control": control})
    return populations(**plan.burn_in_settings(scenario.settings.population))


@pytest.mark.parametrize("model", MODELS)
def test_a_population_serves_both_controls(model):
    stored = read_frame(FILES / f"{model}.parquet")
    pd.testing.assert_frame_equal(starting_fish(model, "uniform"), stored, check_exact=True)
    matched = starting_fish(model, "matched")
    for name in ("evolution", "ecology"):
        pd.testing.assert_frame_equal(variant(matched, name), variant(stored, "evolution"))


@pytest.mark.parametrize("model", MODELS)
def test_a_population_runs(model):
    stock = fishevo.parameters(model, **written(FILES / f"{model}.yaml")["parameters"])
    runs = fishevo.simulate(stock, f=0.1, years=3, population=FILES / f"{model}.parquet")
    assert (runs["catch_t"] > 0).all()


def test_a_population_keeps_the_recruits_that_it_was_burnt_in_with(caplog):
    (case,) = load_scenario(FILES / "nea_cod.yaml").plan.cases
    assert case.parameters["recruit_age_years"] is None
    assert "Leave out `population` to get 3" in caplog.text


def test_a_result_opens_with_its_provenance():
    costs = read_frame(FILES / "result.parquet")
    assert costs.shape == (8, 5)
    assert costs.iloc[2].tolist() == ["factory_trawlers", 20.33, 0.78, 0.59, False]
    assert read_provenance(FILES / "result.parquet")["settings"]["biology"]["gsi"] == 0.3


def test_a_scenario_and_its_fragments_keep_every_value():
    settings, values = (
        load_scenario(FILES / "scenario.yaml").settings,
        written(FILES / "scenario.yaml"),
    )
    fragments = [FILES / name for name in values.pop("include")]
    assert settings.sweep == dict.fromkeys(values.pop("sweep"), ("35", "45"))
    assert len(fragments) == 4
    for expected in (values, *map(written, fragments)):
        assert_holds(settings, expected)


def test_a_configuration_keeps_every_value(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = sorted((FILES / "config").glob("*.yaml"))
    settings = load_configuration(Path(__file__).parents[2] / "config", files, {})
    assert len(files) == 7
    for path in files:
        assert_holds(settings, written(path))
