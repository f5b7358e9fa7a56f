"""Fetches the manifest's files."""

import logging
import time
from pathlib import Path
from urllib.parse import quote

import requests
from urllib3.exceptions import InvalidHeader
from urllib3.util import Retry

from fishevo._data.atomic import replacing
from fishevo._data.observations.manifest import Original, manifest
from fishevo._errors import InputError

_TIMEOUT_S = 30
_BUSY = (429, 502, 503, 504)
_RETRIES, _LONGEST_WAIT_S = 4, 300
_REMEDY = (
    "Run again, or set download_url to another mirror, or use observations=builtin, "
    "which needs no network."
)
_WITHOUT_IT = "Only the atlas needs it. To ask again, delete resources/observations/complete-*."

_log = logging.getLogger("fishevo")


def fetch_missing(base_url: str, directory: Path) -> None:
    """Download the files that `directory` lacks. Only a verified file is ever written."""
    with requests.Session() as session:
        for original in manifest().values():
            path = directory / original.location
            if not path.exists():
                url = f"{base_url.rstrip('/')}/{quote(original.location)}"
                if (content := _fetch(session, url, original)) is not None:
                    with replacing(path) as scratch:
                        scratch.write_bytes(content)


def _fetch(session: requests.Session, url: str, original: Original) -> bytes | None:
    """None for an optional file that the server does not give."""
    content, fault = b"", None
    try:
        with _answer(session, url) as response:
            if not response.ok:
                fault = f"the server answered {response.status_code} {response.reason}"
            for chunk in () if fault else response.iter_content(2**16):
                content += chunk
                if len(content) > original.size:
                    break
    except requests.RequestException as error:
        fault = f"the download failed ({error})"
    if fault and original.is_optional:
        _log.warning("fishevo: %s: %s. %s", url, fault, _WITHOUT_IT)
        return None
    if fault:
        raise InputError(f"{url}: {fault}. {_REMEDY}")
    if difference := original.difference(content):
        raise InputError(f"{url}: is not the file in the manifest: {difference}. {_REMEDY}")
    return content


def _answer(session: requests.Session, url: str) -> requests.Response:
    """The server's answer, asked for again while it is busy, and never sooner than it wants."""
    for retry in range(_RETRIES + 1):
        response = session.get(url, timeout=_TIMEOUT_S, stream=True)
        if response.status_code not in _BUSY or retry == _RETRIES:
            break
        response.close()
        try:
            wait_s = Retry().parse_retry_after(response.headers["Retry-After"])
        except (KeyError, InvalidHeader):
            wait_s = 2**retry
        busy = f"{url}: the server answered {response.status_code} {response.reason}"
        if wait_s > _LONGEST_WAIT_S:
            raise InputError(f"{busy}, and asks to wait {wait_s / 60:.0f} minutes. {_REMEDY}")
        _log.warning("fishevo: %s. Trying again in %.0f s.", busy, wait_s)
        time.sleep(wait_s)
    return response
