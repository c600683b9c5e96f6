import warnings

import pytest

from simbins_lib import InputWarning
from simbins_lib.evaluation.workers import run_tasks


def test_workers_treat_warnings_as_the_caller_does():
    tasks = [(warnings.warn, InputWarning("from a worker"))]
    as_errors = warnings.catch_warnings(action="error", category=InputWarning)
    with as_errors, pytest.raises(InputWarning, match="from a worker"):
        run_tasks(tasks, workers=2)
