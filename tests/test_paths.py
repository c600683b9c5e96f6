from pathlib import Path

import pytest

from simbins_lib import paths


def test_a_failed_write_replaces_no_file(tmp_path, monkeypatch):
    paths.publish(tmp_path, {"a": b"old", "folder/b": b"old"})
    write = Path.write_bytes

    def fill_up(path, content):
        if content == b"too much":
            raise OSError("No space left on device")
        return write(path, content)

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    with pytest.raises(OSError, match="No space"):
        paths.publish(tmp_path, {"a": b"new", "folder/b": b"too much"})
    with pytest.raises(OSError, match="No space"):
        paths.write_atomically(tmp_path / "a", "too much")
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["a", "b", "folder"]
    assert (tmp_path / "a").read_bytes() == (tmp_path / "folder" / "b").read_bytes() == b"old"


def test_text_is_written_as_utf8(tmp_path):
    paths.write_atomically(tmp_path / "new" / "a", "é\n")
    assert (tmp_path / "new" / "a").read_bytes() == b"\xc3\xa9\n"
