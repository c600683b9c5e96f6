"""A multiplex network: simple layers over one set of nodes."""

import html
import warnings
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Self

import numpy as np
import pandas as pd
from scipy import sparse

from ..errors import InputError, InputWarning, counted, unknown
from ..fast import Graph, Pairs, PairSpace, linked
from .building import build
from .events import Events, comparable_time
from .labels import NodeIndex
from .link_table import LinkTable
from .pickles import PICKLE_FORMAT, require_current
from .read_options import ReadOptions
from .sources import links_of
from .time_warnings import of_separate_ranges, of_undated_rows

if TYPE_CHECKING:
    import networkx as nx

NO_DATES = (
    "This network has no dates. Read it from a source with a column such as time or date, or name "
    'that column, as in columns="u,v,layer,time" (--columns).'
)


class Multiplex:
    """Layers of links between the same nodes. It never changes once it is made.

    Make one with `load`, `read`, `from_frame` or `from_networkx`, and not by calling the class.

    Parameters
    ----------
    nodes
        The labels, in the order of the node indices.
    graphs
        Each layer by its name.
    notes
        What was dropped, merged or assumed on the way in.
    events
        The dated rows of each layer that has some.
    undated
        The other rows of a dated network, without self-loops.
    is_past
        Whether it is what a cut in time has left of another network.
    time_error
        Why the source's dates could not be read.
    schemas
        How the source's tables were read.

    Examples
    --------
    >>> ties = pd.DataFrame({"u": ["a", "a", "b"], "v": ["b", "c", "c"], "layer": ["x", "x", "y"]})
    >>> Multiplex.from_frame(ties).summary()
      layer  active_nodes  links
    0     x             3      2
    1     y             2      1
    """

    def __init__(
        self,
        nodes: Iterable[Any] | NodeIndex,
        graphs: Mapping[Any, Graph],
        notes: Iterable[str] = (),
        *,
        events: Mapping[Any, Events] | None = None,
        undated: Mapping[Any, Events] | None = None,
        is_past: bool = False,
        time_error: str = "",
        schemas: Iterable[Any] = (),
    ) -> None:
        self._index = nodes if isinstance(nodes, NodeIndex) else NodeIndex(nodes)
        self._graphs = dict(graphs)
        self._notes = tuple(notes)
        self._events = {layer: rows for layer, rows in (events or {}).items() if len(rows)}
        self._undated = {layer: rows for layer, rows in (undated or {}).items() if len(rows)}
        self._is_past = is_past
        self._time_error = time_error
        self._schemas = tuple(schemas)

    @classmethod
    def from_frame(
        cls, frame: pd.DataFrame, *, two_mode: bool | None = None, directed: bool = False
    ) -> Self:
        """Build from a table of links, by the rules of `read`.

        Parameters
        ----------
        frame
            A row per link, with columns such as u, v, layer and time.
        two_mode
            Whether the two ends are different kinds of node. By default the header decides.
        directed
            Whether a link leads from its first end to its second.

        Returns
        -------
        Multiplex
        """
        if not isinstance(frame, pd.DataFrame):
            raise InputError(f"Give a pandas DataFrame, not {type(frame).__name__}.")
        return cls._read(frame, ReadOptions(two_mode=two_mode, directed=directed))

    @classmethod
    def from_networkx(
        cls,
        graphs: "nx.Graph | Mapping[Any, nx.Graph]",
        *,
        two_mode: bool | None = None,
        directed: bool = False,
    ) -> Self:
        """Build from networkx graphs. Nodes without links are kept.

        Parameters
        ----------
        graphs
            A dict of layer name to graph, or one graph whose links name their layers.
        two_mode
            Whether there are two kinds of node. By default the attribute `bipartite` decides.
        directed
            Whether to keep directions. A link of an undirected graph then leads both ways.

        Returns
        -------
        Multiplex
        """
        given = list(graphs.values()) if isinstance(graphs, Mapping) else [graphs]
        if not (given and all(hasattr(graph, "is_multigraph") for graph in given)):
            raise InputError("Give a dict of layer name to graph, such as {'work': graph}.")
        return cls._read(graphs, ReadOptions(two_mode=two_mode, directed=directed))

    @classmethod
    def _read(cls, source: Any, options: ReadOptions) -> Self:
        links = links_of(source, options)
        if surprises := [note for note in links.notes if not note.startswith("Ignored")]:
            warnings.warn(" ".join(surprises), InputWarning, stacklevel=3)
        return cls.from_links(links, directed=options.directed)

    @classmethod
    def from_links(cls, links: LinkTable, *, directed: bool = False) -> Self:
        """Build from the table of links that every reader ends in.

        Parameters
        ----------
        links
            The rows as the source lists them.
        directed
            Whether to keep their directions.

        Returns
        -------
        Multiplex
        """
        parts = build(links, directed)
        return cls(
            parts.nodes,
            parts.graphs,
            parts.notes,
            events=parts.events,
            undated=parts.undated,
            time_error=links.time_error,
            schemas=links.schemas,
        )

    @property
    def nodes(self) -> list[Any]:
        """The node labels, sorted, as a new list."""
        return list(self._index.labels)

    @property
    def layers(self) -> list[Any]:
        """The layers' names, as a new list."""
        return list(self._graphs)

    @property
    def notes(self) -> list[str]:
        """What was dropped, merged or assumed when the network was read, as a new list."""
        return list(self._notes)

    @property
    def schemas(self) -> tuple[Any, ...]:
        """How each table of the source was read: its format, and what each column holds."""
        return self._schemas

    @property
    def two_mode(self) -> bool:
        """Whether there are two kinds of node, and every link joins one of each."""
        return self.space.sides is not None

    @property
    def directed(self) -> bool:
        """Whether (u, v) and (v, u) are different pairs."""
        return self.space.directed

    @property
    def dated(self) -> bool:
        """Whether links have times that could be read."""
        return bool(self._events)

    def summary(self) -> pd.DataFrame:
        """The size of each layer.

        Returns
        -------
        pandas.DataFrame
            A row per layer: its name, its `active_nodes`, which have a link in it, and its `links`.
        """
        rows = [
            (layer, np.count_nonzero(graph.undirected.degree), graph.size)
            for layer, graph in self._graphs.items()
        ]
        return pd.DataFrame(rows, columns=["layer", "active_nodes", "links"])

    def adjacency(self, layer: Any) -> sparse.csr_array:
        """A layer's adjacency matrix.

        Parameters
        ----------
        layer
            Its name.

        Returns
        -------
        scipy.sparse.csr_array
            In the order of `nodes`. It is symmetric unless links lead from row to column.
        """
        return self.graph(layer).matrix()

    def to_frame(self) -> pd.DataFrame:
        """All links as a table.

        Returns
        -------
        pandas.DataFrame
            A row per link: `u`, `v` and `layer`. `u` is the source, or the first of two kinds.
        """
        return self._frame({layer: graph.links for layer, graph in self._graphs.items()})

    def to_networkx(self, layer: Any) -> "nx.Graph":
        """One layer as a networkx graph.

        Parameters
        ----------
        layer
            Its name.

        Returns
        -------
        networkx.Graph or networkx.DiGraph
            Over all the nodes. In a two-mode network, `bipartite` tells their kinds apart.
        """
        import networkx as nx

        graph = nx.DiGraph() if self.directed else nx.Graph()
        graph.add_nodes_from(self.nodes)
        if self.space.sides is not None:
            kinds = zip(self.nodes, self.space.sides.astype(int).tolist(), strict=True)
            nx.set_node_attributes(graph, dict(kinds), "bipartite")
        graph.add_edges_from(self.labels(self.graph(layer).links).tolist())
        return graph

    def events(self) -> pd.DataFrame:
        """The dated rows of the source, repeats and self-loops included.

        Returns
        -------
        pandas.DataFrame
            `u`, `v`, `layer` and `time`, earliest first.

        Raises
        ------
        InputError
            If the source has no dates, or they could not be read.
        """
        self.require_dates()
        by_layer = {
            layer: rows[np.lexsort([rows.pairs.v, rows.pairs.u])]
            for layer, rows in self._events.items()
        }
        table = self._frame({layer: rows.pairs for layer, rows in by_layer.items()})
        table["time"] = np.concatenate([rows.time for rows in by_layer.values()])
        return table.sort_values("time", kind="stable", ignore_index=True)

    def before(self, time: Any) -> Self:
        """The multiplex as it stood just before a moment.

        A link that has a row without a date counts as always there. Nodes whose first link comes
        later are left out.

        Parameters
        ----------
        time
            A number or a date, as the network's own times are. A date also serves for Unix times.

        Returns
        -------
        Multiplex

        Warns
        -----
        InputWarning
            If rows have no date, or the layers' ranges of time do not overlap.

        Examples
        --------
        >>> rows = [("a", "b", "2021-01-05"), ("b", "c", "2021-04-01")]
        >>> net = Multiplex.from_frame(pd.DataFrame(rows, columns=["u", "v", "date"]))
        >>> net.before("2021-03-01").nodes
        ['a', 'b']
        """
        past = self.past(time)
        self.warn_of_times(self.layers, stacklevel=2)
        return past

    def __repr__(self) -> str:
        links = sum(graph.size for graph in self._graphs.values())
        facts = [
            counted(self.space.nodes, "node"),
            counted(len(self._graphs), "layer"),
            counted(links, "link"),
        ]
        kinds = {"two-mode": self.two_mode, "directed": self.directed, "dated": self.dated}
        facts += [kind for kind, applies in kinds.items() if applies]
        return f"Multiplex({', '.join(facts)})"

    def _repr_html_(self) -> str:
        notes = "".join(f"<li>{html.escape(note)}</li>" for note in self._notes)
        table = self.summary().to_html(index=False, max_rows=20, border=0)
        return f'<div class="mathjax_ignore"><b>{self!r}</b>{table}<ul>{notes}</ul></div>'

    def __getstate__(self) -> dict[str, Any]:
        return {
            "format": PICKLE_FORMAT,
            "nodes": self._index,
            "graphs": self._graphs,
            "notes": self._notes,
            "events": self._events,
            "undated": self._undated,
            "is_past": self._is_past,
            "time_error": self._time_error,
            "schemas": self._schemas,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        require_current(state)
        Multiplex.__init__(self, **{name: x for name, x in state.items() if name != "format"})

    # The rest serves models and studies, which work by node index.

    @property
    def space(self) -> PairSpace:
        """The pairs that can be links."""
        return next(iter(self._graphs.values())).space

    @property
    def is_past(self) -> bool:
        """Whether it is what a cut in time has left of another network."""
        return self._is_past

    def layer_label(self, name: Any) -> Any:
        """Find a layer.

        Parameters
        ----------
        name
            Its name. The number 1 and the text '1' find each other.

        Returns
        -------
        hashable
            The name as `layers` has it.
        """
        if isinstance(name, Hashable) and name in self._graphs:
            return name
        for layer in self._graphs:
            if str(layer) == str(name):
                return layer
        raise unknown("layer", name, self.layers)

    def graph(self, layer: Any) -> Graph:
        """A layer by node index.

        Parameters
        ----------
        layer
            Its name.

        Returns
        -------
        Graph
        """
        return self._graphs[self.layer_label(layer)]

    def layer_events(self, layer: Any) -> Events | None:
        """A layer's dated rows by node index.

        Parameters
        ----------
        layer
            Its name.

        Returns
        -------
        Events or None
            None if it has none.
        """
        return self._events.get(self.layer_label(layer))

    def require_dates(self) -> None:
        """Raise an `InputError` that says why, unless the network is dated."""
        if not self.dated:
            raise InputError(self._time_error or NO_DATES)

    def formation(self, layer: Any) -> Events | None:
        """When a layer's links formed. A link that has a row without a date was always there.

        Parameters
        ----------
        layer
            Its name.

        Returns
        -------
        Events or None
            The first event of each of its other links; None if it has no dated rows.
        """
        layer = self.layer_label(layer)
        if layer not in self._events:
            return None
        graph = self._graphs[layer]
        formed = self._events[layer].first_per_link(graph)
        if layer not in self._undated:
            return formed
        always_there = graph.with_links(self._undated[layer].on_links(graph).pairs)
        return formed[~linked(always_there, formed.pairs)]

    def past(self, time: Any) -> Self:
        """`before` without its warnings, for a caller that gives them once for all its cuts.

        Parameters
        ----------
        time
            As for `before`.

        Returns
        -------
        Multiplex
        """
        self.require_dates()
        times = np.concatenate([rows.time for rows in self._events.values()])
        moment = comparable_time(time, times)
        graphs = dict(self._graphs)
        for layer, graph in self._graphs.items():
            if formed := self.formation(layer):
                later = graph.with_links(formed.pairs[formed.time >= moment])
                graphs[layer] = graph.with_links(graph.links[~linked(later, graph.links)])
        events = {layer: rows[rows.time < moment] for layer, rows in self._events.items()}
        has_appeared = _in_use(graphs, events) | ~_in_use(self._graphs, self._events)
        past = self._among(has_appeared, graphs, events)
        past._is_past = True  # noqa: SLF001
        return past

    def time_warnings(self, layers: Iterable[Any]) -> list[str]:
        """Say why a cut in time may let the future in.

        Parameters
        ----------
        layers
            Those in use.

        Returns
        -------
        list of str
            Empty for the past of another network, since whoever cut that has said it.
        """
        if self._is_past:
            return []
        in_use = {self.layer_label(layer) for layer in layers}
        undated = {layer: rows for layer, rows in self._undated.items() if layer in in_use}
        events = {layer: rows for layer, rows in self._events.items() if layer in in_use}
        return [*of_undated_rows(undated), *of_separate_ranges(events)]

    def warn_of_times(self, layers: Iterable[Any], stacklevel: int) -> None:
        """Give each of the `time_warnings` as an `InputWarning`.

        Parameters
        ----------
        layers
            Those in use.
        stacklevel
            As the caller would give it to `warnings.warn`.
        """
        for text in self.time_warnings(layers):
            warnings.warn(text, InputWarning, stacklevel=stacklevel + 1)

    def with_layer(self, layer: Any, graph: Graph) -> Self:
        """A multiplex with one layer replaced. The events of links that it lacks go too.

        Parameters
        ----------
        layer
            The layer's name.
        graph
            Its new links.

        Returns
        -------
        Multiplex
        """
        layer = self.layer_label(layer)
        events = dict(self._events)
        undated = dict(self._undated)
        for rows in (events, undated):
            if layer in rows:
                rows[layer] = rows[layer].within(graph)
        return self._with(self._index, self._graphs | {layer: graph}, events, undated)

    def without_linkless_nodes(self) -> Self:
        """The multiplex over the nodes that have a link in some layer.

        Returns
        -------
        Multiplex
            This one itself, if all have.
        """
        has_link = _in_use(self._graphs, {})
        if has_link.all():
            return self
        events = {  # a node's self-loops are events, but no links
            layer: rows[has_link[rows.pairs.u] & has_link[rows.pairs.v]]
            for layer, rows in self._events.items()
        }
        return self._among(has_link, self._graphs, events)

    def position(self, label: Any) -> int:
        """Find a node.

        Parameters
        ----------
        label
            Its label. A number also finds the node that a file spelt as text.

        Returns
        -------
        int
            Its index.
        """
        return self._index.position(label)

    def positions(self, labels: Iterable[Any]) -> np.ndarray:
        """Find nodes that the network may lack.

        Parameters
        ----------
        labels
            Their labels.

        Returns
        -------
        numpy.ndarray
            Their indices, and -1 for each that is no node.
        """
        return self._index.positions(labels)

    def labels(self, pairs: Pairs) -> np.ndarray:
        """Translate from node indices.

        Parameters
        ----------
        pairs
            By node index.

        Returns
        -------
        numpy.ndarray
            Their labels, of shape (n, 2).
        """
        return self._index.labelled(pairs)

    def indices(self, labelled: Iterable[Any]) -> Pairs:
        """Translate to node indices.

        Parameters
        ----------
        labelled
            Pairs of labels, an (n, 2) array, or a table with the columns u and v.

        Returns
        -------
        Pairs
        """
        return self._index.pairs(labelled)

    def pairs_in(self, part: "Multiplex", pairs: Pairs) -> Pairs:
        """Translate to the node indices of a network that has only some of these nodes.

        Parameters
        ----------
        part
            That network.
        pairs
            By this one's indices.

        Returns
        -------
        Pairs
            Those that have both ends there.
        """
        index = np.full(self.space.nodes, -1)
        index[self.positions(part.nodes)] = np.arange(part.space.nodes)
        moved = Pairs(index[pairs.u], index[pairs.v])
        return moved[(moved.u >= 0) & (moved.v >= 0)]

    def _frame(self, pairs_by_layer: Mapping[Any, Pairs]) -> pd.DataFrame:
        ends = self.labels(self.space.oriented(Pairs.joined(pairs_by_layer.values())))
        layers = [layer for layer, pairs in pairs_by_layer.items() for _ in range(len(pairs))]
        return pd.DataFrame({"u": ends[:, 0], "v": ends[:, 1], "layer": layers}).infer_objects()

    def _with(
        self,
        nodes: Any,
        graphs: dict[Any, Graph],
        events: dict[Any, Events],
        undated: dict[Any, Events],
    ) -> Self:
        return type(self)(
            nodes,
            graphs,
            self._notes,
            events=events,
            undated=undated,
            is_past=self._is_past,
            time_error=self._time_error,
            schemas=self._schemas,
        )

    def _among(self, kept: np.ndarray, graphs: dict[Any, Graph], events: dict[Any, Events]) -> Self:
        """These layers and events over the `kept` nodes, which include all their ends."""
        labels = [self._index.labels[index] for index in np.flatnonzero(kept)]
        sides = None if self.space.sides is None else self.space.sides[kept]
        new_index = np.cumsum(kept) - 1

        def renumbered(pairs: Pairs) -> Pairs:
            return Pairs(new_index[pairs.u], new_index[pairs.v])

        def renumbered_rows(by_layer: dict[Any, Events]) -> dict[Any, Events]:
            return {
                layer: Events(renumbered(rows.pairs), rows.time, rows.mutual)
                for layer, rows in by_layer.items()
            }

        new_graphs = {
            layer: Graph(len(labels), renumbered(graph.links), sides, directed=self.directed)
            for layer, graph in graphs.items()
        }
        return self._with(
            labels, new_graphs, renumbered_rows(events), renumbered_rows(self._undated)
        )


def _in_use(graphs: Mapping[Any, Graph], events: Mapping[Any, Events]) -> np.ndarray:
    """Whether each node has a link or an event."""
    in_use = np.zeros(next(iter(graphs.values())).nodes, dtype=bool)
    links = [graph.links for graph in graphs.values()]
    for pairs in [*links, *(rows.pairs for rows in events.values())]:
        in_use[pairs.u] = True
        in_use[pairs.v] = True
    return in_use
