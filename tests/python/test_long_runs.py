"""Checkpoints that Python shares with the program, basis files, and counting without listing."""

import gzip
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path

import optface
from test_results import PROGRAM, ROOT, assignments, box, cube

sys.path.insert(0, str(ROOT / "tests/long_runs"))

from runs import families, separate_permutahedra  # noqa: E402


def program(*arguments):
    return subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True)


def work(stats):
    return stats["bases"] + stats["intermediate_rays"]


class InAFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.saved = self.folder / "saved"

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def member(self, name):
        return self.write("input", families.generate(name).text(name))


class Reading(InAFolder):
    def setUp(self):
        super().setUp()
        self.fifo = self.folder / "fifo"
        os.mkfifo(self.fifo)

    def test_the_time_limit_covers_the_wait_for_a_file(self):
        for call in (optface.solve, optface.convert, optface.count):
            with self.assertRaises(optface.Stopped) as stop:
                call(self.fifo, time_limit=0.02)
            self.assertEqual((stop.exception.reason, stop.exception.partial), ("time_limit", None))

    def test_ctrl_c_ends_a_reading(self):
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))

        def interrupt_the_reader():
            self.addCleanup(open(self.fifo, "w").close)
            os.kill(os.getpid(), signal.SIGINT)

        threading.Thread(target=interrupt_the_reader).start()
        self.assertRaises(KeyboardInterrupt, optface.Model.read, self.fifo)


class Checkpoints(InAFolder):
    def restore(self, name):
        """A checkpoint that the program wrote."""
        stored = ROOT / f"tests/long_runs/stored/{name}.gz"
        self.saved.write_bytes(gzip.decompress(stored.read_bytes()))

    def test_convert_resumes_the_program(self):
        source = self.member("permutahedron:7")
        self.restore("permutahedron+7_bas")
        resumed = optface.convert(source, method="bas", checkpoint=self.saved)
        afresh = optface.convert(source, method="bas")
        self.assertEqual(sorted(resumed.rows), sorted(afresh.rows))
        self.assertLess(work(resumed.stats), work(afresh.stats))
        self.assertFalse(self.saved.exists())

    def test_count_resumes_the_program(self):
        source = self.member("cyclic:23:11")
        self.restore("cyclic+23+11_bas_count")
        with self.assertRaisesRegex(optface.FileError, "belongs to .*--count"):
            optface.convert(source, method="bas", checkpoint=self.saved)
        resumed = optface.count(source, method="bas", checkpoint=self.saved, checkpoint_interval=1)
        self.assertEqual(resumed, optface.count(source))
        self.assertFalse(self.saved.exists())

    def test_solve_resumes_the_program(self):
        model = self.write("blocks.lp", separate_permutahedra([3, 7]))
        self.restore("blocks_auto")
        resumed = optface.solve(model, checkpoint=self.saved)
        afresh = optface.solve(model, start="hint")  # as the release that saved it began
        self.assertEqual(resumed.to_json(), afresh.to_json())
        self.assertLess(work(resumed.stats), work(afresh.stats))
        self.assertFalse(self.saved.exists())

        self.saved.write_text("of another run")
        resumed.plot()
        self.assertEqual(self.saved.read_text(), "of another run")

    def test_the_program_resumes_a_stream(self):
        source = self.member("permutahedron:8")
        rows = optface.stream(source, method="bas", checkpoint=self.saved)
        for _ in range(3000):
            next(rows)
        rows.close()
        done = program("enumerate", source, "--method", "bas", "--checkpoint", self.saved,
                       "--format", "json", "--stats")
        vertices = json.loads(done.stdout)["vertices"]
        self.assertEqual((len(vertices), len(set(map(tuple, vertices)))), (40320, 40320))
        self.assertLess(int(done.stderr.split("bases: ")[1].split()[0]), 40320 - 2000)
        self.assertFalse(self.saved.exists())

    def test_the_program_resumes_solve(self):
        model = self.write("blocks.lp", separate_permutahedra([3, 9]))
        read = optface.Model.read(model)  # a stop while reading would leave nothing to resume
        with self.assertRaises(optface.Stopped):
            optface.solve(read, side="both", checkpoint=self.saved, time_limit=1e-3)
        done = program("solve", model, "--side", "both", "--checkpoint", self.saved)
        self.assertIn("resuming from", done.stderr)
        self.assertIn("has 2,177,280 vertices", done.stdout)

    def test_bad_options(self):
        for options in ({"checkpoint": ""}, {"checkpoint_interval": 1},
                        {"checkpoint": self.saved, "checkpoint_interval": float("nan")}):
            self.assertRaises(ValueError, optface.count, cube(2), **options)
        with self.assertRaises(FileNotFoundError):
            box(2, checkpoint=self.folder / "missing/saved")


class Start(InAFolder):
    def test_a_basis_file(self):
        model = optface.Model.parse("max\n x + y\nst\n a: 2 x + y <= 3\n b: x + 2 y <= 3\nend\n")
        basis = self.write("good.bas", "NAME\n XU x a\n XU y b\nENDATA\n")
        for start in (basis, str(basis)):
            result = optface.solve(model, start=start)
            self.assertEqual((result.objective, result.stats["simplex_pivots"]), (2, 0))
            self.assertEqual(json.loads(result.to_json())["start"], "file")
        with self.assertRaisesRegex(optface.FileError, "bad.bas:2: "):
            optface.solve(model, start=self.write("bad.bas", "NAME\n XU z a\nENDATA\n"))
        self.assertRaises(FileNotFoundError, optface.solve, model, start=self.folder / "missing")
        self.assertRaises(ValueError, optface.solve, model, start="fast")


class Counting(unittest.TestCase):
    def test_list_keeps_the_first_vertices(self):
        result = optface.solve(assignments(7), list=3)
        self.assertEqual(list(result.primal.vertices),
                         optface.solve(assignments(7)).primal.vertices[:3])
        self.assertEqual((result.primal.vertex_count, result.primal.blocks[0].vertex_count),
                         (5040, 5040))
        self.assertEqual(len(json.loads(result.to_json(None))["primal"]["vertices"]), 3)
        self.assertIn("5040 vertices", result._repr_html_())

    def test_list_zero_only_counts(self):
        found = box(70, list=0).primal
        self.assertEqual((found.vertex_count, list(found.vertices)), (2**70, []))
        self.assertIn(f"{2**70} vertices", found._repr_html_())
        self.assertRaises(ValueError, box, 2, list=-1)
