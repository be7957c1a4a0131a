"""The tests take runcut from the import path, and the command from RUNCUT_COMMAND or PATH."""

import os
import subprocess
from pathlib import Path

import pytest

import runcut


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def examples(root):
    return root / "examples"


@pytest.fixture
def command():
    def run(*arguments):
        line = [os.environ.get("RUNCUT_COMMAND", "runcut"), *map(str, arguments)]
        return subprocess.run(line, check=True, capture_output=True, text=True).stdout

    return run


@pytest.fixture
def problem(examples):
    return runcut.load(examples / "trip-table/rules.toml")


@pytest.fixture
def line(examples):
    """Its first schedule is not its best, so there is a search to stop."""
    return runcut.load(examples / "line-143/relaxed.toml")


@pytest.fixture
def result(problem):
    return runcut.solve(problem, polish=0)
