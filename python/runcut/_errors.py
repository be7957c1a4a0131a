"""What runcut raises and warns of."""

from pathlib import Path


class InputError(ValueError):
    """A mistake that the user can mend. The message gives the fault, then the remedy.

    `file` and `line` say where the mistake is, and are None if it is in no file or on no one line.
    """

    __module__ = "runcut"

    def __init__(self, message: str, file: Path | None = None, line: int | None = None) -> None:
        super().__init__(message)
        self.file = file
        self.line = line


class InputWarning(UserWarning):
    """Something in the input was restored or guessed."""

    __module__ = "runcut"
