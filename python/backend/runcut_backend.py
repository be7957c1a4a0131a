"""setuptools' build backend, from Debian's wheels if it can be, so that pip needs no index."""

import importlib
import os
import subprocess
from collections.abc import Mapping
from pathlib import Path
from typing import Any

_Settings = Mapping[str, str] | None


def __getattr__(hook: str) -> Any:
    # pip installs setuptools only after it has asked this module what the build requires.
    if hook not in ("build_wheel", "build_sdist", "prepare_metadata_for_build_wheel"):
        raise AttributeError(hook)
    return getattr(importlib.import_module("setuptools.build_meta"), hook)


def get_requires_for_build_sdist(config_settings: _Settings = None) -> list[str]:
    wheels = Path("/usr/share/python-wheels")
    return [
        next((f"{name} @ {file.as_uri()}" for file in wheels.glob(f"{name}-*.whl")), name)
        for name in ("setuptools", "wheel")
    ]


def get_requires_for_build_wheel(config_settings: _Settings = None) -> list[str]:
    # pip hides the build's output, so sudo's question would come out of nowhere. It isolates the
    # build through PYTHONPATH, which must not reach the system's own scripts.
    if os.geteuid() == 0:
        install = ["bash", "scripts/install-packages", "library", "build", "python"]
        subprocess.run(install, check=True, env=os.environ | {"PYTHONPATH": ""})
    return get_requires_for_build_sdist()


def build_wheel(
    wheel_directory: str, config_settings: _Settings = None, metadata_directory: str | None = None
) -> str:
    os.environ["RUNCUT_BUILD_DIR"] = (config_settings or {}).get("build-dir", "")
    return str(__getattr__("build_wheel")(wheel_directory, None, metadata_directory))
