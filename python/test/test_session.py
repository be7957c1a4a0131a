import copy

import pytest

import runcut


def test_a_session_checks_an_edit_and_solves_its_duties_again(problem):
    session = runcut.Session(problem)
    first = runcut.solve(session, gap=0)
    problem.trips.clear()  # The session has its own copy.
    edited = copy.deepcopy(first.schedule)
    edited.duties[2].type = "unknown"

    (violation,) = [v for v in runcut.check(session, edited).violations if v.rule == "type"]
    assert [edited.row(at) for at in violation.rows] == edited.duties[2].activities

    mended = runcut.solve(session, start=edited, part=[d.name for d in edited.duties[:4]])
    assert (mended.status, mended.objective) == ("optimal", first.objective)
    assert mended.problem is session.problem
    with pytest.raises(runcut.InputError, match='no duty "x"'):
        runcut.solve(session, start=edited, part=["x"])


def test_a_session_takes_a_file(problem, tmp_path):
    session = runcut.Session(problem)
    first = runcut.solve(session)
    runcut.write(first, tmp_path, outputs=[])
    assert runcut.check(session, tmp_path / "duties.csv").schedule == first.schedule


def test_bus_days_have_every_trip(problem):
    result = runcut.solve(problem)
    days = result.schedule.bus_days()
    assert len(days) == result.assessment.buses
    run = {result.schedule.row(at).trip for day in days for at in day.rows} - {""}
    assert run == {trip.id for trip in problem.trips}
