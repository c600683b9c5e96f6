"""The format number of pickled networks and models."""

from typing import Any

from ..errors import InputError

PICKLE_FORMAT = 4


def require_current(state: dict[str, Any]) -> None:
    """Refuse a pickled state of another format. `_compat` migrates earlier ones before this."""
    number = state.get("format", 0)
    if number > PICKLE_FORMAT:
        raise InputError(
            f"This pickle has format {number}, and this SimBins reads formats up to "
            f"{PICKLE_FORMAT}. Upgrade SimBins to open it."
        )
    if number < PICKLE_FORMAT:
        raise InputError(
            "This pickle is of an earlier release, and this copy of SimBins has no folder _compat "
            "to migrate it. Install SimBins again to open it."
        )
