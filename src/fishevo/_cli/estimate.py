"""The command that estimates parameters from a user's table."""

import importlib
import inspect
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from fishevo._cli.options import age_range, between, codes
from fishevo._data.user_files.columns import BIOMASS_KT, COUNT_MILLIONS, LENGTH_CM, MASS_G
from fishevo._errors import InputError
from fishevo._scenarios.models import MODEL_NAMES

_UNITS = {
    "length": LENGTH_CM,
    "increment": LENGTH_CM,
    "mass": MASS_G,
    "biomass": BIOMASS_KT,
    "ssb": BIOMASS_KT,
    "recruits": COUNT_MILLIONS,
}
_KINDS = {
    "pmrn": ("the maturation reaction norm, from fish", ("age", "length", "maturity", "count")),
    "length-mass": ("the length–mass relation, from fish", ("length", "mass", "count")),
    "growth": (
        "juvenile growth, from aged fish or from increments and biomass by year",
        ("age", "length", "count", "year", "increment", "biomass"),
    ),
    "recruitment": (
        "Beverton–Holt recruitment, from a table by year",
        ("year", "ssb", "recruits", "temperature"),
    ),
}


def add_to(commands: Any) -> None:
    """Define the command, with one subcommand for each estimate."""
    summary = "estimate parameters from your table, for a scenario to include"
    kinds = commands.add_parser("estimate", help=summary).add_subparsers(
        required=True, metavar="WHAT", dest="kind"
    )
    parsers = {kind: _parser(kinds, kind) for kind in _KINDS}

    pmrn, growth, recruitment = parsers["pmrn"], parsers["growth"], parsers["recruitment"]
    pmrn.add_argument(
        "--immature", type=codes, metavar="CODES", help="the immature stages, such as 1,61"
    )
    pmrn.add_argument(
        "--mature", type=codes, metavar="CODES", help="the mature stages; others are left out"
    )
    pmrn.add_argument("--bootstraps", type=between(int, 10, 10_000), default=1000, metavar="N")
    pmrn.add_argument("--seed", type=between(int, 0, 2**63), default=1, metavar="N")
    growth.add_argument(
        "--biomass-file", type=Path, metavar="FILE", help="for lengths by year and age"
    )
    recruitment.add_argument(
        "--lag", type=between(int, 0, 30), default=0, metavar="YEARS",
        help="from the parents' row to the recruits' row (default: 0, by year class)",
    )  # fmt: skip
    recruitment.add_argument(
        "--recruit-age", type=between(int, 0, 30), default=3, metavar="AGE", help="default: 3"
    )
    for parser in (pmrn, growth):
        parser.add_argument("--ages", type=age_range, metavar="FIRST-LAST", help="the ages to fit")
    for parser in (growth, recruitment):
        parser.add_argument(
            "--fish-per-individual", type=between(float, 1e-3, 1e12), default=1e5, metavar="N",
            help="fish that one model individual stands for (default: 100000)",
        )  # fmt: skip


def _parser(kinds: Any, kind: str) -> ArgumentParser:
    summary, columns = _KINDS[kind]
    parser: ArgumentParser = kinds.add_parser(
        kind, help=summary, description=f"Estimate {summary}."
    )
    parser.add_argument("file", type=Path, help="a CSV, TSV or Excel table; see docs/tables.md")
    parser.add_argument(
        "--model",
        choices=MODEL_NAMES,
        default="nea_cod",
        help="whose units to write (default: nea_cod)",
    )
    parser.add_argument(
        "--out", type=Path, default=Path("estimates"), metavar="DIR", help="default: estimates"
    )
    parser.add_argument(
        "--where",
        action="append",
        default=[],
        metavar="CONDITION",
        help="such as sex=F or 'age>=1'",
    )
    naming = parser.add_argument_group("columns", "Needed only where the header does not tell.")
    for column in columns:
        naming.add_argument(f"--{column}", metavar="HEADER")
        if column in _UNITS:
            naming.add_argument(
                f"--{column}-unit", choices=[u for u in _UNITS[column] if " " not in u]
            )
    parser.set_defaults(run=_run)
    return parser


def _run(options: Namespace) -> None:
    from fishevo._estimates import result  # It is slow to import, and --help is not.

    name = options.kind.replace("-", "_")
    function = getattr(importlib.import_module(f"fishevo._estimates.{name}"), f"estimate_{name}")
    given = {key: value for key, value in vars(options).items() if value is not None}
    columns = _KINDS[options.kind][1]
    given["columns"] = {column: given[column] for column in columns if column in given}
    given["units"] = {c: given[f"{c}_unit"] for c in columns if f"{c}_unit" in given}
    arguments = inspect.signature(function).parameters
    try:
        estimate = function(**{key: value for key, value in given.items() if key in arguments})
    except InputError as error:
        # The estimators know of no file.
        named = any(
            str(path) in str(error)
            for path in (options.file, getattr(options, "biomass_file", None))
            if path
        )
        raise error if named else InputError(f"{options.file}: {error}") from None
    print(result.summary(estimate))
    paths = result.save(estimate, options.model, options.file, options.out / name)
    print(f"\nThe fit is drawn in {paths[2]}. To use it in a scenario:\ninclude: [{paths[0]}]")
