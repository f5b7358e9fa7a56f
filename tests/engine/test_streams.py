import numpy as np
from scipy import stats

from fishevo._engine.blocks import WIDTH
from fishevo._engine.streams import new_stream, normals, random_words, uniform


def xoshiro128_plus(state):
    """The published algorithm, in Python's integers."""

    def rotated(word, bits):
        return (word << bits | word >> (32 - bits)) % 2**32

    a, b, c, d = state
    while True:
        yield (a + d) % 2**32
        c, d = c ^ a, d ^ b
        a, b, c, d = a ^ d, b ^ c, c ^ (b << 9) % 2**32, rotated(d, 11)


def test_each_lane_is_the_published_generator():
    lanes = new_stream(3).lanes
    generators = [xoshiro128_plus(lanes[lane::WIDTH].tolist()) for lane in range(WIDTH)]
    expected = [next(generator) for _ in range(20) for generator in generators]
    assert random_words(lanes, 20 * WIDTH).tolist() == expected


def test_a_stream_depends_on_its_seed_and_labels_alone():
    def first(*key):
        stream = new_stream(*key)
        return (*random_words(stream.lanes, 4), stream.scalars.random())

    keys = [(1, "a", 0), (2, "a", 0), (1, "b", 0), (1, "a", 1), (1, "a0"), (2**70, "a", 0)]
    assert len({first(*key) for key in keys}) == len(keys)
    assert first(1, "a", 0) == first(1, "a", 0)


def test_uniforms_exclude_both_ends():
    assert 0 < uniform(np.uint32(0)) < uniform(np.uint32(2**32 - 1)) < 1


def test_normals_are_standard_normal_into_the_tails():
    deviates = normals(new_stream(5).lanes, 2_000_000).astype(float)
    assert stats.kstest(deviates, "norm").pvalue > 1e-3
    beyond_four = int((np.abs(deviates) > 4).sum())
    assert stats.binomtest(beyond_four, deviates.size, 2 * stats.norm.sf(4)).pvalue > 1e-3


def test_the_two_normals_of_a_pair_are_independent():
    blocks = normals(new_stream(6).lanes, 640_000).reshape(-1, 2, WIDTH)
    sines, cosines = blocks[:, 0].ravel(), blocks[:, 1].ravel()
    edges = stats.norm.ppf(np.linspace(1e-12, 1 - 1e-12, 9))
    counts, _, _ = np.histogram2d(sines, cosines, [edges, edges])
    assert stats.chi2_contingency(counts).pvalue > 1e-3
