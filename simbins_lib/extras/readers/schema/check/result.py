"""The network that a reading makes of the sampled rows."""

from functools import cached_property

from ..partial import PartialSchema
from ..values import Values, overlap


class Result:
    """The labels at the two ends of a reading's links, and those of its layers."""

    def __init__(self, reading: PartialSchema) -> None:
        self.reading = reading
        self.u, self.v = (self.of(role)[0] for role in "uv")
        self.layers = self.of("layer")

    def of(self, role: str) -> list[Values]:
        """The values of the columns that have a role."""
        return [self.reading.values[i] for i in self.reading.having(role)]

    @cached_property
    def layer_labels(self) -> set[str]:
        """The layers, if a column holds them."""
        return {label for values in self.layers for label in values.distinct}

    @property
    def overlap(self) -> float:
        """The share of the nodes that stand at both ends."""
        return overlap(self.u, self.v)

    @property
    def has_few_layers(self) -> bool:
        """Whether there are several layers, but at most half as many as labels at either end."""
        return 2 <= len(self.layer_labels) <= self.smaller_end / 2

    @property
    def smaller_end(self) -> int:
        """The number of labels at the end that has fewer."""
        return min(len(self.u.distinct), len(self.v.distinct))

    @property
    def has_own_words(self) -> bool:
        """Whether the layers are words that are never nodes."""
        if not self.layers or not self.layers[0].are_words:
            return False
        agree = self.layers[0].distinct == self.layers[-1].distinct
        return agree and self.layer_labels.isdisjoint(self.u.distinct | self.v.distinct)
