"""Readings that the check strikes out, ordinary files that it leaves alone, and its questions."""

import itertools
import json
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import simbins_lib as sb

from .conftest import counts, notes, offered, read, read_twice

RNG = np.random.default_rng(0)
PEOPLE = [f"{x} {y}" for x in ("Ana", "Bo", "Cy", "Di") for y in ("Ash", "Elm", "Oak")]
PAIRS = list(itertools.combinations(range(1, 13), 2))
EVENTS = [PAIRS[i] for i in RNG.integers(40, size=120)]
TIMES = RNG.integers(1000, 90_000, size=120)


def lines(rows, pattern):
    return "".join(pattern.format(*row) + "\n" for row in rows)


def links(net):
    return {tuple(sorted(map(int, pair))) for pair in net.to_frame()[["u", "v"]].to_numpy()}


@pytest.mark.parametrize("name", ["x.edges", "x.txt"])
@pytest.mark.parametrize("pattern", ["{0} {1} {2}", "{0},{1},1,{2}", "{0} {1} {3} {2}"])
@pytest.mark.parametrize("times", [TIMES, np.sort(TIMES)], ids=["shuffled", "sorted"])
def test_a_time_is_no_node_and_no_layer(save, name, pattern, times):
    rows = [(*pair, time, time % 3 + 1) for pair, time in zip(EVENTS, times, strict=True)]
    path = save(lines(rows, pattern), name)
    try:
        net = read(path)
    except sb.InputError as error:
        net = read(path, columns=next(x for x in offered(error) if re.match("u,v,[^l]*time", x)))
    assert (links(net), len(net.layers), net.dated) == (set(EVENTS), 1, True)


@pytest.mark.parametrize(
    "pattern", ["{0} {1}\t{2}", "{0}\t{1} {2}", "n{0}\tn{1} 1 {2}", "{0}\t{1}\t1 {2}"]
)
def test_tabs_mixed_with_spaces(save, pattern):
    rows = [(*pair, 1_600_000_000 + time) for pair, time in zip(EVENTS, TIMES, strict=True)]
    net = read_twice(save(lines(rows, pattern)))
    assert (counts(net), net.dated) == ({"ties": [12, len(set(EVENTS))]}, True)


def test_rows_that_differ_in_their_delimiter(save):
    text = lines(PAIRS[:40], "{}\t{}") + lines(PAIRS[40:50], "{} {}")
    assert links(read(save(text))) == set(PAIRS[:50])


def test_spaces_in_names_are_no_delimiter(save):
    rows = [(PEOPLE[u - 1], PEOPLE[v - 1]) for u, v in PAIRS]
    for header in ("", "caller\tcallee\n"):
        assert read(save(header + lines(rows, "{}\t{}"))).nodes == PEOPLE


@pytest.mark.parametrize("marks", [("0", "1"), ("no", "yes"), ("", "x"), ("0", "3")])
@pytest.mark.parametrize(
    "pairs",
    [
        PAIRS,
        list(itertools.product(range(1, 13), repeat=2)),
        [(u, v) for u, v in PAIRS if u % 2 == v % 2],
    ],
    ids=["each pair once", "a whole matrix", "two classes"],
)
def test_a_table_of_all_pairs_says_which_are_links(save, marks, pairs):
    rows = [(u, v, marks[(u * v) % 3 == 1]) for u, v in pairs]
    net = read_twice(save("ego,alter,helps\n" + lines(rows, "{},{},{}")))
    assert links(net) == {(u, v) for u, v in pairs if (u * v) % 3 == 1 and u < v}
    assert "every pair would be linked" in notes(net)


def test_a_stray_cell_does_not_hide_a_table_of_all_pairs(save):
    rows = [(u, v, int(u == 1)) for u, v in PAIRS] + [("?", 2, 0)]
    assert len(read(save("ego,alter,helps\n" + lines(rows, "{},{},{}"))).to_frame()) == 11


@pytest.mark.parametrize(
    "pairs",
    [[PAIRS[i] for i in RNG.integers(66, size=900)], [(v % 3, v) for v in range(10, 40)]],
    ids=["events among few people", "stars"],
)
def test_a_flag_of_links_drops_none(save, pairs):
    rows = [(u, v, i % 2) for i, (u, v) in enumerate(pairs)]
    assert links(read(save("from,to,urgent\n" + lines(rows, "{},{},{}")))) == set(pairs)


