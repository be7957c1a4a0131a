"""What solving or checking gives, as in runcut/solve.hpp."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from . import _core, _frames, _notebook
from ._assessment import Assessment, Violation
from ._problem import Problem
from ._progress import Progress
from ._schedule import Schedule

if TYPE_CHECKING:
    import pandas


@dataclass(slots=True)
class Statistics:
    """The work that a solve did. Searches that run side by side add up their seconds."""

    seconds: float
    pricing_seconds: float
    master_seconds: float
    rounds: int
    columns: int
    nodes: int


@dataclass(slots=True)
class Diagnosis:
    """Why no legal schedule came back."""

    proven_impossible: bool
    findings: list[str]
    """The trips, hours and limits in trouble."""
    loosenings: list[str]
    """Each was tried and gave a legal schedule."""


@dataclass(slots=True)
class FixedTimetable:
    """What the same run found with no trip moved."""

    objective: float | None
    lower_bound: float | None
    duties: int
    buses: int


@dataclass(slots=True, repr=False)
class Result:
    """A schedule with its figures. `print` gives the command's summary, and a notebook the report.

    After changing its schedule, pass that to `check` for a new result.
    """

    status: Literal["optimal", "feasible", "illegal", "bound"]
    """A "feasible" schedule is legal but not proven best. With "bound" there is none."""
    ending: Literal["finished", "gap", "time_limit", "cancelled", "out_of_memory"]
    """Why the search ended. The polish comes after that, and does not change it."""
    buses_only: bool
    schedule: Schedule
    assessment: Assessment
    lower_bound: float | None
    """Proven for every legal schedule."""
    relaxation: float | None
    """With `bound_only`, if it was solved to within 0.01%."""
    fixed_timetable: FixedTimetable | None
    """Set if trips may move."""
    diagnosis: Diagnosis | None
    notes: list[str]
    history: list[Progress]
    statistics: Statistics
    problem: Problem
    """A copy of the problem as it was solved or checked."""

    @property
    def legal(self) -> bool:
        """Whether there is a schedule, and it breaks no rule."""
        return self.status in ("optimal", "feasible")

    @property
    def objective(self) -> float | None:
        """The schedule's cost, legal or not. None if only a bound was asked for."""
        return None if self.status == "bound" else self.assessment.objective

    @property
    def violations(self) -> list[Violation]:
        """The rules that the schedule breaks."""
        return self.assessment.violations

    @property
    def gap(self) -> float | None:
        """(objective - lower_bound) / lower_bound, for a legal schedule with a positive bound."""
        if self.status == "optimal":
            return 0.0
        return Progress("", 0, self.objective, self.lower_bound).gap if self.legal else None

    def to_pandas(self, table: _frames.Table = "duties") -> "pandas.DataFrame":
        """One table of the result, with times in minutes. Raises ImportError without pandas.

        "duties" has a row for each duty, with its pay. "activities" has the rows of duties.csv, or
        of the blocks if there are no duties. The others are "violations" and "history".
        """
        if table == "duties":
            _core.describe(self)  # It refuses figures that no longer fit the schedule.
        return _frames.frame(self, table)

    def __str__(self) -> str:
        return _core.describe(self).rstrip("\n")

    def __repr__(self) -> str:
        return (
            f"<Result {self.status}: objective={self.objective}, lower_bound={self.lower_bound}, "
            f"duties={len(self.schedule.duties)}, buses={self.assessment.buses}>"
        )

    def _repr_html_(self) -> str:
        return _notebook.result_html(self)
