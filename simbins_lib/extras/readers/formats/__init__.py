"""From a text, bytes or an object in memory to links, or to a table of cells."""

__all__: list[str] = []
