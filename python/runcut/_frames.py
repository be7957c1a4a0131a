"""A result's tables as pandas frames."""

from collections.abc import Callable
from dataclasses import astuple, fields
from typing import TYPE_CHECKING, Literal

from ._assessment import Violation
from ._errors import InputError

if TYPE_CHECKING:
    import pandas

    from ._result import Result

Table = Literal["duties", "activities", "violations", "history"]
_ColumnsAndRows = tuple[list[str], list[tuple[object, ...]]]


def _duties(result: "Result") -> _ColumnsAndRows:
    columns = (
        "duty type garage pieces start end spread work driving allowances paid_walking paid_breaks "
        "guarantee overtime_premium spread_premium paid tolerance_minutes legal"
    )
    places = result.problem.places
    return columns.split(), [
        (
            duty.name,
            duty.type,
            "" if figures.garage is None else places[figures.garage].name,
            len({row.piece for row in duty.activities} - {0}),
            figures.start,
            figures.end,
            figures.end - figures.start,
            figures.pay.work,
            figures.driving,
            figures.pay.allowances,
            figures.pay.walking,
            figures.pay.breaks,
            figures.pay.guarantee,
            figures.pay.overtime,
            figures.pay.spread,
            figures.pay.total,
            figures.tolerance_minutes,
            figures.legal,
        )
        for duty, figures in zip(result.schedule.duties, result.assessment.duties, strict=True)
    ]


def _activities(result: "Result") -> _ColumnsAndRows:
    columns = "duty type piece bus activity trip_id from to start end garage vehicle"
    groups = [(duty.name, duty.type, duty.activities) for duty in result.schedule.duties]
    groups.append(("", "", result.schedule.blocks))
    return columns.split(), [
        (duty, duty_type, row.piece, row.bus, row.kind, row.trip)
        + (row.from_, row.to, row.start, row.end, row.garage, row.vehicle)
        for duty, duty_type, rows in groups
        for row in rows
    ]


def _violations(result: "Result") -> _ColumnsAndRows:
    columns = [field.name for field in fields(Violation)]
    return columns, [astuple(violation) for violation in result.violations]


def _history(result: "Result") -> _ColumnsAndRows:
    return ["seconds", "phase", "best", "bound", "gap"], [
        (step.seconds, step.phase, step.best, step.bound, step.gap) for step in result.history
    ]


_TABLES: dict[Table, Callable[["Result"], _ColumnsAndRows]] = {
    "duties": _duties,
    "activities": _activities,
    "violations": _violations,
    "history": _history,
}


def frame(result: "Result", table: Table) -> "pandas.DataFrame":
    if table not in _TABLES:
        raise InputError(f"There is no table {table!r}.\n  Give one of: {', '.join(_TABLES)}.")
    try:
        import pandas
    except ImportError as missing:
        raise ImportError(
            "to_pandas needs pandas.\n"
            "  Run: pip install pandas, or for Debian's Python: sudo apt install python3-pandas",
            name="pandas",
        ) from missing
    columns, rows = _TABLES[table](result)
    return pandas.DataFrame(rows, columns=columns)