def test_free_text_is_no_layer_unless_the_user_says_so(save):
    rows = [(u, v, f"met in {1900 + i % 50}") for i, (u, v) in enumerate(PAIRS)]
    path = save("from,to,relation\n" + lines(rows, "{},{},{}"))
    assert counts(read(path)) == {"ties": [12, 66]}
    assert "66 rows would make 50 layers" in notes(read(path))
    stated = read(path, layer="relation")
    assert (len(stated.layers), stated.notes) == (50, [])


def test_the_only_reading_is_taken_with_a_warning(save):
    net = read(save("u,v,layer\n" + lines(PAIRS, "{0},{1},{0}-{1}")))
    assert len(net.layers) == 66
    assert re.search("Warning: .* 66 rows would make 66 layers", notes(net))


def test_a_column_with_many_gaps_is_no_layer(save):
    rows = [(u, v, ["", "new", "old"][v % 3]) for u, v in PAIRS]
    assert counts(read(save("from,to,badge\n" + lines(rows, "{},{},{}")))) == {"ties": [12, 66]}


def test_ids_that_may_start_again_in_each_respondents_file(save):
    files = [
        save(f"respondent,from,to\n{x},1,2\n{x},2,3\n", f"{x}_{layer}.csv")
        for x in ("r1", "r2")
        for layer in ("knows", "helps")
    ]
    with pytest.raises(sb.InputError) as caught:
        read(files)
    shared, apart = (read(files, columns=columns) for columns in offered(caught.value))
    assert shared.nodes == ["1", "2", "3"]
    assert (counts(apart), apart.nodes[0]) == ({"knows": [6, 4], "helps": [6, 4]}, "1 (r1)")


def test_a_quoted_label_may_span_lines(save):
    assert read(save('u,v,layer\n"a\nb",c,x\nc,d,x\n')).nodes == ["a\nb", "c", "d"]


@pytest.mark.parametrize(
    ("header", "pattern"),
    [
        ("name", "{0} (pp) {1}"),
        ('"shared name"', '"{0} (pp) {1}"'),
        ("interaction,name", "pp,{0} (pp) {1}"),
        ("name,interaction,score", "{0} (pp) {1},pp,0.5"),
    ],
)
def test_links_in_one_cell_stay_whole(save, header, pattern):
    rows = [(PEOPLE[u - 1], PEOPLE[v - 1]) for u, v in PAIRS]
    assert counts(read_twice(save(f"{header}\n" + lines(rows, pattern)))) == {"pp": [12, 66]}


COLUMNS = {
    "node": lambda i: f"n{i * 5 % 13}",
    "partner": lambda i: f"n{(i * 5 + 1 + i // 13) % 13}",
    "id": lambda i: str(i * 3 % 17 + 1),
    "other id": lambda i: str((i * 3 + 1 + i // 17) % 17 + 1),
    "mode": lambda i: "xy"[i % 2],
    "place": lambda i: "pqr"[i % 3],
    "count": lambda i: str(i % 4 + 1),
    "seconds": lambda i: str(i * i * 37 % 1009 + 1),
}
NAMES = ["giver", "taker", "from", "to", "type", "kind", "first category", "other mode", "km"]
SHOWN = r"(?m)^ +columns=(.*?)  # '(.*?)' links to '(.*?)'(?: in '(.*?)', one of (\d+))?(.*)"


@given(
    kinds=st.lists(st.sampled_from(list(COLUMNS)), min_size=3, max_size=6, unique=True),
    names=st.none() | st.permutations(NAMES),
)
def test_every_answer_gives_the_reading_that_it_shows(tmp_path_factory, kinds, names):
    frame = pd.DataFrame({kind: map(COLUMNS[kind], range(40)) for kind in kinds})
    path = tmp_path_factory.getbasetemp() / "asked.csv"
    frame.to_csv(path, index=False, header=names[: len(kinds)] if names else False)
    try:
        read(path)
    except sb.InputError as error:
        answers = re.findall(SHOWN, str(error))
        assert len(answers) == len(offered(error))
        for columns, u, v, layer, layers, rest in answers:
            net = read(path, columns=json.loads(columns), directed=True)
            assert (len(net.layers), net.dated) == (int(layers or 1), "at the time" in rest)
            assert u == v or [u, v, layer or "asked"] in net.to_frame().to_numpy().tolist()
