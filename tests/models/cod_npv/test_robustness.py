"""Any input gives a defined result or a message."""

import numpy as np
import pytest
from hypothesis import given, reject
from hypothesis import strategies as st
from pydantic import ValidationError

from fishevo._errors import InputError
from fishevo._models.cod_npv import reference
from fishevo._models.cod_npv.life_table import life_table
from fishevo._models.cod_npv.parameters import StockParameters
from fishevo._models.cod_npv.population import from_frame, pristine, to_frame
from fishevo._models.cod_npv.record import TRAIT_COLUMNS
from fishevo._models.cod_npv.schedule import fishing_schedule
from fishevo._models.cod_npv.simulation import full_array, simulate

SMALL = StockParameters(genotypes=20)
LIFE = life_table(SMALL)
SCHEDULE = fishing_schedule(40, f_max=0.3, l50_cm=60)
BOTH = pytest.mark.parametrize("implementation", [simulate, full_array, reference.simulate])


@st.composite
def stocks(draw):
    max_age = draw(st.integers(4, 30))
    earliest = draw(st.integers(1, max_age))
    genotypes = draw(st.integers(2, 30))
    least_sd = 3 / (genotypes - 1)
    values = {
        "max_age_years": max_age,
        "min_maturation_age_years": earliest,
        "max_maturation_age_years": draw(st.integers(earliest, max_age)),
        "genotypes": genotypes,
        "min_genotype_years": 2,
        "max_genotype_years": 8,
        "initial_genotype_years": draw(st.floats(2, 8)),
        "segregation_sd_years": draw(st.just(0) | st.floats(least_sd, 10)),
        "environmental_sd_years": draw(st.floats(0, 20)),
        "growth_coefficient": draw(st.floats(0.01, 20)),
        "gsi": draw(st.floats(0.001, 2)),
        "base_mortality_per_year": draw(st.floats(0, 5)),
        "size_mortality_per_year": draw(st.floats(0, 1e4)),
        "recruitment_slope_per_kg": draw(st.floats(1e-6, 1e9)),
        "selectivity_steepness_per_cm": draw(st.floats(0.001, 100)),
    }
    try:
        return StockParameters(**values)
    except ValidationError:
        reject()


@given(stocks(), st.floats(0, 20), st.floats(0, 300), st.integers(1, 70), st.booleans())
def test_both_implementations_give_the_same_defined_result(stock, f, l50_cm, years, evolution):
    life = life_table(stock)
    start = np.random.default_rng(years).random((*life.mass_kg.shape, stock.genotypes))
    schedule = fishing_schedule(years, f_max=f, l50_cm=l50_cm)
    record, left = simulate(life, schedule, start, evolution)
    plain, plain_left = reference.simulate(life, schedule, start, evolution)
    full = full_array(life, schedule, start, evolution)[0]

    for name in set(record.dtype.names) - set(TRAIT_COLUMNS):
        assert np.isfinite(record[name]).all()
        assert (record[name] >= 0).all()
        np.testing.assert_allclose(record[name], plain[name], rtol=1e-9, atol=1e-200)
        np.testing.assert_allclose(full[name], plain[name], rtol=1e-9, atol=1e-200)
    for name in TRAIT_COLUMNS:
        np.testing.assert_array_equal(np.isfinite(record[name]), record["newborns"] > 0)
    assert (record["catch_kg"] <= record["biomass_kg"] * (1 + 1e-12)).all()
    np.testing.assert_allclose(left, plain_left, rtol=1e-9, atol=1e-200, equal_nan=False)


@given(stocks())
def test_a_pristine_stock_is_steady_or_refused(stock):
    life = life_table(stock)
    try:
        start = pristine(life)
    except InputError:
        start = np.ones((*life.mass_kg.shape, stock.genotypes))
        ssb = simulate(life, fishing_schedule(2, f_max=0, l50_cm=60), start)[0]["ssb_kg"]
        assert np.isfinite(ssb).all()
    else:
        ssb = simulate(life, fishing_schedule(40, f_max=0, l50_cm=60), start, False)[0]["ssb_kg"]
        np.testing.assert_allclose(ssb, ssb[0], rtol=1e-9, equal_nan=False)


@BOTH
@pytest.mark.parametrize("newborns", [0.0, 1.0])
def test_a_start_without_spawners_is_extinct_at_once(implementation, newborns):
    start = np.zeros_like(pristine(LIFE))
    start[0] = newborns
    record, left = implementation(LIFE, SCHEDULE, start, True)
    assert record["extinct"].all()
    assert not left.any()


@BOTH
@pytest.mark.parametrize("evolution", [True, False])
def test_a_start_without_newborns_breeds(implementation, evolution):
    start = pristine(LIFE)
    start[0] = 0
    ages = implementation(LIFE, SCHEDULE, start, evolution)[0]["maturation_age_years"]
    assert np.isnan(ages[0])
    assert ages[1] == pytest.approx(11, abs=0.3)


@BOTH
def test_nothing_evolves_without_genetic_variance(implementation):
    life = life_table(SMALL.changed(segregation_sd_years=0, initial_genotype_years=12.5))
    evolving, fixed = (implementation(life, SCHEDULE, pristine(life), e)[0] for e in (True, False))
    np.testing.assert_allclose(evolving["catch_kg"], fixed["catch_kg"])
    np.testing.assert_allclose(evolving["genetic_sd_years"], 0, atol=1e-6)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"intake_exponent": 0.95}, "never matures"),
        ({"max_age_years": 20}, "ascending"),
        ({"initial_genotype_years": 30}, "include initial_genotype_years"),
        ({"segregation_sd_years": 0.05}, "finer grid"),
        ({"genotypes": 10**6}, "less than or equal"),
    ],
)
def test_bad_parameters_are_refused(values, message):
    with pytest.raises(ValidationError, match=message):
        StockParameters(**values)


def test_a_stock_that_cannot_replace_itself_is_refused():
    with pytest.raises(InputError, match="dies out without fishing"):
        pristine(life_table(SMALL.changed(base_mortality_per_year=2)))


@pytest.mark.parametrize(
    ("years", "f"), [(0, 0.1), (10**9, 0.1), (3, -1), (3, np.nan), (3, [0, 1])]
)
def test_bad_schedules_are_refused(years, f):
    with pytest.raises(InputError):
        fishing_schedule(years, f_max=f, l50_cm=60)


@BOTH
@pytest.mark.parametrize("spoil", [lambda n: n[:-1], lambda n: -n, lambda n: n * np.nan])
def test_bad_starts_are_refused(implementation, spoil):
    with pytest.raises(InputError, match="population"):
        implementation(LIFE, SCHEDULE, spoil(pristine(LIFE)), True)


def test_a_population_survives_a_shuffled_table_without_its_empty_classes():
    population = pristine(LIFE)
    population[5] = 0
    frame = to_frame(LIFE, population).query("abundance > 0").sample(frac=1, random_state=1)
    np.testing.assert_array_equal(from_frame(LIFE, frame), population)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda frame: frame.drop(columns="age_years"), "no column age_years"),
        (lambda frame: frame.assign(abundance="many"), "only numbers"),
        (lambda frame: frame.assign(abundance=-1), "negative"),
        (lambda frame: frame.assign(genotype_years=0.5), "genotype_years 0.5"),
    ],
)
def test_bad_tables_are_refused(spoil, message):
    with pytest.raises(InputError, match=message):
        from_frame(LIFE, spoil(to_frame(LIFE, pristine(LIFE))))
