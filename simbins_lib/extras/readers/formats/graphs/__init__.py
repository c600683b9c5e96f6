"""The formats that say themselves which labels are the ends of a link."""

__all__: list[str] = []
