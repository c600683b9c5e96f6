import pytest

from simbins_lib import studies
from simbins_lib.errors import InputError


def test_a_target_too_small_to_split_is_left_out_and_still_serves_as_auxiliary(toy, capsys):
    nets = {"toy": toy}
    kept = studies.splittable(nets, studies.all_duplexes(nets), 0.9)
    assert kept.to_numpy().tolist() == [["toy", "friends", "work"]]  # of 5 and 4 links
    assert "'work' has too few links" in capsys.readouterr().err


def test_a_network_without_a_target_to_split_is_refused(toy):
    nets = {"toy": toy}
    with pytest.raises(InputError, match="No duplex of toy can be tested"):
        studies.splittable(nets, studies.all_duplexes(nets), 0.95)
