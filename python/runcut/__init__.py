"""Bus blocks and driver duties, decided together.

    problem = runcut.load("rules.toml")
    result = runcut.solve(problem, time_limit=30, progress=True)
    runcut.write(result, "monday")

Problems, schedules and results are plain dataclasses. Times are whole minutes from the service
day's midnight.
"""

from . import _core
from ._assessment import (
    Assessment, CountedPause, DutyFigures, FleetFigures, GarageFigures, Pay, TypeFigures, Violation,
)
from ._errors import InputError, InputWarning
from ._input import init, law_names, load, preset_names, read_schedule, upgrade
from ._law import Law, MealRule, PauseStep, StretchRule, TotalRule
from ._output import describe, prepare_output, write
from ._problem import Notice, Problem, Setting, Source
from ._progress import Progress
from ._result import Diagnosis, FixedTimetable, Result, Statistics
from ._rules import (
    BusRules, Costs, DutyType, LayoverRule, PayRules, Quota, ShiftRules, Tolerance, VehicleType,
)
from ._schedule import Activity, BusDay, Duty, RowRef, Schedule
from ._session import Session
from ._solve import check, solve
from ._timetable import NO_LIMIT, Deadhead, Place, Position, Range, Trip, TripPoint

__version__ = _core.version

__all__ = [
    "Activity", "Assessment", "BusDay", "BusRules", "Costs", "CountedPause", "Deadhead",
    "Diagnosis", "Duty", "DutyFigures", "DutyType", "FixedTimetable", "FleetFigures",
    "GarageFigures", "InputError", "InputWarning", "Law", "LayoverRule", "MealRule", "NO_LIMIT",
    "Notice", "PauseStep", "Pay", "PayRules", "Place", "Position", "Problem", "Progress",
    "Quota", "Range", "Result", "RowRef", "Schedule", "Session", "Setting", "ShiftRules", "Source",
    "Statistics", "StretchRule", "Tolerance", "TotalRule", "Trip", "TripPoint", "TypeFigures",
    "VehicleType", "Violation", "check", "describe", "init", "law_names", "load", "prepare_output",
    "preset_names", "read_schedule", "solve", "upgrade", "write",
]
