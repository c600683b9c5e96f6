"""The extension's models pass the tests that every predictor must."""

import pytest

import simbins_lib as sb
from simbins_lib.extras.plus.models import baselines, variants
from simbins_lib.extras.plus.models.boosted_trees import BoostedTrees
from simbins_lib.extras.plus.models.forest import Forest

from ....models import test_estimator as settings
from ....models import test_overrides as overrides
from ....models import test_predictor as habits
from ....models import test_top as top

pytestmark = pytest.mark.filterwarnings("ignore::simbins_lib.InputWarning")
FOR_ANY_NETWORK = [
    sb.SimBinsPlus,
    BoostedTrees,
    Forest,
    variants.BestLayerSimBins,
    baselines.UnionSimilarity,
    baselines.NSILR,
    baselines.MultiplexAdamicAdar,
    baselines.LinkedElsewhere,
    baselines.Reciprocation,
]
FOR_DIRECTIONS = [
    sb.SimBinsPlus(),
    sb.SimBinsPlus(task="future"),
    baselines.LinkedElsewhere(),
    baselines.Reciprocation(),
    baselines.RecentActivity(),
    variants.WithoutDirections(sb.SimBinsPlus()),
    variants.OrientedByDegree(sb.SimBinsPlus()),
]


@pytest.mark.parametrize("cls", FOR_ANY_NETWORK)
def test_settings_clones_and_pickles(aarhus, toy, cls):
    habits.test_a_clone_and_a_pickle_score_alike(aarhus, cls())
    settings.test_exact_up_to_is_a_setting(cls)
    for name in cls().get_params().keys() - {"exact_up_to"}:
        settings.test_a_changed_setting_forgets_the_fit(toy, cls, name)


def test_an_assigned_limit(aarhus):
    settings.test_an_assigned_limit_keeps_the_fit_and_survives_a_clone(aarhus, sb.SimBinsPlus)


@pytest.mark.parametrize("model", FOR_DIRECTIONS, ids=repr)
def test_a_directed_top(mail, model):
    top.test_a_directed_top_is_the_best_of_all_ordered_pairs(mail, model)


@pytest.mark.parametrize("directed", [False, True])
def test_among(mail_rows, directed):
    top.test_among_ranks_only_the_pairs_asked_for(mail_rows, sb.SimBinsPlus(), directed)


@pytest.mark.parametrize("method", overrides.METHODS)
def test_an_overridden_score(aarhus, method):
    for parent in (sb.SimBinsPlus, baselines.LinkedElsewhere):
        overrides.test_the_lists_follow_the_override(aarhus, parent, method)
    overrides.test_a_row_of_evaluate_is_of_one_model(aarhus, sb.SimBinsPlus, method)
