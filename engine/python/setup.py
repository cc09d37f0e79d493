"""Builds optface._core with the project's CMake files.

If OPTFACE_BUILD names a build folder that holds the module already, it is taken from there.
"""

import os
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
# A source distribution carries the rest of the project in a folder.
ROOT = HERE / "project" if (HERE / "project").is_dir() else HERE.parents[1]


def version() -> str:
    found = re.search(r"project\(optface VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())
    assert found
    return found[1]


def compile_module(folder: Path) -> None:
    if not shutil.which("cmake"):
        packages = (ROOT / "scripts/packages.txt").read_text()
        sys.exit("Building optface needs these Debian packages, and python3-dev:\n" + packages)
    options = ["-DCMAKE_BUILD_TYPE=Release", f"-DOPTFACE_PYTHON={sys.executable}"]
    options += [f"-DOPTFACE_{part}=OFF" for part in ("PROGRAMS", "TESTS", "BENCHMARKS", "INSTALL")]
    try:
        options.append(f"-Dpybind11_INCLUDE_DIR={import_module('pybind11').get_include()}")
    except ImportError:
        pass  # CMake looks for the system's headers
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    subprocess.run(["cmake", "-S", ROOT, "-B", folder, *options], check=True)
    subprocess.run(["cmake", "--build", folder, "--target", "optface_python", "--parallel", jobs],
                   check=True)


class BuildModule(build_ext):
    def build_extension(self, extension: Extension) -> None:
        folder = Path(os.environ.get("OPTFACE_BUILD") or self.build_temp).resolve()
        if not os.environ.get("OPTFACE_BUILD"):
            compile_module(folder)
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python/optface" / module.name, module)


class SourceDistribution(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        project = Path(base_dir) / "project"
        made = ("build", "dist", "__pycache__", "*.egg-info", project.parent.name)
        shutil.copytree(ROOT / "engine", project / "engine", ignore=shutil.ignore_patterns(*made))
        (project / "scripts").mkdir()
        for name in ("CMakeLists.txt", "scripts/packages.txt"):
            shutil.copy(ROOT / name, project / name)


setup(
    version=version(),
    long_description=(ROOT / "engine/docs/reference/python.md").read_text(encoding="utf-8"),
    long_description_content_type="text/markdown",
    ext_modules=[Extension("optface._core", sources=[])],
    cmdclass={"build_ext": BuildModule, "sdist": SourceDistribution},
)
