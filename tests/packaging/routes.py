"""Runs the main job from an installation, in a folder outside the checkout."""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("OPTFACE_BIN", ROOT / "build/release/bin")).parent
OFFLINE = ["--no-build-isolation", "--no-index", "--no-cache-dir", "--disable-pip-version-check"]
PIP = [sys.executable, "-m", "pip"]
ANSWER = "365 2\n"  # the optimal value and the number of vertices


class Route(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="optface route ")))
        self.model = shutil.copy(ROOT / "datasets/examples/transport.lp", self.folder)

    def call(self, *command, **environment):
        plain = {name: value for name, value in os.environ.items()
                 if name not in ("PYTHONPATH", "OPTFACE_BUILD")}
        done = subprocess.run(command, cwd=self.folder, env=plain | environment, text=True,
                              capture_output=True)
        self.assertEqual(done.returncode, 0, f"{command}\n{done.stdout}\n{done.stderr}")
        return done.stdout

    def check_cmake_project(self, *options):
        shutil.copytree(Path(__file__).parent / "user", self.folder / "user")
        self.call("cmake", "-S", "user", "-B", "user/build", *options)
        self.call("cmake", "--build", "user/build", "--parallel",
                  os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count()))
        self.assertEqual(self.call("user/build/user", self.model), ANSWER)

    def check_prefix(self, prefix):
        text = self.call(prefix / "bin/optface", "solve", self.model, "--certificate", "proof")
        self.assertIn("has 2 vertices", text)
        self.assertIn("vertices: 2", self.call(prefix / "bin/optface-verify", self.model, "proof"))
        self.assertRegex(self.call(prefix / "bin/optface", "--version"), r"FLINT \d.*GMP \d")
        self.assertEqual(sorted(path.name for path in (prefix / "include").rglob("*.*")),
                         sorted(path.name for path in (ROOT / "engine/include").rglob("*.*")))
        self.check_cmake_project(f"-DCMAKE_PREFIX_PATH={prefix}")

    def check_pip_install(self, requirement):
        self.call(*PIP, "install", *OFFLINE, "--target", "site", requirement)
        for name in ("py.typed", "_core.pyi"):
            self.assertIn(name, os.listdir(self.folder / "site/optface"))
        code = ("import optface; result = optface.solve('transport.lp')\n"
                "print(result.objective, len(result.primal.vertices))")
        self.assertEqual(self.call(sys.executable, "-S", "-c", code, PYTHONPATH="site"), ANSWER)

    def make_wheel(self, source, **environment):
        self.call(*PIP, "wheel", *OFFLINE, "--wheel-dir", "wheels", source, **environment)
        (wheel,) = (self.folder / "wheels").glob("optface-*.whl")
        return wheel

    def make_source_distribution(self):
        """From a copy, since setuptools writes beside the sources."""
        copy = self.folder / "copy"
        for name in ("engine", "scripts"):
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("build"))
        shutil.copy(ROOT / "CMakeLists.txt", copy)
        self.call(sys.executable, "-c", "import os, setuptools.build_meta as backend\n"
                  "os.chdir('copy/engine/python'); backend.build_sdist('dist')")
        (archive,) = (copy / "engine/python/dist").glob("optface-*.tar.gz")
        return archive
