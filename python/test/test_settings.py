import datetime
import tomllib
from pathlib import Path

import numpy
import pytest

import runcut
from runcut._settings import settings


@pytest.mark.parametrize(
    "value",
    [
        750,
        0.5,
        1e-7,
        True,
        "750",
        'a "b" \\ \n \x7f Plzeň 🚌',
        datetime.date(2027, 3, 3),
        datetime.time(6, 30),
        [[45], [15, 30]],
        {"mini bus": 3},
    ],
)
def test_a_value_is_spelled_as_toml_reads_it(value):
    [setting] = settings({"a.b": value})
    read = tomllib.loads(f"value = {setting.value}")["value"]
    assert (setting.key, read, type(read)) == ("a.b", value, type(value))


def test_a_setting_changes_the_problem_of_a_workbook(examples):
    changes = {"duty.split.max_spread": 750, "duty.split.latest_end": "22:30"}
    problem = runcut.load(examples / "workbook/timetable.xlsx", set=changes)
    [split] = [each for each in problem.duty_types if each.name == "split"]
    assert (split.max_spread, split.latest_end) == (750, 22 * 60 + 30)
    assert [each.key for each in problem.source.settings] == list(changes)
    with pytest.raises(runcut.InputError, match="max_spread"):
        runcut.load(examples / "workbook/timetable.xlsx", set={"duty.split.max_sprad": 750})


def test_values_from_a_frame_are_taken():
    given = settings({"a": numpy.True_, "b": numpy.array([1, 2])})
    assert [each.value for each in given] == ["true", "[1, 2]"]


def test_a_path_is_a_text():
    assert settings({"file": Path("a/b.csv")}) == [runcut.Setting("file", '"a/b.csv"')]


@pytest.mark.parametrize("given", [{"cost.bus": None}, ["cost.bus=1"]])
def test_what_toml_cannot_say_is_refused(examples, given):
    with pytest.raises(TypeError, match="cost.bus"):
        runcut.load(examples / "trip-table/rules.toml", set=given)
