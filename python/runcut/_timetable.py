"""Places, trips and empty drives, as in runcut/problem.hpp.

Times are whole minutes from the service day's midnight, and may pass 24:00. A place is given by its
index in `Problem.places`.
"""

from dataclasses import KW_ONLY, dataclass, field
from typing import Final, Literal

NO_LIMIT: Final = 100_000
"""An absent upper limit. Its negative is an absent earliest time."""


@dataclass(slots=True)
class Range:
    """Minutes from `min` to `max`, both included."""

    min: int = 0
    max: int = NO_LIMIT


@dataclass(slots=True)
class Position:
    """In degrees."""

    lat: float
    lon: float


@dataclass(slots=True)
class Place:
    """A terminal, a relief point, a garage or a parking lot."""

    name: str
    _: KW_ONLY
    kind: Literal["stop", "garage", "parking"] = "stop"
    stops: list[str] = field(default_factory=list)
    """GTFS stop ids."""
    position: Position | None = None
    walk: int | None = None
    """To or from the only garage. With no walk and no row of travel, as long as an empty bus."""
    relief: Literal["terminal", "any", "none"] = "terminal"
    relief_on: Literal["either", "arrival", "departure"] = "either"
    """The end of a layover at which drivers change."""
    relief_hours: Range = field(default_factory=lambda: Range(-NO_LIMIT, NO_LIMIT))
    rest: bool = False
    """Drivers may take a break here."""
    prepare: int = 0
    """Before a pull-out and, unless `stow` is set, after a pull-in."""
    stow: int | None = None
    """After a pull-in."""
    capacity: int | None = None
    """The buses that a parking lot holds, or that a garage keeps."""
    routes: list[str] = field(default_factory=list)
    """That a garage's buses may run; empty for all."""
    vehicles: dict[str, int] | None = None
    """The most buses that a garage keeps of each type, and none of any other. Unset, any."""


@dataclass(slots=True)
class TripPoint:
    """Where and when a trip starts, ends, or passes a relief point."""

    place: int
    time: int
    stop: str = ""
    """The GTFS stop id, if there is a feed."""


@dataclass(slots=True)
class Trip:
    """One run of a route.

    Its two ends are held as minutes in `points`, and as seconds in `departs` and `arrives`.
    `departure`, `arrival` and `move` change both, so that they stay in step.
    """

    id: str
    route: str
    points: list[TripPoint]
    """The first stop, each mid-trip relief, the last stop."""
    _: KW_ONLY
    departs: int = 0
    """In seconds. If it and `arrives` are left out, they are taken from `points`."""
    arrives: int = 0
    route_name: str = ""
    """As passengers know the route."""
    agency_block: str = ""
    """The feed's block_id."""
    template_id: str = ""
    """What the trip was made from, if it comes from frequencies or headways."""
    continues_as: int | None = None
    """The index of the trip that the same bus must run straight after this one."""
    min_layover: int | None = None
    """The least wait after this trip, in place of what `BusRules` say."""
    vehicles: list[str] = field(default_factory=list)
    """The vehicle types that may run it; empty for any."""
    earlier: int | None = None
    """With `later`, how far the solver may move it, in place of what `ShiftRules` say."""
    later: int | None = None

    def __post_init__(self) -> None:
        if not all(isinstance(point, TripPoint) for point in self.points):
            raise TypeError(f"Each point of trip {self.id!r} must be a runcut.TripPoint.")
        if self.points and self.departs == self.arrives == 0:
            self.departs = 60 * self.departure
            self.arrives = 60 * self.arrival

    @property
    def departure(self) -> int:
        """The minute of the first point. Setting it leaves the other points as they are."""
        return self.points[0].time

    @departure.setter
    def departure(self, minute: int) -> None:
        self.departs = 60 * minute + self.departs % 60
        self.points[0].time = minute

    @property
    def arrival(self) -> int:
        """The minute of the last point. Setting it leaves the other points as they are."""
        return self.points[-1].time

    @arrival.setter
    def arrival(self, minute: int) -> None:
        self.arrives = 60 * minute + self.arrives % 60
        self.points[-1].time = minute

    def move(self, minutes: int) -> None:
        """Make the whole trip later, or with a minus earlier."""
        for point in self.points:
            point.time += minutes
        self.departs += 60 * minutes
        self.arrives += 60 * minutes


@dataclass(slots=True)
class Deadhead:
    """An empty drive that holds from `start` up to, but not at, `end`."""

    minutes: int
    start: int = -NO_LIMIT
    end: int = NO_LIMIT
