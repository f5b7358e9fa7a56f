import itertools

import numpy as np
import pandas as pd
import pytest

from fishevo._runs.experiment import steps
from fishevo._studies.eikeset2013.optimisation import optima


def valued(npv, noise=0.0, seed=0, extinct=lambda runs: False):
    """A made-up grid whose optimum is known."""
    axes = {
        "model": ("evolution", "ecology"),
        "discount_rate": (0.0, 0.04),
        "f_max": steps(0.2, 0.6, 0.01),
        "b_max_kt": (0, 200, 400),
        "replicate": range(4),
    }
    runs = pd.DataFrame(itertools.product(*axes.values()), columns=list(axes))
    others = ("mean_f", "tac_kt", "tac_sd_kt", "ssb_kt", "ssb_sd_kt", "lowest_ssb_kt")
    scatter = np.random.default_rng(seed).normal(0, noise, len(runs))
    return runs.assign(npv_busd=npv(runs) + scatter, extinct=extinct, **dict.fromkeys(others, 1.0))


def parabola(runs):
    return 25 - 70 * (runs["f_max"] - 0.34 - runs["discount_rate"] / 2) ** 2


def test_a_known_peak_its_plateau_and_its_shift_are_found():
    best = optima(valued(parabola)).set_index(["model", "discount_rate"]).loc["evolution"]
    assert best["f_max"].tolist() == [0.34, 0.36]
    assert best["b_max_kt"].tolist() == [0, 0]
    assert best.loc[0.0, ["plateau_f_low", "plateau_f_high"]].tolist() == [0.29, 0.39]
    assert best.loc[0.04, "peak_shift_f"] == pytest.approx(0.02)


def test_smoothing_finds_a_noisy_peak_better_than_the_highest_cell():
    best = pd.concat(optima(valued(parabola, 0.06, seed)) for seed in range(4))
    truth = 0.34 + best["discount_rate"] / 2
    assert (best["f_max"] - truth).std() < 0.6 * (best["unsmoothed_f_max"] - truth).std()


def test_a_real_gain_from_b_max_is_taken():
    best = optima(valued(lambda runs: parabola(runs) + (runs["b_max_kt"] == 200), noise=0.06))
    assert (best["b_max_kt"] == 200).all()


def test_the_reported_value_comes_from_runs_that_had_no_say():
    best = optima(valued(lambda runs: parabola(runs) - runs["replicate"] % 2))
    assert best["search_npv_busd"].to_numpy() == pytest.approx(25)
    assert best["npv_busd"].to_numpy() == pytest.approx(24)


def test_rules_that_kill_the_stock_cannot_win():
    assert (
        optima(valued(parabola, extinct=lambda runs: runs["f_max"] > 0.3))["f_max"] == 0.3
    ).all()
    assert optima(valued(parabola, extinct=True))["f_max"].isna().all()
