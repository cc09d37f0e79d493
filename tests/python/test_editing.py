"""A Model that is edited and solved again."""

import copy
import os
import random
import sys
import tempfile
import unittest
from fractions import Fraction

import optface


def points(vectors):
    return sorted(tuple(vector.values()) for vector in vectors)


class Plain:
    """The same edits on dicts, from which a model is made anew through linprog's arrays."""

    def __init__(self):
        self.columns, self.costs, self.rows, self.sides = {}, {}, {}, {}
        self.maximize = False

    def solve(self, **options):
        A = [[sign * terms.get(x, 0) for x in self.columns]
             for terms in self.rows.values() for sign in (-1, 1)]
        b = [end for lower, upper in self.sides.values() for end in (-lower, upper)]
        return optface.linprog([self.costs.get(x, 0) for x in self.columns], A, b,
                               bounds=list(self.columns.values()), maximize=self.maximize,
                               variables=list(self.columns), **options)


def edit(rng, model, plain, kind, name):
    def terms():
        some = rng.sample(list(plain.columns), min(3, len(plain.columns)))
        return {x: rng.randint(-2, 2) for x in some}

    ends = (-rng.randint(0, 2), rng.randint(0, 4)) if rng.random() < 0.92 else (3, 5)
    x, row = (rng.choice(list(names) or [None]) for names in (plain.columns, plain.rows))
    if kind == 0:
        model.add_variable(name, *ends)
        plain.columns[name] = ends
    elif kind == 1:
        plain.rows[name], plain.sides[name] = terms(), ends
        model.add_constraint(name, plain.rows[name], *ends)
    elif kind == 2 and len(plain.columns) > 2:
        model.remove_variables(x)
        for named in (plain.columns, plain.costs, *plain.rows.values()):
            named.pop(x, None)
    elif kind == 3 and len(plain.rows) > 1:
        model.remove_constraints([row])
        del plain.rows[row], plain.sides[row]
    elif kind == 4:
        plain.columns[x] = rng.choice([ends, (ends[0], None), (None, ends[1])])
        model.set_variable_bounds(x, *plain.columns[x])
    elif kind == 5:
        plain.sides[row] = ends
        model.set_constraint_bounds(row, *ends)
    elif kind == 6:
        plain.costs[x] = rng.randint(-2, 2)
        model.set_cost(x, plain.costs[x])
    elif kind == 7:
        plain.rows[row][x] = rng.randint(-1, 1)
        model.set_coefficient(row, x, plain.rows[row][x])
    elif kind == 8:
        plain.rows[row] = terms()
        model.set_terms(row, plain.rows[row])
    elif kind == 9:
        plain.maximize = rng.random() < 0.5
        plain.costs = {x: rng.randint(-2, 2) for x in plain.columns}
        (model.maximize if plain.maximize else model.minimize)(plain.costs)


def workshop():
    model = optface.Model()
    model.add_variable("x", 0, 6)
    model.add_variable("y", 0, 3)
    model.add_constraint("wood", {"x": 0.1, "y": "1/5"}, upper=0.8)
    model.maximize({"x": 10, "y": 20}, constant=1)
    return model


