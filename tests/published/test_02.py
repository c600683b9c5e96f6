from .conftest import quotes, result

EXCEPTION = "drosophila-published"


def ends(rows):
    """The probability in each network's lowest and highest occupied bin."""
    return rows.groupby("dataset")["probability"].agg(["first", "last"])


def rise(curves):
    outermost = ends(curves.query("pairs > 0"))
    return outermost["last"] - outermost["first"]


def trans(curve):
    curves = result("fig2_trans_layer")
    return curves[curves["curve"] == curve]


def first_column():
    return ends(result("fig3_2d_bins").query("target_bin == 1").dropna())


def test_the_quoted_figures():
    intra = rise(result("fig1_intra_layer"))
    across = rise(trans("all")).drop(EXCEPTION)
    column = first_column().drop(EXCEPTION)
    assert (len(intra), len(across), len(column)) == (4, 3, 3)
    quotes(
        "02",
        f"rises by between {intra.min():.2f} and {intra.max():.2f}",
        f"rises too, by between {across.min():.2f} and {across.max():.2f}",
        f"at most {column['first'].max():.2f} at the foot",
        f"at least {column['last'].min():.2f} in its highest",
        f"{result('fig3_2d_bins')['probability'].isna().mean():.0%} of all cells are empty",
    )


def test_both_a_link_and_similarity_in_the_auxiliary_layer_are_informative():
    def share_of_links(curve):
        sums = trans(curve).eval("links = pairs * probability").groupby("dataset").sum()
        return sums["links"] / sums["pairs"]

    assert (share_of_links("linked") - share_of_links("unlinked")).drop(EXCEPTION).min() > 0.4
    assert rise(trans("unlinked")).drop(EXCEPTION).min() > 0.4


def test_the_curves_of_drosophila_are_level():
    for curve in ("all", "linked", "unlinked"):
        assert abs(rise(trans(curve))[EXCEPTION]) < 0.05
    lowest, highest = first_column().loc[EXCEPTION]
    assert abs(highest - lowest) < 0.05
