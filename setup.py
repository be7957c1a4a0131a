"""Has CMake compile the Python module. pyproject.toml describes the package."""

import os
import re
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# A build folder that is there already keeps its settings.
FIRST_FLAGS = ["-GNinja", "-DCMAKE_UNITY_BUILD=ON", "-DRUNCUT_PROGRAMS=OFF", "-DRUNCUT_TESTS=OFF"]


class BuildWithCMake(build_ext):
    def build_extension(self, ext: Extension) -> None:
        folder = Path(os.environ.get("RUNCUT_BUILD_DIR") or self.build_temp)
        # Past a virtual environment's link, so that a kept folder outlives it.
        flags = ["-DRUNCUT_PYTHON=ON", f"-DPython_EXECUTABLE={Path(sys.executable).resolve()}"]
        if not (folder / "CMakeCache.txt").exists():
            flags += FIRST_FLAGS
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
        target = ["--target", "runcut_python"]
        try:
            subprocess.run(["cmake", "-B", folder, "--log-level=WARNING", *flags], check=True)
            subprocess.run(["cmake", "--build", folder, f"-j{jobs}", *target], check=True)
        except (OSError, subprocess.CalledProcessError) as fault:
            raise SystemExit(
                f"runcut could not be built: {fault}\n"
                "If a tool or a library is missing, run this in a checkout and try again:\n"
                "  scripts/install-packages library build python"
            ) from fault
        module = Path(self.get_ext_fullpath(ext.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        self.copy_file(str(folder / "python/runcut" / module.name), str(module))


# setuptools would otherwise leave files among the sources, and in build/, which is CMake's.
with TemporaryDirectory() as scratch:
    setup(
        version=re.findall(r"project\(runcut VERSION (\S+)", Path("CMakeLists.txt").read_text())[0],
        ext_modules=[Extension("runcut._core", sources=[])],
        cmdclass={"build_ext": BuildWithCMake},
        options={"build": {"build_base": scratch}, "egg_info": {"egg_base": scratch}},
    )
