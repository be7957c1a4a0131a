"""A result as a notebook shows it."""

import html
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING

from . import _core

if TYPE_CHECKING:
    from ._result import Result


def result_html(result: "Result") -> str:
    """report.html in a frame that keeps its script and styles apart from the notebook's."""
    if result.status == "bound":
        return f"<pre>{html.escape(str(result))}</pre>"
    with tempfile.TemporaryDirectory() as folder:
        _core.write(result, folder, {"outputs": ["html"], "csv_bom": False})
        page = Path(folder, "report.html").read_text(encoding="utf-8")
    # Without a base, a link to a section of the page would load the notebook into the frame.
    page = page.replace("<head>", '<head><base href="about:srcdoc">', 1)
    # The page's print buttons need allow-modals.
    return (
        '<iframe title="Blocks and duties" sandbox="allow-scripts allow-modals" '
        f'style="width: 100%; height: 900px; border: 0" srcdoc="{html.escape(page)}"></iframe>'
    )
