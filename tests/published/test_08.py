from .conftest import quotes, result

TOP = 20


def test_the_text_quotes_the_example():
    layers = result("your_network_layers").set_index("auxiliary")
    assert (layers["shared"] > 2 * layers["by_chance"]).all()
    assert list(layers.index[layers["helpful"]]) == ["lunch"]
    others = layers.drop("lunch")
    assert ((others["low"] < 0) & (others["high"] > 0)).all()

    accuracy = result("your_network_accuracy").set_index("method")
    hits = accuracy[f"precision@{TOP}"] / 100 * TOP
    assert accuracy["auc"]["simbins"] > accuracy["auc"]["target alone"]
    assert hits["simbins"] <= hits["target alone"]
    assert round(hits["simbins"]) == round(hits["target alone"])

    quotes(
        "08",
        "it adds {gain:.1f} points ({low:.1f} to {high:.1f})".format(**layers.loc["lunch"]),
        f"both have about {hits['simbins']:.0f} in their top {TOP}",
        f"SimBinsPlus has about {hits['simbins-plus']:.0f}.",
    )
