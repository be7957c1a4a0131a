import html.parser
import subprocess
import sys

import pandas
import pytest

import runcut


def test_duties_add_up_to_the_assessment(result):
    duties = result.to_pandas()
    assert list(duties.duty) == [duty.name for duty in result.schedule.duties]
    assert duties.paid.sum() == pytest.approx(result.assessment.paid_minutes)
    assert duties.work.sum() == result.assessment.work_minutes
    assert set(duties.garage) == {"Yard"}


def test_duties_are_refused_once_their_figures_do_not_fit(result):
    result.schedule.duties.reverse()
    with pytest.raises(runcut.InputError):
        result.to_pandas("duties")


def test_activities_are_the_rows_of_duties_csv(result, tmp_path):
    runcut.write(result, tmp_path, outputs=[])
    written = pandas.read_csv(tmp_path / "duties.csv", dtype=str, keep_default_na=False)
    frame = result.to_pandas("activities")
    for column in "duty", "type", "bus", "activity", "trip_id", "from", "to":
        assert list(frame[column]) == list(written[column])
    assert [f"{time // 60:02}:{time % 60:02}" for time in frame.end] == list(written.end)


def test_blocks_are_activities_with_no_duty(problem):
    frame = runcut.solve(problem, buses_only=True).to_pandas("activities")
    assert set(frame[frame.activity == "trip"].trip_id) == {trip.id for trip in problem.trips}
    assert set(frame.duty) == {""}


def test_violations_and_history(problem, result):
    assert list(result.to_pandas("violations").message) == []
    assert result.to_pandas("history").best.min() == pytest.approx(result.objective)
    uncovered = runcut.check(problem, runcut.Schedule()).to_pandas("violations")
    assert set(uncovered.trip) == {trip.id for trip in problem.trips}
    with pytest.raises(runcut.InputError, match="duties, activities"):
        result.to_pandas("runs")


def test_only_frames_need_pandas(examples):
    script = (
        "import sys; sys.modules['pandas'] = None; import runcut;"
        "runcut.solve(runcut.load(sys.argv[1]), polish=0).to_pandas()"
    )
    line = [sys.executable, "-B", "-c", script, examples / "trip-table/rules.toml"]
    assert "to_pandas needs pandas" in subprocess.run(line, capture_output=True, text=True).stderr


def test_a_notebook_gets_the_report_in_one_sandboxed_frame(result):
    tags = []
    parser = html.parser.HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    result.problem.source.title = '"></iframe><b>Harbour line'
    parser.feed(result._repr_html_())
    [(tag, attributes)] = tags
    assert tag == "iframe" and "allow-same-origin" not in attributes["sandbox"]
    for part in '<base href="about:srcdoc">', "Harbour line", "Chart of buses":
        assert part in attributes["srcdoc"]


def test_a_notebook_gets_a_bound_as_text(problem):
    bound = runcut.solve(problem, bound_only=True)
    assert html.unescape(bound._repr_html_()) == f"<pre>{bound}</pre>"
