"""The suite `operations`, on tiny inputs."""

import contextlib
import io
import os
import shutil
import tempfile
import unittest
from pathlib import Path

from bench.harness import operations, results
from bench.harness.__main__ import main
from datasets.polyhedron import Polyhedron

BIN = Path(os.environ.get("OPTFACE_BIN", "build/release/bin")).resolve()


class Operations(unittest.TestCase):
    def test_rows_are_compared_modulo_the_equations(self) -> None:
        def form(rows: list[list[int]], equation: list[int]) -> operations.Rows:
            return operations.normal_form(Polyhedron("H", 3, rows, [equation]))

        segment = form([[0, 1, 0], [0, 0, 1]], [-1, 1, 1])
        self.assertEqual(form([[2, -2, 0], [1, 0, -1]], [3, -3, -3]), segment)
        self.assertNotEqual(form([[2, -1, 0], [1, 0, -1]], [3, -3, -3]), segment)

    @unittest.skipUnless((BIN / "stopwatch").exists() and shutil.which("normaliz")
                         and shutil.which("redund"), "needs the benchmark's programs")
    def test_the_peers_agree(self) -> None:
        answers = {"reduce grid:2:3": "4 rows", "project birkhoff:3 1-3": "4 rows",
                   "project cross:3 2-3": "4 rows", "volume birkhoff-solid:3": "1/8",
                   "volume permuted-points:4": "16", "volume cyclic:3:2": "1"}
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        with contextlib.redirect_stdout(io.StringIO()) as log:
            status = main(["operations", "--instances", ",".join(answers), "--repeats", "1",
                           "--full", "--results", str(folder), "--build", str(BIN.parent)])
        self.assertEqual(status, 0, log.getvalue())
        for name, entry in results.load(folder / "operations.json").entries.items():
            self.assertEqual(entry.measured["optface"].answer["answer"], answers.pop(name))
            self.assertGreater(len(entry.measured), 1)
            self.assertTrue(all(map(entry.seconds, entry.measured)), log.getvalue())
        self.assertEqual(answers, {})
        self.assertIn("| volume permuted-points:4 | 24 | 16 |",
                      (folder / "operations.md").read_text())
