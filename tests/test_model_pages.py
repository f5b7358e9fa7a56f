"""The tables of symbols in docs/models/ against the classes that validate the keys."""

import re
from pathlib import Path

import pytest

from fishevo._fishery.economy import Economy
from fishevo._fishery.effort_economy import EffortEconomy
from fishevo._models.cod_recovery.parameters import Noise
from fishevo._models.registry import MODEL_NAMES, facts
from fishevo._report.parameters import as_text
from fishevo._scenarios.schema import ControlRule, Fishing

PAGES = Path(__file__).parent.parent / "docs" / "models"
FISHING = "Fishing in a scenario"
# A table under any other heading holds parameters of the stock.
OWN_CLASSES = {
    "nea_cod": {"The fleet": Economy},
    "cod_recovery": {"The noise": Noise},
    "cod_npv": {"The economy": EffortEconomy},
}

pytestmark = pytest.mark.parametrize("model", MODEL_NAMES)


def tables(model):
    """For each heading under "Symbols and keys", the row of each key."""
    page = (PAGES / f"{model}.md").read_text(encoding="utf-8")
    symbols = page.split("\n## Symbols and keys\n")[1].split("\n## ")[0]
    found = {}
    for section in symbols.split("\n### ")[1:]:
        heading, *lines = section.splitlines()
        header, _, *body = (
            [cell.strip() for cell in line[1:-1].split("|")] for line in lines if line[:1] == "|"
        )
        rows = [dict(zip(header, cells, strict=True)) for cells in body]
        found[heading] = {key: row for row in rows for key in re.findall("`(.+?)`", row["Key"])}
    return found


def rows_by_class(model):
    stock, own = facts(model).parameters, OWN_CLASSES.get(model, {})
    found = {schema: {} for schema in (stock, *own.values())}
    for heading, rows in tables(model).items():
        if heading != FISHING:
            found[own.get(heading, stock)] |= rows
    return found


def test_the_tables_have_every_parameter_and_no_other(model):
    listed = rows_by_class(model)
    for schema, rows in listed.items():
        fields = schema.model_fields.items()
        assert set(rows) == {key for key, field in fields if field.annotation not in listed}


def test_the_defaults_are_current(model):
    for schema, rows in rows_by_class(model).items():
        for key, row in rows.items():
            if "Default" in row:
                assert (key, row["Default"]) == (key, as_text(schema.model_fields[key].default))
            else:
                assert model == "stock", "only this page has its defaults from `make docs`"


def test_the_fishing_keys_exist_and_include_the_models_own(model):
    own = set(facts(model).fishing_keys.model_fields)
    rule = {f"control_rule.{key}" for key in ControlRule.model_fields}
    assert own <= set(tables(model)[FISHING]) <= own | rule | set(Fishing.model_fields)
