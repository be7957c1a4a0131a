"""What the checker makes of a schedule, as in runcut/schedule.hpp."""

from dataclasses import dataclass, field

from ._schedule import RowRef


@dataclass(slots=True)
class Violation:
    """A broken rule. `duty`, `bus` and `trip` are empty unless a single one is at fault."""

    duty: str
    bus: str
    trip: str
    rule: str
    """The key in the rules file, such as "max_work", where there is one."""
    limit: float | None
    value: float | None
    message: str
    rows: list[RowRef] = field(default_factory=list)
    """The rows at fault. A trip that nobody runs and a limit on all duties have none."""


@dataclass(slots=True)
class Pay:
    """The parts of a duty's pay, in minutes."""

    work: int
    allowances: int
    walking: int
    breaks: int
    guarantee: int
    """The top-up alone."""
    overtime: float
    """The premium alone, like `spread`."""
    spread: float

    @property
    def total(self) -> float:
        """All the parts together."""
        base = self.work + self.allowances + self.walking + self.breaks
        return base + self.guarantee + self.overtime + self.spread


@dataclass(slots=True)
class CountedPause:
    """A break or a layover without which a duty would break the law."""

    start: int
    end: int
    least: int
    """The duty stays within the law with all its counted pauses cut to this, and no others."""
    layover: bool


@dataclass(slots=True)
class DutyFigures:
    """Of one duty. `start` and `end` include its travel, and signing on and off."""

    start: int
    end: int
    pay: Pay
    tolerance_minutes: int
    legal: bool
    driving: int
    garage: int | None
    """An index into `Problem.places`, if the duty's rows tell."""
    counted_pauses: list[CountedPause]


@dataclass(slots=True)
class TypeFigures:
    """Of the duties of one type."""

    name: str
    duties: int
    mean_work: float
    work_deviation: float


@dataclass(slots=True)
class FleetFigures:
    """Of the buses of one type at one garage."""

    vehicle: str
    buses: int
    blocks: int
    trips: int
    deadhead_minutes: int


@dataclass(slots=True)
class GarageFigures:
    """Of one garage."""

    name: str
    fleets: list[FleetFigures]
    """As `Problem.vehicles`, or one if there are none."""
    duties: list[int]
    """As `Problem.duty_types`."""
    paid_minutes: float
    work_minutes: int


@dataclass(slots=True)
class Assessment:
    """The rules that a schedule breaks, and its figures."""

    violations: list[Violation]
    tolerated: list[Violation]
    """Past a stated limit but within tolerance, so legal."""
    objective: float
    buses: int
    blocks: int
    paid_minutes: float
    work_minutes: int
    deadhead_minutes: int
    tolerance_minutes: int
    duties: list[DutyFigures] = field(repr=False)
    """As `Schedule.duties`."""
    types: list[TypeFigures]
    """As `Problem.duty_types`."""
    route_changes: int
    short_layovers: int
    """Waits of a minute or less, but not between linked trips."""
    short_layover_minutes: int
    """By which waits are less than is wished for."""
    street_reliefs: int
    garages: list[GarageFigures]
    shifts: list[int] = field(repr=False)
    """As `Problem.trips`: the minutes by which each is run late. Empty if no trip may move."""
    shifted_trips: int
    shifted_minutes: int
