import numba
import numpy as np
import pytest

from fishevo._engine.compilation import entry_point, kernel
from fishevo._engine.linking import as_one_program


def squares_of(count):
    return np.arange(count) ** 2


def test_an_inner_function_gets_no_machine_code_and_can_still_be_called_from_python():
    inner = kernel(squares_of)
    outer = numba.njit(lambda count: inner(count).sum())
    with as_one_program():
        outer.compile((numba.int64,))
    assert outer(4) == 14
    (part,) = numba.typeof(inner).dispatcher.overloads.values()
    assert not part.library._is_assembled
    assert inner(3).tolist() == [0, 1, 4]


def test_a_users_own_functions_compile_as_ever_even_after_a_failure():
    with pytest.raises(numba.TypingError), as_one_program():
        numba.njit(lambda count: np.tri(count) + "").compile((numba.int64,))
    theirs = numba.njit(lambda count: np.tri(count).sum())
    assert theirs(3) == 6
    assert not hasattr(theirs.overloads[(numba.int64,)].library, "_is_assembled")


def test_a_users_own_function_can_call_what_was_compiled_for_a_kernel():
    with as_one_program():
        numba.njit(lambda x: np.unique(x).size).compile((numba.int16[::1],))
    assert numba.njit(lambda x: np.unique(x)[-1])(np.array([3, 9, 3], np.int16)) == 9


@kernel
def _say(number):
    print(number)
    if number < 0:
        raise ValueError("negative")


def test_an_inner_function_can_print_and_raise(capsys, monkeypatch, tmp_path):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))

    def run(number):
        _say(number)

    run.__module__ = "fishevo._engine.arrays"  # The cache looks for a source to hash.
    with pytest.raises(ValueError, match="negative"):
        entry_point(run)(-3)
    assert capsys.readouterr().out == "-3\n"
