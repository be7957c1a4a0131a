"""How far a solve has come, and a display of that."""

import sys
from dataclasses import dataclass


@dataclass(slots=True)
class Progress:
    """A change of phase, best schedule or bound."""

    phase: str
    seconds: float
    best: float | None
    """The objective of the best legal schedule so far."""
    bound: float | None

    @property
    def gap(self) -> float | None:
        """(best - bound) / bound, once there are both and the bound is positive."""
        if self.best is None or self.bound is None or self.bound <= 0:
            return None
        return max(0.0, self.best - self.bound) / self.bound

    def __str__(self) -> str:
        gap = "-" if self.gap is None else f"{self.gap:.2%}"
        return (
            f"{self.seconds:6.1f} s  {self.phase:<14}  best {_figure(self.best):<9}  "
            f"bound {_figure(self.bound):<9}  gap {gap}"
        )


def _figure(value: float | None) -> str:
    return "-" if value is None else f"{value:.2f}".removesuffix(".00")


class ProgressDisplay:
    """One line on stderr that is redrawn in a terminal or a notebook, and plain lines elsewhere."""

    def __init__(self) -> None:
        self._redraws = sys.stderr.isatty() or "ipykernel" in sys.modules
        self._latest: Progress | None = None
        self._shown: Progress | None = None
        self._width = 0

    def update(self, progress: Progress) -> None:
        self._latest = progress
        interval = 0.1 if self._redraws else 1
        if self._shown is None or progress.seconds - self._shown.seconds >= interval:
            self._draw()

    def close(self) -> None:
        if self._latest is not self._shown:
            self._draw()
        if self._redraws and self._shown:
            print(file=sys.stderr)

    def _draw(self) -> None:
        self._shown = self._latest
        line = str(self._shown)
        self._width = max(self._width, len(line))
        sys.stderr.write("\r" + line.ljust(self._width) if self._redraws else line + "\n")
        sys.stderr.flush()
