import pandas as pd

import simbins_lib as sb
from simbins_lib.extras.plus.studies import timings


def test_recall_is_the_share_of_the_best_pairs_among_the_candidates(aarhus):
    class Model(sb.SimBins):
        def top(self, k):
            scores = [9, 8, 7, 7] if self.exact_up_to > 1830 else [9, 7, 7, 6]
            return pd.DataFrame({"score": scores})

    assert timings.candidate_recall(aarhus, Model(), 4) == {"pairs": 1830 - 194, "recall": 0.75}


def test_both_readers_are_given_the_same_file_of_so_many_rows(monkeypatch):
    tables = []
    for reader in ("read", "_read_with_pandas"):
        monkeypatch.setattr(timings, reader, lambda path: tables.append(pd.read_csv(path)))
    timings.reading(600, seed=0, repeats=1)
    ours, theirs = tables
    assert ours.equals(theirs)
    assert len(ours.drop_duplicates()) == 600
