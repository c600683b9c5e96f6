"""A stand-in for a part of SimBinsPlus in pickles of format 2, which is fitted again."""


class Interactions:
    """The neural network of release 1.1."""
