import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from fishevo._engine.sampling import weighted_choices
from fishevo._engine.storage import flagged, remove, with_room
from fishevo._engine.streams import new_stream

WEIGHTS = st.lists(st.just(0.0) | st.floats(1e-3, 1e3), min_size=1, max_size=50).filter(any)


@given(WEIGHTS)
def test_choices_follow_their_weights(weights):
    weights, draws = np.float32(weights), 100_000
    labels = np.arange(weights.size, dtype=np.uint32) + 7
    choices = weighted_choices(new_stream(1).lanes, labels, weights, draws)
    counts = np.bincount(choices - 7, minlength=weights.size)
    expected = draws * weights / weights.sum()
    assert (np.abs(counts - expected) <= 5 * np.sqrt(expected) + 3).all()
    assert not counts[weights == 0].any()


@given(st.lists(st.booleans(), max_size=80))
def test_removal_keeps_exactly_the_other_fish_whole(dead):
    dead = np.array(dead, dtype=bool)
    ids = np.arange(dead.size + 3, dtype=np.float32)
    table = np.array([ids, -ids])
    size = remove(table, dead.size, flagged(dead))
    assert sorted(table[0, :size]) == np.flatnonzero(~dead).tolist()
    assert (table[1] == -table[0]).all()
    assert (table[0, -3:] == ids[-3:]).all()


def test_a_table_grows_without_losing_fish():
    table = np.float32([[1, 2, 3], [4, 5, 6]])
    larger = with_room(table, 2, 5)
    assert larger.shape[1] >= 7
    assert larger[:, :2].tolist() == [[1, 2], [4, 5]]
