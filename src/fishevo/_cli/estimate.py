"""The command that estimates parameters from a user's table.

Each kind of estimate is a line in `_KINDS`. The kind `length-mass` calls `estimate_length_mass` in
`fishevo._estimates.length_mass`, with the options that were given as its keyword arguments.
"""

import importlib
import math
import warnings
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any

import yaml

from fishevo._cli import assessment_options
from fishevo._cli.options import age_range, between, codes
from fishevo._data.user_files.quantities import BY_KEY
from fishevo._estimates.limits import LIMITS
from fishevo._models.registry import MODEL_NAMES

_INDIVIDUAL = "fish that one model individual stands for (default: 100000)"


def _pmrn_options(parser: ArgumentParser) -> None:
    _add_table(parser, "age", "length", "maturity", "count")
    parser.add_argument("--ages", type=age_range, metavar="FIRST-LAST", help="the ages to fit")
    parser.add_argument(
        "--immature", type=codes, metavar="CODES", help="the immature stages, such as 1,61"
    )
    parser.add_argument(
        "--mature", type=codes, metavar="CODES", help="the mature stages; others are left out"
    )
    _add_number(parser, "bootstraps", "N", "resamples for the intervals (default: 1000)")
    _add_number(parser, "seed", "N", "of the resampling (default: 1)")


def _length_mass_options(parser: ArgumentParser) -> None:
    _add_table(parser, "length", "mass", "count")


def _growth_options(parser: ArgumentParser) -> None:
    _add_table(parser, "age", "length", "count", "year", "increment", "biomass")
    parser.add_argument("--ages", type=age_range, metavar="FIRST-LAST", help="the juvenile ages")
    parser.add_argument(
        "--biomass-file", type=Path, metavar="FILE", help="for lengths by year and age"
    )
    _add_number(parser, "fish_per_individual", "N", _INDIVIDUAL)


def _recruitment_options(parser: ArgumentParser) -> None:
    _add_table(parser, "year", "ssb", "recruits", "temperature")
    _add_number(parser, "recruit_age", "AGE", "default: as the file says, else the lag, else 3")
    _add_number(
        parser, "lag", "YEARS",
        "from the parents' row to the recruits' row (default: the age that the file says, else 0)",
    )  # fmt: skip
    _add_number(parser, "fish_per_individual", "N", _INDIVIDUAL)


def _stock_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="PATH", help="an assessment's file or folder")
    parser.add_argument(
        "--include", type=Path, action="append", metavar="FILE",
        help="parameters to take as given, such as an estimate made with --model stock",
    )  # fmt: skip
    assessment_options.add_to(parser)


_KINDS: dict[str, tuple[str, Callable[[ArgumentParser], None]]] = {
    "pmrn": ("the maturation reaction norm, from fish", _pmrn_options),
    "length-mass": ("the length–mass relation, from fish", _length_mass_options),
    "growth": (
        "juvenile growth, from aged fish or from increments and biomass by year",
        _growth_options,
    ),
    "recruitment": ("Beverton–Holt recruitment, from a table by year", _recruitment_options),
    "stock": ("the model `stock`, from a stock assessment", _stock_options),
}


def add_to(commands: Any) -> None:
    """Define the command, with one subcommand for each kind of estimate."""
    summary = "estimate parameters from your table, for a scenario to include"
    kinds = commands.add_parser("estimate", help=summary).add_subparsers(
        required=True, metavar="WHAT", dest="kind"
    )
    for kind, (summary, add_options) in _KINDS.items():
        # An option that is not given stays out of the namespace, and takes the function's default.
        parser = kinds.add_parser(
            kind, help=summary, description=f"Estimate {summary}.", argument_default=SUPPRESS
        )
        parser.add_argument(
            "--out", type=Path, default=Path("estimates"), metavar="DIR", help="default: estimates"
        )
        add_options(parser)
        parser.set_defaults(run=_run)


def _add_number(parser: ArgumentParser, name: str, metavar: str, meaning: str) -> None:
    flag = f"--{name.replace('_', '-')}"
    parser.add_argument(flag, type=between(*LIMITS[name]), metavar=metavar, help=meaning)


def _add_table(parser: ArgumentParser, *columns: str) -> None:
    """The options of an estimate from a table with these columns."""
    parser.add_argument("file", type=Path, help="a CSV, TSV or Excel table; see docs/tables.md")
    parser.add_argument(
        "--model", choices=MODEL_NAMES, help="whose parameters to write (default: nea_cod)"
    )
    parser.add_argument(
        "--where", action="append", metavar="CONDITION", help="such as sex=F or 'age>=1'"
    )
    parser.add_argument("--sheet", metavar="NAME", help="a workbook's sheet, or a zip's file")
    naming = parser.add_argument_group("columns", "Needed only where the header does not tell.")
    for column in columns:
        hint = "`none` takes each row for one fish" if column == "count" else None
        naming.add_argument(f"--{column}", dest=f"columns.{column}", metavar="HEADER", help=hint)
        if "" not in BY_KEY[column].units:
            units = [unit for unit in BY_KEY[column].units if " " not in unit]
            naming.add_argument(f"--{column}-unit", dest=f"units.{column}", choices=units)


def _keyword_arguments(options: Namespace) -> dict[str, Any]:
    """The options of the kind itself. `columns.age` becomes the key `age` of `columns`."""
    arguments: dict[str, Any] = {}
    for name, value in vars(options).items():
        mapping, _, key = name.partition(".")
        if key:
            arguments.setdefault(mapping, {})[key] = value
        elif name not in ("kind", "out", "run"):
            arguments[name] = value
    return arguments


def _run(options: Namespace) -> None:
    from fishevo._estimates.result import EstimateWarning  # It is slow to import; --help is not.

    name = options.kind.replace("-", "_")
    function = getattr(importlib.import_module(f"fishevo._estimates.{name}"), f"estimate_{name}")
    with warnings.catch_warnings(action="ignore", category=EstimateWarning):  # Printed below.
        estimate = function(**_keyword_arguments(options))
    print(estimate)
    paths = estimate.save(options.out)
    # The whole path, since a scenario takes a relative one from its own folder.
    fragment = yaml.safe_dump(
        [str(paths["yaml"].resolve())], default_flow_style=True, allow_unicode=True, width=math.inf
    )
    print(f"\nThe fit is drawn in {paths['png']}. To use it in a scenario:")
    print(f"include: {fragment}", end="")
