import pytest

from simbins_lib import doors
from simbins_lib.cli.parser import main


@pytest.mark.parametrize(("command", "absent"), [("inspect", "readers"), ("predict", "plus")])
def test_a_command_names_the_extra_that_it_lacks(tmp_path, capsys, monkeypatch, command, absent):
    monkeypatch.setattr(doors, "has_extra", lambda name: False)
    (path := tmp_path / "ties.txt").write_text("a b\nb c\n", encoding="utf-8")
    assert main([command, str(path)]) == 2
    out, err = capsys.readouterr()
    assert f"no folder extras/{absent}" in err
    assert (out, err.count("\n")) == ("", 1)
