"""optface reduce, project and volume, as a user runs them, and against lrs and cddlib."""

import json
import os
import random
import re
import shutil
import signal
import subprocess
import tempfile
import unittest
from fractions import Fraction
from math import factorial
from pathlib import Path

from bench.harness.operations import last_listing, normal_form
from datasets import families
from datasets.polyhedron import Polyhedron, hull_of, parse

ROOT = Path(__file__).resolve().parents[2]
OPTFACE = Path(os.environ.get("OPTFACE_BIN", ROOT / "build/release/bin")).resolve() / "optface"
# The triangle x + y <= 2 of the first quadrant, at height z = 1, with a redundant row.
TRIANGLE = "begin\n6 4 integer\n0 1 0 0\n0 0 1 0\n9 -1 0 0\n4 -2 -2 0\n-1 0 0 1\n1 0 0 -1\nend\n"


def run(command, text, *flags):
    return subprocess.run([OPTFACE, command, "-", *map(str, flags)], input=text,
                          capture_output=True, text=True, timeout=600)


def answer(command, text, *flags):
    return json.loads(run(command, text, "--format", "json", *flags).stdout)


def member(name):
    return families.generate(name).text(name)


class Commands(unittest.TestCase):
    def test_reduce(self):
        self.assertEqual(answer("reduce", TRIANGLE), {
            "format": "optface-reduce", "version": 1, "equations": [["-1", "0", "0", "1"]],
            "facets": [["0", "1", "0", "0"], ["0", "0", "1", "0"], ["2", "-1", "-1", "0"]],
            "kept": [1, 2, 4, 5], "complete": True, "counts": {"facets": "3", "equations": "1"}})
        text = run("reduce", TRIANGLE).stdout
        self.assertIn("* kept: 1 2 4 5\n", text)
        self.assertEqual(answer("reduce", text)["kept"], [1, 2, 3, 4])
        self.assertEqual(run("reduce", TRIANGLE, "--count").stdout, "facets: 3\nequations: 1\n")
        self.assertIn("facet,2,-1,-1,0\n", run("reduce", TRIANGLE, "--format", "csv").stdout)
        self.assertEqual(run("reduce", TRIANGLE + "redund 0 0\n").stderr, "")
        self.assertIn("every row is tested", run("reduce", TRIANGLE + "redund 1 2\n").stderr)

    def test_the_file_may_say_what_to_keep(self):
        expected = answer("project", TRIANGLE, "--keep", 1, 3)
        self.assertEqual(expected["counts"], {"facets": "2", "equations": "1"})
        for line in ("project 2 3 1", "eliminate 1\n2", "extract 2 1 3"):
            self.assertEqual(answer("project", TRIANGLE + line), expected)
            self.assertEqual(answer("project", f"{line}\n{TRIANGLE}"), expected)
            for command in ("enumerate", "reduce", "volume"):
                refusal = run(command, TRIANGLE + line)
                self.assertEqual(refusal.returncode, 2)
                self.assertIn("`optface project`", refusal.stderr)
        self.assertEqual(answer("project", TRIANGLE + "project 1 2", "--keep", 1, 3), expected)
        self.assertEqual(answer("project", TRIANGLE, "--keep", 3, 1)["equations"],
                         [["-1", "1", "0"]])

    def test_bad_calls(self):
        for command, line, flags, reason in [
            ("project", "", [], "needs its coordinates"),
            ("project", "extract 0", [], "needs its coordinates"),
            ("project", "", ["--keep", 0], "no coordinate 0"),
            ("project", "", ["--keep", 4], "no coordinate 4"),
            ("project", "", ["--keep", "x"], "whole number"),
            ("project", "", ["--keep", 1, 1], "twice"),
            ("project", "project 2 1", [], "as many columns"),
            ("project", "project 1 4", [], "from 1 to 3"),
            ("project", "project 1 1 2", [], "more columns"),
            ("project", "eliminate 2 1 1", [], "twice"),
            ("project", "project 1 1\neliminate 1 2", [], "a second line"),
            ("reduce", "", ["--certificate", "proof"], "only solve and enumerate"),
            ("volume", "", ["--format", "csv"], "text|json"),
        ]:
            result = run(command, TRIANGLE + line, *flags)
            self.assertEqual((result.returncode, result.stdout), (2, ""), reason)
            self.assertIn(reason, result.stderr)

    def test_known_volumes(self):
        for name, volume, dimension in [
            ("cube:60", 1, 60), ("cross:7", Fraction(2**7, factorial(7)), 7),
            ("cube-cross:9:4", Fraction(2, 3), 9), ("permutahedron:6", 6**4, 5),
            ("permuted-points:6", 6**4, 5), ("birkhoff:4", Fraction(352, factorial(9)), 9),
            ("birkhoff-solid:5", Fraction(4718075, factorial(16)), 16), ("grid:3:4", 27, 3),
        ]:
            found = answer("volume", member(name), "--threads", 2)
            self.assertEqual((Fraction(found["volume"]), found["dimension"]), (volume, dimension))

    def test_a_projection_needs_neither_the_vertices_nor_all_the_pairs(self):
        self.assertEqual(answer("project", member("cube:40"), "--keep", *range(1, 39))["counts"],
                         {"facets": "76", "equations": "0"})
        self.assertEqual(answer("project", member("birkhoff:12"), "--keep", 1, 2)["counts"],
                         {"facets": "3", "equations": "0"})

    def test_sets_without_a_volume(self):
        ray = "begin\n1 2 integer\n0 1\nend\n"
        self.assertEqual(run("volume", ray).stdout,
                         "volume: infinite (the set is unbounded)\ndimension: 1\n")
        self.assertEqual([answer("volume", ray)[key] for key in ("volume", "bounded")],
                         [None, False])
        self.assertEqual(run("volume", "begin\n1 2 integer\n-1 0\nend\n").stdout,
                         "volume: 0\ndimension: -1 (the set is empty)\n")

    def test_a_stopped_run_says_so(self):
        hopeless = member("tangent:30:200")
        for command, flags in [("project", ["--keep", *range(1, 16)]), ("volume", [])]:
            result = run(command, hopeless, *flags, "--time-limit", 0.2, "--format", "json")
            self.assertEqual(result.returncode, 3)
            found = json.loads(result.stdout)
            self.assertEqual((found["format"], found["complete"], found["stopped"]),
                             (f"optface-{command}", False, "time_limit"))
        self.assertIn("INCOMPLETE", run("reduce", hopeless, "--time-limit", 1e-6).stdout)

    def test_ctrl_c(self):
        with subprocess.Popen(
                [OPTFACE, "volume", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                stderr=subprocess.PIPE, text=True,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
            process.stdin.write(member("tangent:30:200") + "maxdepth 1\n")
            process.stdin.close()
            self.assertIn("maxdepth", process.stderr.readline())  # so it has been read
            process.send_signal(signal.SIGINT)
            self.assertIn("INCOMPLETE", process.stdout.read())
            self.assertEqual(process.wait(), 3)


def degenerate(rng, representation):
    """Not empty: inequalities hold at the origin, and generators have a point."""
    d = rng.randint(2, 6)
    used = d - rng.randint(0, 1)

    def row(first):
        return [first] + [rng.randint(-1, 1) for _ in range(used)] + [0] * (d - used)

    rows = [row(1)] + [row(rng.choice([0, 1, 1, 1, 1, 2])) for _ in range(rng.randint(3, 30))]
    if rng.random() < 0.4:
        rows += [hidden := row(0), [-2 * x for x in hidden]]
    rows = [r for r in rows + rng.sample(rows, 2) if any(r)]
    if representation == "V":
        rows = [[min(r[0], 1), *r[1:]] for r in rows]
    linear = [r for r in [row(0)] if any(r) and rng.random() < 0.3]
    return Polyhedron(representation, d + 1, rng.sample(rows, len(rows)), linear)


@unittest.skipUnless(all(map(shutil.which, ["lrs", "redund", "redcheck_gmp", "scdd_gmp"])),
                     "needs lrs and cddlib")
class Peers(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def peer(self, program, given, options=""):
        file = self.folder / ("given.ine" if given.representation == "H" else "given.ext")
        file.write_text(given.text("test") + options)
        return subprocess.run([program, file], capture_output=True, text=True, check=True).stdout

    def converted(self, given):
        self.peer("scdd_gmp", given)
        found = parse((self.folder / f"given.{'ext' if given.representation == 'H' else 'ine'}")
                      .read_text())
        if found.representation == "V" and not any(row[0] for row in found.rows):
            origin = [1] + [0] * (found.columns - 1)  # cddlib leaves out the apex of a cone
            return Polyhedron("V", found.columns, [*found.rows, origin], found.linear)
        return found

    def test_reduce(self):
        for seed in range(40):
            given = degenerate(random.Random(seed), "HV"[seed % 2])
            ours = parse(run("reduce", given.text("test")).stdout)
            form = normal_form(ours)
            self.assertEqual([len(ours.linear), len(ours.rows)], list(map(len, form)), seed)
            # redund leaves hidden equations and lines as they are.
            for peer in ["redcheck_gmp"] + ["redund"] * (not ours.linear):
                self.assertEqual(normal_form(last_listing(self.peer(peer, given))), form, seed)

    def test_project(self):
        for seed in range(40):
            rng = random.Random(seed)
            given = degenerate(rng, "H")
            keep = rng.sample(range(1, given.columns), rng.randint(1, given.columns - 2))
            whole = self.converted(given)
            rows, lines = ([short for row in part if any(short := [row[j] for j in (0, *keep)])]
                           for part in (whole.rows, whole.linear))
            expected = self.converted(Polyhedron("V", len(keep) + 1, rows, lines))
            ours = parse(run("project", given.text("test"), "--keep", *keep).stdout)
            self.assertEqual(normal_form(ours), normal_form(expected), seed)

    def test_volume(self):
        for seed in range(40):
            rng = random.Random(seed)
            d = rng.randint(2, 6)
            points = [[int(i == j) for j in range(d)] for i in range(d + 1)]
            points += [[Fraction(rng.randint(-1, 1), rng.choice([1, 1, 1, 2])) for _ in range(d)]
                       for _ in range(rng.randint(0, 20))]
            given = hull_of(points)
            expected = re.findall(r"\*Volume= *(\S+)", self.peer("lrs", given, "volume\n"))[-1]
            for form in (given, self.converted(given)):
                self.assertEqual(answer("volume", form.text("test"))["volume"], expected, seed)
