import numpy as np

from .conftest import quotes, result

COUNTS = ["nodes", "active_nodes", "links"]


def by_layer(folder):
    return result("table1", folder).set_index(["dataset", "layer"])


def excess_over_published():
    return by_layer("results")[COUNTS] - by_layer("published")[COUNTS]


def test_the_quoted_figures():
    is_exact = (excess_over_published()[["active_nodes", "links"]] == 0).all(axis=1)
    overlap = result("overlap")
    ratio = (overlap["shared"] / overlap["by_chance"]).median()
    assert overlap["dataset"].nunique() == 8
    quotes(
        "01",
        "within 50 km",  # how the source defines a node, and no result
        f"{is_exact.sum()} of the {len(is_exact)} layers have exactly",
        f"significant for {overlap['beyond_chance'].sum()} of the {len(overlap)} pairs",
        f"shares {ratio:.1f} times as many links",
    )


def test_the_counts_that_differ_do_so_by_one():
    excess = excess_over_published().melt(ignore_index=False).query("value != 0").reset_index()
    assert set(excess[["dataset", "variable", "value"]].itertuples(index=False, name=None)) == {
        ("air-train", "links", -1),
        ("c-elegans", "links", -1),
        ("c-elegans", "nodes", -1),
        ("london", "nodes", 1),
    }


def test_london_is_hardly_multiplex_and_nearly_a_tree():
    for folder in ("results", "published"):
        london = by_layer(folder).loc["london"]
        assert (london["node_multiplexity"] < 0.15).all()
        assert np.allclose(london["links"], london["active_nodes"], rtol=0.2)


def test_most_nodes_are_inactive_in_the_smallest_layers():
    smallest = by_layer("results").nsmallest(4, "links")
    assert (smallest["active_nodes"] < smallest["nodes"] / 2).all()


def test_the_pairs_of_layers_without_a_significant_overlap():
    exceptions = result("overlap").query("not beyond_chance")
    assert exceptions[["dataset", "layer", "other"]].to_numpy().tolist() == [
        ["drosophila-published", "suppressive", "additive"],
        ["london", "tube", "dlr"],
        ["london", "overground", "dlr"],
    ]
