"""From paths, patterns, archives and addresses to named bytes and text."""

__all__: list[str] = []
