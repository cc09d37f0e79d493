"""Arrays of every kind, as linprog() and Polyhedron take them."""

import array
import itertools
import random
import unittest
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import scipy.optimize
import scipy.sparse

import optface

INF, NAN = float("inf"), float("nan")
PANDAS = int(pd.__version__.split(".")[0])  # version 1 itself widens categories


def points(vectors):
    return sorted(tuple(vector.values()) for vector in vectors)


def read_back(number):
    return optface.linprog([1], bounds=(number, None)).objective


class Numbers(unittest.TestCase):
    def test_each_spelling_of_a_tenth(self):
        for tenth in (0.1, "0.1", " 1/10 ", "1e-1", Decimal("0.10"), Fraction(1, 10),
                      np.float64(0.1), np.float32(0.1), np.float16(0.1), np.longdouble("0.1"),
                      np.str_("0.1"), np.array(0.1, dtype=np.float32)):
            with self.subTest(type(tenth)):
                self.assertEqual(read_back(tenth), Fraction(1, 10))

    def test_a_float_is_its_repr(self):
        rng = random.Random(1)
        for x in [1e23, 2.0**60, 5e-324, 1.7976931348623157e308, 1 / 3, 0.1 + 0.2,
                  *(rng.uniform(-1, 1) * 10.0**rng.randint(-30, 30) for _ in range(50))]:
            self.assertEqual(read_back(x), Fraction(repr(x)))

    def test_integers_of_any_size(self):
        for n in (True, np.bool_(True), np.int8(-128), np.uint64(2**64 - 1), -2**63, 2**63):
            self.assertEqual(read_back(n), int(n))
        huge = Fraction(-10**6000 - 1, 3**9000)  # past Python's limit on decimal digits
        result = optface.linprog([1], bounds=(huge, None))
        self.assertTrue(result.objective == huge)
        self.assertIn("≈-8.", repr(result))
        self.assertIn("≈-8.", result._repr_html_())

    def test_what_is_no_number_is_refused_with_its_place(self):
        for bad in (NAN, np.float32(NAN), Decimal("NaN"), "abc", "1/0", "", Decimal("1e999999999"),
                    INF, np.float32(-INF), "inf"):
            with self.subTest(bad), self.assertRaisesRegex(ValueError, "constraint 'ub1'"):
                optface.linprog([1, 1], A_ub=[[1, 1], [1, bad]], b_ub=[1, 1])
        for bad in (None, 1j, np.complex128(1), b"1", object(), [1]):
            with self.subTest(bad), self.assertRaisesRegex(TypeError, r"A_ub\[1\]"):
                optface.linprog([1, 1], A_ub=[[1, 1], [1, bad]], b_ub=[1, 1])

    def test_infinite_bounds(self):
        self.assertEqual(optface.linprog([1], bounds=(-np.inf, INF)).status, "unbounded")
        self.assertEqual(optface.linprog([-1], [[1]], [INF], bounds=(0, 1e30)).fun, -10**30)
        for arguments in ({"bounds": (INF, None)}, {"bounds": (0, NAN)}, {"constant": INF},
                          {"A_ub": [[1]], "b_ub": [-INF]}, {"A_eq": [[1]], "b_eq": INF}):
            with self.subTest(arguments), self.assertRaises(ValueError):
                optface.linprog([1], **arguments)


