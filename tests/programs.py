"""Running another program in a test."""

import subprocess

import pytest

from simbins_lib.paths import ROOT


def call(*command, cwd=ROOT, env=None):
    """What a command prints. If it fails, so does the test."""
    done = subprocess.run(
        command,
        cwd=cwd,
        env=env,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode:
        pytest.fail(f"{command} ended with {done.returncode}:\n{done.stdout}", pytrace=False)
    return done.stdout
