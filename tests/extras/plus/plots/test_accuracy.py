import pandas as pd
import pytest

from simbins_lib.extras.plus.plots.accuracy import hits_by_depth


@pytest.mark.parametrize("hits", [(0, 0), (1, 1), (3, 60), (20, 30), (200, 300), (0, 900)])
def test_a_panel_of_hits_has_two_ticks_to_read_its_scale_by(hits):
    layer = {"dataset": "made-up", "target": "a", "method": "ra"}
    lists = pd.DataFrame(layer | {"depth": [10, 1000], "hits": hits})
    axes = hits_by_depth(lists, {"ra": "RA"}).axes[0]
    bottom, top = axes.get_ylim()
    assert sum(bottom <= tick <= top for tick in axes.get_yticks()) >= 2
