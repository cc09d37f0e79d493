"""The README's two commands in a fresh clone of the last commit and a conda-forge environment.

Root runs them as `nobody`. Their output is shown as it comes, since they take minutes.
"""

import os
import pwd
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from routes import ROOT

CONDA = shutil.which("micromamba") or shutil.which("mamba") or shutil.which("conda")
PASSED_ON = ("CMAKE_BUILD_PARALLEL_LEVEL", "OPTFACE_DATA", "OPTFACE_WERROR")


@unittest.skipUnless(CONDA, "no conda, mamba or micromamba is on the path")
class WithoutRoot(unittest.TestCase):
    def setUp(self) -> None:
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="optface-conda-")))
        self.clone = self.home / "optface"
        subprocess.run(["git", "clone", "--quiet", "--no-hardlinks", ROOT, self.clone], check=True)

        self.prefix = Path(os.environ.get("OPTFACE_CONDA_ENV") or self.home / "env").resolve()
        if not os.environ.get("OPTFACE_CONDA_ENV"):
            subprocess.run([CONDA, "env", "create", "--yes", "--quiet", "--prefix", self.prefix,
                            "--file", self.clone / "scripts/environment.yml"], check=True)

        # These come first on the path, and leave a mark if they are called.
        self.forbidden = self.home / "forbidden"
        self.forbidden.mkdir()
        for name in ("apt", "apt-get", "sudo"):
            (self.forbidden / name).write_text('#!/bin/sh\necho >"$0.called"; exit 1\n')
            (self.forbidden / name).chmod(0o755)

        self.user = {}
        if os.geteuid() == 0:
            nobody = pwd.getpwnam("nobody")
            self.user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            for path in (self.home, self.forbidden, self.clone, *self.clone.rglob("*")):
                os.lchown(path, nobody.pw_uid, nobody.pw_gid)

    def as_user(self, *command: str | Path, **options) -> subprocess.CompletedProcess:
        environment = {name: os.environ[name] for name in PASSED_ON if name in os.environ}
        environment |= {"HOME": str(self.home), "PATH": f"{self.forbidden}:{os.defpath}"}
        return subprocess.run(command, cwd=self.clone, env=environment, text=True,
                              stdin=subprocess.DEVNULL, **self.user, **options)

    def activated(self, script: str, **options) -> subprocess.CompletedProcess:
        """Does what `conda activate` does, since root's conda may be out of the user's reach."""
        return self.as_user("bash", "-c", """
            export CONDA_PREFIX=$1 PATH=$1/bin:$PATH
            for hook in "$1"/etc/conda/activate.d/*.sh; do source "$hook"; done >&2
            exec "$0" """, script, self.prefix, **options)

    def test_the_two_commands(self) -> None:
        ran = self.activated("scripts/run", stdout=subprocess.PIPE)
        self.assertEqual(ran.returncode, 0)
        self.assertIn("The optimal set has 2 vertices", ran.stdout)

        # The program finds its libraries when the environment is not active, as in a batch job.
        self.assertEqual(self.as_user("build/release/bin/optface", "--version").returncode, 0)
        cache = (self.clone / "build/release/CMakeCache.txt").read_text()
        self.assertEqual([line for line in cache.splitlines()
                          if "PATH=/usr/" in line and not line.startswith("CMAKE_INSTALL")], [])

        self.assertEqual(self.activated("scripts/test").returncode, 0)
        self.assertEqual(list(self.forbidden.glob("*.called")), [])
