"""Compiling the module for the running interpreter."""

import os
import subprocess
import sys
import sysconfig
from pathlib import Path

from .metadata import ROOT

_PACKAGE_GROUPS = ("library", "build", "python")
# A build folder that is there already keeps its settings.
_FIRST_FLAGS = ("-GNinja", "-DCMAKE_UNITY_BUILD=ON", "-DRUNCUT_PROGRAMS=OFF", "-DRUNCUT_TESTS=OFF")


def _run(*command: str | Path) -> None:
    # pip isolates the backend through PYTHONPATH, which must not reach the system's own scripts.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    subprocess.run([str(word) for word in command], check=True, env=environment)


def _debian_packages() -> list[str]:
    rows = (line.split() for line in (ROOT / "scripts/packages.txt").read_text().splitlines())
    return [package for row in rows if row and row[0] in _PACKAGE_GROUPS for package in row[1:]]


def build_module(folder: Path) -> Path:
    """Return the module's file. On failure, exit with the command that installs what it needs."""
    # Past a virtual environment's link, so that a kept folder outlives it and is not built again.
    python = Path(sys.executable).resolve()
    flags = ["-DRUNCUT_PYTHON=ON", f"-DPython_EXECUTABLE={python}"]
    if not (folder / "CMakeCache.txt").exists():
        flags += _FIRST_FLAGS
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    try:
        # pip hides the build's output, so sudo's question would come out of nowhere.
        if os.geteuid() == 0:
            _run("bash", ROOT / "scripts/install-packages", *_PACKAGE_GROUPS)
        _run("cmake", "-S", ROOT, "-B", folder, "--log-level=WARNING", *flags)
        _run("cmake", "--build", folder, "-j", jobs, "--target", "runcut_python")
    except (OSError, subprocess.CalledProcessError) as fault:
        raise SystemExit(
            f"runcut could not be built: {fault}\n"
            "If a tool or a library is missing, run this on Debian and try again:\n"
            f"  sudo apt install {' '.join(_debian_packages())}"
        ) from fault
    return folder / "python/runcut" / f"_core{sysconfig.get_config_var('EXT_SUFFIX')}"
