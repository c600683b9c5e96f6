"""The learners share their work within a split, and still pass the tests of `evaluate`."""

import simbins_lib as sb
from simbins_lib.extras.plus.models.boosted_trees import BoostedTrees

from ....evaluation import test_protocol as protocol
from ....evaluation import test_splits as splits
from ....evaluation.test_independence import PAIRS, check_any_order, check_no_harm


def test_a_learners_result_does_not_depend_on_its_company():
    models = {"plus": sb.SimBinsPlus(), "seed 1": sb.SimBinsPlus(1), "trees": BoostedTrees()}
    check_any_order(models, [reversed(models)])


def test_what_it_hands_out_can_be_changed_without_harm(aarhus):
    check_no_harm(sb.SimBinsPlus(), lambda x: (x.explain(PAIRS), x.probability(PAIRS)), aarhus)


def test_the_seed_alone_decides(aarhus):
    protocol.test_the_seed_alone_decides_the_numbers(aarhus, sb.SimBinsPlus())


def test_nothing_after_the_cut_reaches_it(mail, mail_rows):
    model = sb.SimBinsPlus(task="future")
    splits.test_nothing_after_the_cut_reaches_a_model(mail, mail_rows, model)
