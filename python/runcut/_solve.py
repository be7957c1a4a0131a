"""Solving and checking."""

from collections.abc import Callable, Sequence
from os import PathLike
from typing import Literal

from . import _core
from ._changes import remembered, with_changes_noted
from ._input import read_schedule
from ._problem import Problem
from ._progress import Progress, ProgressDisplay
from ._result import Result
from ._schedule import Schedule
from ._session import Session

_Given = Schedule | str | PathLike[str]


def _held(problem: Problem | Session) -> Problem | _core.Session:
    return problem._held if isinstance(problem, Session) else with_changes_noted(problem)


def _read_for(problem: Problem | Session, schedule: _Given) -> _Given:
    """A session's results share one problem, so what a file needs restored is warned of here."""
    if isinstance(problem, Session) and isinstance(schedule, (str, PathLike)):
        return read_schedule(schedule, problem.problem)
    return schedule


def _remembering(problem: Problem | Session, result: Result) -> Result:
    if not isinstance(problem, Session):
        remembered(result.problem)
    return result


def solve(
    problem: Problem | Session,
    *,
    time_limit: float = 60,
    gap: float | None = None,
    seed: int = 1,
    threads: int = 0,
    polish: float | None = None,
    start: Schedule | str | PathLike[str] | None = None,
    keep: Sequence[str] = (),
    part: Sequence[str] | None = None,
    buses_only: bool = False,
    bound_only: bool = False,
    method: Literal["integrated", "sequential"] = "integrated",
    search: Literal["dive", "exact"] = "dive",
    pricing: Literal["pieces", "labels"] = "pieces",
    master: Literal["proximal", "simplex"] | None = None,
    stabilization: Literal["none", "box"] = "none",
    progress: bool | Callable[[Progress], object] = False,
    cancelled: Callable[[], bool] | None = None,
) -> Result:
    """Decide blocks and duties. The defaults are the command's.

    Other Python threads run meanwhile. Ctrl-C stops the search and returns its best schedule, with
    `ending` "cancelled". An exception in a callback stops it too, and is raised from here.

    Running out of time and rules that cannot be met are results. A problem that is not well formed
    raises InputError, or TypeError for a value of the wrong type.

    Args:
        time_limit: Wall seconds.
        gap: Stop once the schedule is proven to be this near the best: 0.01 for 1%, or 0 for a
            proof. Default: under both 0.05% and half of the cheapest duty.
        seed: The random seed.
        threads: 0 takes every core.
        polish: Seconds to look for fewer buses, less paid time and more even duties at the same
            objective; 0 skips that. Default: a fixed amount of work.
        start: A schedule, or its file, to begin from. If it is legal, the result is no worse.
        keep: The names of duties of `start` to hold as they are.
        part: The names of duties of `start` to decide again, with all others held. The effort
            then depends on the part alone, and is fixed unless `gap` is given.
        buses_only: Plan blocks with no duties, into `Schedule.blocks`.
        bound_only: Solve the linear relaxation and give its bound, not a schedule.
        method: Decide buses and drivers together, or buses first.
        search: Dive and repair, or branch and price to a proof.
        pricing: Find duties by pairing pieces, or with labels.
        master: The master problem's solver. Default: "proximal", or "simplex" with the box.
        stabilization: Leave the simplex master's duals free, or box them.
        progress: True shows it on stderr. A function is called on each change of phase, best or
            bound, in the caller's thread, and the search waits for it.
        cancelled: Polled in the caller's thread. Once it is true, the search stops as on Ctrl-C.
    """
    if not (isinstance(progress, bool) or callable(progress)):
        raise TypeError(f"progress must be True, False or a function, not {progress!r}.")
    if not (cancelled is None or callable(cancelled)):
        raise TypeError(f"cancelled must be a function, not {cancelled!r}.")
    display = ProgressDisplay() if progress is True else None
    options = dict(
        time_limit=time_limit,
        gap=gap,
        seed=seed,
        threads=threads,
        polish=polish,
        # It is passed apart, since a file can be read only with the problem at hand.
        start=None,
        keep=keep,
        buses_only=buses_only,
        bound_only=bound_only,
        method=method,
        search=search,
        pricing=pricing,
        master=master or ("simplex" if stabilization == "box" else "proximal"),
        stabilization=stabilization,
        on_progress=display.update if display else progress if callable(progress) else None,
        cancelled=cancelled,
    )
    start = None if start is None else _read_for(problem, start)
    try:
        return _remembering(problem, _core.solve(_held(problem), start, part, options))
    finally:
        if display:
            display.close()


def check(problem: Problem | Session, schedule: Schedule | str | PathLike[str]) -> Result:
    """Name every rule that a schedule breaks, in `Result.violations`, and work out its figures.

    A file is read as `read_schedule` reads it with this problem, and what was restored is added to
    the warnings of `Result.problem`. The checker shares no code with the solver.
    """
    return _remembering(problem, _core.check(_held(problem), _read_for(problem, schedule)))