class Arrays(unittest.TestCase):
    def test_every_container_keeps_the_tie(self):
        A = [[0.1, 0.3], [1, 0]]
        single = np.array(A, dtype=np.float32)
        for given in (A, map(iter, A), np.array(A), single, single.view(np.matrix), list(single),
                      np.array(A, dtype=object), np.array(A).astype(str), np.ma.array(single),
                      pd.DataFrame({"a": single[:, 0], "b": [0.3, 0]}), scipy.sparse.csr_matrix(A),
                      scipy.sparse.csc_array(single), scipy.sparse.dok_matrix(single),
                      scipy.sparse.lil_matrix(single), pd.DataFrame(A, dtype="Float32"),
                      pd.DataFrame(single).astype(pd.SparseDtype("float32", 0)),
                      pd.DataFrame(single if PANDAS >= 2 else A).astype("category"),
                      [array.array("d", r) for r in A]):
            with self.subTest(type(given)):
                result = optface.linprog(pd.Series([-1, -3]), given, np.array([[0.3], [5]]))
                self.assertEqual(points(result.primal.vertices), [(0, 1), (3, 0)])

    def test_what_a_container_hides_is_refused(self):
        masked = np.ma.array([[0, 1], [0, 5]], mask=[[0, 0], [0, 1]])
        gap = pd.Series([1, NAN])
        for arguments in ({"bounds": masked}, {"bounds": masked.astype(float)},
                          {"c": array.array("f", [0.1, 1])}, {"c": gap.astype("category")},
                          {"c": gap.astype("Int64")}, {"c": gap.astype("Sparse[float32]")},
                          {"c": pd.Series([1, None], dtype=pd.CategoricalDtype([1]))}):
            with self.subTest(arguments), self.assertRaises((TypeError, ValueError)):
                optface.linprog(**{"c": [-1, -1], **arguments})

    def test_labels_become_names(self):
        c = pd.Series({"columns": -1, "tocoo": -3})
        A = pd.DataFrame({"columns": [1], "tocoo": [2]}, index=["steel"])
        bounds = pd.DataFrame({"lb": [0, 0], "ub": [None, 7]}, index=c.index, dtype=object)
        result = optface.linprog(c, A, [2], [[0, 0]], [0], bounds)
        self.assertEqual(list(result.primal.vertices), [{"columns": 0, "tocoo": 1}])
        self.assertEqual(result.model.constraints, ("steel", "eq0"))
        self.assertEqual(optface.linprog(c, A, [2], A, [2]).model.constraints, ("ub0", "eq0"))
        self.assertEqual(optface.linprog(c, A, [2], variables=["a", "b"]).model.variables,
                         ("a", "b"))

    def test_labels_in_different_orders_are_refused(self):
        A = pd.DataFrame({"x": [1, 0], "y": [2, 1]}, index=["p", "q"])
        c, b, turned = A.iloc[0], A["x"], A.iloc[::-1, ::-1]
        P = optface.Polyhedron
        for call in (lambda: optface.linprog(c[::-1], A, b), lambda: optface.linprog(c, A, b[::-1]),
                     lambda: optface.linprog([1, 1], A, b, turned, [0, 0]),
                     lambda: optface.linprog(c, [c, c[::-1]], [1, 1]),
                     lambda: optface.linprog(c, bounds=turned.T),
                     lambda: P.from_inequalities(A, b, turned, [0, 0]),
                     lambda: P.from_generators(A, turned)):
            self.assertRaisesRegex(ValueError, "different places", call)

    def test_stand_in_bounds_can_be_dropped(self):
        self.assertEqual(optface.linprog([-1], bounds=(0, 1000), infinity=1000).status, "unbounded")
        self.assertEqual(optface.linprog([1], bounds=(2000, 3000), infinity=1000).fun, 2000)
        self.assertRaisesRegex(ValueError, "finite", optface.linprog, [1], infinity=INF)

    def test_repeated_sparse_entries_add_exactly(self):
        A = scipy.sparse.coo_matrix(([0.1, 0.2, 1, -1], ([0, 0, 0, 0], [0, 0, 1, 1])))
        self.assertEqual(optface.linprog([-1, 1], A, [3]).x, [10, 0])
        self.assertEqual(optface.Polyhedron.from_inequalities(A, [3]).inequalities,
                         ((3, Fraction(-3, 10), 0),))
        self.assertEqual(A.nnz, 4)

    def test_forms_of_bounds(self):
        for bounds in ((1, 2), [(1, 2)], [(1, 2), [1, "2"]], np.array([[1, 2], [1, 2]]),
                       scipy.optimize.Bounds(1, [2, 2]), scipy.optimize.Bounds(1, 2)):
            with self.subTest(bounds):
                self.assertEqual(optface.linprog([1, -1], bounds=bounds).x, [1, 2])
        for bounds in (None, [], scipy.optimize.Bounds([0], [None])):
            self.assertEqual(optface.linprog([1, 1], bounds=bounds).x, [0, 0])
        self.assertEqual(optface.linprog([1], bounds=(2, 1)).status, "infeasible")

    def test_mismatched_shapes(self):
        for arguments in (
                {"A_ub": [[1, 1]]}, {"b_eq": [1]}, {"A_ub": [[1]], "b_ub": [1]},
                {"A_ub": [[1, 1], [1]], "b_ub": [1, 1]}, {"A_eq": np.zeros((0, 3)), "b_eq": []},
                {"A_eq": scipy.sparse.eye(3), "b_eq": [1, 1, 1]}, {"bounds": [(0, 1)] * 3},
                {"A_ub": np.ones((4, 2)), "b_ub": np.ones((2, 2))}, {"bounds": (0, 1, 2)},
                {"variables": ["x"]}, {"variables": ["x", "x"]}, {"variables": ["x", "\ud800"]},
                {"variables": ["x", "a\0b"]}, {"side": "left"}, {"threads": 0},
                {"time_limit": NAN}):
            with self.subTest(arguments), self.assertRaises(ValueError):
                optface.linprog([1, 1], **arguments)
        for arguments in ({"A_ub": [1, 1], "b_ub": [1]}, {"A_ub": [{0: 5, 1: 7}], "b_ub": [1]},
                          {"A_ub": ["12"], "b_ub": [1]}, {"A_ub": np.ones((1, 2, 1)), "b_ub": [1]},
                          {"A_ub": np.ma.masked_equal([[1, 2]], 2), "b_ub": [1]}, {"bounds": {0}},
                          {"variables": "xy"}, {"variables": [0, 1]}, {"integrality": 1}):
            with self.subTest(arguments), self.assertRaises(TypeError):
                optface.linprog([1, 1], **arguments)

    def test_agrees_with_scipy(self):
        rng = np.random.default_rng(3)
        meanings = {0: ["optimal"], 2: ["infeasible"], 3: ["unbounded"],
                    4: ["infeasible", "unbounded"]}
        statuses = set()
        for _ in range(60):
            arguments = (rng.integers(-2, 3, 4), rng.integers(-2, 3, (3, 4)),
                         rng.integers(-1, 4, 3), rng.integers(-1, 2, (1, 4)), rng.integers(0, 2, 1))
            ours = optface.linprog(*arguments, side="both", ranges=True)
            theirs = scipy.optimize.linprog(*arguments, options={"presolve": False})
            statuses.add(ours.status)
            self.assertIn(ours.status, meanings[theirs.status])
            if not ours.success:
                self.assertEqual((ours.fun, ours.x), (None, None))
                continue
            self.assertAlmostEqual(ours.fun, theirs.fun)
            ranges = [*ours.primal.ranges.values(), *ours.dual.ranges.values()]
            for (low, high), x in zip(ranges, [*theirs.x, *theirs.ineqlin.marginals,
                                               *theirs.eqlin.marginals], strict=True):
                self.assertTrue(low is None or low <= x + 1e-7)
                self.assertTrue(high is None or x - 1e-7 <= high)
        self.assertEqual(len(statuses), 3)


