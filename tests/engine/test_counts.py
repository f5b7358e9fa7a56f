import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from fishevo._engine.counts import binomial, poisson


@given(st.integers(0, 99), st.integers(0, 10**7), st.floats(0, 1))
def test_the_counts_are_numpys_and_advance_its_generator(seed, trials, chance):
    ours, theirs = np.random.default_rng(seed), np.random.default_rng(seed)
    for n in (trials, trials % 40, 0):
        assert binomial(ours, n, chance) == theirs.binomial(n, chance)
        assert poisson(ours, n * chance) == theirs.poisson(n * chance)
    assert ours.random() == theirs.random()
