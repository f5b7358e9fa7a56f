"""The command that writes a project folder, in which Snakemake runs the workflow."""

import os
import shlex
from argparse import Namespace
from pathlib import Path
from typing import Any

from fishevo._data.user_files.text import user_path
from fishevo._errors import InputError

# pyproject.toml puts these into the wheel, below fishevo/_template.
PARTS = ("Snakefile", "workflow", "profiles", "config", "examples")


def add_to(commands: Any) -> None:
    """Define the command."""
    summary = "write the workflow, its configuration and the examples to a folder"
    parser = commands.add_parser("init", help=summary, description=summary.capitalize() + ".")
    parser.add_argument("folder", metavar="DIR", help="is made if need be; nothing is overwritten")
    parser.set_defaults(run=_run)


def write_project(folder: Path) -> None:
    """Write every file that is missing, or none if another file is in the way of one."""
    contents = {folder / name: content for name, content in _template().items()}
    written: list[Path] = []
    try:
        if taken := [path for path, content in contents.items() if _differs(path, content)]:
            raise InputError(
                f"{folder}: nothing was written, as these would be replaced: "
                f"{', '.join(str(path.relative_to(folder)) for path in taken)}. "
                "Choose another folder."
            )
        for path, content in contents.items():
            if not path.exists():
                path.parent.mkdir(parents=True, exist_ok=True)
                # Content alone is copied, since the originals may be read-only.
                with path.open("xb") as file:
                    written.append(path)
                    file.write(content)
    except OSError as error:
        for path in written:
            path.unlink()
        raise InputError(
            f"{error.filename or folder}: could not be written: {error.strerror}"
        ) from error


def _run(options: Namespace) -> None:
    folder = user_path(options.folder)
    write_project(folder)
    print("The project is ready. To run every study:")
    print(f"  cd {shlex.quote(str(folder.absolute()))} && snakemake --logger fishevo --cores all")


def _differs(path: Path, content: bytes) -> bool:
    return os.path.lexists(path) and not (path.is_file() and path.read_bytes() == content)


def _template() -> dict[Path, bytes]:
    """The files of an installed wheel, or else of the checkout that the package is in."""
    package = Path(__file__).parent.parent
    root = package / "_template" if (package / "_template").is_dir() else package.parent.parent
    if not all((root / part).exists() for part in PARTS):
        raise InputError(f"{package}: this installation lacks the workflow. Install fishevo again.")
    paths = (path for part in PARTS for path in (root / part, *(root / part).rglob("*")))
    return {path.relative_to(root): path.read_bytes() for path in sorted(paths) if path.is_file()}
