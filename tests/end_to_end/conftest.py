import os

import pytest
from filelock import FileLock
from harness import FIGURE, QUICK, TABLE, Copy


@pytest.fixture(scope="session")
def finished(tmp_path_factory):
    """A project in which one table and one figure have been made. Workers share it."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "finished"
    with FileLock(f"{folder}.lock"):
        if not folder.exists():
            Copy(folder, QUICK).run(TABLE, FIGURE)
    return Copy(folder)


@pytest.fixture
def project(finished, tmp_path):
    return Copy(tmp_path / "a project", original=finished)
