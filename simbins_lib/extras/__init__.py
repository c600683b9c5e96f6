"""What the paper does not need: `readers` of users' files, and `plus`, our own model.

Either can be deleted. The core reaches them only through `doors.py`.
"""

__all__: list[str] = []
