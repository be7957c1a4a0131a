"""A schedule as duties.csv holds it, as in runcut/schedule.hpp."""

from dataclasses import dataclass, field
from typing import Literal

from . import _core


@dataclass(slots=True, kw_only=True)
class Activity:
    """One row. Places and trips go by name, so that the checker can name a mistake in one."""

    kind: Literal[
        "walk", "prepare", "pull-out", "trip", "layover", "deadhead", "pull-in", "break"
    ] = "trip"
    piece: int = 0
    """From 1; 0 on a walk or a break."""
    bus: str = ""
    """Empty on a walk or a break."""
    trip: str = ""
    from_: str
    to: str
    start: int
    end: int
    garage: str = ""
    """Like `vehicle`, set only if the problem has several garages or any vehicle type."""
    vehicle: str = ""


@dataclass(slots=True)
class Duty:
    """One driver's day, in time order."""

    name: str
    type: str
    activities: list[Activity] = field(default_factory=list)
    other_types: list[str] = field(default_factory=list)
    """Types besides `type` that rows of an edited file gave this duty, which is a violation."""


@dataclass(slots=True)
class RowRef:
    """Where a row stands in a schedule."""

    duty: int | None
    """An index into `Schedule.duties`, or None for `Schedule.blocks`."""
    row: int


@dataclass(slots=True)
class BusDay:
    """What one bus does, whoever drives it, in time order."""

    name: str
    rows: list[RowRef]


@dataclass(slots=True, repr=False)
class Schedule:
    """Duties, or else blocks with no duties."""

    duties: list[Duty] = field(default_factory=list)
    blocks: list[Activity] = field(default_factory=list)
    """What the buses do if there are no duties: bus by bus, in time order, with no pieces."""

    def bus_days(self) -> list[BusDay]:
        """The same rows by bus. Bus 2 comes before bus 10."""
        return _core.bus_days(self)

    def row(self, at: RowRef) -> Activity:
        """The row that a violation or a bus day points at."""
        return (self.blocks if at.duty is None else self.duties[at.duty].activities)[at.row]

    def __repr__(self) -> str:
        rows = len(self.blocks) + sum(len(duty.activities) for duty in self.duties)
        return f"<Schedule: duties={len(self.duties)}, activities={rows}>"
