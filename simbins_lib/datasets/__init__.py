"""The registered data sets: the registry, downloads, and loading each as its entry states."""

from .downloads import Unavailable, checksum, files, missing, registry
from .loading import PAPER_SETS, load, published
from .opening import open_source, source_name

__all__ = [
    "PAPER_SETS",
    "Unavailable",
    "checksum",
    "files",
    "load",
    "missing",
    "open_source",
    "published",
    "registry",
    "source_name",
]
