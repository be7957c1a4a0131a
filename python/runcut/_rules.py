"""The rules for buses and drivers, as in runcut/problem.hpp. Durations are whole minutes."""

from dataclasses import KW_ONLY, dataclass, field

from ._timetable import NO_LIMIT, Range


@dataclass(slots=True, kw_only=True)
class LayoverRule:
    """The waits after the trips that arrive at `place`, on `routes`, from `start` up to `end`.

    Each value that is set replaces that of `BusRules`.
    """

    place: int | None = None
    routes: list[str] = field(default_factory=list)
    start: int = -NO_LIMIT
    end: int = NO_LIMIT
    min: int | None = None
    percent: float | None = None
    max: int | None = None
    target: int | None = None
    target_percent: float | None = None


@dataclass(slots=True, kw_only=True)
class BusRules:
    """A wait is what remains between two trips after any deadhead.

    Percentages are of the running time of the trip before it.
    """

    layover: Range = field(default_factory=lambda: Range(0, 20))
    min_layover_percent: float = 0
    target_layover: int = 0
    """The wait that is wished for is the greater of this and `target_layover_percent`."""
    target_layover_percent: float = 0
    layovers: list[LayoverRule] = field(default_factory=list)
    """The first that matches a trip counts."""
    interline: bool = True
    interline_groups: list[list[str]] = field(default_factory=list)
    """Without `interline`, a bus may still change between two routes of one of these lists."""
    keep_blocks: bool = False
    """One bus runs the trips of each `Trip.agency_block`."""
    max_buses: int | None = None


@dataclass(slots=True)
class VehicleType:
    """A kind of bus."""

    name: str
    _: KW_ONLY
    cost: float | None = None
    """For each bus, in place of `Costs.bus`."""
    count: int | None = None
    """The most buses, at all garages together."""
    routes: list[str] = field(default_factory=list)
    """That it may run; empty for all."""


@dataclass(slots=True, kw_only=True)
class Costs:
    """The prices in the objective, beside each `DutyType.cost`."""

    bus: float = 0
    paid_hour: float = 0
    deadhead_hour: float = 0
    tolerance_minute: float = 0
    short_layover_minute: float = 0
    """For each minute by which a wait is less than is wished for."""
    route_change: float = 0
    street_relief: float = 0
    """For each piece that starts on foot."""
    shifted_minute: float = 0


@dataclass(slots=True)
class DutyType:
    """Limits as the agreement states them, before `Tolerance` widens them."""

    name: str
    _: KW_ONLY
    pieces: int = 1
    """1 to 8. With `max_pieces`, the fewest."""
    max_pieces: int | None = None
    cost: float = 1
    guarantee: int = 0
    earliest_start: int = -NO_LIMIT
    latest_end: int = NO_LIMIT
    max_spread: int = NO_LIMIT
    work: Range = field(default_factory=Range)
    max_driving: int = NO_LIMIT
    piece: Range = field(default_factory=Range)
    break_length: Range = field(default_factory=Range)
    earliest_break: int = -NO_LIMIT
    latest_break: int = NO_LIMIT
    break_at_garage: bool = False
    """Its breaks are all there, and never at a rest place."""
    garages: list[int] = field(default_factory=list)
    """The indices of the garages that have this type; empty for all."""
    min_count: int = 0
    max_count: int | None = None
    min_share: float = 0
    """Of all duties, from 0 to 1."""
    max_share: float = 1
    average_work: Range = field(default_factory=Range)
    target_work: int | None = None


@dataclass(slots=True, kw_only=True)
class Quota:
    """Limits on the duties of some types together."""

    types: list[str] = field(default_factory=list)
    """By name; empty for all."""
    garage: int | None = None
    """Only its duties count, and a share is of them."""
    min_count: int = 0
    max_count: int | None = None
    min_share: float = 0
    max_share: float = 1


@dataclass(slots=True, kw_only=True)
class Tolerance:
    """Minutes by which that limit of every duty type is widened."""

    min_piece: int = 0
    max_piece: int = 0
    min_work: int = 0
    max_work: int = 0
    min_break: int = 0
    max_break: int = 0


@dataclass(slots=True, kw_only=True)
class PayRules:
    """A duty's base is its work, signing on and off, the allowance, paid walking and paid breaks.

    It is paid the base, raised to its type's guarantee, and the two premiums on top.
    """

    sign_on: int = 0
    """Real time, as is `sign_off`: part of the spread, and work for the law."""
    sign_off: int = 0
    allowance: int = 0
    """Paid once a duty. It takes no time."""
    paid_walk: bool = False
    paid_break: int = 0
    """A break up to this long is paid whole, a longer one not at all."""
    overtime_after: int = NO_LIMIT
    overtime_premium: float = 0.5
    """Extra minutes of pay for each minute of the base past `overtime_after`."""
    spread_after: int = NO_LIMIT
    spread_premium: float = 0.5


@dataclass(slots=True, kw_only=True)
class ShiftRules:
    """How far the solver may move trips: up to 15 minutes each way."""

    earlier: int = 0
    later: int = 0
    routes: list[str] = field(default_factory=list)
    """That may move; empty for all."""
    fixed: list[str] = field(default_factory=list)
    """The ids of trips that may not."""
    max_headway_change: int = NO_LIMIT
