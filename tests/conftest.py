import os
from pathlib import Path

import pytest
from hypothesis import settings
from hypothesis.internal.conjecture import providers

ROOT = Path(__file__).parent.parent
# CONTRIBUTING.md says what these hold, and how to get them.
REFERENCE_DATA = Path(os.environ.get("FISHEVO_REFERENCE_DATA", ROOT.parent / "shared" / "data"))
DOWNLOADS = ROOT / "resources" / "observations"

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
        pytest.skip("needs real files of other programs: see CONTRIBUTING.md")
    return REFERENCE_DATA.resolve()


@pytest.fixture(scope="session")
def mirror():
    if named := os.environ.get("FISHEVO_OBSERVATIONS"):
        return Path(named).resolve()
    if (REFERENCE_DATA / "mirror").is_dir():
        return REFERENCE_DATA.resolve() / "mirror"
    if not any(DOWNLOADS.glob("complete-*")):
        pytest.skip("needs the public observations: CONTRIBUTING.md says how to download them")
    return DOWNLOADS


def pytest_addoption(parser):
    parser.addoption("--slurm", action="store_true", help="start a one-node Slurm and test on it")
