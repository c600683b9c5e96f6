"""What the columns of a table hold: `infer` makes a `Schema`, and `apply` follows it."""

__all__: list[str] = []
