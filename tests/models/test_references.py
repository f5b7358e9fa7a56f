"""A reference holds its own biology, so that a change to it is whole and reaches nothing else."""

import re

import pytest

from fishevo._source import dependencies, source_path

# For each model: its tuned entry, and what `life` holds worked out in advance for that.
MODELS = {
    "charr": (
        "tuned.annual_cycle",
        "pmrn_scale_mm growth_retention growth_gain feeding_ceiling half_saturation depletion",
    ),
    "cod_npv": (
        "simulation",
        "phenotypes segregation mature length_cm mean_length_cm mass_kg gonad_mass_kg "
        "natural_mortality recruitment_slope recruitment_saturation",
    ),
    "cod_recovery": ("tuned.annual_cycle", "pmrn_scale_cm"),
    "nea_cod": (
        "tuned.annual_cycle",
        "environmental_sd pmrn_scale_cm background_survival births_per_kg",
    ),
}


@pytest.mark.parametrize("model", MODELS)
def test_reference_and_tuned_form_share_no_formula(model):
    entry, worked_out = MODELS[model]
    reference, tuned = (f"fishevo._models.{model}.{name}" for name in ("reference", entry))
    assert reference not in dependencies(tuned)
    assert tuned not in dependencies(reference)
    read = set(re.findall(r"\blife\.(\w+)", source_path(reference).read_text(encoding="utf-8")))
    assert read
    assert read.isdisjoint(worked_out.split())