class Polyhedra(unittest.TestCase):
    def test_there_and_back(self):
        cube = optface.Polyhedron.from_inequalities(np.vstack([np.eye(3), -np.eye(3)]), [0.5] * 6)
        corners = optface.convert(cube, incidence=True, adjacency=True)
        half = Fraction(1, 2)
        self.assertCountEqual(corners.vertices, itertools.product((half, -half), repeat=3))
        for v, rows, neighbours in zip(corners.vertices, corners.incidence, corners.adjacency):
            self.assertEqual(rows, sorted(j if x > 0 else 3 + j for j, x in enumerate(v)))
            self.assertEqual(neighbours, [i for i, w in enumerate(corners.vertices)
                                          if sum(x != y for x, y in zip(v, w)) == 1])
        self.assertCountEqual(optface.convert(corners).inequalities,
                              [tuple(2 * x for x in row) for row in cube.inequalities])
        self.assertEqual(optface.count(corners), (0, 0, 0, 6, 0))
        self.assertRaises(optface.NotComputed, lambda: corners.input_incidence)
        self.assertRaises(optface.NotComputed, lambda: cube.vertices)

    def test_a_product_is_counted_beyond_64_bits(self):
        rows = [[sign * (i == j) for j in range(70)] for i in range(70) for sign in (1, -1)]
        cube = optface.Polyhedron.from_inequalities(rows, [1] * 140)
        self.assertEqual(optface.count(cube), (2**70, 0, 0, 0, 0))

    def test_the_three_ways_to_give_generators_agree(self):
        ways = (optface.Polyhedron.from_generators([[1, "1/2", 0]], [[0, 1, 0]], [[0, 0, 1]]),
                optface.Polyhedron.from_cdd([[1, 1, .5, 0], [0, 0, 1, 0], [0, 0, 0, 1]],
                                            "generators", {2}),
                optface.Polyhedron.parse("V-representation\nlinearity 1 3\nbegin\n3 4 rational\n"
                                         "1 1 1/2 0\n0 0 1 0\n0 0 0 1\nend\n"))
        self.assertEqual(len({way.rows for way in ways}), 1)
        self.assertEqual(optface.count(ways[0])[3:], (1, 1))

    def test_the_empty_set_and_the_whole_space(self):
        nothing = optface.convert(optface.Polyhedron.from_inequalities([[1], [-1]], [0, -1]))
        self.assertEqual(nothing.rows, ())
        self.assertEqual(optface.convert(nothing).equations, ((1, 0),))
        plane = optface.Polyhedron.from_inequalities(coordinate_count=2)
        self.assertEqual(optface.count(plane)[:3], (1, 0, 2))

    def test_refusals(self):
        P = optface.Polyhedron
        for make in (P.from_generators, lambda: P.from_generators([[1, 2]], [[1]]),
                     lambda: P.from_generators([[NAN]]),
                     lambda: P.from_generators(coordinate_count=-1),
                     lambda: P.from_inequalities([[1]], [INF]), lambda: P.from_cdd([[1, 1]], "H"),
                     lambda: P.from_cdd([[2, 1]], "generators"),
                     lambda: P.from_cdd([[]], "generators"),
                     lambda: P.from_cdd([[1, 1]], "inequalities", [1])):
            self.assertRaises(ValueError, make)
