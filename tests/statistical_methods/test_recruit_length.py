import pytest

from fishevo._errors import InputError
from fishevo._models.cod_recovery.parameters import Noise, RecoveryParameters
from fishevo._statistics.recruit_length import relative_biomass, with_recruit_length


def test_the_fit_recovers_the_length_that_gave_the_biomass():
    truth = RecoveryParameters(
        recruit_length_cm=17, growth_density_dependence=0, population_scale=0.25
    )
    biomass_g = truth.reference_biomass_g * relative_biomass(truth, Noise(), seed=1)
    unknown = RecoveryParameters(growth_density_dependence=0, reference_biomass_g=biomass_g)
    fitted = with_recruit_length(unknown, Noise(), seed=2)
    assert fitted.recruit_length_cm == pytest.approx(17, abs=1)


def test_a_given_length_is_kept():
    given = RecoveryParameters(recruit_length_cm=12)
    assert with_recruit_length(given, Noise(), seed=1) == given


def test_a_biomass_that_no_length_gives_is_refused():
    with pytest.raises(InputError, match="no length from 1 to 100 cm"):
        with_recruit_length(RecoveryParameters(background_mortality=5), Noise(), seed=1)
