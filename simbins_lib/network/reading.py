"""`read`: a multiplex from the user's own source."""

import warnings
from collections.abc import Iterable, Mapping
from typing import Any

from ..errors import InputWarning
from .multiplex import Multiplex
from .read_options import ReadOptions, links_of


def read(
    source: Any,
    *,
    columns: str | Iterable[str] | Mapping[str, Any] | None = None,
    layer: str | None = None,
    encoding: str | None = None,
    two_mode: bool | None = None,
    format: str | None = None,
    delimiter: str | None = None,
    directed: bool = False,
    sheet: str | Iterable[str] | None = None,
) -> Multiplex:
    r"""Read a multiplex from files, or from tables, graphs or matrices in memory.

    What the options leave open is taken from what the source declares, then from its header, and
    then from its values. The result's `schemas` say how each table was read, and its `notes` what
    was dropped, merged or assumed. docs/formats.md has the rules.

    Parameters
    ----------
    source
        A path to a file, folder or archive, a pattern such as "ties/*.csv", or an open file; a
        DataFrame, a networkx graph, a matrix, or rows such as (u, v, layer); or a list of these,
        or a dict of layer name to one of them.
    columns : str, list or dict, optional
        The role of each column in order, as in "layer,u,v,-,time", where "-" ignores one. Or some
        roles by the header's names: {"u": "giver", "v": "taker"}, or "u=giver,v=taker". The roles:

        - "u", "v": the ends of a link, which leads from u to v.
        - "link": both ends in one cell, as in ``A -> B``, or with the layer, as in ``A (pp) B``.
        - "layer": its layer. "layers" if a cell lists several, as in ``binds|cleaves``.
        - "tick": a column that is itself a layer, with a tick or a count for each link.
        - "partners": a survey's column that names partners of u. Its question is the layer.
        - "roster": a survey's column about one person, headed such as ``Advice [Ana]``.
        - "respondent": whose personal network the link is in. Each has nodes of their own.
        - "weight": a row of weight 0 is no link.
        - "time": a number or a date, or several; a second such column is the time of day.
          "time:dmy", "time:mdy", "time:ymd" and "time:my" give the order in 01/02/21,
          01022021 or 1.2021. "time:date" is such a number whose order is not known, and
          "time:number" is no date. "time:each" reads ``<[2001, 2004]>`` as two events.
        - "time:year", "time:month", "time:day", "time:hour", "time:minute": the parts of a date
          that stands in several columns.
        - "direction": whether the link is directed, as in Gephi's Type.
        - "label": whether a pair of a test set is a link, for `evaluate`.
    layer : str, optional
        The name of the column, or of the links' attribute, that holds the layer.
    encoding : str, optional
        The text encoding, such as "cp1251", of a file that is not Unicode.
    two_mode : bool, optional
        Whether the two ends of a link are different kinds of node, such as users and items.
    format : str, optional
        For a table: "edgelist", "headerless" (an edge list whose first row is a link), "matrix",
        or "table" for any of these. Otherwise "konect", "sif", "adjlist", "mpx", "pajek", "ucinet",
        "matrixmarket", "graphml", "gexf", "gml", "json", or "networkx" for its `write_edgelist`.
    delimiter : str, optional
        What stands between the cells of a text: a character, "tab", or "space" for any white space.
    directed : bool
        Whether (u, v) and (v, u) are different pairs. A link that the source calls undirected then
        leads both ways.
    sheet : str or list, optional
        The sheets of a workbook to read, even hidden ones. By default, those that hold links.

    Returns
    -------
    Multiplex

    Raises
    ------
    InputError
        If the source cannot be read. If it can be read in several ways, the message shows its first
        rows, and each reading with the option that selects it.

    Warns
    -----
    InputWarning
        Once, with the network's `notes`.

    Examples
    --------
    >>> import io
    >>> text = "work;Ana;Bex\nwork;Bex;Cal\nlunch;Ana;Cal"
    >>> net = read(io.StringIO(text), columns="layer,u,v")
    >>> net
    Multiplex(3 nodes, 2 layers, 3 links)
    >>> net.schemas[0].options()
    {'format': 'headerless', 'delimiter': ';', 'columns': 'layer,u,v'}
    """
    options = ReadOptions(columns, layer, encoding, two_mode, format, delimiter, directed, sheet)
    net = Multiplex.from_links(links_of(source, options), directed=directed)
    if net.notes:
        warnings.warn(" ".join(net.notes), InputWarning, stacklevel=2)
    return net
