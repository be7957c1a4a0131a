"""The hooks of PEP 517, by which pip builds runcut with CMake.

The one config setting is `build-dir`: a CMake build folder to keep, or to reuse. A relative path
starts at the root of the sources.
"""

import tempfile
from collections.abc import Mapping
from pathlib import Path

from . import archives, metadata
from .cmake import build_module

_Settings = Mapping[str, str] | None


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: _Settings = None
) -> str:
    for name, content in metadata.dist_info().items():
        file = Path(metadata_directory, name)
        file.parent.mkdir(exist_ok=True)
        file.write_bytes(content)
    return metadata.dist_info_folder()


def build_wheel(
    wheel_directory: str, config_settings: _Settings = None, metadata_directory: str | None = None
) -> str:
    settings = dict(config_settings or {})
    kept = settings.pop("build-dir", None)
    if settings:
        raise SystemExit(f"runcut has no setting {', '.join(settings)}. Its only one is build-dir.")
    with tempfile.TemporaryDirectory() as scratch:
        module = build_module(metadata.ROOT / (kept or scratch))
        return archives.write_wheel(module, Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: _Settings = None) -> str:
    return archives.write_sdist(Path(sdist_directory))
