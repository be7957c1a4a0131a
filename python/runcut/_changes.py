"""Noticing that a problem is no longer what its assumptions and settings describe."""

import hashlib
from dataclasses import fields, replace

from ._problem import Notice, Problem, Source

_CHANGED = Notice(
    "The problem was changed in Python, so its assumptions and settings may no longer hold.",
    "changed-problem",
)


def _digest(problem: Problem) -> bytes:
    parts = [getattr(problem, field.name) for field in fields(problem) if field.name != "source"]
    return hashlib.sha256(repr(parts).encode(errors="backslashreplace")).digest()


def remembered(problem: Problem) -> Problem:
    """The problem, which from now on can tell whether it was changed."""
    if problem.source.assumptions or problem.source.settings:
        problem._describe_as(_digest(problem))
    return problem


def with_changes_noted(problem: Problem) -> Problem:
    """The problem, or if it was changed a copy whose source warns of that."""
    described = getattr(problem, "_described", None)
    if described is None or not isinstance(problem.source, Source) or described == _digest(problem):
        return problem
    if _CHANGED in problem.source.warnings:
        return problem
    source = replace(problem.source, warnings=[*problem.source.warnings, _CHANGED])
    return replace(problem, source=source)
