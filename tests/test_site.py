"""The site's build, with its real settings, on a manual of a few pages."""

import re
import shlex
from pathlib import Path

import pytest
from harness import ROOT
from PIL import Image

from fishevo._source import caption
from fishevo._workflow.configuration import STUDIES

sphinx_build = pytest.importorskip("sphinx.cmd.build", reason="`make site` installs Sphinx")

# MyST uses parts of Sphinx that a later release will remove.
pytestmark = pytest.mark.filterwarnings("ignore::sphinx.deprecation.RemovedInSphinx11Warning")

INDEX = "# Front\n\n## Group\n\n- [In the menu](page.md) is a page.\n"


@pytest.fixture
def build(tmp_path, monkeypatch, capsys):
    """Runs the command of `make site` on these pages, and returns its status and its warnings."""
    recipe = (ROOT / "Makefile").read_text(encoding="utf-8").replace("\\\n", "")
    command = re.search(r"-m sphinx (.*)", recipe)[1]
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tools").symlink_to(ROOT / "tools")
    (tmp_path / "docs").mkdir()

    def run(results="", **pages):
        for name, text in ({"index": INDEX, "page": "# Page\n"} | pages).items():
            (tmp_path / "docs" / f"{name}.md").write_text(text, encoding="utf-8")
        status = sphinx_build.main(shlex.split(command.replace("$(RESULTS)", results)))
        return status, capsys.readouterr().err

    return run


def built(name):
    return Path("site", "docs", f"{name}.html").read_text(encoding="utf-8")


def test_a_sound_manual_has_a_menu_maths_and_a_diagram_and_fetches_nothing(build):
    Path("example.yaml").write_text("f: 0.2\n")
    page = (
        "# Page\n\nSee [the group](index.md#group) and [a file](../example.yaml).\n\n"
        "$$\nN_{t+1} = \\frac{N_t}{2}\n$$\n\n```mermaid\nflowchart LR\n    hatch --> spawn\n```\n"
    )
    assert build(page=page) == (0, "")
    html = built("page")
    assert "<mfrac>" in html
    assert re.search(r'class="diagram"><svg.*hatch', html, re.DOTALL)
    assert "In the menu" in html
    assert "docs/index.html" in Path("site/index.html").read_text(encoding="utf-8")
    loaded = re.findall(r'<(?:script|link|img)\b[^>]*\b(?:src|href)="([^"?#]+)', html)
    assert any(path.endswith("site.css") for path in loaded)
    assert [path for path in loaded if not Path("site/docs", path).is_file()] == []
    for sheet in Path("site/_static").rglob("*.css"):
        for path in re.findall(r"""url\(["']?(?!["']?data:)([^"')]+)""", sheet.read_text("utf-8")):
            assert (sheet.parent / path).is_file()


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("[a page](absent.md)", "absent"),
        ("[a heading of another page](index.md#absent)", "absent"),
        ("[a heading of this page](#absent)", "absent"),
        ("[a file outside the manual](../absent.yaml)", "absent.yaml"),
        ("![a picture](absent.png)", "absent.png"),
        ("$\\absent{x}$", "absent"),
    ],
)
def test_the_build_fails_on_what_is_broken(build, text, named):
    status, warnings = build(page=f"# Page\n\n{text}\n")
    assert status == 1
    assert re.search(f"page.md.*{named}", warnings)


def test_the_build_fails_on_a_page_that_the_menu_lacks(build):
    status, warnings = build(forgotten="# Forgotten\n")
    assert status == 1
    assert "forgotten.md" in warnings


def test_the_gallery_shows_the_figures_that_were_made_and_names_the_others(build):
    folder = Path("results/trial/eikeset2016")
    for kind in ("figures", "tables"):
        (folder / kind).mkdir(parents=True)
    Image.new("RGB", (4, 3)).save(folder / "figures" / "fig_s1.png")
    (folder / "tables" / "any.csv").write_text("scale,observations\nsmoke,builtin period means\n")
    Path("docs/studies").mkdir()
    names = ["gallery", "observations", *(f"studies/{study}" for study in STUDIES)]
    pages = dict.fromkeys(names, "# Title\n")
    index = INDEX + "".join(f"- [A page]({name}.md)\n" for name in pages)
    assert build("results/trial", index=index, **pages) == (0, "")

    html = built("gallery")
    title = caption("fishevo._studies.eikeset2016.figures.fig_s1")[0]
    assert re.findall(r'<img [^>]*src="[^"]*/([^/"]+)"', html) == ["fig_s1.png"]
    assert f"<strong>Fig. S1. {title}</strong>" in html
    assert html.count("smoke scale") == 1
    assert html.count("Panels are empty") == 1
    assert html.count("had not been made") == len(STUDIES)


def test_the_gallery_refuses_a_folder_of_results_that_is_not_there(build):
    status, warnings = build("results/mistyped", gallery="# Gallery\n")
    assert status != 0
    assert "there is no folder results/mistyped" in warnings
