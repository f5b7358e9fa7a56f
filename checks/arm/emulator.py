"""qemu-user, and a Python for aarch64 with the pinned packages, all unpacked into one folder.

The machine's own apt and pip settings say where they come from. Nothing is installed on the system.
"""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]

_PINS = ROOT / "requirements.txt"
_QEMU = "qemu/usr/bin/qemu-aarch64-static"
_DEBIAN_PACKAGES = ("python3", "libstdc++6", "zlib1g", "libgomp1")
_WHEELS = ("numba", "pandas", "scipy", "pydantic", "filelock", "platformdirs", "pyyaml")
_PLATFORMS = ("manylinux_2_28_aarch64", "manylinux_2_27_aarch64", "manylinux2014_aarch64")
# apt keeps its state in the folder, and runs none of the hooks that tend the system's.
_APT_SETTINGS = """
Dir::State "{apt}"; Dir::State::status "{apt}/status"; Dir::Cache "{apt}";
APT::Architecture "arm64";
#clear APT::Architectures;
APT::Architectures {{ "arm64"; "amd64"; }};
Acquire::Languages "none"; Debug::NoLocking "true";
#clear APT::Update;
"""


class SetupError(Exception):
    """Why the emulator cannot be had here."""


def prepare(folder: Path) -> None:
    """Fill the folder, unless that has been done for the present pins."""
    if (platform.system(), platform.machine()) != ("Linux", "x86_64"):
        raise SetupError("It needs Linux on x86-64. On ARM itself, `make test` runs the NEON code.")
    stamp = folder / "installed"
    if stamp.exists() and stamp.read_bytes() == _PINS.read_bytes():
        return
    if not (shutil.which("apt-get") and shutil.which("dpkg-deb")):
        raise SetupError("It needs apt-get and dpkg-deb: use Debian 12, or a container of it.")
    print(f"Downloading qemu and a Python for aarch64 into {folder}.", flush=True)
    stamp.unlink(missing_ok=True)
    for name in ("apt", "qemu", "root", "site"):
        shutil.rmtree(folder / name, ignore_errors=True)
    _unpack_debian_packages(folder)
    _unpack_wheels(folder)
    shutil.copyfile(_PINS, stamp)


def python(folder: Path) -> list[str | Path]:
    """The command of the emulated Python. Like an Apple M1, its processor has no SVE."""
    root = folder / "root"
    return [folder / _QEMU, "-cpu", "max,sve=off,pauth=off", "-L", root, root / "usr/bin/python3"]


def environment(folder: Path, source: Path) -> dict[str, str]:
    """Its environment, in which LLVM compiles for an M1 and is given no list of features."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}
    return kept | {
        "PYTHONPATH": os.pathsep.join(map(str, (source, folder / "site"))),
        "NUMBA_CACHE_DIR": str(folder / "kernels"),
        "NUMBA_CPU_NAME": "apple-m1",
        "NUMBA_CPU_FEATURES": "",
    }


def _unpack_debian_packages(folder: Path) -> None:
    apt = folder / "apt"
    for name in ("lists", "archives"):
        (apt / name / "partial").mkdir(parents=True)
    (apt / "status").touch()
    (apt / "settings").write_text(_APT_SETTINGS.format(apt=apt), encoding="utf-8")
    apt_get = ("apt-get", "--config-file", apt / "settings", "--yes", "--no-install-recommends")
    hint = "apt's sources must be reachable, and have packages for arm64, as Debian 12's do."
    _run(*apt_get, "update", hint=hint)
    _run(*apt_get, "install", "--download-only", *_DEBIAN_PACKAGES, hint=hint)
    _run(*apt_get, "download", "qemu-user-static:amd64", cwd=apt, hint=hint)
    for package in (apt / "archives").glob("*.deb"):
        _run("dpkg-deb", "--extract", package, folder / "root")
    _run("dpkg-deb", "--extract", next(apt.glob("qemu*.deb")), apt / "qemu")
    emulator = apt / _QEMU
    if not emulator.is_file():
        raise SetupError("This system's qemu-user-static holds no emulator: use Debian 12.")
    (folder / _QEMU).parent.mkdir(parents=True)
    shutil.copy(emulator, folder / _QEMU)
    shutil.rmtree(apt)


def _unpack_wheels(folder: Path) -> None:
    version = (folder / "root/usr/bin/python3").resolve().name.removeprefix("python")
    _run(
        *(sys.executable, "-m", "pip", "install", "--target", folder / "site"),
        *("--only-binary=:all:", "--python-version", version, "--constraint", _PINS),
        *(f"--platform={name}" for name in _PLATFORMS),
        *_WHEELS,
        hint=f"The pinned packages must have wheels for aarch64 and Python {version}.",
    )


def _run(*command: str | Path, cwd: Path | None = None, hint: str = "") -> None:
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    if result.returncode:
        raise SetupError(f"`{' '.join(map(str, command))}` failed. {hint}\n{result.stderr}")
