import warnings

import pytest

from simbins_lib import InputWarning
from simbins_lib.evaluation.workers import run_tasks


def test_workers_treat_warnings_as_the_caller_does():
    tasks = [(warnings.warn, InputWarning("from a worker"))]
    as_errors = warnings.catch_warnings(action="error", category=InputWarning)
    with as_errors, pytest.raises(InputWarning, match="from a worker"):
        run_tasks(tasks, workers=2)


def test_a_warning_of_many_tasks_is_given_once():
    with pytest.warns(InputWarning) as caught:
        run_tasks([(warnings.warn, InputWarning(text)) for text in "aaba"], workers=1)
    assert [str(warning.message) for warning in caught] == ["a", "b"]
