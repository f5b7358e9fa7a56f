import pandas as pd
import pytest

from fishevo._data.observations.series import load
from fishevo._fishery.economy import Economy
from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._runs.experiment import Batch
from fishevo._studies.eikeset2013 import analysis, calibration, simulation
from fishevo._studies.eikeset2013.protocol import SpawningHarvest
from fishevo._studies.eikeset2013.tables import table_s5


def run(experiment, axes, temperature, harvest, scenarios, replicates):
    batch = Batch(axes=axes, scenarios=scenarios, replicates=(0, replicates - 1))
    return experiment(batch, 1, CodParameters(), CodFishery(), temperature, harvest)


@pytest.mark.parametrize(
    ("annual", "mass_error", "npv_error"), [(False, 0.05, 0.09), (True, 0.04, 0.07)]
)
def test_table_s5_agrees_with_print(request, annual, mass_error, npv_error):
    temperature = load("temperature", request.getfixturevalue("mirror") if annual else None)
    harvest = calibration.fit_spawning_harvest(temperature, SpawningHarvest())
    axes = {
        "model": ["evolution", "ecology"],
        "size_limit_cm": [25, 45, 85],
        "f": [0.2, 0.4, 0.6, 0.8],
    }
    runs = run(simulation.constant_f, axes, temperature, harvest, (0, 23), 8)
    outcomes = analysis.outcomes(iter([runs]), calibration.estimate_fleet(Economy()), Economy())
    table = table_s5.build(outcomes).tidy

    assert table["extinct"].tolist() == table["published_tac_kt"].isna().tolist()
    for column, limit in (
        ("tac_kt", mass_error),
        ("biomass_kt", mass_error),
        ("npv_busd", npv_error),
    ):
        assert (table[column] / table[f"published_{column}"] - 1).abs().max() < limit


def test_sharing_runs_between_control_rules_changes_nothing():
    axes = {"model": ["evolution"], "f_max": [0.3, 1.2], "b_max_kt": [0, 20, 300, 800]}
    given = (load("temperature"), pd.DataFrame({"probability": [0.24, 0.16]}))
    together = run(simulation.control_rules, axes, *given, (0, 7), 1)
    alone = [run(simulation.control_rules, axes, *given, (i, i), 1) for i in range(8)]
    pd.testing.assert_frame_equal(together, pd.concat(alone, ignore_index=True), check_exact=True)
    assert 3 < together.groupby("scenario")["tac_kt"].sum().nunique() < 8


def test_assessed_f_is_scaled_to_the_printed_mean_but_a_users_is_not():
    series = pd.DataFrame({"year": range(1932, 2006), "f": 0.5})
    assert calibration.fit_historic_f(series.assign(basis="annual"))["f"].mean() == pytest.approx(
        0.68
    )
    assert (calibration.fit_historic_f(series.assign(basis="user"))["f"] == 0.5).all()
