"""The variants, the common scale, and the verdicts on the conjectures."""

import itertools

import numpy as np
import pandas as pd
import pytest

from fishevo._data.observations.series import load
from fishevo._errors import InputError
from fishevo._fishery.effort_economy import EffortEconomy
from fishevo._models.cod_npv.parameters import Biology
from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._models.nea_cod.schedule import FOUNDERS, INHERITED
from fishevo._runs.experiment import Batch
from fishevo._studies import MODELS
from fishevo._studies.comparison import analysis, claims, protocol, simulation
from fishevo._studies.comparison.answer import answer
from fishevo._studies.comparison.deterministic import zimmermann_variants
from fishevo._studies.comparison.summaries import runs_at
from fishevo._studies.zimmermann2015.calibration import estimate_stock
from fishevo._studies.zimmermann2015.costs import estimate_costs
from fishevo._studies.zimmermann2015.protocol import Overfishing

COD = CodParameters()
CROWDING = {"growth_decay_per_kg", "growth_loss_cm_per_kg"}
PREMISES = pd.DataFrame([{"heritability": 0.02, "historic_fall_years": 0.2}])


@pytest.mark.parametrize(
    ("variant", "changed"),
    [
        (protocol.BASELINE, set()),
        (protocol.MORE_VARIANCE, {"cv_intercept"}),
        (protocol.FIXED_GROWTH, {"cv_growth"}),
        (protocol.NO_CROWDING, CROWDING),
        (protocol.ALL_THREE, {"cv_intercept", "cv_growth", *CROWDING}),
    ],
)
def test_a_variant_changes_what_it_names_and_its_control_only_stops_inheritance(variant, changed):
    configured = CodParameters(natural_mortality=0.2)
    evolving, fixed = (simulation.stock_of(variant, m, configured, 1.5) for m in MODELS)
    assert {name for name, value in evolving[0] if value != getattr(configured, name)} == changed
    assert (evolving[1], fixed) == (INHERITED, (evolving[0], FOUNDERS))


def test_more_variance_brings_heritability_close_to_that_of_the_other_model():
    stock, _ = simulation.stock_of(protocol.MORE_VARIANCE, "evolution", COD, 1.5)
    assert analysis.maturation_heritability(stock) == pytest.approx(0.2, abs=0.02)


def test_runs_do_not_depend_on_the_batch_and_only_evolution_shifts_maturation():
    axes = {"variant": [protocol.MORE_VARIANCE], "model": list(MODELS), "f": [0.68]}
    harvest = pd.DataFrame({"probability": [0.24, 0.16]})

    def run(first, last):
        batch = Batch(axes=axes, scenarios=(first, last), replicates=(0, 0))
        stock = CodParameters(population_scale=0.3), CodFishery()
        return simulation.eikeset_variants(batch, 1, *stock, 1.5, load("temperature"), harvest)

    both = run(0, 1)
    pd.testing.assert_frame_equal(pd.concat([run(0, 0), run(1, 1)], ignore_index=True), both)
    ages = both[both["year"] > 2080].groupby("model")["maturation_age_years"].mean()
    assert ages["evolution"] < ages["ecology"] - 1


def deterministic(biology):
    recruitment = estimate_stock(biology, 2.5, Overfishing())["recruitment"]
    costs = estimate_costs(biology, Overfishing(), EffortEconomy(), recruitment)
    return zimmermann_variants(biology, EffortEconomy(), 200, 0.02, recruitment, costs)


def test_low_heritability_shrinks_the_deterministic_models_effect():
    effects = analysis.effects(deterministic(Biology()))
    full, low = (runs_at(effects, v).item() for v in (protocol.MATCHED, protocol.LOW_HERITABILITY))
    assert full < 5 * low < 0


def test_a_grid_too_coarse_for_low_heritability_is_refused():
    with pytest.raises(InputError, match="genotypes"):
        deterministic(Biology(genotypes=30))


def made_up(gains):
    """NPV without evolution peaks at 50. `gains` has what evolution adds there and at high F."""
    rng = np.random.default_rng(1)
    rows = []
    for variant, (i, f), model in itertools.product(protocol.NAMES, enumerate((0.4, 0.68)), MODELS):
        gain = gains.get(variant, (1, -1))[i] * (model == "evolution")
        for replicate in range(4 if variant in protocol.EIKESET else 1):
            npv = (50, 20)[i] + gain + rng.normal(0, 1e-3)
            rows.append((variant, model, f, replicate, npv, False, 8 + gain))
    columns = ["variant", "model", "f", "replicate", "npv", "extinct", "maturation_age_years"]
    return analysis.effects(pd.DataFrame(rows, columns=columns))


def test_effects_are_in_percent_of_the_peak_without_evolution():
    effects = made_up({protocol.MATCHED: (-5, 40)})
    assert (effects["best_f"] == 0.4).all()
    assert runs_at(effects, protocol.MATCHED).item() == pytest.approx(-10, abs=0.02)
    assert runs_at(effects, protocol.MATCHED, 0.68).item() == pytest.approx(80, abs=0.02)


def test_verdicts_and_answer_follow_the_effects():
    towards = dict.fromkeys((protocol.MATCHED, protocol.FIXED_GROWTH, protocol.ALL_THREE), (-5, 5))
    effects = made_up(towards | dict.fromkeys(protocol.MOVES[::2], (2, -2)))
    card = claims.evaluate(effects, PREMISES)
    failing = card["claim"].str.startswith(("Low genetic", "Density-dependent"))
    assert failing.sum() == 4
    # The first is an echo of the inputs, and the second has a tolerance that includes zero.
    expected = ["not_testable"] * 2 + list(np.where(failing, "not_reproduced", "reproduced"))[2:]
    assert list(card["verdict"]) == expected
    assert "“no growth evolution”, to −10.0%" in answer(effects)


def test_the_answer_gives_the_published_model_apart_from_the_altered_control():
    text = answer(made_up({protocol.EIKESET_PUBLISHED: (0.4, -2), protocol.BASELINE: (0.7, 1)}))
    assert "+0.8% in the Eikeset model as published" in text
    assert "as in the other model, the Eikeset model gives +1.4%" in text
