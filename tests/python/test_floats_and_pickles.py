"""Results as floats, and in another process."""

import math
import pickle
import unittest
from fractions import Fraction

import numpy as np

import optface

TIE = {"c": [1, 3, 0], "A_ub": [[0.1, 0.3, 0]], "b_ub": [0.1], "maximize": True,
       "bounds": [(0, None), (0, None), (2, None)]}


def carried(value):
    return pickle.loads(pickle.dumps(value))


class Floats(unittest.TestCase):
    def test_vectors(self):
        result = optface.linprog(**TIE)
        vertices = result.primal.vertices
        self.assertCountEqual(vertices.to_numpy().tolist(), [[1, 0, 2], [0, 1 / 3, 2]])
        self.assertEqual(vertices.to_frame(1).to_dict("records"),
                         [{name: float(x) for name, x in vertices[0].items()}])
        self.assertEqual(result.primal.lines.to_numpy().shape, (0, 3))
        self.assertEqual(result.to_numpy().tolist(), list(map(float, result.x)))
        self.assertRaises(optface.NotComputed, optface.linprog([-1]).to_numpy)

    def test_a_long_list_needs_a_count(self):
        vertices = optface.linprog([0] * 100, bounds=(0, 1)).primal.vertices
        self.assertRaises(OverflowError, vertices.to_numpy)
        self.assertEqual(len(np.unique(vertices.to_numpy(50), axis=0)), 50)

    def test_tables(self):
        result = optface.linprog(**TIE, side="both", ranges=True, sensitivity=True)
        self.assertEqual(result.to_frame()[["lower", "upper"]].values.tolist(),
                         [[0, 1], [0, 1 / 3], [2, math.inf]])
        self.assertEqual(result.dual.to_frame().loc["ub0"].tolist(), [10, 10, 10, 10, False])
        self.assertEqual(result.sensitivity.to_frame().loc["row", "ub0"].tolist(),
                         [10, 0.1, 10, math.inf])
        self.assertTrue(optface.linprog(**TIE).to_frame().lower.isna().all())
        conflict = optface.linprog([1], [[1]], [-1]).conflict
        self.assertEqual(conflict.to_frame().name.tolist(), ["ub0", "x0"])

    def test_polyhedra(self):
        found = optface.convert(optface.Polyhedron.from_inequalities([[-2]], [-1]))
        self.assertEqual(found.to_numpy("vertex").tolist(), [[0.5]])
        self.assertEqual(found.to_frame().x0.to_dict(), {"vertex": 0.5, "ray": 1})
        self.assertRaises(optface.NotComputed, found.to_numpy, "inequality")


class Pickles(unittest.TestCase):
    def test_every_kind_of_answer(self):
        bounded = {**TIE, "bounds": (0, Fraction(10**40, 3))}
        for arguments in [
            {**TIE, "side": "both", "ranges": True}, {**TIE, "sensitivity": True},
            {**TIE, "within": "10%", "then": ["max x0", "min-abs"]}, {**TIE, "first": 1},
            {**TIE, "list": 1}, {**TIE, "blocks": True}, {**TIE, "check": [1, 1, 1]},
            {**TIE, "project": True, "only": ["x0", "x2"]},
            {**bounded, "diverse": 2, "sample": 3, "centre": True},
            {"c": [-1]}, {"c": [1], "A_ub": [[1]], "b_ub": [-1]},
        ]:
            with self.subTest(arguments):
                result = optface.linprog(**arguments)
                shown = result._repr_html_()
                twin = carried(result)
                self.assertEqual((twin.to_json(None), str(twin), twin._repr_html_(), twin.stats),
                                 (result.to_json(None), str(result), shown, result.stats))
                self.assertEqual(optface.solve(twin.model).objective, result.objective)
                if result.success:
                    self.assertIn(result.x, twin.primal)

    def test_parts_and_a_list_too_long_to_write(self):
        found = optface.linprog([0] * 100, bounds=(0, 1)).primal
        self.assertLess(len(pickle.dumps(found)), 20000)
        self.assertEqual(carried(found).vertices[10**29], found.vertices[10**29])
        self.assertEqual(carried(found.vertices)[-1], found.vertices[-1])
        self.assertEqual(list(carried(found.blocks[7]).offsets), list(found.blocks[7].offsets))

    def test_a_stop_keeps_what_was_found(self):
        stop = carried(optface.Stopped("early", "time_limit", optface.linprog(**TIE)))
        self.assertEqual((stop.reason, stop.partial.objective), ("time_limit", 1))

    def test_polyhedra(self):
        given = optface.Polyhedron.read("datasets/examples/pyramid.ine")
        found = optface.convert(carried(given), adjacency=True)
        self.assertEqual((carried(found).rows, carried(found).adjacency),
                         (optface.convert(given).rows, found.adjacency))
        self.assertEqual(optface.count(carried(found)).facets, 5)

    def test_another_version_is_refused(self):
        version = b"optface " + optface.__version__.encode()
        saved = pickle.dumps(optface.linprog(**TIE)).replace(version, version[:-1] + b"x")
        self.assertRaisesRegex(ValueError, "not an optface", pickle.loads, saved)
