"""Says in a sentence why the pinned packages cannot be installed here, before pip fails at length.

It must run on old Pythons too.
"""

import os
import platform
import shutil
import sys
import sysconfig


def obstacle(python, system, machine, release, can_compile):
    """What is in the way, or None. `release` is that of glibc or of macOS, and empty if neither."""
    version = tuple(int(part) for part in release.split(".")[:2] if part.isdigit())
    if python < (3, 11):
        return "fishevo needs Python 3.11 or later: run `make PYTHON=python3.11`."
    if system == "Darwin" and (machine != "arm64" or version < (12,)):
        return "On a Mac, fishevo's numba needs macOS 12 and a Python for Apple silicon, not Intel."
    if system not in ("Darwin", "Linux") or machine not in ("arm64", "aarch64", "x86_64"):
        return "fishevo needs Linux on x86-64 or ARM64, or macOS. On Windows, use WSL."
    if system == "Linux" and version < (2, 28):
        found = "glibc " + release if release else "another C library"
        return f"fishevo's packages need glibc 2.28 or later, not {found}: use a container."
    if python > (3, 14):
        return (
            "The pinned numpy and scipy have no wheels beyond Python 3.14: run "
            "`make PYTHON=python3.13`, or `pip install .` for newer versions of them."
        )
    if python == (3, 14) and not can_compile:
        return (
            "On Python 3.14, Snakemake's dependency `immutables` needs a C compiler and Python's "
            "headers: install them, or run `make PYTHON=python3.13`."
        )
    return None


def _can_compile():
    compiler = (os.environ.get("CC") or sysconfig.get_config_var("CC") or "cc").split()[0]
    header = os.path.join(sysconfig.get_paths()["include"], "Python.h")
    return bool(shutil.which(compiler)) and os.path.isfile(header)


if __name__ == "__main__":
    library, glibc = platform.libc_ver()
    release = platform.mac_ver()[0] or (glibc if library == "glibc" else "")
    here = (sys.version_info[:2], platform.system(), platform.machine(), release, _can_compile())
    sys.exit(obstacle(*here))
