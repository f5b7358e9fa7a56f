import os
from pathlib import Path

import pytest
from hypothesis import settings
from hypothesis.internal.conjecture import providers

ROOT = Path(__file__).parent.parent
REFERENCE_DATA = ROOT.parent / "shared" / "data"

# One cache for the tests and the workflows that they start, so that each kernel compiles once.
os.environ.setdefault("NUMBA_CACHE_DIR", str(ROOT / ".cache" / "numba"))

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")
# Hypothesis also draws the literals of whichever modules are loaded, which depends on the order of
# the tests. Without them, the examples are the same in every run.
providers._get_local_constants = lambda: providers._local_constants


@pytest.fixture(scope="session")
def reference_data():
    if not REFERENCE_DATA.is_dir():
        pytest.skip("needs the public observations, which are not part of the project")
    return REFERENCE_DATA


@pytest.fixture(scope="session")
def mirror(reference_data):
    return reference_data / "mirror"


def pytest_addoption(parser):
    parser.addoption("--slurm", action="store_true", help="start a one-node Slurm and test on it")
