"""Polyhedra from other files than .ine and .ext."""

import unittest
import warnings
from fractions import Fraction

import optface

CUPS = "max\n tea\nst\n tea + 2 milk <= 4\nbounds\n tea <= 3\ngeneral\n milk\nend"


class Inputs(unittest.TestCase):
    def test_a_model_gives_its_feasible_set_by_name(self) -> None:
        with self.assertRaisesRegex(optface.FileError, "integer"):
            optface.Polyhedron.parse(CUPS)
        feasible = optface.Polyhedron.parse(CUPS, relax=True)
        corners = optface.convert(feasible)
        self.assertEqual(corners.coordinate_names, ("tea", "milk"))
        self.assertCountEqual(corners.vertices, [(0, 0), (3, 0), (3, Fraction(1, 2)), (0, 2)])
        self.assertEqual(optface.project(feasible, [1]).coordinate_names, ("milk",))
        self.assertEqual(optface.reduce(feasible).coordinate_names, ("tea", "milk"))
        loose = optface.Polyhedron.parse(CUPS, relax=True, infinity=3)
        self.assertCountEqual(optface.convert(loose).vertices, [(0, 0), (4, 0), (0, 2)])

    def test_a_doubtful_table_draws_a_warning(self) -> None:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            table = optface.Polyhedron.parse("1 5\n2 7\n3 4\n")
        self.assertEqual(table.vertices, ((1, 5), (2, 7), (3, 4)))
        self.assertEqual(table.coordinate_names, ())
        self.assertEqual([warning.category for warning in caught], [optface.ReadWarning])
