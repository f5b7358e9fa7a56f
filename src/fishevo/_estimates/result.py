"""An estimate from a user's table, and the files that it is kept in."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
import yaml
from matplotlib.figure import Figure

from fishevo._data.atomic import replacing, write_text
from fishevo._errors import InputError
from fishevo._report.tables import markdown
from fishevo._scenarios.models import parameter_schema
from fishevo._scenarios.schema import FORMAT_VERSION
from fishevo._validation import Layer, validated


class Result(NamedTuple):
    """`estimates` has `estimate`, `low` and `high`. `parameters` holds what each model can take."""

    estimates: pd.DataFrame
    parameters: Mapping[str, dict[str, Any]]
    notes: list[str]
    figure: Figure


def summary(result: Result) -> str:
    """The estimates with their intervals, and the notes."""
    table = (
        result.estimates.map(lambda value: f"{value:.5g}").rename_axis("parameter").reset_index()
    )
    table.columns = ["parameter", "estimate", "95% from", "to"]
    return "\n".join([markdown(table), "", *result.notes])


def save(result: Result, model: str, source: Path, stem: Path) -> list[Path]:
    """Write the fragment, the table and the figure, and return their paths."""
    paths = [stem.with_suffix(suffix) for suffix in (".yaml", ".csv", ".png", ".pdf")]
    if any(path.resolve() == source.resolve() for path in paths):
        raise InputError(f"--out: would replace {source} itself. Choose another folder.")
    fragment = _fragment(result, model, source)
    write_text(paths[0], fragment)
    write_text(paths[1], result.estimates.to_csv(index_label="parameter", float_format="%.6g"))
    for path in paths[2:]:
        with replacing(path) as scratch:
            result.figure.savefig(scratch, format=path.suffix[1:], dpi=200)
    return paths


def _fragment(result: Result, model: str, source: Path) -> str:
    if model not in result.parameters:
        raise InputError(
            f"--model: {model} has no parameters that this estimate gives; "
            f"it is for {', '.join(result.parameters)}"
        )
    values = {
        key: value if isinstance(value, str) else float(f"{value:.6g}")
        for key, value in result.parameters[model].items()
    }
    validated(
        parameter_schema(model), [Layer(f"{source}: the estimate does not suit {model}", values)]
    )
    remarks = "\n".join([f"Estimated from {source.name}.", *result.notes]).splitlines()
    settings = {"format_version": FORMAT_VERSION, "model": model, "parameters": values}
    return "".join(f"# {line}\n" for line in remarks) + yaml.safe_dump(settings, sort_keys=False)
