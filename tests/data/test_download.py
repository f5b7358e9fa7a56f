import hashlib
import time
from dataclasses import replace
from email.utils import formatdate

import pytest
from loopback import serving

from fishevo._data.observations import download, manifest
from fishevo._errors import InputError

CONTENT = b"year,value\n" * 100
FILE = manifest.Original(
    "Us", "a/b", "c0ffee", "some dir/t.csv", len(CONTENT), hashlib.sha256(CONTENT).hexdigest()
)


@pytest.fixture(autouse=True)
def one_file(monkeypatch):
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    for module in (download, manifest):
        monkeypatch.setattr(module, "manifest", lambda: {"t": FILE})


def test_a_file_is_fetched_once(tmp_path):
    requests = []
    with serving(lambda path: requests.append(path) or (200, CONTENT, len(CONTENT))) as url:
        download.fetch_missing(url, tmp_path)
        download.fetch_missing(url, tmp_path)
    assert requests == ["a/b/c0ffee/some dir/t.csv"]
    assert (tmp_path / FILE.location).read_bytes() == CONTENT


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ((200, CONTENT[:50], len(CONTENT)), "the download failed"),
        ((403, b"", 0), "the server answered 403"),
        ((200, CONTENT.upper(), len(CONTENT)), "is not the file in the manifest"),
        ((200, CONTENT * 2, 2 * len(CONTENT)), "is not the file in the manifest"),
    ],
    ids=["interrupted", "refused", "altered", "too long"],
)
def test_a_bad_download_leaves_nothing_and_says_what_to_do(tmp_path, answer, cause):
    message = rf"t\.csv: {cause}.*observations=builtin"
    with serving(lambda path: answer) as url, pytest.raises(InputError, match=message):
        download.fetch_missing(url, tmp_path)
    assert list(tmp_path.iterdir()) == []


@pytest.fixture
def waits(monkeypatch):
    asked = []
    monkeypatch.setattr(download.time, "sleep", asked.append)
    return asked


def test_a_busy_server_is_asked_again_when_it_says(tmp_path, waits):
    told = ["7", formatdate(time.time() + 100, usegmt=True), "soon"]
    answers = [*((429, b"", 0, ("Retry-After", t)) for t in told), (200, CONTENT, len(CONTENT))]
    with serving(lambda path: answers.pop(0)) as url:
        download.fetch_missing(url, tmp_path)
    assert waits == [7, pytest.approx(90, abs=10), 4]
    assert (tmp_path / FILE.location).read_bytes() == CONTENT


@pytest.mark.parametrize(
    ("headers", "waited", "cause"),
    [([], [1, 2, 4, 8], "answered 429"), ([("Retry-After", "3600")], [], "wait 60 minutes")],
)
def test_a_server_that_stays_busy_is_reported(tmp_path, waits, headers, waited, cause):
    with serving(lambda _: (429, b"", 0, *headers)) as url, pytest.raises(InputError, match=cause):
        download.fetch_missing(url, tmp_path)
    assert waits == waited


def test_a_server_that_has_gone_is_reported(tmp_path):
    with serving(lambda path: (200, b"", 0)) as url:
        pass
    with pytest.raises(InputError, match="the download failed"):
        download.fetch_missing(url, tmp_path)


def test_an_optional_file_may_be_absent_but_not_altered(tmp_path, monkeypatch, caplog):
    for module in (download, manifest):
        monkeypatch.setattr(module, "manifest", lambda: {"t": replace(FILE, is_optional=True)})
    with serving(lambda path: (404, b"", 0)) as url:
        download.fetch_missing(url, tmp_path)
    assert "Only the atlas needs it" in caplog.text
    manifest.verify(tmp_path, "")
    assert manifest.lacking(tmp_path, ["t"]) == [tmp_path / FILE.location]
    (tmp_path / FILE.location).parent.mkdir(parents=True)
    (tmp_path / FILE.location).write_bytes(b"other")
    with pytest.raises(InputError, match="has been altered"):
        manifest.verify(tmp_path, "")


def test_a_directory_is_verified(tmp_path):
    with pytest.raises(InputError, match=r"t\.csv: is missing"):
        manifest.verify(tmp_path, "Mend it.")
    (tmp_path / FILE.location).parent.mkdir(parents=True)
    (tmp_path / FILE.location).write_bytes(CONTENT + b" ")
    with pytest.raises(InputError, match=r"t\.csv: has been altered.*\nMend it"):
        manifest.verify(tmp_path, "Mend it.", may_be_missing=True)
