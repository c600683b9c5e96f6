"""What `simbins_lib.report.tables` of release 1.1 has lost."""

import pandas as pd


def spaced(frame: pd.DataFrame) -> pd.DataFrame:
    """The frame with spaces for the underscores in its column names, so that they can wrap."""
    return frame.rename(columns=lambda name: str(name).replace("_", " "))
