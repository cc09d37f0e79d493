"""Conflicts, rays and the sensitivity, by name."""

import json
import unittest
from fractions import Fraction
from pathlib import Path

import optface

WORKSHOP = Path(__file__).resolve().parents[2] / "datasets/examples/workshop.lp"


class Reasons(unittest.TestCase):
    def test_conflict(self) -> None:
        result = optface.linprog([1], [[2]], [-1], variables=["<x>"], constraints=["cap"])
        self.assertEqual(result.conflict, optface.Conflict(
            (optface.Member("row", "cap", "upper", Fraction(1, 2)),
             optface.Member("column", "<x>", "lower", Fraction(1))), Fraction(1, 2), Fraction(1)))
        self.assertIn("&lt;x&gt;", result._repr_html_())
        for name in ("point", "ray", "sensitivity"):
            self.assertRaises(optface.NotComputed, getattr, result, name)

    def test_point_and_ray(self) -> None:
        result = optface.linprog([-1, 0], A_eq=[[1, -2]], b_eq=[3])
        self.assertEqual((result.point, result.ray), ({"x0": 3, "x1": 0}, {"x0": 1, "x1": 0.5}))
        self.assertIn("1/2", result._repr_html_())
        self.assertRaises(optface.NotComputed, getattr, result, "conflict")

    def test_sensitivity(self) -> None:
        found = optface.solve(WORKSHOP, sensitivity=True, only=["varnish", "wood"]).sensitivity
        self.assertEqual(list(found.rows.items()),
                         [("varnish", ((20, 10), (0, None))), ("wood", ((7.5, 40), (5, 40)))])
        self.assertEqual(found.columns, {})
        self.assertRaises(optface.NotComputed, getattr, optface.solve(WORKSHOP), "sensitivity")

    def test_a_relaxed_answer_says_so(self) -> None:
        model = optface.Model.parse("max\n a\nst\n w: 2 a <= 1\nbinary\n a\nend\n", relax=True)
        result = optface.solve(model)
        self.assertTrue(result.relaxed and json.loads(result.to_json())["relaxed"])
        self.assertIn("relaxation", repr(result))
        self.assertFalse(optface.solve(WORKSHOP, relax=True).relaxed)
