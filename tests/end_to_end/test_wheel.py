"""The package as users install it, away from the checkout."""

import os
import subprocess
import sys
import zipfile

from harness import ROOT, SNAKEMAKE
from hatchling.builders.wheel import WheelBuilder

TARGET = "results/smoke/eikeset2013/estimates/fleet.parquet"


def files_in(folder):
    paths = (path for path in folder.rglob("*") if "__pycache__" not in path.parts)
    return {path.relative_to(folder): path.read_bytes() for path in paths if path.is_file()}


def test_the_wheel_writes_a_project_that_runs(tmp_path):
    site, project = tmp_path / "site packages", tmp_path / "my project"
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    installed = files_in(site)
    for name in installed:
        (site / name).chmod(0o444)

    def run(*command, folder):
        environment = os.environ | {"PYTHONPATH": str(site)}
        result = subprocess.run(command, cwd=folder, env=environment, capture_output=True)
        assert result.returncode == 0, result.stderr.decode()[-4000:]
        return result.stderr.decode()

    run(sys.executable, "-m", "fishevo", "init", project.name, folder=tmp_path)
    written = files_in(project)
    assert written == files_in(site / "fishevo/_template")
    assert written == {name: (ROOT / name).read_bytes() for name in written}
    assert all((project / name).stat().st_mode & 0o200 for name in written)

    options = ("--logger", "fishevo", "--cores", "1", "--config", "scale=smoke")
    assert "100% 1/1 jobs" in run(*SNAKEMAKE, TARGET, *options, folder=project)
    assert (project / TARGET).is_file()
    assert files_in(site) == installed
