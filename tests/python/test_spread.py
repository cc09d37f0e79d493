"""only, project, diverse, centre and sample."""

import unittest
from fractions import Fraction
from typing import Any

import optface


def triangle(**options: Any) -> optface.OptimalSet:
    return optface.linprog([-1, -1, -1], A_ub=[[1, 1, 1]], b_ub=[3], variables=["x", "y", "z"],
                           **options).primal


class Spread(unittest.TestCase):
    def test_only_and_project(self) -> None:
        found = triangle(only=["z", "x"], project=True, ranges=True)
        self.assertEqual(list(found.ranges.items()), [("z", (0, 3)), ("x", (0, 3))])
        self.assertEqual(found.projection.axes, ("z", "x"))
        self.assertEqual(found.projection.vertices, [(0, 0), (0, 3), (3, 0)])
        self.assertIn((3, -1, -1), found.projection.facets)

    def test_points(self) -> None:
        found = triangle(diverse=5, centre=True, sample=20, seed=3)
        self.assertEqual(sorted(max(v, key=v.__getitem__) for v in found.diverse), ["x", "y", "z"])
        self.assertEqual(set(found.centre.values()), {Fraction(1)})
        self.assertEqual([sum(point.values()) for point in found.samples], [3] * 20)
        self.assertEqual(list(found.samples), list(triangle(sample=20, seed=3).samples))

    def test_refusals(self) -> None:
        wrong: list[dict[str, Any]] = [{"project": True}, {"seed": 1}, {"sample": 0},
                                       {"diverse": -1}, {"only": "w"}, {"only": []}]
        for options in wrong:
            with self.assertRaises(ValueError):
                triangle(**options)
        with self.assertRaisesRegex(ValueError, "unbounded"):
            optface.linprog([0], sample=1)
        with self.assertRaises(optface.NotComputed):
            triangle().samples
