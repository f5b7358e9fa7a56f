import numpy as np

from fishevo._engine.streams import new_stream, normals
from fishevo._engine.tape import new_tape, next_normals


def read(tape, counts, sd=1.0):
    lanes = new_stream(2).lanes
    tape.rewind()
    return np.concatenate(
        [tape.values[next_normals(lanes, tape, count, sd) :][:count].copy() for count in counts]
    )


def test_a_tape_holds_the_deviates_of_its_stream_whoever_read_it_before():
    tape = new_tape(new_stream(1))
    read(tape, [5, 70, 33])
    assert (read(tape, [64, 2048, 32]) == normals(new_stream(1).lanes, 2144)).all()


def test_no_deviate_is_read_twice_in_a_run():
    deviates = read(new_tape(new_stream(1), 200), [1, 17, 33, 100, 7, 40])
    assert np.unique(deviates).size == deviates.size


def test_beyond_its_end_a_run_draws_its_own():
    deviates = read(new_tape(new_stream(1), 64), [64, 96])
    assert (deviates[64:] == normals(new_stream(2).lanes, 96)).all()
