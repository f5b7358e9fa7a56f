"""Both tuned forms against the reference. All three are exact, so only rounding may differ."""

import numpy as np
import pytest
from models.agreement import one_wrong

from fishevo._models.cod_npv import reference
from fishevo._models.cod_npv.life_table import life_table
from fishevo._models.cod_npv.parameters import StockParameters
from fishevo._models.cod_npv.population import pristine
from fishevo._models.cod_npv.schedule import fishing_schedule
from fishevo._models.cod_npv.simulation import full_array, simulate

# No value is the published one or equals another, so that none can stand in for another. The grid
# is narrow, so that its ends matter, and the latest fish to mature cannot afford their gonads.
COD = StockParameters(
    **{"max_age_years": 19, "min_maturation_age_years": 2, "max_maturation_age_years": 14},
    **{"length_at_birth_cm": 15, "growth_coefficient": 4.3, "gsi": 0.45},
    **{"mass_exponent": 3.1, "intake_exponent": 0.72, "selectivity_steepness_per_cm": 0.08},
    **{"mass_coefficient_g": 0.008, "growth_mass_coefficient_g": 0.011},
    **{"base_mortality_per_year": 0.12, "size_mortality_per_year": 50},
    **{"size_mortality_exponent": 1.5, "collapse_fraction": 0.05, "recruitment_factor": 1.7},
    **{"recruitment_slope_per_kg": 70, "recruitment_saturation_per_kg": 0.2},
    **{"environmental_sd_years": 2.2, "segregation_sd_years": 1.3, "genotypes": 17},
    **{"min_genotype_years": 3, "max_genotype_years": 13, "initial_genotype_years": 9},
)
COLLAPSE = fishing_schedule(60, f_max=0.5, l50_cm=25)
CHANGING = fishing_schedule(
    30,
    f_max=np.resize([0.5, 0, 0.2], 30),
    l50_cm=np.linspace(70, 20, 30),
    ssb_trigger_kg=np.resize([0, 1e3], 30),
)


def assert_agree(life, schedule, start, evolution):
    expected, left = reference.simulate(life, schedule, start, evolution)
    for tuned in (simulate, full_array):
        record, population = tuned(life, schedule, start, evolution)
        for name in record.dtype.names:
            np.testing.assert_allclose(record[name], expected[name], rtol=1e-10, err_msg=name)
        np.testing.assert_allclose(population, left, rtol=1e-10, atol=1e-250)


@pytest.mark.parametrize("evolution", [True, False])
@pytest.mark.parametrize("schedule", [COLLAPSE, CHANGING], ids=["collapse", "changing"])
@pytest.mark.parametrize("constant_mortality", [None, 0.25])
def test_they_agree_where_every_parameter_matters(constant_mortality, schedule, evolution):
    life = life_table(COD.changed(constant_mortality_per_year=constant_mortality))
    assert_agree(life, schedule, pristine(life), evolution)


def test_any_one_wrong_parameter_would_be_seen():
    def catches(engine, parameters):
        life = life_table(parameters)
        return engine(life, COLLAPSE, pristine(life), True)[0]["catch_kg"]

    expected = catches(reference.simulate, COD)
    for name, wrong in one_wrong(COD):
        assert not np.allclose(catches(simulate, wrong), expected, rtol=1e-8, atol=0), name


@pytest.mark.parametrize("evolution", [True, False])
@pytest.mark.parametrize(("f", "l50_cm"), [(0, 60), (0.4, 80), (1.0, 40)])
def test_they_agree_over_the_papers_thousand_years(f, l50_cm, evolution):
    life = life_table(StockParameters())
    assert_agree(life, fishing_schedule(1000, f_max=f, l50_cm=l50_cm), pristine(life), evolution)


@pytest.mark.parametrize("evolution", [True, False])
@pytest.mark.parametrize("years", [1, 2, 19, 20, 21])
@pytest.mark.parametrize("genotypes", [13, 14, 15, 16])
def test_they_agree_from_any_start_while_its_fish_die_out(genotypes, years, evolution):
    life = life_table(COD.changed(genotypes=genotypes, collapse_fraction=1e-6))
    start = np.random.default_rng(genotypes).random(pristine(life).shape)
    assert_agree(life, fishing_schedule(years, f_max=0.2, l50_cm=50), start, evolution)


def test_the_references_burn_in_is_the_equilibrium_of_its_own_formulas(monkeypatch):
    life = life_table(COD)
    np.testing.assert_allclose(reference.burn_in(life), pristine(life), rtol=1e-10)

    published = reference.recruitment
    monkeypatch.setattr(reference, "recruitment", lambda p, kg: 2 * published(p, kg / 2))
    np.testing.assert_allclose(reference.burn_in(life), 2 * pristine(life), rtol=1e-10)
    assert simulate(life, CHANGING)[0]["newborns"][1] < pristine(life)[0].sum()
