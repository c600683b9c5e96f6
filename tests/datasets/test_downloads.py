import hashlib
import os
import socket
import threading
import time
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace

import pytest

import simbins_lib as sb
from simbins_lib import datasets
from simbins_lib.datasets import downloads, loading

EDGES = b"1 1 2 1\n1 2 3 1\n2 1 3 1\n"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        trouble = self.troubles.pop(0) if self.troubles else {}
        if trouble == "hang up":
            return
        body = {"/good": EDGES, "/cut": EDGES[:9], "/wrong": b"<p>Please log in</p>....."}.get(
            self.path
        )
        self.send_response(trouble.get("status", 200 if body else 404))
        if "after" in trouble:
            self.send_header("Retry-After", trouble["after"])
        self.send_header("Content-Length", str(len(EDGES) if body else 0))
        self.end_headers()
        self.wfile.write(body or b"")

    def log_message(self, *args):
        pass


@pytest.fixture
def pauses(monkeypatch):
    """The pauses that downloads ask for, and do not get."""
    asked_for = []
    monkeypatch.setattr(downloads, "time", SimpleNamespace(sleep=asked_for.append))
    return asked_for


@pytest.fixture
def register(tmp_path, monkeypatch, pauses):
    """Replace the registry by an empty one, and return a function that adds a loopback set."""
    entries = {}
    for module in (downloads, loading):
        monkeypatch.setattr(module, "registry", lambda: entries)
    monkeypatch.setenv("SIMBINS_DATA", str(tmp_path / "supplied"))
    monkeypatch.setenv("SIMBINS_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.delenv("SIMBINS_OFFLINE", raising=False)

    def add(name, port):
        file = {"name": "x.edges", "sha256": hashlib.sha256(EDGES).hexdigest()}
        file |= {"url": f"http://127.0.0.1:{port}/{name}"} if port else {}
        entries[name] = {
            "edge_lists": {"x.edges": {"columns": "layer,u,v,weight"}},
            "files": [file],
        }

    return add


@pytest.fixture
def asked(register):
    """Serve four sets, and return the list of the requests."""
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, Handler.troubles = [], []  # the latter: what the next requests meet
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        for name in ("good", "cut", "wrong", "absent"):
            register(name, server.server_port)
        yield server.asked
        server.shutdown()


def put(folder, content=EDGES):
    (folder / "good").mkdir(parents=True)
    (folder / "good" / "x.edges").write_bytes(content)
    return folder / "good" / "x.edges"


def files_under(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def test_a_set_is_downloaded_once_and_quietly(asked, tmp_path, capsys):
    for _ in range(2):
        assert sb.load("good").summary()["links"].tolist() == [2, 1]
    assert asked == ["/good"]
    assert files_under(tmp_path) == [tmp_path / "cache" / "good" / "x.edges"]
    assert capsys.readouterr() == ("", "")


def test_supplied_files_come_before_the_cache_and_that_before_the_network(asked, tmp_path):
    cached = put(tmp_path / "cache")
    assert datasets.files("good") == {"x.edges": cached}
    supplied = put(tmp_path / "supplied")
    assert datasets.files("good") == {"x.edges": supplied}
    assert asked == []


@pytest.mark.parametrize("folder", ["supplied", "cache"])
def test_a_local_file_is_checked_and_left_alone(asked, tmp_path, folder):
    path = put(tmp_path / folder, b"changed")
    with pytest.raises(sb.InputError, match=f"{folder}.*wrong checksum"):
        sb.load("good")
    assert (asked, path.read_bytes()) == ([], b"changed")


def test_a_bundled_file_is_checked_too(register, tmp_path, monkeypatch):
    monkeypatch.setattr(downloads, "ROOT", tmp_path)
    register("good", port=None)
    with pytest.raises(datasets.Unavailable, match="Install SimBins again"):
        sb.load("good")
    put(tmp_path / "data", b"changed")
    with pytest.raises(sb.InputError, match="wrong checksum"):
        sb.load("good")


@pytest.mark.parametrize(
    ("value", "offline"), [("1", True), ("yes", True), ("0", False), ("", False)]
)
def test_offline(asked, monkeypatch, value, offline):
    monkeypatch.setenv("SIMBINS_OFFLINE", value)
    reasons = datasets.missing(["good"])
    assert ("SIMBINS_OFFLINE forbids" in reasons.get("good", "")) == offline
    assert asked == ([] if offline else ["/good"])


@pytest.mark.parametrize(
    ("name", "message", "tries"),
    [("absent", "HTTP 404", 1), ("cut", "broke off", 4), ("wrong", "login page", 1)],
)
def test_a_failed_download_leaves_nothing_behind(asked, tmp_path, name, message, tries):
    with pytest.raises(datasets.Unavailable, match=f"({message}).*SIMBINS_DATA"):
        sb.load(name)
    assert (asked, files_under(tmp_path)) == ([f"/{name}"] * tries, [])


def test_a_cache_that_cannot_be_written(asked, tmp_path):
    (tmp_path / "cache").write_text("a file, not a folder")
    assert "SIMBINS_CACHE" in datasets.missing(["good"])["good"]


def test_one_absent_set_does_not_stop_the_others(asked):
    assert list(datasets.missing(["absent", "wrong", "good"])) == ["absent", "wrong"]


@pytest.mark.parametrize(
    ("troubles", "expected"),
    [
        (["hang up", {"status": 503}, "hang up"], [0.5, 1, 2]),
        ([{"status": 429, "after": "7"}, {"status": 503, "after": "soon"}], [7, 1]),
    ],
)
def test_a_passing_failure_is_waited_out(asked, pauses, troubles, expected):
    Handler.troubles += troubles
    assert (datasets.missing(["good"]), pauses) == ({}, expected)


def test_a_server_that_asks_for_a_long_pause_is_left_alone(asked, pauses):
    Handler.troubles += [{"status": 503, "after": formatdate(time.time() + 3600, usegmt=True)}]
    assert "HTTP 503" in datasets.missing(["good"])["good"]
    assert (asked, pauses) == (["/good"], [])


def test_one_set_that_never_answers_does_not_stop_the_others(asked):
    Handler.troubles += ["hang up"] * 4
    assert list(datasets.missing(["cut", "good"])) == ["cut"]


@pytest.mark.skipif(os.name != "posix", reason="needs a umask")
def test_a_download_respects_the_umask(asked):
    before = os.umask(0o007)
    try:
        path = datasets.files("good")["x.edges"]
    finally:
        os.umask(before)
    assert [x.stat().st_mode & 0o777 for x in (path, path.parent)] == [0o660, 0o770]


@pytest.mark.parametrize("listening", [True, False], ids=["silent", "refused"])
def test_without_a_network_only_two_sets_wait(asked, register, tmp_path, monkeypatch, listening):
    monkeypatch.setattr(downloads, "TIMEOUT_SECONDS", (0.05, 0.05))
    put(tmp_path / "supplied")
    with socket.socket() as mute:
        mute.bind(("127.0.0.1", 0))
        if listening:
            mute.listen()
        for name in ("mute", "deaf"):
            register(name, mute.getsockname()[1])
        reasons = datasets.missing(["mute", "deaf", "absent", "good"])
    assert list(reasons) == ["mute", "deaf", "absent"]
    assert "does not answer" in reasons["absent"] and asked == []
