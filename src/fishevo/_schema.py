"""The base of every validated set of parameters or settings."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Annotated, Any, Literal, TypeVar, get_origin

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationInfo,
    field_validator,
)

SCENARIO_FORMAT_VERSION = 1  # Of scenarios, and of the fragments that they include.

_LONGEST_NAME_BYTES = 200

Status = Literal["published", "derived", "assumed", "fitted"]
Item = TypeVar("Item")


class Schema(BaseModel):
    """Immutable, finite, and without unknown keys."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        validate_default=True,
        coerce_numbers_to_str=True,
        defer_build=True,  # A process uses few of the classes that it imports.
    )

    @field_validator("*", mode="before")
    @classmethod
    def _read_as_meant(cls, value: Any, info: ValidationInfo) -> Any:
        field = cls.model_fields[str(info.field_name)]
        expected = field.annotation
        # YAML reads "no" as false, which pydantic would take for the number 0.
        if isinstance(value, bool) and expected in (int, float, int | None, float | None):
            raise ValueError("should be a number")
        if value is None and expected is str and field.default == "":
            return ""
        is_section = isinstance(expected, type) and issubclass(expected, Schema)
        return {} if value is None and (is_section or get_origin(expected) is dict) else value


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [] if value is None else [value]


def _sorted_set(values: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(sorted(set(values)))


def _plain_name(name: str) -> str:
    name = unicodedata.normalize("NFC", name)
    if name != folder_name(name):
        raise ValueError(
            "should be up to 80 letters, digits, '.', '_' and '-', and start with a letter or digit"
        )
    return name


def folder_name(text: str) -> str:
    """The nearest name that cannot lead out of a folder. Letters of any script are kept."""
    kept = (
        letter if unicodedata.category(letter)[0] in "LMN" or letter in "._-" else " "
        for letter in unicodedata.normalize("NFC", text)
    )
    name = re.sub(" +", "_", "".join(kept)).lstrip("_.-")[:80]
    return name.encode()[:_LONGEST_NAME_BYTES].decode(errors="ignore") or "scenario"


OneOrMore = Annotated[tuple[Item, ...], BeforeValidator(_listed)]
"""A list, which may be written as a single value or left empty."""

Levels = Annotated[tuple[Item, ...], BeforeValidator(_listed), AfterValidator(_sorted_set)]
"""The same, kept in ascending order and without repeats."""

FolderName = Annotated[str, AfterValidator(_plain_name)]
"""A name that cannot lead out of its folder."""


def format_version(current: int) -> Any:
    """The field that says which format a file was written in."""
    return setting(
        current,
        "Version of the file's format; a higher one needs a newer fishevo",
        ge=1,
        le=current,
    )


def setting(default: Any, meaning: str, **limits: Any) -> Any:
    """A setting that says what it is. `...` stands for no default."""
    return Field(default, description=meaning, **limits)


def parameter(
    default: Any, meaning: str, source: str, status: Status = "published", **limits: Any
) -> Any:
    """A model parameter that says what it is and where its value comes from."""
    return setting(
        default, meaning, json_schema_extra={"source": source, "status": status}, **limits
    )
