"""solve --project, --diverse, --centre and --sample, in each format."""

import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

from test_first_and_blocks import answer
from test_solve import SHAPES, cube, run


def plot(model: str, *flags: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        run(model, "--plot", f"{folder}/a.svg", *flags)
        return Path(folder, "a.svg").read_text()


class Project(unittest.TestCase):
    def test_a_set_too_large_to_enumerate(self) -> None:
        model = cube(60, "1.5")
        names = answer(model, "--summary")["primal"]["varying"][2::-1]
        found = answer(model, "--project", *(f"--only={name}" for name in names))["primal"]
        self.assertEqual(found["projection"]["axes"], names)
        self.assertEqual(len(found["projection"]["vertices"]), 10)
        self.assertIn(["3", "-2", "-2", "-2"], found["projection"]["facets"])
        self.assertNotIn("vertices", found)

    def test_rays_lines_and_equations_in_each_format(self) -> None:
        flags = ("--project", "--only", "f", "--only", "g", "--only", "r")
        self.assertEqual(answer(SHAPES, *flags)["primal"]["projection"]["lines"], [["0", "0", "1"]])
        self.assertIn("  f - 2 g = 0\n", run(SHAPES, *flags).stdout)
        self.assertIn("\nprojection ray,2,1,0\n", run(SHAPES, *flags, "--format", "csv").stdout)

    def test_its_picture_is_large(self) -> None:
        small, large = (ElementTree.fromstring(plot(SHAPES, "--only", "x", "--only", "y", *flags))
                        for flags in ((), ("--project",)))
        self.assertGreater(float(large.attrib["height"]), float(small.attrib["height"]) + 200)

    def test_a_plot_of_many_variables_keeps_the_widest(self) -> None:
        bounds = "".join(f" x{j} <= {j * 7 % 1500 + 1}\n" for j in range(1500))
        picture = plot(f"max\n t\nst\n c: t <= 1\nbounds\n{bounds}end\n", "--summary")
        self.assertIn("Left out: 1,300 variables", picture)
        self.assertIn(": 0 to 1301<", picture)
        self.assertNotIn(": 0 to 1300<", picture)


class Spread(unittest.TestCase):
    def test_the_seed_decides_the_sample(self) -> None:
        first, again, other = (
            answer(cube(4, "1.5"), "--sample", "30", "--seed", seed, "--threads", threads)["primal"]
            for seed, threads in (("5", "1"), ("5", "2"), ("6", "1")))
        self.assertEqual(first, again)
        self.assertNotEqual(first["samples"], other["samples"])
        self.assertEqual((first["seed"], len(first["samples"])), ("5", 30))
        for point in first["samples"]:
            self.assertLess(sum(Fraction(point[name]) for name in first["varying"]), 1.5)

    def test_a_sample_says_that_it_is_one(self) -> None:
        flags = ("--sample", "2", "--centre", "--diverse", "1")
        self.assertIn("A random sample of 2 points", run(cube(2), *flags).stdout)
        rows = run(cube(2), *flags, "--format", "csv").stdout.splitlines()
        self.assertEqual([row.split(",")[0].split(":")[0] for row in rows],
                         ["kind", "centre", "diverse", "sample", "sample",
                          "random sample with seed 0"])

    def test_a_stop_leaves_a_shorter_sample(self) -> None:
        done = run(cube(30, "9.5"), "--sample", "999999999", "--time-limit", "0.2")
        self.assertEqual(done.returncode, 3)
        self.assertIn("INCOMPLETE", done.stdout)

    def test_refusals(self) -> None:
        for flags, reason in ((("--sample", "3"), "cannot sample an unbounded set"),
                              (("--centre",), "without end"),
                              (("--seed", "1"), "--sample"), (("--project",), "--only"),
                              (("--diverse", "0"), "positive"),
                              (("--sample", "1", "--seed", "-1"), "whole number")):
            done = run(SHAPES, *flags)
            self.assertEqual(done.returncode, 2)
            self.assertIn(reason, done.stderr)
