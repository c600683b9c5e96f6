"""What `simbins_lib.studies.timings` of release 1.1 has lost."""

from ..studies.timings import first_use


def compile_seconds() -> float:
    """The seconds that the very first use takes to compile the loops."""
    return first_use()["compile_seconds"]