class Editing(unittest.TestCase):
    def test_random_edits_agree_with_a_new_model(self):
        statuses = set()
        for seed, size in enumerate([3, 4, 4, 5, 45]):  # the last gets hints
            rng, model, plain = random.Random(seed), optface.Model(), Plain()
            for k, kind in enumerate([0] * size + [1] * (size * 2 // 3) + [9]):
                edit(rng, model, plain, kind, f"first{k}")
            options = {"summary": size > 5, "ranges": size <= 5}
            for step in range(30):
                for k in range(rng.randint(1, 3)):
                    edit(rng, model, plain, rng.randrange(10), f"n{step}_{k}")
                ours, theirs = optface.solve(model, **options), plain.solve(**options)
                statuses.add(ours.status)
                self.assertEqual((ours.status, ours.objective), (theirs.status, theirs.objective))
                self.assertEqual(model.variables, tuple(plain.columns))
                self.assertEqual({row: model.terms(row) for row in model.constraints},
                                 {row: {x: a for x, a in terms.items() if a}
                                  for row, terms in plain.rows.items()})
                if ours.success:
                    self.assertEqual((ours.primal.dimension, ours.primal.varying),
                                     (theirs.primal.dimension, theirs.primal.varying))
                    self.assertIn(theirs.primal.interior, ours.primal)
                if ours.success and size <= 5:
                    self.assertEqual(points(ours.primal.vertices), points(theirs.primal.vertices))
                    self.assertEqual(ours.primal.ranges, theirs.primal.ranges)
        self.assertEqual(statuses, {"optimal", "infeasible", "unbounded"})

    def test_a_result_keeps_its_model(self):
        model = workshop()
        result = optface.solve(model, side="both")
        model.remove_variables("x")
        model.add_constraint("new", {"y": 1}, upper=1)
        result.model.remove_constraints("wood")
        self.assertEqual(optface.solve(model).objective, 21)
        self.assertCountEqual(result.primal.vertices, [{"x": 2, "y": 3}, {"x": 6, "y": 1}])
        self.assertEqual(result.dual.base, {"wood": 100})
        self.assertIn({"x": 4, "y": 2}, result.primal)
        self.assertNotIn({"x": 4, "y": 1}, result.primal)
        self.assertEqual(result.plot().svg, optface.solve(workshop(), side="both").plot().svg)

    def test_copies_are_independent(self):
        model = workshop()
        for twin in model.copy(), copy.copy(model), copy.deepcopy(model):
            twin.set_cost("x", 0)
            twin.add_variable("z")
            self.assertEqual((model.cost("x"), model.variables), (10, ("x", "y")))

    def test_the_last_basis_is_the_start(self):
        model = workshop()
        first = optface.solve(model)
        self.assertGreater(first.stats["simplex_pivots"], 0)
        model.add_variable("idle", 0, 0)
        model.add_constraint("loose", {"x": 1}, upper=99)
        self.assertEqual(optface.solve(model).stats["simplex_pivots"], 0)
        self.assertGreater(optface.solve(model, start="exact").stats["simplex_pivots"], 0)
        for source in first, model:
            other = workshop()
            other.start_from(source)
            self.assertEqual(optface.solve(other).stats["simplex_pivots"], 0)

    def test_a_certificate_is_of_the_edited_model(self):
        model = workshop()
        before = optface.solve(model)
        model.set_constraint_bounds("wood", None, 0.7)
        with tempfile.TemporaryDirectory() as folder:
            proof = os.path.join(folder, "proof")
            optface.solve(model, certificate=proof)
            self.assertTrue(optface.verify(model, proof).complete)
            self.assertFalse(optface.verify(before.model, proof))

    def test_a_refused_edit_changes_nothing(self):
        model = workshop()
        for error, method, *arguments in [
            (ValueError, model.add_variable, "x"), (TypeError, model.add_variable, 1),
            (ValueError, model.remove_variables, ["x", "z"]),
            (ValueError, model.set_terms, "wood", {"x": 1, "y": float("nan")}),
            (TypeError, model.set_terms, "wood", [1, 2]),
            (ValueError, model.add_constraint, "row", {"x": 1}, float("inf")),
            (ValueError, model.set_coefficient, "wood", "x", float("inf")),
            (ValueError, model.set_cost, "wood", 1), (ValueError, model.minimize, {"z": 1}),
            (TypeError, model.start_from, None),
        ]:
            self.assertRaises(error, method, *arguments)
        self.assertEqual((model.variables, model.constraints), (("x", "y"), ("wood",)))
        self.assertEqual(model.terms("wood"), {"x": Fraction(1, 10), "y": Fraction(1, 5)})
        self.assertEqual(model.constraint_bounds("wood"), (None, Fraction(4, 5)))
        self.assertEqual(optface.solve(model).objective, 81)

    def test_the_largest_float_is_no_bound(self):
        for most in sys.float_info.max, 3.4028235e38, 3.4028234663852886e38:
            self.assertEqual(optface.linprog([1], bounds=(-most, most)).status, "unbounded")
            self.assertEqual(optface.linprog([-1], [[1]], [most]).status, "unbounded")
            self.assertTrue(optface.linprog([-1], bounds=(most, most)).primal.unique)
