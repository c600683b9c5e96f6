"""A multiplex network: undirected simple layers over one set of nodes."""

import copy
import html
import warnings
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Self, TypeVar

import numpy as np
import pandas as pd
from scipy import sparse

from . import datasets, readers
from .errors import InputError, InputWarning, counted, unknown
from .graph import Graph, Pairs, sorted_distinct
from .links import Links, label_order
from .nodes import NodeIndex

if TYPE_CHECKING:
    import networkx as nx

T = TypeVar("T")


class Multiplex:
    """Layers of links between the same nodes.

    Make one with `load`, `read`, `from_frame` or `from_networkx`. `nodes` and `layers` list the
    labels, and `notes` says what was dropped or merged on the way in.

    >>> ties = pd.DataFrame({"u": ["a", "a", "b"], "v": ["b", "c", "c"], "layer": ["x", "x", "y"]})
    >>> Multiplex.from_frame(ties).summary()
      layer  active_nodes  links
    0     x             3      2
    1     y             2      1
    """

    def __init__(self, nodes: list[Any], graphs: dict[Any, Graph], notes: Iterable[str] = ()):
        self.nodes = nodes
        self.layers = list(graphs)
        self.notes = list(notes)
        self._graphs = graphs
        self._index = NodeIndex(list(nodes))  # safe from a user who sorts `nodes`
        self._shared: dict[Hashable, Any] | None = None

    @classmethod
    def from_frame(cls, frame: pd.DataFrame) -> Self:
        """Build from a table of links with the columns u, v (or source, target) and layer."""
        if not {"u", "v"} & set(frame.columns):
            frame = frame.rename(columns={"source": "u", "target": "v"})
        for column in ("u", "v", "layer"):
            if column not in frame.columns:
                found = ", ".join(map(str, frame.columns))
                raise InputError(f"The frame needs columns u, v and layer; it has: {found}.")
            if (missing := frame[column].isna()).any():
                row = frame.index[missing.argmax()]
                raise InputError(f"Row {row} of the frame has no {column}; fill or drop it.")
        columns = (frame[column].tolist() for column in ("u", "v", "layer"))
        return cls._from_links(Links.from_labels(*columns))

    @classmethod
    def from_networkx(cls, graphs: Mapping[Any, "nx.Graph"]) -> Self:
        """Build from a dict of layer name to graph. Nodes without links are kept."""
        if not isinstance(graphs, Mapping):
            raise InputError("Give a dict of layer name to graph, such as {'work': graph}.")
        rows = [(u, v, name) for name, graph in graphs.items() for u, v in graph.edges()]
        nodes = [node for graph in graphs.values() for node in graph]
        u, v, layer = zip(*rows, strict=True) if rows else ((), (), ())
        return cls._from_links(Links.from_labels(u, v, layer, nodes, graphs))

    @classmethod
    def _from_links(cls, links: Links) -> Self:
        if not len(links.u):
            raise InputError("The network has no links.")
        # Sorting the labels makes every result independent of the order of the rows.
        order = label_order(links.nodes)
        rank = np.argsort(order).astype(np.int32)
        by_layer = np.argsort(
            links.layer.astype(np.min_scalar_type(len(links.layers))), stable=True
        )
        stops = np.cumsum(np.bincount(links.layer, minlength=len(links.layers)))
        graphs, loops, repeats, reverses = {}, 0, 0, 0
        for name, rows in zip(links.layers, np.split(by_layer, stops[:-1]), strict=True):
            u, v = rank[links.u[rows]], rank[links.v[rows]]
            graphs[name] = Graph(len(order), Pairs(u, v))
            arcs = (u.astype(np.int64) << 32 | v)[u != v]
            distinct = len(sorted_distinct(arcs)) if len(arcs) > graphs[name].size else len(arcs)
            loops += len(rows) - len(arcs)
            repeats += len(arcs) - distinct
            reverses += distinct - graphs[name].size
        changes = [
            (loops, f"Dropped {counted(loops, 'self-loop')}."),
            (repeats, f"Merged {counted(repeats, 'repeated link')}."),
            (reverses, f"Merged {counted(reverses, 'link')} listed in both directions."),
        ]
        notes = [*links.notes, *(note for count, note in changes if count)]
        notes += _case_notes("node labels", links.nodes) + _case_notes("layers", links.layers)
        return cls([links.nodes[position] for position in order], graphs, notes)

    def summary(self) -> pd.DataFrame:
        """One row per layer: its name, the nodes that have a link in it, and its links."""
        rows = [(name, int((g.degree > 0).sum()), g.size) for name, g in self._graphs.items()]
        return pd.DataFrame(rows, columns=["layer", "active_nodes", "links"])

    def adjacency(self, layer: Any) -> sparse.csr_array:
        """A layer's symmetric 0/1 matrix, with rows and columns in the order of `nodes`."""
        return self._graph(layer).matrix()

    def to_frame(self) -> pd.DataFrame:
        """One row per link, with the columns u, v and layer."""
        ends = self._index.labelled(Pairs.joined(g.links for g in self._graphs.values()))
        layer = [name for name, graph in self._graphs.items() for _ in range(graph.size)]
        return pd.DataFrame({"u": ends[:, 0], "v": ends[:, 1], "layer": layer}).infer_objects()

    def to_networkx(self, layer: Any) -> "nx.Graph":
        """One layer as a graph over all the nodes."""
        import networkx as nx

        graph = nx.empty_graph(0)
        graph.add_nodes_from(self.nodes)
        graph.add_edges_from(self._index.labelled(self._graph(layer).links).tolist())
        return graph

    def __repr__(self) -> str:
        links = sum(graph.size for graph in self._graphs.values())
        sizes = (len(self.nodes), "node"), (len(self.layers), "layer"), (links, "link")
        return f"Multiplex({', '.join(counted(*size) for size in sizes)})"

    def _repr_html_(self) -> str:
        notes = "".join(f"<li>{html.escape(note)}</li>" for note in self.notes)
        table = self.summary().to_html(index=False, max_rows=20, border=0)
        return f'<div class="mathjax_ignore"><b>{self!r}</b>{table}<ul>{notes}</ul></div>'

    # The rest serves the library's own modules, which work by node index.

    def _layer(self, name: Any) -> Any:
        """The layer's own label; the number 1 and the text '1' find each other."""
        if isinstance(name, Hashable) and name in self._graphs:
            return name
        for layer in self.layers:
            if str(layer) == str(name):
                return layer
        raise unknown("layer", name, self.layers)

    def _graph(self, layer: Any) -> Graph:
        return self._graphs[self._layer(layer)]

    def _replacing(self, layer: Any, graph: Graph, *, sharing: bool = False) -> Self:
        """A multiplex with one layer replaced. With `sharing`, its models share their work."""
        other = copy.copy(self)
        other._graphs = {**self._graphs, self._layer(layer): graph}
        other._shared = {} if sharing else None
        return other

    def _once(self, key: Hashable, compute: Callable[[], T]) -> T:
        if self._shared is None:
            return compute()
        if key not in self._shared:
            self._shared[key] = compute()
        return self._shared[key]

    def _pairs(self, labelled: Iterable[Any]) -> Pairs:
        if isinstance(labelled, np.ndarray) and not labelled.flags.writeable:
            # Keeping the array beside its indices stops its id from being used again.
            return self._once(id(labelled), lambda: (labelled, self._index.pairs(labelled)))[1]
        return self._index.pairs(labelled)


