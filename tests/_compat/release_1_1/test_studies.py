"""What only the notebooks of release 1.1 call still gives its results."""

import pandas as pd
import pytest

import simbins_lib as sb
from simbins_lib import studies


def test_the_lead_is_a_geometric_mean():
    found = pd.DataFrame({"ours": [8, 3], "a": [2, 3], "b": [0, 12]})
    assert studies.lead(found, "ours").to_dict() == pytest.approx({"a": 2, "b": 2**0.5, "best": 1})


def test_the_future_is_the_last_tenth_between_known_nodes():
    ring = [(i, (i + 1) % 18, "t", i) for i in range(18)]
    later = [(0, 2, "t", 30), (0, 99, "t", 31), (5, 7, "a", 1), (3, 9, "a", 32)]
    links = pd.DataFrame(ring + later, columns=["u", "v", "layer", "time"])
    table = studies.future(links, {"RA": sb.TargetSimilarity()}, 1).query("target == 't'")
    assert table[["depth", "found"]].values[[0, -1]].tolist() == [[10, 1], [18 * 17 / 2 - 18, 1]]


def test_dated_links_are_those_of_the_data_set(dataset):
    sizes = dataset("mathoverflow").summary().set_index("layer")["links"]
    assert studies.dated_links()["layer"].value_counts().to_dict() == sizes.to_dict()
