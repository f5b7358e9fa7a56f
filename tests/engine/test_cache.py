import numpy as np
import pytest
from numba.core import event

from fishevo._engine.cache import compiled_once
from fishevo._engine.vector_maths import total


@pytest.fixture
def compilations(monkeypatch):
    """How often a kernel is compiled when a new process calls it with its cache in `folder`."""

    def call(folder):
        monkeypatch.setenv("NUMBA_CACHE_DIR", str(folder))
        with event.install_recorder("numba:compile") as recorder:
            assert compiled_once(total.py_func, {})(np.arange(5, dtype=np.float32)) == 10
        return sum(happened.is_start for _, happened in recorder.buffer)

    return call


def test_a_kernel_is_compiled_once(compilations, tmp_path):
    assert [compilations(tmp_path), compilations(tmp_path)] == [1, 0]


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: b"",
        lambda content: content[: len(content) // 2],
        lambda content: content[:900] + bytes([content[900] ^ 1]) + content[901:],
    ],
    ids=["empty", "cut short", "one bit"],
)
def test_a_damaged_file_is_replaced(compilations, tmp_path, damage):
    compilations(tmp_path)
    (file,) = tmp_path.glob("*/*.kernel")
    file.write_bytes(damage(file.read_bytes()))
    assert [compilations(tmp_path), compilations(tmp_path)] == [1, 0]


def test_without_a_usable_folder_a_kernel_runs_and_the_user_is_told(compilations, tmp_path, caplog):
    (tmp_path / "file").touch()
    assert compilations(tmp_path / "file" / "cache") == 1
    assert "Set NUMBA_CACHE_DIR" in caplog.text


def test_a_file_that_cannot_be_read_or_replaced_is_done_without(compilations, tmp_path):
    compilations(tmp_path)
    (file,) = tmp_path.glob("*/*.kernel")
    file.unlink()
    file.mkdir()
    assert compilations(tmp_path) == 1
    assert not list(tmp_path.glob("*/*.part"))
