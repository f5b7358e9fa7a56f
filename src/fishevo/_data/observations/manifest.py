"""The list of public files, and the check that a copy is the file listed."""

import hashlib
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from fishevo._errors import InputError

COLLECTION_FILES = ("ices_stocks", "ices_species")
COD_3NO_FILES = tuple(
    f"cod_3no_{table}" for table in ("numbers", "f", "m", "maturity", "weight", "mean_f")
)


@dataclass(frozen=True)
class Original:
    """One file at one commit of a public GitHub repository. A mirror may lack an optional one."""

    producer: str
    repository: str
    commit: str
    path: str
    size: int
    sha256: str
    is_optional: bool = False

    @property
    def location(self) -> str:
        """Its place below a mirror directory or a base URL."""
        return f"{self.repository}/{self.commit}/{self.path}"

    def difference(self, content: bytes) -> str | None:
        """How `content` differs from the file, if it does."""
        digest = hashlib.sha256(content).hexdigest()
        return None if digest == self.sha256 else f"its SHA-256 is {digest}, not {self.sha256}"


@cache
def manifest() -> dict[str, Original]:
    """The files by name."""
    entries = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return {name: Original(**entry) for name, entry in entries.items()}


def lacking(directory: Path, names: Iterable[str]) -> list[Path]:
    """Which of the named files a mirror does not have."""
    paths = (directory / manifest()[name].location for name in names)
    return [path for path in paths if not path.is_file()]


def verify(directory: Path, remedy: str, may_be_missing: bool = False) -> None:
    """Raise one error that lists every missing or altered file below `directory`."""
    problems = []
    for original in manifest().values():
        path = directory / original.location
        try:
            if difference := original.difference(path.read_bytes()):
                problems.append(f"{path}: has been altered: {difference}")
        except FileNotFoundError:
            if not (may_be_missing or original.is_optional):
                problems.append(f"{path}: is missing")
        except OSError as error:
            problems.append(f"{path}: cannot be read: {error.strerror}")
    if problems:
        raise InputError("\n".join([*problems, remedy]))
