import pandas as pd
import pytest

import simbins_lib as sb


def test_a_network_of_format_3_knows_its_undated_links():
    rows = [("a", "b", "x", 1), ("b", "c", "x", None), ("a", "c", "y", None)]
    net = sb.Multiplex.from_frame(pd.DataFrame(rows, columns=["u", "v", "layer", "time"]))
    state = net.__getstate__() | {"format": 3}
    del state["undated"], state["is_past"]
    opened = sb.Multiplex.__new__(sb.Multiplex)
    opened.__setstate__(state)
    with pytest.warns(sb.InputWarning, match="1 row of 'x', 1 row of 'y'"):
        assert opened.before(1).to_frame().values.tolist() == [["b", "c", "x"], ["a", "c", "y"]]
