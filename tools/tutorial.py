"""Runs the code of docs/tutorial.md, and replaces its pictures: `python -m tools.tutorial`."""

import contextlib
import io
import re
import shlex
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
from PIL import Image

from fishevo._cli.main import main

PAGE = Path(__file__).parent.parent / "docs" / "tutorial.md"
ADVICE = Path("results", "assessments", "simulated_assessment")
PICTURES = {
    **{f"tutorial_{n}.png": ADVICE / "figures" / f"{n}.png" for n in ("fit", "past", "summary")},
    "tutorial_options.png": Path("results", "tutorial", "options.png"),
}


def follow(folder: Path) -> str:
    """Make a project in `folder`, run the page's blocks there, and return what they print."""
    plt.switch_backend("agg")
    names, printed = {}, io.StringIO()
    blocks = re.findall(r"(?ms)^```(sh|python)\n(.*?)^```", PAGE.read_text(encoding="utf-8"))
    with contextlib.chdir(folder), contextlib.redirect_stdout(printed):
        assert main(["init", "."]) == 0
        for language, code in blocks:
            if language == "python":
                exec(code, names)
            else:
                program, *arguments = shlex.split(code)
                assert (program, main(arguments)) == ("fishevo", 0)
    plt.close("all")
    return printed.getvalue()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(follow(Path(scratch)))
        for name, path in PICTURES.items():
            # A palette makes the file a third of the size.
            picture = Image.open(scratch / path).convert("RGB")
            picture.quantize(method=Image.Quantize.MAXCOVERAGE).save(PAGE.parent / "images" / name)
