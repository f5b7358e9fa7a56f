"""The kernels neither check their indices nor clear their arrays, so here both are put to test."""

import os
import platform
import subprocess
import sys
from pathlib import Path

import pytest

from fishevo._models.registry import MODEL_NAMES

TESTS = Path(__file__).parent
BOTH_COD = """
import pandas as pd, fishevo
for model in ("nea_cod", "cod_recovery"):
    runs = fishevo.simulate(fishevo.parameters(model, population_scale=0.1), f=0.5, years=30)
    print(pd.util.hash_pandas_object(runs).sum())
"""


@pytest.mark.parametrize("model", MODEL_NAMES)
def test_no_kernel_leaves_its_arrays(model):
    command = [
        sys.executable,
        "-m",
        "pytest",
        "-q",
        TESTS / "models" / model / "test_robustness.py",
    ]
    environment = os.environ | {"NUMBA_BOUNDSCHECK": "1", "NUMBA_OPT": "1"}  # Compiles sooner.
    result = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-4000:]


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="needs glibc's MALLOC_PERTURB_")
def test_no_result_depends_on_what_lies_beyond_the_last_fish():
    def output(filler):
        environment = os.environ | {"MALLOC_PERTURB_": str(255 - filler)}
        return subprocess.check_output([sys.executable, "-c", BOTH_COD], env=environment)

    # Bytes that make new memory read as zero, as 48.6 and as −1.7e38.
    assert len({output(filler) for filler in (0x00, 0x42, 0xFE)}) == 1
