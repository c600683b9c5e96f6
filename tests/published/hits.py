"""What the tests of notebooks 09 and 10 share."""

import simbins_lib as sb


def ratios(counts, reference):
    """Each method's hits in the top 1,000 over the reference's, with networks as the unit."""
    scores = counts.query("depth == 1000").rename(columns={"method": "model"})
    scores = scores.assign(hits=scores["hits"].clip(lower=1))
    return sb.compare(scores, reference, metrics="hits", ratio=True).set_index("model")


def by_list(counts, column="hits"):
    """The mean over the splits: a row per layer and depth, and a column per method."""
    lists = counts[counts["depth"].isin([100, 1000])]
    return lists.pivot_table(column, ["depth", "dataset", "target"], "method")


def interval(ratio, digits):
    return f"{ratio['low']:.{digits}f} to {ratio['high']:.{digits}f}"
