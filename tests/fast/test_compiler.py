import runpy

import pytest
from numba.core.caching import IndexDataCacheFile

from simbins_lib.fast import compiler


@pytest.fixture
def double(tmp_path, monkeypatch):
    """Compile and call a function of a package in a folder that can be written to."""
    monkeypatch.setenv("SIMBINS_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(compiler.settings, "CACHE_DIR", "")
    (source := tmp_path / "package" / "loops.py").parent.mkdir()
    source.write_text("def double(x):\n    return 2 * x\n")

    def call(x):
        found = compiler.compiled(runpy.run_path(source, run_name="__main__")["double"])(x)
        assert list(source.parent.iterdir()) == [source]
        assert compiler.settings.CACHE_DIR == compiler.settings.CACHE_LOCATOR_CLASSES == ""
        return found

    return call


def test_kernels_are_cached_in_the_users_folder_or_nowhere(double, tmp_path):
    assert double(2) == 4
    (index,) = tmp_path.glob("cache/kernels/*/*/*.nbi")
    index.parent.rename(tmp_path / "moved")
    index.parent.touch()  # as good as another user's folder in a shared cache
    assert double(3) == 6


def test_a_cache_that_cannot_be_made_is_done_without(double, tmp_path):
    (tmp_path / "cache").touch()
    assert double(2) == 4


@pytest.mark.parametrize(("suffix", "content"), [("nbi", b""), ("nbi", b"\x80\x05x"), ("nbc", b"")])
def test_a_damaged_cache_is_compiled_again_and_mended(double, tmp_path, suffix, content):
    double(2)
    (file,) = tmp_path.glob(f"cache/kernels/*/*/*.{suffix}")
    file.write_bytes(content)
    assert double(3) == 6
    assert file.stat().st_size > 100


def test_a_failed_write_after_an_upgrade_does_not_bring_the_old_code_back(
    double, tmp_path, monkeypatch
):
    def full_disk(*_):
        raise OSError("No space left on device")

    assert double(5) == 10
    (tmp_path / "package" / "loops.py").write_text("def double(x):\n    return 30 * x\n")
    monkeypatch.setattr(IndexDataCacheFile, "_save_data", full_disk)
    assert [double(5), double(5)] == [150, 150]
