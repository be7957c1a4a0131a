"""The files and the text that a result gives."""

from collections.abc import Sequence
from os import PathLike
from typing import Literal

from . import _core
from ._result import Result

_Output = Literal["blocks", "html", "xlsx", "gtfs", "tods"]


def write(
    result: Result,
    folder: str | PathLike[str],
    *,
    outputs: Sequence[_Output] = ("blocks", "html", "xlsx", "gtfs", "tods"),
    csv_bom: bool = False,
) -> list[str]:
    """Write the command's outputs for a result of `solve` or `check`, each whole or not at all.

    Returns what the user should be told, a sentence each: an output that was skipped and why, or
    files that were moved to previous/. A file that someone has changed is moved there, and never
    replaced. Raises InputError.

    Args:
        folder: It is made if need be.
        outputs: What to write beside duties.csv and summary.json.
        csv_bom: Start CSV files with a byte-order mark, so that Excel reads their accents.
    """
    return _core.write(result, folder, dict(outputs=outputs, csv_bom=csv_bom))


def prepare_output(folder: str | PathLike[str]) -> None:
    """Make the folder and test that it takes files, as before a long solve. Raises InputError."""
    _core.prepare_output(folder)


def describe(result: Result) -> str:
    """The lines that the command prints for a result, each ending in a newline."""
    return _core.describe(result)
