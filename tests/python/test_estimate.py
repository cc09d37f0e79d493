"""optface.estimate(), and through it the C++ function."""

import unittest
from pathlib import Path

import optface

EXAMPLES = Path(__file__).resolve().parents[2] / "datasets/examples"


class Estimates(unittest.TestCase):
    def test_a_polyhedron(self) -> None:
        found = optface.estimate(EXAMPLES / "pyramid.ine", time_limit=600)
        self.assertEqual(found.vertices, optface.CountEstimate(True, 5, 5, 5, 5))
        self.assertEqual((found.exact, found.facets.high, found.status), (True, 0, None))
        self.assertIn("vertices: exactly 5", str(found))

    def test_a_model_on_each_side(self) -> None:
        model = EXAMPLES / "workshop.lp"
        real = optface.solve(model, side="both")
        for side in ("primal", "dual"):
            found = optface.estimate(model, side=side, time_limit=600)
            self.assertEqual(found.vertices.likely, getattr(real, side).vertices.size)
            self.assertEqual(found.status, "optimal")

    def test_options_of_a_model_are_refused_for_a_polyhedron(self) -> None:
        with self.assertRaisesRegex(ValueError, "for a model"):
            optface.estimate(EXAMPLES / "pyramid.ine", within=1)
