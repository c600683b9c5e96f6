import pandas as pd
import pytest

from simbins_lib.datasets.downloads import registry
from simbins_lib.report import Table, duplex_name, named, names, plots


def test_every_registered_set_has_a_name_of_its_own():
    assert len({names.NETWORKS[key] for key in registry()}) == len(registry())


@pytest.mark.parametrize(
    "key", ["c-elegans", "brain", "physicians", "london", "cs-aarhus", "rattus"]
)
def test_the_renamed_layers_exist(dataset, key):
    unused = set(names.LAYERS[key]) - set(dataset(key).layers)
    assert unused <= {"synthetic_genetic_interaction_defined_by_inequality"}  # which yeast has


def test_a_layer_is_renamed_only_in_its_own_network():
    rows = pd.DataFrame({"dataset": ["london", "*mine*"], "target": "dlr", "n": [1, 2]})
    lines = (
        Table(named(rows.set_index(["dataset", "target"])).reset_index()).markdown().splitlines()
    )
    assert lines[0] == "| Network | Target | n |"
    assert lines[2:] == ["| London | DLR | 1 |", r"| \*mine\* | dlr | 2 |"]


def test_a_plot_sets_a_species_in_italics_and_a_users_label_as_text():
    label = plots.style.plain(duplex_name("c-elegans", "electric", "$x$"))
    assert label == r"$\mathit{C.\ elegans}$: electric from \$x\$"
