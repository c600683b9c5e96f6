"""The one check of a reading, and the choice or the question that follows from it."""

__all__: list[str] = []
