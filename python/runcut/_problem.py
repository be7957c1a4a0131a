"""What is to be scheduled, as in runcut/problem.hpp."""

import datetime
import difflib
from dataclasses import dataclass, field
from pathlib import Path

from . import _core
from ._errors import InputError
from ._law import Law
from ._rules import BusRules, Costs, DutyType, PayRules, Quota, ShiftRules, Tolerance, VehicleType
from ._timetable import Deadhead, Place, Range, Trip


@dataclass(slots=True)
class Setting:
    """A value that overrode the rules file, as that file would write it."""

    key: str
    value: str


class Notice(str):
    """A warning: something was left out or looks wrong. As a str, it is its message."""

    __module__ = "runcut"
    code: str
    """Its kind, such as "doubled-trips". docs/outputs.md lists them."""
    file: Path | None
    """With `line`, where the instance or key that it names is written, as in an InputError."""
    line: int | None

    def __new__(
        cls, message: str, code: str = "", file: Path | None = None, line: int | None = None
    ) -> "Notice":
        notice = super().__new__(cls, message)
        notice.code, notice.file, notice.line = code, file, line
        return notice


@dataclass(slots=True, kw_only=True)
class Source:
    """Where a problem came from, for reports. The solver reads none of it."""

    rules: Path | None = None
    feed: Path | None = None
    encodings: dict[str, str] = field(default_factory=dict)
    """By the name of a file or feed, or "" for all others. With none they are UTF-8."""
    date: datetime.date | None = None
    title: str = ""
    assumptions: list[str] = field(default_factory=list)
    """What the rules left open, a sentence each."""
    migrated_assumptions: str = ""
    """The assumptions of format 1 that a stored schedule brought with it, if any."""
    warnings: list[Notice] = field(default_factory=list)
    """What was left out or looks wrong. A plain str is taken too."""
    estimated_deadheads: bool = False
    agency_buses: int | None = None
    """The most of the feed's own blocks open at once."""
    settings: list[Setting] = field(default_factory=list)
    timetable: _core.Timetable | None = field(default=None, repr=False, compare=False)
    """As `load` read it, for the headsigns, timed stops and colours of the outputs."""


class _Described:
    """Holds, outside the fields, a digest of the problem that the source describes."""

    __slots__ = ("_described",)
    _described: bytes

    def _describe_as(self, digest: bytes) -> None:
        self._described = digest


@dataclass(slots=True, kw_only=True, repr=False)
class Problem(_Described):
    """A day's trips, the places they touch and the labour agreement.

    It is plain data: change it in place, or copy it with `copy.deepcopy`. Its values are tested
    each time that it is solved or checked.
    """

    places: list[Place] = field(default_factory=list)
    """At least one is a garage."""
    trips: list[Trip] = field(default_factory=list)
    deadheads: dict[tuple[int, int], list[Deadhead]] = field(default_factory=dict)
    """By (from, to). The first row that holds counts, and a pair without one is forbidden."""
    travel: dict[tuple[int, int], int] = field(default_factory=dict)
    """A driver's minutes without a bus. A row holds both ways, unless the way back has its own."""
    vehicles: list[VehicleType] = field(default_factory=list)
    """Empty if all buses are alike."""
    buses: BusRules = field(default_factory=BusRules)
    shift: ShiftRules = field(default_factory=ShiftRules)
    duty_types: list[DutyType] = field(default_factory=list)
    quotas: list[Quota] = field(default_factory=list)
    average_work: Range = field(default_factory=Range)
    """Of all duties."""
    tolerance: Tolerance = field(default_factory=Tolerance)
    law: Law = field(default_factory=Law)
    pay: PayRules = field(default_factory=PayRules)
    costs: Costs = field(default_factory=Costs)
    source: Source = field(default_factory=Source)

    def place_index(self, name: str) -> int:
        """The index by which trips, deadheads and rules refer to the place of that name."""
        names = [place.name for place in self.places]
        if name in names:
            return names.index(name)
        near = difflib.get_close_matches(name, names, n=1)
        remedy = f"Did you mean {near[0]!r}?" if near else "Add it to problem.places."
        raise InputError(f"The problem has no place {name!r}.\n  {remedy}")

    def __repr__(self) -> str:
        title = f" {self.source.title!r}" if self.source.title else ""
        return (
            f"<Problem{title}: trips={len(self.trips)}, places={len(self.places)}, "
            f"duty_types={len(self.duty_types)}>"
        )
