"""A notebook's kernel: `manager` starts and ends it, and `launch` is what its process runs."""

__all__: list[str] = []
