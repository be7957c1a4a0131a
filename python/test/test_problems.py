import copy
import dataclasses
import datetime
import pickle

import numpy
import pytest

import runcut
from runcut import Trip, TripPoint, _core


def departures(result):
    rows = (row for duty in result.schedule.duties for row in duty.activities)
    return {row.trip: row.start for row in reversed(list(rows)) if row.kind == "trip"}


@pytest.mark.parametrize("record", _core.default_records(), ids=lambda each: type(each).__name__)
def test_defaults_are_the_librarys(record):
    required = {
        field.name: getattr(record, field.name)
        for field in dataclasses.fields(record)
        if field.default is field.default_factory is dataclasses.MISSING
    }
    assert type(record)(**required) == record


def test_a_problem_crosses_to_the_library_and_back_unchanged(examples):
    problem = runcut.load(examples / "two-garages/rules.toml")
    problem.source.date = datetime.date(2027, 3, 3)
    problem.source.title = "Plzeň, and a byte that is no letter: \udcff"
    problem.law.stretches.append(runcut.StretchRule(of="work", max=270, resets=[[45], [15, 30]]))
    assert runcut.check(problem, runcut.Schedule()).problem == problem


def test_changes_to_trips_reach_the_solver(problem):
    first, second = problem.trips[:2]
    wanted = {first.id: first.departure + 5, second.id: second.departure + 1, "late": 1300}
    problem.trips[0].departure += 5
    problem.trips[1].move(1)
    station = problem.place_index("Station")
    points = [TripPoint(station, 1300), TripPoint(station, 1330)]
    problem.trips.append(Trip(id="late", route="1", points=points))
    problem.trips[-1].arrival += 2
    result = runcut.solve(problem, polish=0)
    assert result.legal
    assert wanted.items() <= departures(result).items()


def test_changes_to_nested_rules_reach_the_checker(problem, result):
    for duty_type in problem.duty_types:
        duty_type.work.max = 30
    checked = runcut.check(problem, result.schedule)
    assert checked.status == "illegal" and checked.gap is None
    assert {(each.rule, each.limit) for each in checked.violations} == {("max_work", 30)}


def test_a_held_trip_is_still_the_problems_after_the_list_grows(problem):
    held, count = problem.trips[0], len(problem.trips)
    problem.trips += [copy.deepcopy(held) for _ in range(1000)]
    del problem.trips[count:]
    held.id = "renamed"
    assert "renamed" in departures(runcut.solve(problem, polish=0))


def test_a_result_keeps_the_problem_as_it_was_solved(problem, result):
    before = copy.deepcopy(problem)
    problem.trips.clear()
    assert result.problem == before


def test_a_result_survives_pickling(result):
    assert str(pickle.loads(pickle.dumps(result))) == str(result)


def test_numpy_numbers_are_taken(problem):
    problem.costs.bus = numpy.float32(2.5)
    problem.buses.max_buses = numpy.int64(40)
    problem.buses.interline = numpy.bool_(False)
    kept = runcut.check(problem, runcut.Schedule()).problem
    assert (kept.costs.bus, kept.buses.max_buses, kept.buses.interline) == (2.5, 40, False)


def test_load_takes_a_date_as_text_or_as_a_date(examples):
    day = datetime.date(2027, 3, 4)
    for given in day, "2027-03-04":
        assert runcut.load(examples / "line-143/gtfs", date=given).source.date == day
