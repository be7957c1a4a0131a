"""Limits on driving time and pauses, as in runcut/problem.hpp.

Each rule binds the duty types that its `types` names, or all if it names none.
"""

from dataclasses import dataclass, field
from typing import Literal

from ._timetable import NO_LIMIT


@dataclass(slots=True, kw_only=True)
class StretchRule:
    """The driving, or net work, since the last reset never passes `max`."""

    types: list[str] = field(default_factory=list)
    of: Literal["driving", "work"] = "driving"
    max: int = NO_LIMIT
    resets: list[list[int]] = field(default_factory=list)
    """Each is a list of pauses that resets the count: in that order, each at least that long."""


@dataclass(slots=True)
class PauseStep:
    """Net work of over `work` needs `pause`."""

    work: int
    pause: int


@dataclass(slots=True, kw_only=True)
class TotalRule:
    """The pauses of at least `min_part` add up to enough. It has either `steps` or `one_in`."""

    types: list[str] = field(default_factory=list)
    min_part: int = 1
    steps: list[PauseStep] = field(default_factory=list)
    one_in: float | None = None
    """Enough is the driving divided by this."""


@dataclass(slots=True, kw_only=True)
class MealRule:
    """A duty signs on after `start`, or off before `end`, or pauses for `length` between them."""

    types: list[str] = field(default_factory=list)
    length: int
    start: int
    end: int


@dataclass(slots=True, kw_only=True)
class Law:
    """Limits that no `Tolerance` widens."""

    layover_pauses: Literal["never", "rest_places", "anywhere"] = "never"
    """Where a layover with the same driver before and after it is a pause."""
    turnaround: int = 0
    """Taken off the end of a layover's pause."""
    stretches: list[StretchRule] = field(default_factory=list)
    totals: list[TotalRule] = field(default_factory=list)
    meals: list[MealRule] = field(default_factory=list)
