"""Whether cells hold several labels: layers, partners, or both ends of a link."""

from ...vocabulary import LAYER_NAMES, ROW_ID, is_named
from .. import lists
from ..partial import BY_COLUMNS, USUAL_NAME, PartialSchema
from ..values import Values

FORMATS_WITH_OWN_LAYERS = ("sif", "mpx", "pajek", "ucinet")
MOST = 1 / 2


def links_in_cells(partial: PartialSchema) -> list[PartialSchema]:
    """The reading of a column of cells such as 'A (pp) B', if there is one."""
    columns = partial.having("link") or _link_columns(partial)
    if not columns:
        return []
    column = columns[0]
    reading = partial.with_roles({column: "link"}, partial.reasons.get(column, "it spells links"))
    for flag in reading.named(("selected",)):
        reading.assign(flag, "-", "what was selected in Cytoscape")
    links = lists.split_links(partial.values[column].distinct).values()
    usual = ("layer", "interaction") if any(link.layer for link in links) else LAYER_NAMES
    layer = [] if reading.has_layers else reading.named(usual)[:1]
    return [reading.with_roles(dict.fromkeys(layer, "layer"), USUAL_NAME)]


def _link_columns(partial: PartialSchema) -> list[int]:
    """'Lee (2001) Cell' is no link: it takes a name such as Cytoscape's, or ends that meet."""
    names = partial.names
    spelt = [i for i in partial.free if _spell_links(partial.values[i])]
    columns = []
    for column in spelt:
        links = lists.split_links(partial.values[column].distinct).values()
        firsts = {link.u for link in links}
        ends_meet = len(spelt) == 1 and any(link.v in firsts for link in links)
        is_called_so = bool(names[column]) and is_named(names[column], ROW_ID, "link|edge")
        has_own_ends = any(values.distinct == firsts for values in partial.values)
        if (is_called_so or ends_meet or len(names) == 1) and not has_own_ends:
            columns.append(column)
    return columns


def _spell_links(values: Values) -> bool:
    marked = [text for text in values.distinct if lists.LINK_MARK.search(text)]
    return len(marked) > MOST * len(values.distinct)


def find_lists(partial: PartialSchema) -> None:
    """Split a column whose pieces occur elsewhere too. Short of that, a note offers to."""
    table = partial.table
    if table.format in FORMATS_WITH_OWN_LAYERS or (table.declared and table.is_text):
        return
    if len(layers := partial.having("layer")) == 1:
        _find_layer_lists(partial, layers[0])
    if table.unit != "link" and not partial.having("tick", "partners"):
        for column in partial.having("v"):
            if partial.reasons[column] != BY_COLUMNS:
                _find_partner_lists(partial, column)


def _find_layer_lists(partial: PartialSchema, column: int) -> None:
    labels = partial.values[column].distinct
    separator = lists.first_separator(labels)
    is_strong = separator in tuple(lists.STRONG_SEPARATORS)
    share = lists.recurring_share(labels, alone=labels)
    pieces_recur = share > 0 if is_strong else separator == "," and share > MOST
    are_lists = pieces_recur or lists.are_bracketed_lists(labels)
    if not (are_lists or is_strong or share == 1):
        return
    listing = [label for label in labels if len(lists.layers_in(label, separator)) > 1]
    splits = are_lists and partial.reasons[column] != BY_COLUMNS
    _decide(partial, column, "layers", min(listing or labels), splits)


def _find_partner_lists(partial: PartialSchema, column: int) -> None:
    firsts = partial.values[partial.having("u")[0]]
    labels = partial.values[column].distinct
    if (
        not partial.table.is_text
        and _holds_lists(partial.values[column])
        and not _holds_lists(firsts)
    ):
        _decide(partial, column, "partners", min(labels), splits=True)
        return
    separator = lists.first_separator(labels)
    if separator not in (*lists.STRONG_SEPARATORS, ",") or separator in "".join(firsts.distinct):
        return
    if lists.recurring_share(labels, alone=labels | firsts.distinct) > MOST:
        example = min(label for label in labels if separator in label)
        # A column 'v' is what `to_frame` writes, with one node in each cell.
        _decide(partial, column, "partners", example, splits=partial.names[column] != "v")


def _holds_lists(values: Values) -> bool:
    return any(isinstance(cell, list | set) for cell in values.cells)


def _decide(
    partial: PartialSchema, column: int, list_role: str, example: str, splits: bool
) -> None:
    """Give a column its role, and a note with the option for the other."""
    if splits:
        option = partial.option({})
        partial.assign(column, list_role, f"{partial.reasons[column]}; its cells list several")
        note = f"a list of {list_role}; {option} (--columns) keeps such cells whole"
    else:
        note = f"one label; {partial.option({column: list_role})} (--columns) splits such cells"
    partial.notes.append(f"Took {example!r} for {note}.")
