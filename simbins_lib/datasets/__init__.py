"""The registered data sets: the registry, downloads, and loading each as its entry states."""

from .downloads import Unavailable, checksum, files, missing, registry
from .loading import BUNDLED, PAPER_SETS, links, load, published
from .opening import open_source
