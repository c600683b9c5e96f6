"""Running the notebooks: once, to verify the results, or over a grid. See docs/running.md."""

__all__ = ["NotebookFailed"]


class NotebookFailed(Exception):
    """A notebook failed for another reason than its input.

    The message names the notebook and the cell, or the folder of the sweep.
    """
