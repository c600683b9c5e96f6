"""Whether the cells of the layer, or of the second end, list several labels."""

from .. import lists
from ..draft import BY_COLUMNS, Draft
from ..values import Values

FORMATS_WITH_OWN_LAYERS = ("sif", "mpx", "pajek", "ucinet")
MOST = 1 / 2


def find_lists(draft: Draft) -> None:
    """Split a column whose pieces occur elsewhere too. Short of that, a note offers to."""
    table = draft.table
    if table.format in FORMATS_WITH_OWN_LAYERS or (table.declared and table.is_text):
        return
    if len(layers := draft.having("layer")) == 1:
        _find_layer_lists(draft, layers[0])
    if table.unit != "link" and not draft.having("tick", "partners"):
        for column in draft.having("v"):
            if draft.reasons[column] != BY_COLUMNS:
                _find_partner_lists(draft, column)


def _find_layer_lists(draft: Draft, column: int) -> None:
    labels = draft.values[column].distinct
    separator = lists.first_separator(labels)
    is_strong = separator in tuple(lists.STRONG_SEPARATORS)
    share = lists.recurring_share(labels, alone=labels)
    pieces_recur = share > 0 if is_strong else separator == "," and share > MOST
    are_lists = pieces_recur or lists.are_bracketed_lists(labels)
    if not (are_lists or is_strong or share == 1):
        return
    listing = [label for label in labels if len(lists.layers_in(label, separator)) > 1]
    splits = are_lists and draft.reasons[column] != BY_COLUMNS
    _decide(draft, column, "layers", min(listing or labels), splits)


def _find_partner_lists(draft: Draft, column: int) -> None:
    firsts = draft.values[draft.having("u")[0]]
    labels = draft.values[column].distinct
    if not draft.table.is_text and _holds_lists(draft.values[column]) and not _holds_lists(firsts):
        _decide(draft, column, "partners", min(labels), splits=True)
        return
    separator = lists.first_separator(labels)
    if separator not in (*lists.STRONG_SEPARATORS, ",") or separator in "".join(firsts.distinct):
        return
    if lists.recurring_share(labels, alone=labels | firsts.distinct) > MOST:
        example = min(label for label in labels if separator in label)
        # A column 'v' is what `to_frame` writes, with one node in each cell.
        _decide(draft, column, "partners", example, splits=draft.names[column] != "v")


def _holds_lists(values: Values) -> bool:
    return any(isinstance(cell, list | set) for cell in values.cells)


def _decide(draft: Draft, column: int, list_role: str, example: str, splits: bool) -> None:
    """Give a column its role, and a note with the option for the other."""
    if splits:
        option = draft.option({})
        draft.assign(column, list_role, f"{draft.reasons[column]}; its cells list several")
        note = f"a list of {list_role}; {option} (--columns) keeps such cells whole"
    else:
        note = f"one label; {draft.option({column: list_role})} (--columns) splits such cells"
    draft.notes.append(f"Took {example!r} for {note}.")
