"""The comparison behind `make test-arm` and the AVX2 rows of `make bench`."""

import numpy as np
import pytest

from benchmarks.records import agreement
from checks.arm import emulator


def record(mean):
    return np.array([(7, 2.0), (9, np.nan), (0, mean)], [("count", int), ("mean", float)])


@pytest.mark.parametrize(
    ("mean", "holds", "words"),
    [
        (1.0, True, "2 of 2 columns bit-identical"),
        (1 + 2**-52, True, "1 of 2 columns bit-identical, the rest within 1e-16"),
        (1 + 2**-23, False, "1 of 2 columns bit-identical, mean DIFFERS by 6e-08"),
        (np.nan, False, "1 of 2 columns bit-identical, mean DIFFERS by inf"),
    ],
)
def test_records_may_differ_by_the_rounding_of_doubles_alone(mean, holds, words):
    found = agreement(record(1.0), record(mean))
    assert (found.holds, str(found)) == (holds, words)


@pytest.mark.parametrize(
    ("system", "machine", "need"),
    [("Darwin", "arm64", "Linux on x86-64"), ("Linux", "x86_64", "apt-get")],
)
def test_a_system_that_cannot_have_the_emulator_is_told_why(
    system, machine, need, tmp_path, monkeypatch
):
    monkeypatch.setattr("platform.system", lambda: system)
    monkeypatch.setattr("platform.machine", lambda: machine)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(emulator.SetupError, match=f"It needs {need}"):
        emulator.prepare(tmp_path)
