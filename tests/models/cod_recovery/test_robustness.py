"""Whatever the schema accepts gives defined results or an InputError."""

import numpy as np
import pytest
from annotated_types import Ge, Gt, Le
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from fishevo._engine.streams import new_stream
from fishevo._errors import InputError
from fishevo._models.cod_recovery.equilibrium import burn_in
from fishevo._models.cod_recovery.life_history import life_history
from fishevo._models.cod_recovery.parameters import TRAITS, Noise, RecoveryParameters
from fishevo._models.cod_recovery.population import founders, genotypes
from fishevo._models.cod_recovery.schedule import fishing_schedule
from fishevo._models.cod_recovery.tuned import annual_cycle
from fishevo._models.cod_recovery.tuned.stock import from_frame

AMOUNTS = ("individuals", "biomass_t", "recruits", "f", "catch_t", "spawners", "ssb_t", "eggs")
SMALL = {"recruit_length_cm": 20, "population_scale": 0.004}


def some_of(schema, *fixed):
    """Values for a few fields, from anywhere within their limits."""

    def values(field):
        limits = {type(limit): limit for limit in field.metadata}
        low, high = limits[Ge].ge if Ge in limits else limits[Gt].gt + 1e-9, limits[Le].le
        return st.integers(low, high) if field.annotation is int else st.floats(low, high)

    fields = {name: field for name, field in schema.model_fields.items() if name not in fixed}
    pairs = [st.tuples(st.just(name), values(field)) for name, field in fields.items()]
    return st.lists(st.one_of(pairs), max_size=6).map(dict)


def fishing(life, years=30, **rules):
    return fishing_schedule(life, years, np.random.default_rng(1), **rules)


@settings(max_examples=300)
@given(
    biology=some_of(
        RecoveryParameters, "population_scale", "recruitment_alpha", "recruitment_beta"
    ),
    noise=some_of(Noise),
    f_max=st.sampled_from([0, 0.5, 1e15]),
    l50_cm=st.sampled_from([0, 85, 1e15]),
    evolves=st.booleans(),
)
def test_any_accepted_parameters_give_defined_results(
    implementations, biology, noise, f_max, l50_cm, evolves
):
    life = life_history(RecoveryParameters(**SMALL | biology), Noise(**noise))
    start = founders(life, 300, np.random.default_rng(1))
    schedule = fishing(life, f_max=f_max, l50_cm=l50_cm)
    try:
        record, fish = implementations["tuned"](
            life, schedule, start, None if evolves else genotypes(start)
        )
    except InputError as error:
        assert "without bound" in str(error)  # noqa: PT017
        return
    for name in AMOUNTS:
        assert (np.isfinite(record[name]) & (record[name] >= 0)).all(), name
    assert (record["extinct"] == (record["individuals"] == 0)).all()
    assert np.isfinite(record["density_factor"][~record["extinct"]]).all()
    for name in ("genetic_mean", "genetic_sd"):
        assert np.isfinite(record[name][record["births"] > 0]).all(), name
    assert np.isfinite(fish.to_numpy()).all()


def test_an_extinct_stock_stays_so(run, life, population):
    record, fish = run(life, fishing(life, f_max=50, l50_cm=0), population)
    assert record["extinct"].tolist() == [False] + [True] * 29
    assert record["catch_t"][0] > 0
    assert fish.empty
    assert run(life, fishing(life), fish)[0]["extinct"].all()


def test_without_spawners_there_are_no_births(run):
    life = life_history(RecoveryParameters(pmrn_intercept_cm=1000, **SMALL))
    record, _ = run(life, fishing(life), founders(life, 500, np.random.default_rng(1)))
    assert record["births"].sum() == 0
    assert record["extinct"][-1]


def test_without_variance_the_traits_stay_put(run):
    life = life_history(RecoveryParameters(**SMALL), Noise(**dict.fromkeys(Noise.model_fields, 0)))
    _, fish = run(life, fishing(life, f_max=0.1), founders(life, 5000, np.random.default_rng(1)))
    assert len(fish) > 0
    np.testing.assert_allclose(fish[list(TRAITS)], np.tile(life.trait_means, (len(fish), 1)), 1e-6)


def test_runaway_growth_is_refused():
    runaway = {"growth_coefficient": 100, "intake_exponent": 0.9, "growth_density_dependence": 0}
    life = life_history(RecoveryParameters(foraging_coefficient=0, gsi=0.001, **runaway, **SMALL))
    with pytest.raises(InputError, match="without bound"):
        burn_in(life, new_stream(1))


def test_more_fish_than_fit_in_memory_are_refused(life, population):
    crowded = life._replace(recruitment_alpha=1.0, recruitment_beta=1e-12)
    with pytest.raises(InputError, match="outgrew"):
        annual_cycle.simulate(crowded, fishing(life), new_stream(1), from_frame(life, population))


def test_a_stock_that_cannot_persist_is_refused():
    life = life_history(RecoveryParameters(background_mortality=2, **SMALL))
    with pytest.raises(InputError, match="dies out without any fishing"):
        burn_in(life, new_stream(1))


def test_parameters_that_cannot_run_are_refused():
    with pytest.raises(ValidationError, match="recruits a year"):
        RecoveryParameters(recruitment_beta=1e-15)
    with pytest.raises(InputError, match="recruit_length_cm"):
        life_history(RecoveryParameters())


@pytest.mark.parametrize("f_max", [-1, np.nan, np.inf, [0.1, 0.2]])
def test_a_bad_schedule_is_refused(life, f_max):
    with pytest.raises(InputError, match="f_max"):
        fishing(life, f_max=f_max)


@pytest.mark.parametrize("library", [np.empty((0, 4)), np.ones((3, 2)), np.full((3, 4), np.nan)])
def test_a_bad_library_is_refused(life, population, library):
    with pytest.raises(InputError, match="library"):
        annual_cycle.simulate(
            life, fishing(life), new_stream(1), from_frame(life, population), library
        )


@pytest.mark.parametrize(
    ("column", "value"),
    [("age", 25), ("age", 1.5), ("length_cm", 0), ("gsi", np.nan), ("maturation_age", 99)],
)
def test_a_bad_population_is_refused(life, population, column, value):
    fish = population.copy()
    fish.loc[2, column] = value
    with pytest.raises(InputError, match="row 3"):
        from_frame(life, fish)
    with pytest.raises(InputError, match=f"lacks the columns {column}"):
        from_frame(life, fish.drop(columns=column))
