"""Writing a wheel or a source archive. Each function returns the name of its file."""

import base64
import hashlib
import io
import tarfile
import zipfile
from pathlib import Path

from . import metadata

# What a build of the library and the module reads.
_SOURCES = (
    "CMakeLists.txt LICENSE pyproject.toml cmake docs/python.md include presets python scripts src"
).split()


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(content)}\n"


def write_wheel(module: Path, folder: Path) -> str:
    package = metadata.ROOT / "python/runcut"
    files = [module, package / "py.typed", *package.glob("*.py"), *package.glob("*.pyi")]
    contents = {f"runcut/{file.name}": file.read_bytes() for file in sorted(files)}
    contents |= metadata.dist_info()
    record = f"{metadata.dist_info_folder()}/RECORD"
    lines = [_record_line(name, content) for name, content in contents.items()]
    contents[record] = "".join([*lines, f"{record},,\n"]).encode()

    path = folder / f"{metadata.release()}-{metadata.wheel_tag()}.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in contents.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path.name


def _unless_cached(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
    return None if entry.name.endswith("__pycache__") else entry


def write_sdist(folder: Path) -> str:
    release = metadata.release()
    path = folder / f"{release}.tar.gz"
    with tarfile.open(path, "w:gz") as archive:
        for name in _SOURCES:
            archive.add(metadata.ROOT / name, f"{release}/{name}", filter=_unless_cached)
        content = metadata.core_metadata()
        entry = tarfile.TarInfo(f"{release}/PKG-INFO")
        entry.size = len(content)
        archive.addfile(entry, io.BytesIO(content))
    return path.name
