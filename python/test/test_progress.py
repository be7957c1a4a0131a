import os
import queue
import signal
import sys
import threading

import pytest

import runcut


@pytest.fixture(autouse=True)
def ctrl_c_raises():
    """A shell starts its background jobs with SIGINT ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_progress_comes_in_the_callers_thread(line):
    steps, threads = [], set()

    def note(step):
        steps.append(step)
        threads.add(threading.get_ident())

    result = runcut.solve(line, progress=note, polish=0)
    assert steps == result.history and steps[-1].best == result.objective
    assert threads == {threading.get_ident()}


def test_the_display_ends_on_the_last_step(problem, capsys):
    result = runcut.solve(problem, progress=True)
    assert capsys.readouterr().err.endswith(f"{result.history[-1]}\n")


def test_the_display_redraws_one_line_in_a_notebook(problem, capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "ipykernel", None)
    result = runcut.solve(problem, progress=True)
    shown = capsys.readouterr().err
    assert shown.count("\n") == 1 and shown.split("\r")[-1].rstrip() == str(result.history[-1])


def test_ctrl_c_returns_the_best_schedule_so_far(examples):
    seen = []

    def press_at_first_schedule(step):
        if step.best is not None and not seen:
            seen.append(step.best)
            signal.raise_signal(signal.SIGINT)

    result = runcut.solve(runcut.load(examples / "line-143/gtfs"), progress=press_at_first_schedule)
    assert result.ending == "cancelled" and result.legal
    assert result.objective <= seen[0] + 1e-6
    assert "interrupted" in str(result)


def test_a_second_ctrl_c_is_raised(line):
    with pytest.raises(KeyboardInterrupt):
        runcut.solve(line, progress=lambda step: signal.raise_signal(signal.SIGINT))


def test_another_thread_runs_during_a_solve_and_can_interrupt_it(line):
    # The callback is no Python code, so only the solve itself can let go of the GIL. The polish
    # outlasts the test unless the signal ends it.
    steps = queue.SimpleQueue()
    other = threading.Thread(target=lambda: (steps.get(), os.kill(os.getpid(), signal.SIGINT)))
    other.start()
    result = runcut.solve(line, progress=steps.put, time_limit=600, polish=300)
    other.join()
    assert any("interrupted" in note for note in result.notes)


def test_cancelled_stops_the_search(line):
    result = runcut.solve(line, cancelled=lambda: True)
    assert result.ending == "cancelled" and result.schedule.duties


@pytest.mark.parametrize("callback", ["progress", "cancelled"])
def test_an_exception_in_a_callback_is_raised_and_ends_the_calls(line, callback):
    calls = []

    def fail(*step):
        calls.append(step)
        raise LookupError("mine")

    with pytest.raises(LookupError, match="mine"):
        runcut.solve(line, **{callback: fail})
    assert len(calls) == 1


def test_a_callback_may_change_the_problem_that_is_being_solved(problem, result):
    again = runcut.solve(problem, polish=0, progress=lambda step: problem.trips.clear())
    assert again.schedule == result.schedule and not problem.trips
