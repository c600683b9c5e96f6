"""The bytes of a file: its size limit, and gzip, bzip2 and xz."""

import bz2
import gzip
import io
import lzma
import re
import zlib
from pathlib import Path
from types import ModuleType

from ....errors import InputError, no_such_file

GIB = 1 << 30
SIZE_LIMIT = 2 * GIB
CHUNK_BYTES = 1 << 22
MOST_PACKING = 1032  # deflate shrinks nothing by more
PACKINGS = {"gzip": (rb"\x1f\x8b", gzip), "bzip2": (rb"BZh\d1AY", bz2), "xz": (rb"\xfd7zXZ", lzma)}


def check_size(path: Path, size: int, doubt: str = "") -> None:
    """Refuse a file that is too large."""
    if size > SIZE_LIMIT:
        raise InputError(
            f"{path} is too large{doubt}: the limit is {SIZE_LIMIT / GIB:g} GiB, unpacked. "
            "Keep the layers that you need, or give them as a DataFrame."
        )


def file_bytes(path: Path) -> bytes:
    """The content of a file, unpacked."""
    try:
        check_size(path, path.stat().st_size)
        return unpacked(path, path.read_bytes())
    except FileNotFoundError:
        raise no_such_file(path) from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None


def unpacked(path: Path, data: bytes) -> bytes:
    """The bytes as they were before packing, which is told by their start."""
    for name, (mark, packing) in PACKINGS.items():
        if re.match(mark, data):
            try:
                return _unpack(path, data, packing)
            except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
                raise InputError(
                    f"{path} is a damaged {name} file ({error}). Pack it again."
                ) from None
    return data


def _unpack(path: Path, data: bytes, packing: ModuleType) -> bytes:
    stated_size = int.from_bytes(data[-4:], "little")
    if packing is gzip and stated_size < MOST_PACKING * len(data):
        check_size(path, stated_size, " (or a cut-off gzip file)")
    # The stated size wraps round at 4 GiB, so count before keeping anything.
    with packing.open(io.BytesIO(data)) as packed:
        while packed.read(CHUNK_BYTES):
            check_size(path, packed.tell())
    return packing.decompress(data)
