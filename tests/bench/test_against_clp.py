"""The comparison of optface's ranges with those of the Clp loop."""

import math
import unittest

from bench.harness.against_clp import differing


class Differing(unittest.TestCase):
    def test_rounding_is_tolerated_and_a_fixed_variable_needs_no_range(self) -> None:
        self.assertEqual(differing({"x": (0, math.inf), "y": (1, 2)},
                                   {"x": (1e-9, math.inf), "y": (1, 2 + 1e-7), "z": (3, 3)}), [])

    def test_every_other_difference_is_named(self) -> None:
        ours = {"unknown": (0.0, 1.0), "end": (0.0, 1.0), "ray": (0.0, 1.0), "failed": (0.0, 1.0)}
        theirs = {"end": (0, 1.1), "ray": (0, math.inf), "failed": (math.nan, 1), "varies": (0, 1)}
        self.assertEqual(differing(ours, theirs), ["unknown", "end", "ray", "failed", "varies"])


if __name__ == "__main__":
    unittest.main()
