import ast
import hashlib
import re

import pytest

from fishevo._source import canonical, source_path

CODE = """
import math

class Fish:
    length_cm: float = 1.0

    def mass(self, *, k=None, b=3):
        if self.length_cm > 0:
            k = f"{k!r:>{b}} ×"
        return {**vars(self), "m": [math.pi * self.length_cm**b, 0, False, ""]}
"""


def form(code):
    return canonical(ast.parse(code))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("import math", '"""A module."""\n\n\nimport math  # A comment.'),
        ("class Fish:", 'class Fish:\n    """A class."""'),
        ("b=3):", 'b=3,\n    ):\n        """A method."""'),
        ('"m"', "('m')"),
        ("1.0", "1.00"),
        ("\n", "\r\n"),
    ],
)
def test_comments_layout_and_docstrings_do_not_count(old, new):
    assert old in CODE
    assert form(CODE.replace(old, new)) == form(CODE)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("1.0", "1"),
        ("        return", "            return"),
        ("k=None", "k"),
        ("k=None", "k=0"),
        (" 0, False", " False, 0"),
        ('""]', "None]"),
        ("×", "x"),
        ("> 0", ">= 0"),
    ],
)
def test_everything_else_counts(old, new):
    assert old in CODE
    assert form(CODE.replace(old, new)) != form(CODE)


def test_every_python_gives_the_same_hash():
    assert hashlib.sha256(form(CODE).encode()).hexdigest()[:16] == "99586efe2bdb9ad5"


def test_no_result_reads_a_docstring_behind_the_back_of_the_hash():
    files = source_path("fishevo").parent.rglob("*.py")
    texts = {file: file.read_text(encoding="utf-8") for file in files if file.parent.name != "_cli"}
    handed_on = re.compile(r"__doc__=\w+\.__doc__")
    assert [file for file, text in texts.items() if "__doc__" in handed_on.sub("", text)] == []
