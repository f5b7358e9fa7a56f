import sys
from collections.abc import Iterator

import pandas as pd
import pytest

from fishevo._data.parquet import write_frame
from fishevo._workflow.job import _call


def one(runs: pd.DataFrame):
    return len(runs)


def every(runs: Iterator[pd.DataFrame]):
    return len(pd.concat(runs))


def first(runs: Iterator[pd.DataFrame]):
    return len(next(runs))


@pytest.fixture
def batches(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "steps", sys.modules[__name__])
    paths = [tmp_path / f"{name}.parquet" for name in "ab"]
    for path in paths:
        write_frame(pd.DataFrame({"x": range(3)}), path, {})
    return list(map(str, paths))


def test_a_step_gets_all_the_rows(batches):
    assert _call("steps:one", {}, {"runs": batches[0]}) == 3
    assert _call("steps:every", {}, {"runs": batches}) == 6


@pytest.mark.parametrize("count", [0, 1, 2])
def test_a_step_that_declares_one_table_refuses_a_list(batches, count):
    with pytest.raises(TypeError, match="declares one table"):
        _call("steps:one", {}, {"runs": batches[:count]})


def test_a_step_that_stops_before_its_last_batch_fails(batches):
    with pytest.raises(RuntimeError, match="read only some of the tables in its input runs"):
        _call("steps:first", {}, {"runs": batches})
