"""optface enumerate, as a user runs it."""

import fcntl
import json
import os
import pty
import select
import signal
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
OPTFACE = Path(os.environ.get("OPTFACE_BIN", ROOT / "build/release/bin")).resolve() / "optface"
DATA = os.environ.get("OPTFACE_DATA")
PYRAMID = ROOT / "datasets/examples/pyramid.ine"
METHODS = ("auto", "bas", "dd", "hull")


def enumerate_(*arguments, **options):
    return subprocess.run([OPTFACE, "enumerate", *map(str, arguments)], capture_output=True,
                          text=True, timeout=600, **options)


def counts(path, *arguments):
    result = enumerate_(path, "--format", "json", *arguments)
    return {kind: int(n) for kind, n in json.loads(result.stdout)["counts"].items()}


def hear_ctrl_c():
    """A job that was started in the background inherits an order to ignore it."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def cube(d, *more_rows):
    rows = [[b] + [a if j == i else 0 for j in range(d)]
            for i in range(d) for b, a in ((0, 1), (1, -1))] + list(more_rows)
    body = "\n".join(" ".join(map(str, row)) for row in rows)
    return f"begin\n{len(rows)} {d + 1} integer\n{body}\nend\n"


def table(text):
    """The rows of an answer, after checking the row count in its header."""
    header, *rows = text.split("begin\n")[1].split("end\n")[0].splitlines()
    assert int(header.split()[0]) == len(rows)
    return [tuple(map(Fraction, row.split())) for row in rows]


class Answers(unittest.TestCase):
    def test_every_case_by_every_method(self):
        cases = ROOT / "datasets/cases"
        expected = json.loads((cases / "expected.json").read_text())
        for name in (name for name in expected if name.endswith((".ine", ".ext"))):
            for method in METHODS:
                with self.subTest(name=name, method=method):
                    self.assertEqual(counts(cases / name, "--method", method), expected[name])
            self.assertEqual(counts(cases / name, "--count"), expected[name])

    def test_a_product_is_counted_beyond_64_bits(self):
        text = enumerate_("-", "--count", input=cube(70))
        self.assertEqual((text.returncode, text.stdout),
                         (0, f"vertices: {2**70}\nrays: 0\nlines: 0\n"))
        answer = json.loads(enumerate_("-", "--count", "--format", "json", input=cube(70)).stdout)
        self.assertEqual(answer["counts"], {"vertices": str(2**70), "rays": "0", "lines": "0"})
        self.assertTrue(answer["complete"])

    def test_text_and_json_hold_the_vertices(self):
        expected = {(x, y, 0) for x in (-1, 1) for y in (-1, 1)} | {(0, 0, Fraction(1, 2))}
        self.assertEqual({row[1:] for row in table(enumerate_(PYRAMID).stdout)}, expected)
        answer = json.loads(enumerate_(PYRAMID, "--format", "json").stdout)
        self.assertEqual({tuple(map(Fraction, v)) for v in answer["vertices"]}, expected)
        self.assertEqual((answer["rays"], answer["lines"], answer["complete"]), ([], [], True))

    def test_round_trip_through_a_pipe(self):
        facets = enumerate_("-", input=enumerate_(PYRAMID).stdout).stdout
        self.assertEqual(sorted(table(facets)), sorted(table(PYRAMID.read_text())))

    def test_a_closed_pipe_is_quiet_unless_it_costs_the_certificate(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        with tempfile.TemporaryDirectory() as folder:
            for extra, status in (([], 0), (["--certificate", Path(folder, "proof")], 2)):
                result = subprocess.run([OPTFACE, "enumerate", PYRAMID, *extra], stdout=writer,
                                        stderr=subprocess.PIPE, timeout=60)
                self.assertEqual((result.returncode, bool(result.stderr)), (status, status != 0))

    def test_bad_calls(self):
        for arguments in (["--method", "simplex"], ["--time-limit", "-1"], ["--threads", "0"],
                          ["-o", PYRAMID], ["--unknown"]):
            with self.subTest(arguments=arguments):
                result = enumerate_(PYRAMID, *arguments)
                self.assertEqual((result.returncode, result.stdout), (2, ""))
                self.assertNotEqual(result.stderr, "")


@unittest.skipUnless(DATA, "OPTFACE_DATA is not set")
class PublicData(unittest.TestCase):
    def check(self, method, names):
        known = json.loads((ROOT / "datasets/known/polytopes.json").read_text())
        for name in names.split():
            with self.subTest(name=name):
                found = counts(Path(DATA, "polytopes", name), "--count", "--method", method)
                self.assertEqual(found, known[name]["counts"])

    def test_auto(self):
        self.check("auto", "perm9.ine km20.ine c30-15.ext hirsch23.ine mit31-20.ine mit41-16.ine "
                   "mit.ine fq48.ine bv7.ine m6.ine cp6.ine cp7.ext cross12.ine prodst62.ext")

    def test_bas(self):
        self.check("bas", "c28-14.ext hirsch20.ine mit31-20.ine mit41-16.ine mit.ine bv6.ine")

    def test_dd(self):
        self.check("dd", "perm8.ine c28-14.ext hirsch20.ine mit.ine bv6.ine m6.ine cross12.ine")


class Stops(unittest.TestCase):
    """On the 40-cube without one corner, which is no product and has too many vertices."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.cube = Path(folder.name) / "cube.ine"
        self.cube.write_text(cube(40, [39] + [-1] * 40))

    def test_a_time_limit_leaves_true_rows_marked_incomplete(self):
        result = enumerate_(self.cube, "--time-limit", 0.1)
        self.assertEqual(result.returncode, 3)
        self.assertIn("INCOMPLETE (time limit)", result.stdout)
        rows = result.stdout.split("rational")[1].split("end\n")[0].strip().splitlines()
        self.assertEqual(len(set(rows)), int(result.stdout.split("begin\n")[1].split()[0]))
        self.assertLessEqual(set("".join(rows)), set("01 "))

    def test_a_memory_limit_stops_only_double_description(self):
        for method, seconds, cause in [("dd", 600, "memory_limit"), ("auto", 1, "time_limit")]:
            result = enumerate_(self.cube, "--count", "--format", "json", "--memory-limit", 30,
                                "--method", method, "--time-limit", seconds, "--threads", 2)
            answer = json.loads(result.stdout)
            self.assertEqual((result.returncode, answer["complete"], answer["stopped"]),
                             (3, False, cause))

    def test_progress_on_a_terminal_and_ctrl_c(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        with subprocess.Popen([OPTFACE, "enumerate", self.cube, "--count", "--time-limit", "60"],
                              stdout=subprocess.PIPE, stderr=terminal, text=True,
                              preexec_fn=hear_ctrl_c) as run:
            select.select([screen], [], [], 60)
            run.send_signal(signal.SIGINT)
            answer = run.communicate()[0]
        fcntl.fcntl(screen, fcntl.F_SETFL, os.O_NONBLOCK)
        self.assertIn(b"Ctrl-C stops", os.read(screen, 4096))
        self.assertEqual(run.returncode, 3)
        self.assertIn("INCOMPLETE (interrupted)", answer)