def _case_notes(kind: str, labels: list[Any]) -> list[str]:
    texts = [label for label in labels if isinstance(label, str)]
    if len(set(map(str.casefold, texts))) == len(texts):
        return []
    spellings = defaultdict(list)
    for text in sorted(texts):
        spellings[text.casefold()].append(repr(text))
    groups = [" and ".join(group) for group in spellings.values() if len(group) > 1]
    count = counted(len(groups), "group")
    return [f"Warning: {count} of {kind} differing only by case kept apart, such as {groups[0]}."]


def load(name: str) -> Multiplex:
    """A registered data set, downloaded on first use.

    >>> load("cs-aarhus")
    Multiplex(61 nodes, 5 layers, 620 links)
    """
    return Multiplex._from_links(datasets.links(name))


def read(
    source: readers.Source,
    *,
    columns: str | Iterable[str] | None = None,
    layer: str | None = None,
    encoding: str | None = None,
) -> Multiplex:
    """Read a file, or a list or dict of one-layer files; the format is found from the content.

    What was dropped, merged or assumed is reported in one `InputWarning` and kept in `notes`.

    Parameters
    ----------
    columns
        What each column of an edge list holds, such as "layer,u,v,weight"; "-" skips one.
    layer
        The name of the column, or of the GraphML or GML attribute, that holds the layer.
    encoding
        The text encoding, such as "cp1251", for a file that is not Unicode.
    """
    net = Multiplex._from_links(readers.Reader(columns, layer, encoding).read(source))
    if net.notes:
        warnings.warn(" ".join(net.notes), InputWarning, stacklevel=2)
    return net
