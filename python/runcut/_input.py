"""Reading feeds, rules files and schedules."""

import datetime
import warnings
from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path

from . import _core
from ._changes import remembered
from ._errors import InputWarning
from ._problem import Problem
from ._schedule import Schedule
from ._settings import settings


def load(
    source: str | PathLike[str],
    *,
    rules: str | PathLike[str] | None = None,
    date: datetime.date | str | None = None,
    routes: Sequence[str] = (),
    keep_blocks: bool = False,
    encoding: str | None = None,
    assume: str | None = None,
    buses_only: bool = False,
    set: Mapping[str, object] | None = None,
    schedule: str | PathLike[str] | None = None,
) -> Problem:
    """Read a rules file or a timetable as the command does, and estimate what the rules leave out.

    What was assumed, or looks wrong, is in the problem's `source.assumptions` and
    `source.warnings`. Raises InputError.

    Args:
        source: A rules file, a GTFS feed as a zip or a folder, an Excel workbook, or a CSV table.
        rules: The rules file, when `source` is a timetable.
        date: The service date. Default: the rules file's, else the busiest ordinary weekday.
        routes: Route ids or short names. Default: the rules file's, else every bus route.
        keep_blocks: Keep the timetable's own blocks, and cut duties on them.
        encoding: That of the timetable and its tables, such as "windows-1252"; for one file,
            "FILE=NAME". Default: the rules file's, else UTF-8.
        assume: The preset that fills in where the rules are silent: one of `preset_names()`.
            Default: the rules file's, else "practical".
        buses_only: Read and assume nothing about drivers. Pass it to `solve` too.
        set: Values that replace the rules' own, such as {"duty.split.max_spread": 750}.
        schedule: A duties.csv that will be checked or started from. One that was stored in format 1
            for a bare timetable brings the assumptions that it was made under.
    """
    options = dict(
        rules=rules,
        schedule=schedule,
        encoding=encoding or "",
        date=date,
        routes=routes,
        keep_blocks=keep_blocks,
        assume=assume or "",
        buses_only=buses_only,
        set=settings(set),
    )
    return remembered(_core.load(source, options))


def init(
    source: str | PathLike[str],
    folder: str | PathLike[str],
    *,
    preset: str = "",
    law: str = "",
    headways: bool = False,
    rules: str | PathLike[str] | None = None,
    date: datetime.date | str | None = None,
    routes: Sequence[str] = (),
    keep_blocks: bool = False,
    encoding: str | None = None,
    assume: str | None = None,
) -> Problem:
    """Write what `load` would assume as a rules.toml and its tables, and return their problem.

    The options that are not listed here are those of `load`. Raises InputError, also if one of the
    files exists with other contents.

    Args:
        source: A GTFS feed, an Excel workbook, or a CSV table. For a table with no deadheads,
            deadheads.csv is left to fill in, and the problem has none.
        folder: Where to write.
        preset: The labour rules to start from: one of `preset_names()`.
        law: A law on driving time and pauses to add: one of `law_names()`.
        headways: Write the trips as a table of headways, for the rules to use in place of the feed.
    """
    loading = dict(
        rules=rules,
        schedule=None,
        encoding=encoding or "",
        date=date,
        routes=routes,
        keep_blocks=keep_blocks,
        assume=assume or "",
        buses_only=False,
        set=(),
    )
    options = dict(load=loading, preset=preset, law=law, headways=headways)
    return remembered(_core.init(source, folder, options))


def upgrade(rules: str | PathLike[str]) -> Path | None:
    """Write a rules file of format 1 in the newest format, and return where the original is kept.

    A file of the newest format stays as it is, and gives None. Raises InputError.
    """
    return _core.upgrade(rules)


def preset_names() -> list[str]:
    """The labour agreements that `init` can start from, and that rules can assume."""
    return _core.preset_names()


def law_names() -> list[str]:
    """The laws that `init` can add. They are starting points, and no legal advice."""
    return _core.law_names()


def read_schedule(file: str | PathLike[str], problem: Problem | None = None) -> Schedule:
    """Read a duties.csv, a schedule.xlsx, or a blocks.csv with no duties.

    Given its problem, undo what a spreadsheet did to ids, names and times, such as 00101 saved as
    101, and tell of that with an InputWarning. Raises InputError on what cannot be read; broken
    rules are for `check` to name.
    """
    schedule, restored = _core.read_schedule(file, problem)
    for message in restored:
        warnings.warn(message, InputWarning, stacklevel=2)
    return schedule
