"""`simbins_lib.laplacian` of release 1.0."""

from ...fast import Graph, laplacian


class Pseudoinverse(laplacian.Pseudoinverse):
    """It took a graph, and today's takes its matrix."""

    def __init__(self, graph: Graph) -> None:
        super().__init__(graph.matrix())
