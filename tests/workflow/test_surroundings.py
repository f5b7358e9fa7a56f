"""The platform, and a notebook's plotting backend."""

import os
import runpy
import subprocess
import sys

import pytest
from harness import ROOT

obstacle = runpy.run_path(str(ROOT / ".ci/check_platform.py"))["obstacle"]

BACKEND = """
import os, fishevo, matplotlib
print(os.environ["MPLBACKEND"], matplotlib.get_backend(auto_select=False))
"""


@pytest.mark.parametrize(
    ("platform", "words"),
    [
        (((3, 10), "Linux", "x86_64", "2.36", True), "Python 3.11"),
        (((3, 12), "Darwin", "x86_64", "14.5", True), "not Intel"),
        (((3, 12), "Darwin", "arm64", "11.7.1", True), "macOS 12"),
        (((3, 12), "Linux", "x86_64", "2.17", True), "not glibc 2.17"),
        (((3, 12), "Linux", "x86_64", "", True), "another C library"),
        (((3, 12), "Windows", "AMD64", "", True), "WSL"),
        (((3, 14), "Linux", "x86_64", "2.36", False), "C compiler"),
        (((3, 15), "Linux", "x86_64", "2.36", True), "beyond Python 3.14"),
    ],
)
def test_a_platform_without_wheels_is_named(platform, words):
    assert words in obstacle(*platform)


def test_platforms_with_wheels_pass():
    assert obstacle((3, 11), "Linux", "aarch64", "2.28", False) is None
    assert obstacle((3, 14), "Darwin", "arm64", "15.1", True) is None


@pytest.mark.parametrize(("named", "selected"), [("not_installed", "None"), ("svg", "svg")])
def test_a_missing_backend_is_ignored_and_any_other_is_kept(named, selected):
    environment = os.environ | {"MPLBACKEND": named}
    output = subprocess.check_output([sys.executable, "-c", BACKEND], env=environment, text=True)
    assert output.split() == [named, selected]
