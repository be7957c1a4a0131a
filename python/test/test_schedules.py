import pytest

import runcut


def test_a_written_schedule_reads_back(result, tmp_path):
    runcut.write(result, tmp_path, outputs=["blocks"], csv_bom=True)
    assert {file.name for file in tmp_path.glob("[!.]*")} == {
        "duties.csv", "blocks.csv", "summary.json"
    }
    assert (tmp_path / "duties.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert runcut.read_schedule(tmp_path / "duties.csv") == result.schedule


def test_writing_again_keeps_an_edit_and_says_where(result, tmp_path):
    runcut.write(result, tmp_path, outputs=[])
    assert runcut.write(result, tmp_path, outputs=[]) == []
    (tmp_path / "duties.csv").write_text("mine")
    assert "previous/" in runcut.write(result, tmp_path, outputs=[])[0]
    assert (tmp_path / "previous/duties.csv").read_text() == "mine"


def test_what_a_spreadsheet_did_is_undone_and_told(problem, tmp_path):
    problem.trips[0].id = "00101"
    result = runcut.solve(problem, polish=0)
    runcut.write(result, tmp_path, outputs=[])
    duties = tmp_path / "duties.csv"
    duties.write_text(duties.read_text().replace("00101", "101"))

    with pytest.warns(runcut.InputWarning, match="00101"):
        assert runcut.read_schedule(duties, problem) == result.schedule
    checked = runcut.check(problem, duties)
    assert checked.legal and "00101" in str(checked)


def test_an_edited_schedule_is_written_only_once_checked(result, tmp_path):
    result.schedule.duties.pop()
    with pytest.raises(runcut.InputError, match="runcut.check"):
        runcut.write(result, tmp_path)
    runcut.write(runcut.check(result.problem, result.schedule), tmp_path)
    assert "broken_rules" in (tmp_path / "duties.csv").read_text()


def test_a_time_out_of_range_is_named(result):
    result.schedule.duties[1].activities[2].end = 2**31 - 1
    with pytest.raises(runcut.InputError, match=r"schedule.duties\[1\].activities\[2\]"):
        runcut.check(result.problem, result.schedule)


def test_a_kept_duty_stays(problem, result):
    kept = result.schedule.duties[0]
    kept.name = "mine"
    again = runcut.solve(problem, start=result.schedule, keep=["mine"], seed=5, polish=0)
    [found] = [duty for duty in again.schedule.duties if duty.name == "mine"]
    assert [row.trip for row in found.activities] == [row.trip for row in kept.activities]


def test_blocks_of_a_problem_with_drivers_can_be_written(problem, tmp_path):
    result = runcut.solve(problem, buses_only=True)
    runcut.write(result, tmp_path)
    checked = runcut.check(problem, tmp_path / "blocks.csv")
    assert checked.legal and checked.objective == result.objective


def test_a_bound_has_no_schedule(problem, result, tmp_path):
    bound = runcut.solve(problem, bound_only=True)
    assert (bound.status, bound.legal, bound.objective, bound.gap) == ("bound", False, None, None)
    assert 0 < bound.lower_bound <= result.objective
    runcut.write(bound, tmp_path)
    assert [file.name for file in tmp_path.glob("[!.]*")] == ["summary.json"]


def test_rules_that_cannot_be_met_give_a_diagnosis(problem):
    problem.buses.max_buses = 1
    result = runcut.solve(problem)
    assert result.status == "illegal" and result.diagnosis.findings
    assert result.diagnosis.findings[0] in str(result)
