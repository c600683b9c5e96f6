import pandas as pd
from matplotlib.text import Text

import simbins_lib as sb
from simbins_lib.extras.plus.plots.own_network import lacks_glyphs, predictions
from simbins_lib.report.plots import rendered


def test_labels_are_not_read_as_mathematics():
    rows = [(r"$\bad$", "$x_1", "$a^$"), ("$x_1", "北", "$a^$"), (r"$\bad$", "北", "w")]
    net = sb.Multiplex.from_frame(pd.DataFrame(rows, columns=["u", "v", "layer"]))
    figure = predictions(net, "$a^$", sb.SimBins().fit(net, "$a^$").top(), seed=0)
    assert r"\$\bad\$" in [text.get_text() for text in figure.findobj(Text)]
    assert rendered(figure, "png").startswith(b"\x89PNG")


def test_a_letter_that_no_font_has_is_noticed():
    assert not lacks_glyphs(["Zoë", "Дима", 7])
    assert lacks_glyphs(["\N{CUNEIFORM SIGN A}"])
