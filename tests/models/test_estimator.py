"""Settings: in clones, in subclasses' constructors, and assigned after a fit."""

import pickle

import pytest
from sklearn.base import clone

import simbins_lib as sb
from simbins_lib import models

PAIRS = [("U1", "U4"), ("U4", "U32")]
CHANGES = {
    "measure": "CN",
    "bins": 3,
    "seed": 1,
    "offset": 0.5,
    "binning": "width",
    "fusion": "and",
    "split_by_link": False,
    "task": "future",
}
OFFERED = [
    x for x in vars(models).values() if isinstance(x, type) and issubclass(x, models.Predictor)
]


class Fixed(sb.SimBins):
    def __init__(self, halves=2):
        super().__init__("CN", bins=2 * halves)
        self.halves = halves


class Keywords(sb.SimBins):
    def __init__(self, weight=1, **kwargs):
        self.colour = kwargs.pop("colour", "red")
        super().__init__(**kwargs)
        self.weight = weight
        self.title = f"{self.bins} bins"


class Positions(sb.SimBins):
    def __init__(self, *args):
        super().__init__(*args)


class Both(Keywords):
    def __init__(self, *args, **kwargs):
        super().__init__(*args, measure="AA", **kwargs)


@pytest.mark.parametrize("cls", OFFERED)
def test_exact_up_to_is_a_setting(cls):
    model = cls(exact_up_to=7)
    assert clone(model).get_params()["exact_up_to"] == 7
    assert "exact_up_to=7" in repr(model)
    assert model.set_params(exact_up_to=None).exact_up_to is None
    with pytest.raises(sb.InputError, match="exact_up_to"):
        cls(exact_up_to="many")


@pytest.mark.parametrize("cls", [sb.SimBins, Fixed, Keywords, Positions, Both])
def test_an_assigned_limit_keeps_the_fit_and_survives_a_clone(aarhus, cls):
    model = cls().fit(aarhus, "lunch")
    model.exact_up_to = 7
    assert len(model.score(PAIRS)) == 2
    assert clone(model).exact_up_to == model.set_params(seed=1).exact_up_to == 7
    assert model.set_params(exact_up_to=9).exact_up_to == 9


def test_a_limit_of_the_class_holds():
    assert clone(type("Limited", (sb.SimBins,), {"exact_up_to": 7})()).exact_up_to == 7


@pytest.mark.parametrize(
    ("model", "text"),
    [
        (Keywords(2, bins=5, colour="blue"), "weight=2, measure='RA', bins=5, colour='blue'"),
        (Positions("cn", 5), "measure='CN', bins=5"),
        (Both(2, bins=5), "weight=2, measure='AA', bins=5"),
    ],
)
def test_a_constructor_may_pass_its_arguments_on(aarhus, model, text):
    for same in (model, clone(model), clone(pickle.loads(pickle.dumps(model)))):
        assert repr(same) == f"{type(model).__name__}({text})"
        assert same.get_params() == model.get_params()
    changed = clone(model).set_params(measure="pa", bins=4).set_params(seed=3)
    assert changed.get_params() == model.get_params() | {"measure": "PA", "bins": 4, "seed": 3}
    expected = sb.SimBins("PA", 4, 3).fit(aarhus, "lunch").score(PAIRS)
    assert list(clone(changed).fit(aarhus, "lunch").score(PAIRS)) == list(expected)
    for bad in ({"bins": 0}, {"bin": 5}):
        with pytest.raises(sb.InputError, match="bins"):
            model.set_params(**bad)


def test_what_a_constructor_derives_follows_the_settings():
    assert Fixed().get_params() == {"halves": 2}
    assert Fixed().set_params(halves=4).bins == 8
    assert Keywords().set_params(bins=4).title == "4 bins"


@pytest.mark.parametrize(
    ("cls", "name"),
    [
        *((cls, name) for cls in OFFERED for name in cls().get_params() if name != "exact_up_to"),
        (Fixed, "bins"),
        (Keywords, "weight"),
    ],
)
def test_a_changed_setting_forgets_the_fit(toy, cls, name):
    model = cls().fit(toy, "friends")
    setattr(model, name, getattr(model, name))
    assert len(model.score([("a", "d")])) == 1
    setattr(model, name, CHANGES.get(name, 3))
    for use in (model.top, model.doubtful, lambda: model.score_indices(toy.indices([("a", "d")]))):
        with pytest.raises(sb.InputError, match="after changing a setting"):
            use()


def test_the_next_fit_has_the_assigned_setting(aarhus):
    model = sb.SimBins().fit(aarhus, "lunch")
    model.measure = "CN"
    expected = sb.SimBins("CN").fit(aarhus, "lunch").score(PAIRS)
    assert list(model.fit(aarhus, "lunch").score(PAIRS)) == list(expected)


def test_a_fit_may_choose_a_setting(aarhus):
    class Tuned(Keywords):
        def fit(self, net, target, auxiliary=None):
            super().fit(net, target, auxiliary)
            self.weight = len(self.auxiliary_)
            return self

    assert len(Tuned().fit(aarhus, "lunch").top(3)) == 3
