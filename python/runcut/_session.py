"""One problem, solved and checked many times, as in runcut/session.hpp."""

from . import _core
from ._changes import remembered, with_changes_noted
from ._problem import Problem


class Session:
    """Give it to `solve` and `check` in place of its problem, and they build nothing anew.

    It holds a copy of the problem, with the network, the best bound and the duals that its solves
    have found. Later changes to the problem do not reach it.
    """

    def __init__(self, problem: Problem) -> None:
        self._held = _core.Session(with_changes_noted(problem))
        remembered(self._held.problem)

    @property
    def problem(self) -> Problem:
        """The problem as the session took it. All its results share this one, so only read it."""
        return self._held.problem
