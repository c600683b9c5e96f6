"""The rules that give a role to each column which the user and the source leave open."""

__all__: list[str] = []
