import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.special import expit

from fishevo._errors import InputError
from fishevo._statistics.logistic import fit_logistic
from fishevo._statistics.reaction_norm import estimate_reaction_norm

TRUTH = np.array([48.0, -2.0, 10.0])


def survey(seed, per_age):
    """Fish that meet the method's assumptions, each age sampled independently."""
    rng = np.random.default_rng(seed)
    samples = []
    for age in range(1, 6):
        size, mature = rng.normal(10, 5, per_age).clip(0), np.zeros(per_age, bool)
        for year in range(1, age + 1):
            length = size + 8 * year
            excess = length - TRUTH[0] - TRUTH[1] * year
            mature |= rng.random(per_age) < expit(excess * np.log(9) / TRUTH[2])
        samples.append(pd.DataFrame({"age": age, "length": length.round(), "mature": mature}))
    return pd.concat(samples, ignore_index=True)


def test_the_logistic_fit_agrees_with_statsmodels():
    fish = survey(0, 200).query("age == 4")
    x, y = fish["length"].to_numpy(), fish["mature"].to_numpy(float)
    expected = sm.Logit(y, sm.add_constant(x)).fit(disp=0).params
    assert np.ravel(fit_logistic(x, y, np.ones((1, 200)))) == pytest.approx(expected, rel=1e-6)


def test_firths_penalty_adds_half_a_fish_to_each_cell_of_a_separated_table():
    fit = fit_logistic(np.array([0.0, 1]), np.array([0.0, 1]), np.array([[4.0, 9]]), firth=True)
    assert fit(np.array([0.0, 1]))[0] == pytest.approx([0.5 / 5, 9.5 / 10], rel=1e-4)


def test_a_known_norm_is_recovered():
    norm = estimate_reaction_norm(survey(1, 50_000), ages=[2, 3, 4], bootstraps=20)
    assert (abs(norm.coefficients["estimate"] - TRUTH) < [2, 0.6, 0.7]).all()
    assert norm.by_age["increment"].tolist() == pytest.approx([8, 8, 8], abs=0.1)


def test_the_intervals_cover_the_truth():
    fits = [
        estimate_reaction_norm(survey(seed, 600), ages=[3, 4, 5], bootstraps=150).coefficients
        for seed in range(40)
    ]
    covered = np.mean([(fit["lower"] < TRUTH) & (fit["upper"] > TRUTH) for fit in fits], axis=0)
    assert (covered >= 0.85).all()
    spread = np.std([fit["estimate"] for fit in fits], axis=0)
    assert np.median([fit["se"] for fit in fits], axis=0) == pytest.approx(spread, rel=0.4)


def test_counts_stand_for_rows_in_any_order():
    fish = survey(2, 400)
    counted = fish.value_counts().reset_index()
    one, other = (estimate_reaction_norm(table, bootstraps=30) for table in (fish, counted))
    pd.testing.assert_frame_equal(one.coefficients, other.coefficients)


def test_back_calculated_lengths_remove_the_bias_from_uneven_growth():
    rng = np.random.default_rng(3)
    length, mature, samples = rng.normal(15, 4, 30_000), np.zeros(30_000, bool), []
    for age in range(1, 5):
        previous, length = length, 0.6 * length + rng.normal(18, 4, length.size)
        excess = length - TRUTH[0] - TRUTH[1] * age
        mature = mature | (rng.random(length.size) < expit(excess * np.log(9) / TRUTH[2]))
        columns = {"length": length.round(), "previous_length": previous.round().clip(0)}
        samples.append(pd.DataFrame({"age": age, "mature": mature} | columns))
    fish = pd.concat(samples)
    known, unknown = (
        estimate_reaction_norm(table, ages=[2, 3, 4], bootstraps=20).by_age.loc[4, "width"]
        for table in (fish, fish.drop(columns="previous_length"))
    )
    assert known == pytest.approx(TRUTH[2], rel=0.05)
    assert abs(unknown - TRUTH[2]) > abs(known - TRUTH[2])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"mature": True}, "fewer than 5"),
        ({"mature": 2}, "0 or 1"),
        ({"length": np.nan}, "length: should be a number"),
        ({"length": 30}, "does not rise"),
        ({"mature": lambda fish: ~fish["mature"]}, "does not rise"),
        ({"age": 1.5}, "whole number"),
        ({"count": -1}, "count"),
        ({"count": 0}, "enough fish"),
    ],
)
def test_unusable_fish_are_refused(change, message):
    with pytest.raises(InputError, match=message):
        estimate_reaction_norm(survey(6, 200).assign(**change), bootstraps=10)
