"""In a conda environment, scripts/install-packages names what is missing and installs nothing."""

import os
import re
import subprocess

from routes import ROOT, Route

REPLACES = dict(re.findall(r"(?m)^  - (\S+) +# (\S+)$",
                           (ROOT / "scripts/environment.yml").read_text()))
LISTS = [ROOT / folder / "packages.txt" for folder in ("scripts", "tests", "bench")]


class InConda(Route):
    def ask(self, lists, *absent):
        (self.folder / "conda-meta").mkdir()
        if "libflint" not in absent:
            (self.folder / "include/flint").mkdir(parents=True)
        for name in [*(REPLACES.keys() - absent), *(f"{name}-extras" for name in absent)]:
            (self.folder / f"conda-meta/{name}-1.0-h0_0.json").touch()
        for name in ("apt-get", "dpkg-query", "sudo"):
            (self.folder / name).write_text("#!/bin/sh\necho called >&2; exit 1\n")
            (self.folder / name).chmod(0o755)
        done = subprocess.run([ROOT / "scripts/install-packages", *lists], text=True,
                              capture_output=True,
                              env={"CONDA_PREFIX": str(self.folder),
                                   "PATH": f"{self.folder}:{os.environ['PATH']}"})
        self.assertEqual("called" in done.stderr, "libflint" in absent)
        return done.returncode, done.stderr

    def test_a_whole_environment_draws_no_word(self):
        self.assertEqual(self.ask(LISTS), (0, ""))

    def test_the_program_needs_no_peer(self):
        self.assertEqual(self.ask(LISTS[:1], "lrslib", "gtest"), (0, ""))

    def test_a_missing_peer_is_named(self):
        status, message = self.ask(LISTS, "lrslib")
        self.assertEqual(status, 0)
        self.assertIn("lacks: lrslib\n", message)

    def test_a_missing_library_stops_the_build(self):
        status, message = self.ask(LISTS[:1], "fmt")
        self.assertEqual(status, 2)
        self.assertIn("lacks: fmt\n", message)
        self.assertIn("environment.yml", message)

    def test_an_environment_without_flint_leaves_the_work_to_apt(self):
        self.assertIn("Installing missing Debian packages", self.ask(LISTS[:1], "libflint")[1])

    def test_the_environment_keeps_up_with_the_lists(self):
        listed = [set(re.findall(r"(?m)^[^#\s]+", path.read_text())) for path in LISTS]
        self.assertLessEqual(set(REPLACES.values()), set.union(*listed))
        only_for_static_clp = {"libblas-dev", "liblapack-dev", "libbz2-dev"}
        self.assertEqual(listed[0] - set(REPLACES.values()), only_for_static_clp)
