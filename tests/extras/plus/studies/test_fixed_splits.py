import simbins_lib as sb
from simbins_lib.extras.plus import studies


def test_the_leak_of_a_published_split(dataset):
    dataset("gatne-amazon")
    rows = studies.published_splits(["gatne-amazon"], {"RA": sb.TargetSimilarity()}, 1)
    assert rows["leaked"].round().tolist() == [8, 33]
    assert (rows["leaks_first"] > rows["as_published"]).all()
