"""The format number of pickled networks and models."""

from typing import Any

from ..errors import InputError

# 1 is release 1.0's and 2 is release 1.1's; neither wrote its number. 3 is release 1.2's.
PICKLE_FORMAT = 4
UNNUMBERED = 2


def format_of(state: dict[str, Any]) -> int:
    """The format of a pickled state. A later one than ours is an error."""
    number = state.get("format", UNNUMBERED)
    if number > PICKLE_FORMAT:
        raise InputError(
            f"This pickle has format {number}, and this SimBins reads formats up to "
            f"{PICKLE_FORMAT}. Upgrade SimBins to open it."
        )
    return number
