"""within= and then=, on small programs and against COBRApy."""

import unittest
from decimal import Decimal
from fractions import Fraction

import cobra

import optface
from flux_models import E_COLI


class Stages(unittest.TestCase):
    def test_a_gap_may_be_any_number(self) -> None:
        for gap in (0.1, Decimal("0.1"), Fraction(1, 10), "1/10", "2.5%"):
            result = optface.linprog([1], bounds=(4, 9), within=gap, ranges=True)
            self.assertEqual((result.objective, result.within), (4, Fraction(41, 10)))
            self.assertEqual(result.primal.ranges["x0"], (4, Fraction(41, 10)))
            self.assertIn({"x0": "4.05"}, result.primal)

    def test_one_objective_or_several(self) -> None:
        square = {"c": [0, 0], "bounds": (-1, 2)}
        self.assertEqual(optface.linprog(**square, then="max x0").then, [2])
        result = optface.linprog(**square, then=["min x1", "min-abs"])
        self.assertEqual((result.within, result.then, result.x), (None, [-1, 1], [0, -1]))
        with self.assertRaisesRegex(ValueError, "no variable is named 'z'"):
            optface.linprog(**square, then="max z")

    def test_flux_variability_and_parsimonious_flux(self) -> None:
        model = cobra.io.read_sbml_model(E_COLI)
        ranges = optface.solve(model, within="10%", summary=True, ranges=True).primal.ranges
        theirs = cobra.flux_analysis.flux_variability_analysis(model, fraction_of_optimum=0.9,
                                                               processes=1)
        for name, (lower, upper) in ranges.items():
            self.assertAlmostEqual(float(lower), theirs["minimum"][name], 5)
            self.assertAlmostEqual(float(upper), theirs["maximum"][name], 5)
        self.assertAlmostEqual(float(optface.solve(model, then="min-abs").then[0]),
                               cobra.flux_analysis.pfba(model).objective_value, 5)
