"""The files of the registered data sets: finding, downloading and checking them."""

import hashlib
import io
import json
import os
import sys
import time
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from ..errors import InputError, one_of
from ..paths import ROOT, cache_folder, probe, write_atomically

TIMEOUT_SECONDS = (5, 30)  # to connect, and between two pieces of the answer
PAUSES_SECONDS = (0.5, 1, 2)  # between the tries at one file
LONGEST_PAUSE_SECONDS = 60  # a server that asks for more is left alone
PASSING_STATUSES = (408, 429, 500, 502, 503, 504)
UNANSWERED_SETS = 2  # after so many, the network is taken to be gone


class Unavailable(InputError):
    """A data set's file is nowhere on this machine and could not be downloaded."""


@cache
def registry() -> dict[str, dict[str, Any]]:
    """The registered data sets."""
    return json.loads((ROOT / "data" / "registry.json").read_bytes())


def checksum(path: Path) -> str:
    """A file's SHA-256."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def files(name: str, *, download: bool = True) -> dict[str, Path]:
    """The verified files of a data set, by file name."""
    entries = registry()[one_of("data set", name, registry())]["files"]
    return {entry["name"]: _fetch(name, entry, download) for entry in entries}


def missing(names: Iterable[str]) -> dict[str, str]:
    """Fetch the sets, and return those that could not be had, each with the reason."""
    from requests import ConnectionError, Timeout

    reasons = {}
    unanswered = 0
    for name in names:
        try:
            files(name, download=unanswered < UNANSWERED_SETS)
        except Unavailable as error:
            reasons[name] = str(error)
            if isinstance(error.__cause__, ConnectionError | Timeout):
                unanswered += 1
    return reasons


def _fetch(name: str, entry: dict[str, str], download: bool) -> Path:
    supplied = os.environ.get("SIMBINS_DATA")
    folders = [Path(supplied).expanduser()] if supplied else []
    folders.append(cache_folder() if "url" in entry else ROOT / "data")
    for path in (folder / name / entry["name"] for folder in folders):
        if path.is_file():
            if (found := checksum(path)) != entry["sha256"]:
                raise InputError(
                    f"{path} has the wrong checksum: SHA-256 {found}, expected {entry['sha256']}. "
                    "Replace it with the published file, or delete it to have it downloaded."
                )
            return path
    if "url" not in entry:
        raise Unavailable(f"The bundled file {path} is gone. Install SimBins again.")
    remedy = f"Save {entry['url']} as $SIMBINS_DATA/{name}/{entry['name']}."
    if os.environ.get("SIMBINS_OFFLINE", "").lower() not in ("", "0", "false", "no"):
        raise Unavailable(f"{name} is not here, and SIMBINS_OFFLINE forbids downloads. {remedy}")
    if not download:
        raise Unavailable(f"{name} is not here, and the network does not answer. {remedy}")
    return _download(name, entry, remedy)


def _download(name: str, entry: dict[str, str], remedy: str) -> Path:
    from requests import RequestException

    path = cache_folder() / name / entry["name"]
    try:
        probe(path.parent)
        content = _get(entry["url"])
        if hashlib.sha256(content).hexdigest() != entry["sha256"]:
            raise Unavailable(
                f"{name} could not be downloaded (the answer has the wrong checksum and was "
                f"discarded; it may be a proxy's login page). {remedy}"
            )
        write_atomically(path, content)
    except RequestException as error:
        reason = f"the connection failed or broke off: {type(error).__name__}"
        reason = reason if error.response is None else f"HTTP {error.response.status_code}"
        raise Unavailable(f"{name} could not be downloaded ({reason}). {remedy}") from error
    except OSError as error:
        raise Unavailable(
            f"{name} could not be saved in {path.parent} ({error.strerror}). "
            "Set SIMBINS_CACHE to a folder that you can write to."
        ) from error
    return path


def _get(url: str) -> bytes:
    """What an address holds, asked for again after each failure that may pass."""
    import pooch
    from requests import RequestException

    def once() -> bytes:
        download = pooch.HTTPDownloader(progressbar=sys.stderr.isatty(), timeout=TIMEOUT_SECONDS)
        content = io.BytesIO()
        download(url, content, None)
        return content.getvalue()

    for pause in PAUSES_SECONDS:
        try:
            return once()
        except RequestException as error:
            if (asked := _pause_asked(error.response)) > LONGEST_PAUSE_SECONDS:
                raise
            time.sleep(max(pause, asked))
    return once()


def _pause_asked(response: Any) -> float:
    """The seconds of a refusal's Retry-After; infinite if asking again cannot help."""
    from urllib3 import Retry
    from urllib3.exceptions import InvalidHeader

    if response is None:
        return 0
    if response.status_code not in PASSING_STATUSES:
        return float("inf")
    try:
        return Retry().get_retry_after(response) or 0
    except InvalidHeader:
        return 0
