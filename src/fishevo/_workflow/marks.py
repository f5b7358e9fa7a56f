"""The mark inside each result, which says what made it. See docs/workflow.md."""

import hashlib
import json
import mmap
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple, Self

from fishevo._runs.batches import NAME_PATTERN, runs_in
from fishevo._runs.step import digest, step_modules
from fishevo._source import dependencies, module_hash
from fishevo._workflow.params import listed

# The formats that hold a mark, and the bytes near the end of a whole file.
_ENDINGS = {".parquet": b"PAR1", ".png": b"IEND", ".pdf": b"%%EOF", ".md": b"-->", ".html": b"-->"}
_ENDING_BYTES = 8

_PREFIX, _EARLIER_CODE = "fishevo_mark", "_earlier_code"
_PATTERN = re.compile(f"{_PREFIX}{'_([0-9a-f]{16})' * 4}({_EARLIER_CODE}|)".encode())


class Mark(NamedTuple):
    """Digests of a step's own settings and code, and of these with everything upstream.

    The last two do not depend on how runs were cut into batches. `earlier_code` says that the
    result was made from inputs that today's code did not make.
    """

    settings: str
    code: str
    all_settings: str
    all_code: str
    earlier_code: bool = False

    @classmethod
    def of(
        cls,
        description: str,
        inputs: Mapping[str, str | list[str]],
        mark_of: Callable[[str], "Mark"],
    ) -> Self:
        """The mark that a step gives its results, if its inputs have these marks."""
        settings, code = settings_and_code(json.loads(description))
        all_settings, all_code = [_without_batch_ranges(settings)], {_digest(code)}
        for name, paths in sorted(inputs.items()):
            marks = [mark_of(path) for path in listed(paths) if can_hold_mark(path)]
            distinct = sorted({mark.all_settings for mark in marks})
            all_settings.append({name: distinct, "runs": _runs_among(listed(paths))})
            all_code |= {mark.all_code for mark in marks}
        return cls(
            _digest(settings), _digest(code), _digest(all_settings), _digest(sorted(all_code))
        )

    def judged_by(self, expected: "Mark") -> Self:
        """This mark, with `earlier_code` set if today's code would give another."""
        return self._replace(earlier_code=self.all_code != expected.all_code)

    def __str__(self) -> str:
        return "_".join([_PREFIX, *self[:4]]) + _EARLIER_CODE * self.earlier_code


def settings_and_code(step: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """A step's description, split into what the configuration decides and what the code does."""
    code = {key: value for key, value in step.items() if key == "writer" or key.endswith("_hash")}
    return {key: value for key, value in step.items() if key not in code}, code


def module_hashes(step: dict[str, Any]) -> dict[str, str]:
    """A digest of each module that a step reaches, by which a change can be named later."""
    roots = step_modules(step["function"], step["writer"])
    modules = {module for root in roots for module in dependencies(root)}
    return {module: module_hash(module) for module in sorted(modules)}


def can_hold_mark(path: str | Path) -> bool:
    """Whether the file's format has room for a mark. CSV has none."""
    return Path(path).suffix in _ENDINGS


def is_parquet(path: str | Path) -> bool:
    """Whether the name is that of a Parquet file."""
    return Path(path).suffix == ".parquet"


def is_text(path: Path) -> bool:
    """Whether the name is that of a Markdown or HTML file."""
    return path.suffix in (".md", ".html")


def is_cut_short(path: Path) -> bool:
    """Whether a file that should hold a mark lacks its end."""
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - _ENDING_BYTES))
        return _ENDINGS[path.suffix] not in file.read()


def read_mark(path: Path) -> Mark | None:
    """The file's mark, if it has one. It is sought as bytes, as importing readers is slow."""
    if not path.is_file() or path.stat().st_size == 0:
        return None
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        start = content.rfind(_PREFIX.encode())
        found = _PATTERN.match(content[start : start + 200]) if start >= 0 else None
    if found is None:
        return None
    settings, code, all_settings, all_code, flag = (part.decode() for part in found.groups())
    return Mark(settings, code, all_settings, all_code, bool(flag))


def checksum_line(paths: Iterable[Path]) -> str:
    """A comment for a text result, which vouches for the CSV files written with it."""
    checksums = (hashlib.sha256(path.read_bytes()).hexdigest() for path in paths)
    return f"<!-- csv_{digest(''.join(checksums))} -->\n"


def _without_batch_ranges(step: dict[str, Any]) -> dict[str, Any]:
    settings = step["settings"]
    if "batch" not in settings:
        return step
    return step | {"settings": settings | {"batch": settings["batch"]["axes"]}}


def _runs_among(paths: list[str]) -> int:
    names = (Path(path).stem for path in paths)
    return sum(runs_in(name) for name in names if re.fullmatch(NAME_PATTERN, name))


def _digest(value: Any) -> str:
    return digest(json.dumps(value))
