"""Known tables in many forms, and damaged ones. `checks/fuzz_readers.py` runs many more."""

from contextlib import suppress
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from checks import fuzz_readers
from fishevo._errors import InputError

seeds = st.integers(0, 2**32)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("forms") / "table"


@pytest.mark.parametrize("form", fuzz_readers.READERS)
@settings(max_examples=20)
@given(seed=seeds)
def test_a_known_table_is_read_back_from_any_form(path, form, seed):
    content, values = form(Random(seed))
    path.write_bytes(content)
    assert fuzz_readers.READERS[form](path).tolist() == [pytest.approx(row) for row in values]


@given(seed=seeds)
def test_stray_marks_lose_no_row_in_silence(path, seed):
    with suppress(InputError):
        fuzz_readers.stray_marks(Random(seed), path)


@given(seed=seeds)
def test_damage_gives_a_table_or_an_input_error(path, seed):
    with suppress(InputError):
        fuzz_readers.damage(Random(seed), path)
