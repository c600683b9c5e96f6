import os

import numpy as np
import pandas as pd
import pytest
from hypothesis import settings

import simbins_lib as sb
from simbins_lib import datasets, doors

settings.register_profile("quick", max_examples=40, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")
os.environ["SIMBINS_OFFLINE"] = "1"  # only the tests of downloading lift this, on loopback

SLOW_MARKERS = {"slow", "old_notebooks", "quick_run", "installs", "core_alone"}


def pytest_addoption(parser):
    parser.addoption(
        "--slow", action="store_true", help="also run whole notebooks, installs and lowest versions"
    )


def pytest_runtest_setup(item):
    for marker in item.iter_markers("needs_extra"):
        for name in marker.args:
            if not doors.has_extra(name):
                pytest.skip(f"needs extras/{name}")


def is_quick_selection(config):
    """Whether the slow tests are left out. With -m, its expression alone chooses."""
    return not (config.getoption("--slow") or config.getoption("-m"))


def pytest_collection_modifyitems(config, items):
    for item in items:
        if item.name == "simbins_lib.network.reading.read" and not doors.has_extra("readers"):
            item.add_marker(pytest.mark.skip("needs extras/readers"))  # an example has no markers
    if not is_quick_selection(config):
        return
    quick, slow = [], []
    for item in items:
        markers = {marker.name for marker in item.iter_markers()}
        (slow if markers & SLOW_MARKERS else quick).append(item)
    config.hook.pytest_deselected(items=slow)
    items[:] = quick


def pytest_terminal_summary(terminalreporter, config):
    if is_quick_selection(config) and terminalreporter.stats.get("deselected"):
        terminalreporter.write_line("Slow tests run only with --slow.")


@pytest.fixture(scope="session")
def dataset():
    """Load a registered set, or skip the test with the reason why it is not here."""

    def load(name):
        try:
            return sb.load(name)
        except datasets.Unavailable as error:
            pytest.skip(str(error))

    return load


@pytest.fixture(scope="session")
def aarhus():
    return sb.load("cs-aarhus")


@pytest.fixture
def toy():
    """The duplex of notebook 03: five nodes, so that U' is all ten pairs."""
    layers = {"friends": "ab ac bc cd de", "work": "ae cd ce de"}
    rows = [(*link, layer) for layer, links in layers.items() for link in links.split()]
    return sb.Multiplex.from_frame(pd.DataFrame(rows, columns=["u", "v", "layer"]))


@pytest.fixture(scope="session")
def mail_rows():
    """Synthetic: 120 people write and call, each for a spell, and answer half of their mail."""
    rng = np.random.default_rng(0)
    busiest_days = rng.uniform(0, 100, 120)
    rows = []
    for day in rng.uniform(0, 100, 1500):
        activity = np.exp(-(((busiest_days - day) / 10) ** 2)) + 0.002
        u, v = (f"p{x}" for x in rng.choice(120, 2, replace=False, p=activity / activity.sum()))
        layer = "mail" if rng.random() < 0.6 else "call"
        rows.append((u, v, layer, day))
        if layer == "mail" and rng.random() < 0.5:
            rows.append((v, u, layer, day + rng.uniform(0, 5)))
    return pd.DataFrame(rows, columns=["u", "v", "layer", "time"]).query("time < 100")


@pytest.fixture(scope="session")
def mail(mail_rows):
    return sb.Multiplex.from_frame(mail_rows, directed=True)


@pytest.fixture(scope="session")
def shop():
    """Synthetic: users and items in ten groups of taste, and items of unequal popularity."""
    rng, rows = np.random.default_rng(0), []
    for layer, count in {"view": 2500, "buy": 1200}.items():
        users, items = rng.integers(300, size=count), (200 * rng.random(count) ** 1.5).astype(int)
        items = np.where(rng.random(count) < 0.85, items // 10 * 10 + users % 10, items)
        rows += [(f"user {u}", f"item {v}", layer) for u, v in zip(users, items, strict=True)]
    return sb.Multiplex.from_frame(pd.DataFrame(rows, columns=["u", "v", "layer"]), two_mode=True)
