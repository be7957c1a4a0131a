import copy
import dataclasses
import datetime
import pickle
import zipfile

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
    # A loaded problem that is changed would gain a warning.
    problem = dataclasses.replace(runcut.load(examples / "two-garages/rules.toml"))
    problem.source.encodings = {"stops.txt": "utf-16"}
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


def test_a_change_is_noted_beside_the_assumptions_that_it_may_outdate(problem, result):
    same = pickle.loads(pickle.dumps(problem))
    assert "changed in Python" not in str(runcut.check(same, result.schedule))
    problem.costs.bus = 100
    checked = runcut.check(problem, result.schedule)
    assert str(checked).count("changed in Python") == 1
    assert problem.source.warnings == []


def test_a_warning_is_its_sentence_with_a_code_and_a_place(tmp_path, examples):
    rules = tmp_path / "rules.toml"
    rules.write_text('assume = "basic"\n[pay]\nspread_premium = 1\n')
    problem = runcut.load(examples / "workbook/timetable.xlsx", rules=rules)
    problem.source.warnings.append("Mine.")
    crossed = runcut.check(problem, runcut.Schedule()).problem
    for each in [crossed, copy.deepcopy(problem), pickle.loads(pickle.dumps(problem))]:
        *_, notice, mine = each.source.warnings
        assert notice.startswith("spread_premium on line 3") and mine == "Mine."
        assert (notice.code, notice.file, notice.line) == ("no-effect", rules, 3)
    assert (crossed.source.warnings[-1].code, crossed.source.warnings[-1].line) == ("", None)


def test_a_copy_of_a_problem_gives_the_same_report(examples, line, tmp_path):
    def report(result, name):
        runcut.write(result, tmp_path / name, outputs=["html"])
        return (tmp_path / name / "report.html").read_text()

    for problem in [line, runcut.load(examples / "workbook/timetable.xlsx")]:
        result = runcut.solve(problem, time_limit=0, polish=0)
        first = report(result, "first")
        assert report(copy.deepcopy(result), "copied") == first
        assert report(pickle.loads(pickle.dumps(result)), "pickled") == first
        result.problem.source.timetable = None
        assert report(result, "bare") != first


def test_a_moved_trip_is_exported_as_run_and_a_faster_one_is_not(line, tmp_path):
    trip = line.trips[1]
    trip.move(-3)
    runcut.write(runcut.solve(line, time_limit=0, polish=0), tmp_path, outputs=["gtfs"])
    calls = zipfile.ZipFile(tmp_path / "gtfs.zip").read("stop_times.txt").decode()
    assert f"{trip.id},05:42:00,05:42:00,A,1" in calls
    trip.departure += 2
    remarks = runcut.write(runcut.solve(line, time_limit=0, polish=0), tmp_path, outputs=["gtfs"])
    assert any("another running time" in remark for remark in remarks)
    assert not (tmp_path / "gtfs.zip").exists()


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
