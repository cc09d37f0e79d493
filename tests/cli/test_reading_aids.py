"""Decimals in text, and the names and branching steps of --explain."""

import json
import random
import unittest

from test_export import random_model
from test_solve import SHAPES, cube, run


class Decimals(unittest.TestCase):
    def test_every_number_is_rounded(self) -> None:
        text = run("max\n x + y\nst\n a: 3 x + 3 y <= 2\nend", "--decimals", "2", "--ranges",
                   "--explain").stdout
        self.assertIn("Optimal value (maximum): 0.67\n", text)
        self.assertRegex(text, r"x +0\.00 +0\.67")
        self.assertNotIn("/", text)
        self.assertIn("rounded to 2 decimal places", text)

    def test_a_long_fraction_shows_its_value(self) -> None:
        text = run("max\n x + y\nst\n a: 7919 x + 7919 y <= 104729\nend").stdout
        self.assertRegex(text, r"x +(0 +)?104729/7919 \(13\.225\)")


class Explain(unittest.TestCase):
    def test_columns_have_the_models_names(self) -> None:
        text = run("max\n x\nst\n oven: x <= 2\nend", "--explain").stdout
        self.assertRegex(text, r"\| +row oven <= 2 +\|\n +\| +-u1 ")

    def test_steps_reach_each_vertex_once(self) -> None:
        walked = 0
        for seed in range(40):
            model = random_model(random.Random(seed))[0]
            text = run(model, "--explain").stdout
            if "these are all the vertices" not in text:
                continue
            walked += 1
            found = [line.partition("vertex: ")[2] for line in text.splitlines()
                     if "is at a" in line]
            points = [{entry.split()[0]: entry.split()[2] for entry in point.split(", ")}
                      if point != "all 0" else {} for point in found]
            answer = json.loads(run(model, "--list", "all", "--format", "json").stdout)
            self.assertCountEqual(points, answer["primal"]["vertices"], seed)
        self.assertGreater(walked, 10)

    def test_a_long_walk_says_that_it_is_cut_and_a_line_allows_none(self) -> None:
        self.assertIn("further steps are not shown", run(cube(6), "--explain").stdout)
        self.assertNotIn("Branching", run(SHAPES, "--explain").stdout)
