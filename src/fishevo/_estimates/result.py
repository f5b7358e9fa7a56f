"""An estimate from a user's table, and the files that it is kept in."""

import functools
import inspect
import warnings
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import pandas as pd
import yaml
from matplotlib.figure import Figure

from fishevo._data.atomic import replacing, write_text
from fishevo._data.user_files.text import user_path
from fishevo._errors import InputError
from fishevo._estimates.limits import check_argument
from fishevo._models.registry import facts
from fishevo._report import html
from fishevo._report.tables import markdown
from fishevo._schema import SCENARIO_FORMAT_VERSION
from fishevo._validation import Layer, validated

Arguments = ParamSpec("Arguments")
Made = TypeVar("Made", bound="Estimate")


class _ListsInLine(yaml.SafeDumper):
    def represent_sequence(self, tag: str, sequence: Any, flow_style: bool | None = None) -> Any:
        return super().represent_sequence(tag, sequence, flow_style=True)


class EstimateWarning(UserWarning):
    """An estimate is poor, rests on an assumption, or has been replaced by a fallback."""


@dataclass
class Remarks:
    """What the user is told of an estimate, collected while it is made."""

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def left_out(self, number: float, what: str) -> None:
        """Account for the rows, fish or years that a fit does not use, if there are any."""
        if number:
            self.notes.append(f"Left out: {int(number):,} {what}.")


@dataclass(frozen=True, repr=False)
class Estimate:
    """What an `estimate_*` function returns. Printing it shows the warnings, table and notes.

    Attributes:
        name: The kind of estimate, and the name of its files.
        files: The files that it was estimated from.
        model: The model whose parameters it gives.
        parameters: Those parameters, for `fishevo.parameters(model, **parameters)`.
        table: A row for each fitted quantity, with its `estimate` and its 95% interval from `low`
            to `high`. After a poor fit, `parameters` holds a fallback instead of these. That of
            `estimate_stock` has other columns.
        figure: The data, and the relation that `parameters` stands for.
        warnings: Reasons not to trust the estimate.
        notes: What was used and left out, and how to read the numbers.

    Example:
        >>> estimate = fishevo.estimate_length_mass("examples/simulated_fish.csv")
        >>> cod = fishevo.parameters(estimate.model, **estimate.parameters)
        >>> estimate.save("estimates")["yaml"].name
        'length_mass.yaml'
    """

    name: str
    files: tuple[Path, ...]
    model: str
    parameters: dict[str, Any]
    table: pd.DataFrame
    figure: Figure
    warnings: list[str]
    notes: list[str]

    def __post_init__(self) -> None:
        object.__setattr__(self, "parameters", _rounded(self.parameters))
        origin = f"{self.files[0]}: the estimate does not suit {self.model}"
        try:
            validated(facts(self.model).parameters, [Layer(origin, self.parameters)])
        except InputError as error:
            raise InputError("\n".join([str(error), *self._warning_lines()])) from None

    def __repr__(self) -> str:
        tables = map(markdown, self._shown())
        parts = ("\n".join(self._warning_lines()), *tables, "\n".join(self.notes))
        return "\n\n".join(filter(None, parts))

    def _repr_html_(self) -> str:
        tables = (html.from_markdown(markdown(table)) for table in self._shown())
        return html.in_notebook([*self._warning_lines(), *tables], self.figure, self.notes)

    def plot(self) -> Figure:
        """Show the fit beside the data.

        Returns:
            The Matplotlib figure that is also the attribute `figure`.
        """
        return self.figure

    def save(self, folder: str | Path = "estimates") -> dict[str, Path]:
        """Write the fragment for a scenario to include, the table and the figure.

        Args:
            folder: Where to write `<name>.yaml`, `.csv`, `.png` and `.pdf`.

        Returns:
            The paths, by the keys `yaml`, `csv`, `png` and `pdf`, and the name of any other table.
        """
        folder = user_path(folder)
        paths = {kind: folder / f"{self.name}.{kind}" for kind in ("yaml", "csv", "png", "pdf")}
        paths |= {name: folder / f"{self.name}_{name}.csv" for name in self._more_tables()}
        for source in self.files:
            if any(path.exists() and path.samefile(source) for path in paths.values()):
                raise InputError(f"--out: would replace {source} itself. Choose another folder.")
        for kind in ("png", "pdf"):
            with replacing(paths[kind]) as scratch:
                self.figure.savefig(scratch, format=kind, dpi=200)
        write_text(paths["csv"], self.table.to_csv(index_label="parameter", float_format="%.6g"))
        for name, table in self._more_tables().items():
            write_text(paths[name], table.to_csv(index=False, float_format="%.8g"))
        write_text(paths["yaml"], self._fragment(folder))
        return paths

    def _shown(self) -> list[pd.DataFrame]:
        table = self.table.map(lambda value: "" if pd.isna(value) else f"{value:.5g}").reset_index()
        return [table.set_axis(["parameter", "estimate", "95% from", "to"], axis=1)]

    def _more_tables(self) -> dict[str, pd.DataFrame]:
        return {}

    def _settings(self, folder: Path) -> dict[str, Any]:
        return {"parameters": self.parameters}

    def _warning_lines(self) -> list[str]:
        return [f"Warning: {warning}" for warning in self.warnings]

    def _fragment(self, folder: Path) -> str:
        origin = f"Estimated from {' and '.join(path.name for path in self.files)}."
        remarks = "\n".join([origin, *self._warning_lines(), *self.notes]).splitlines()
        # YAML refuses control characters even in a comment, and notes quote the user's headers.
        comments = ("".join(c if c.isprintable() else " " for c in line) for line in remarks)
        settings = {
            "format_version": SCENARIO_FORMAT_VERSION,
            "model": self.model,
            **self._settings(folder),
        }
        return "".join(f"# {line}\n" for line in comments) + yaml.dump(
            settings, sort_keys=False, Dumper=_ListsInLine
        )


def estimator(
    models: Collection[str],
) -> Callable[[Callable[Arguments, Made]], Callable[Arguments, Made]]:
    """Make a public `estimate_*` function of one that gives parameters for these models.

    Its arguments are checked before it reads anything, its errors name its `file`, and its
    warnings are issued as Python's.
    """

    def decorate(function: Callable[Arguments, Made]) -> Callable[Arguments, Made]:
        @functools.wraps(function)
        def checked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Made:
            given = inspect.signature(function).bind(*args, **kwargs).arguments
            for name, value in given.items():
                check_argument(name, value)
            if "model" in given and given["model"] not in models:
                raise InputError(
                    f"--model: {given['model']} has no parameters that this estimate gives; "
                    f"it is for {', '.join(models)}"
                )
            try:
                estimate = function(*args, **kwargs)
            except InputError as error:
                files = (value for name, value in given.items() if name.endswith("file") and value)
                if any(str(user_path(file)) in str(error) for file in files):
                    raise
                raise InputError(f"{given['file']}: {error}") from None
            for warning in estimate.warnings:
                warnings.warn(warning, EstimateWarning, stacklevel=2)
            return estimate

        return checked

    return decorate


def _rounded(value: Any) -> Any:
    """Six digits, so that Python and a scenario that includes the fragment get the same stock."""
    if isinstance(value, Mapping):
        return {key: _rounded(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_rounded(item) for item in value]
    return float(f"{value:.6g}") if isinstance(value, float) else value
