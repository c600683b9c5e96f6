"""What describes a pair of nodes. `table.py` lists the features."""

__all__: list[str] = []
