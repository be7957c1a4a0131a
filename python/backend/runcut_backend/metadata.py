"""What pyproject.toml and CMakeLists.txt say of the package, in the formats of a wheel."""

import re
import sys
import sysconfig
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]


def _read(name: str) -> str:
    return (ROOT / name).read_text(encoding="utf-8")


def _version() -> str:
    [version] = re.findall(r"^project\(runcut VERSION (\S+)", _read("CMakeLists.txt"), re.MULTILINE)
    return str(version)


def release() -> str:
    return f"runcut-{_version()}"


def dist_info_folder() -> str:
    return f"{release()}.dist-info"


def wheel_tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def core_metadata() -> bytes:
    project = tomllib.loads(_read("pyproject.toml"))["project"]
    lines = [
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {_version()}",
        f"Summary: {project['description']}",
        f"Requires-Python: {project['requires-python']}",
        "Description-Content-Type: text/markdown",
    ]
    for extra, packages in project["optional-dependencies"].items():
        lines.append(f"Provides-Extra: {extra}")
        lines += [f'Requires-Dist: {package}; extra == "{extra}"' for package in packages]
    return "\n".join([*lines, "", _read(project["readme"])]).encode()


def dist_info() -> dict[str, bytes]:
    """By path in the wheel. RECORD is left to whoever knows the other files."""
    wheel = f"Wheel-Version: 1.0\nGenerator: runcut\nRoot-Is-Purelib: false\nTag: {wheel_tag()}\n"
    folder = dist_info_folder()
    return {
        f"{folder}/METADATA": core_metadata(),
        f"{folder}/WHEEL": wheel.encode(),
        f"{folder}/LICENSE": _read("LICENSE").encode(),
    }
