"""check=, export= and `in`."""

import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

import optface

MODEL = optface.Model.parse("max\n x + y\nst\n a: x + y <= 0.3\nend")


class SolverFiles(unittest.TestCase):
    def test_membership_is_exact(self):
        result = optface.solve(MODEL, side="both")
        for point in ([0.1, 0.2], {"y": "3/10"}, result.primal.interior):
            self.assertIn(point, result.primal)
        for point in ([0.1, 0.1], {"x": 0.1 + 0.2}, [-1, 1.3]):
            self.assertNotIn(point, result.primal)
        for point in ([0.3], {"z": 0}, [0, float("inf")], [0, float("nan")]):
            self.assertRaises(ValueError, result.primal.__contains__, point)
        self.assertRaises(TypeError, result.primal.__contains__, "x")
        self.assertRaises(optface.NotComputed, result.dual.__contains__, [1])
        self.assertRaises(optface.NotComputed, lambda: result.check)

    def test_a_point_and_a_file_get_the_same_verdict(self):
        file = Path(self.enterContext(tempfile.TemporaryDirectory())) / "point.csv"
        file.write_text("x,0.5\ny,0.2\n")
        wanted = optface.Check(Fraction(2, 5), Fraction(-2, 5), {"x": Fraction(3, 10), "y": 0},
                               Fraction(1, 5))
        for given in (file, [0.5, 0.2], {"y": 0.2, "x": 0.5}):
            self.assertEqual(optface.solve(MODEL, check=given).check, wanted)
        file.write_text("x,0.5\n")
        self.assertRaisesRegex(optface.FileError, "point.csv:1: ", optface.solve, MODEL, check=file)

    def test_export_warns_of_a_name(self):
        file = Path(self.enterContext(tempfile.TemporaryDirectory())) / "set.lp"
        with self.assertWarnsRegex(optface.ReadWarning, "cannot hold the name 'a b'"):
            optface.linprog([-1, -1], [[1, 1]], [2], variables=["a b", "c"], export=file)
        self.assertCountEqual(optface.solve(file).primal.vertices,
                              [{"a_b": 2, "c": 0}, {"a_b": 0, "c": 2}])
