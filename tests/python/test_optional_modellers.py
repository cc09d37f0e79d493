"""Pyomo, highspy, linopy and a recent PuLP. Each test is skipped without its package."""

import importlib.util
import random
import sys
import unittest
import warnings
from fractions import Fraction

import optface

INF = float("inf")


def needs(package):
    return unittest.skipUnless(importlib.util.find_spec(package), f"{package} is not installed")


def tearDownModule():
    """assertWarns looks into every module, and Pyomo's stand-ins for missing ones then raise."""
    for name in [name for name in sys.modules if name.startswith("pyomo.common.dependencies.")]:
        del sys.modules[name]


def rows(model):
    return {row: (model.terms(row), *model.constraint_bounds(row)) for row in model.constraints}


@needs("pulp")
class Pulp(unittest.TestCase):
    def test_nothing_deprecated_is_used(self):
        import pulp
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            problem, x = pulp.LpProblem("p", pulp.LpMaximize), pulp.LpVariable("x", 0)
            problem += x + 1
            problem += x <= 2
            problem += x >= 1, "least"
            warnings.simplefilter("error")
            result = optface.solve(problem)
        self.assertEqual((result.objective, result.model.constraints), (3, ("_C1", "least")))


@needs("pyomo")
class Pyomo(unittest.TestCase):
    def setUp(self):
        import pyomo.environ as pyo
        self.pyo = pyo
        self.m = m = pyo.ConcreteModel()
        m.p = pyo.Param(initialize=0.55, mutable=True)
        m.unused = pyo.Var()
        m.x = pyo.Var(["a", "b"], within=pyo.NonNegativeReals, bounds=(-INF, 100 * m.p))
        m.n = pyo.Var(within=pyo.Integers)
        m.n.fix(2)
        m.total = pyo.Expression(expr=m.x["a"] + m.x["b"])
        m.part = pyo.Block()
        m.part.ranged = pyo.Constraint(expr=(1, m.n * m.total + m.p, 100 * m.p))
        m.off = pyo.Constraint(expr=m.x["a"] ** 2 <= 1)
        m.off.deactivate()
        m.goal = pyo.Objective(expr=m.total / (m.n + 1) + m.n ** 2 - 0.5, sense=pyo.maximize)

    def test_parameters_fixed_variables_and_ranges(self):
        model = optface.Model.from_pyomo(self.m)
        self.assertEqual({x: model.variable_bounds(x) for x in model.variables},
                         {"x[a]": (0, 55), "x[b]": (0, 55), "n": (2, 2)})
        self.assertEqual(rows(model), {"part.ranged": ({"x[a]": 2, "x[b]": 2}, Fraction("0.45"),
                                                       Fraction("54.45"))})
        result = optface.solve(self.m)
        self.assertEqual(result.objective, Fraction("54.45") / 6 + Fraction(7, 2))
        self.assertEqual((result.primal.vertices.size, result.relaxed), (2, False))
        self.m.p = 0.1
        self.m.part.deactivate()
        self.assertEqual(optface.solve(self.m).objective, Fraction(20, 3) + Fraction(7, 2))

    def test_refusals(self):
        m, pyo = self.m, self.pyo
        for cause, component in [
            ("'extra'.*not linear", pyo.Constraint(expr=m.x["a"] * m.x["b"] <= 1)),
            ("not linear", pyo.Constraint(expr=pyo.exp(m.x["a"]) <= 1)),
            ("not linear", pyo.Constraint(expr=1 / m.x["a"] <= 1)),
            ("more than one objective", pyo.Objective(expr=m.x["a"])),
            ("SOSConstraint", pyo.SOSConstraint(var=m.x, sos=1)),
        ]:
            m.extra = component
            self.assertRaisesRegex(ValueError, cause, optface.solve, m, relax=True)
            m.del_component("extra")
        self.assertRaisesRegex(ValueError, "abstract", optface.solve, pyo.AbstractModel())
        m.on = pyo.Var(within=pyo.Binary)
        m.half = pyo.Constraint(expr=2 * m.on >= 1)
        self.assertRaisesRegex(ValueError, "'on'.*relax=True", optface.solve, m)
        self.assertEqual(optface.solve(m, relax=True, ranges=True).primal.ranges["on"], (0.5, 1))


@needs("highspy")
class Highs(unittest.TestCase):
    def test_random_models_agree_with_highs(self):
        import highspy
        for seed in range(20):
            rng, h = random.Random(seed), highspy.Highs()
            h.silent()
            for _ in range(4):
                h.addCol(rng.randint(-3, 3), -rng.randint(0, 3), rng.randint(0, 4), 0, [], [])
            for _ in range(3):
                h.addRow(rng.choice([-1e20, -1.5]), rng.choice([INF, 2]), 2,
                         rng.sample(range(4), 2), [0.1, rng.randint(1, 3)])
            h.changeObjectiveOffset(0.25)
            h.changeObjectiveSense(highspy.ObjSense(rng.choice([-1, 1])))
            before = optface.solve(h)  # HiGHS may hold the matrix by rows until it runs
            h.run()
            self.assertAlmostEqual(before.objective, h.getInfo().objective_function_value)
            for source in h, h.getLp(), h.getModel():
                self.assertEqual(rows(optface.solve(source).model), rows(before.model))

    def test_names_and_refusals(self):
        import highspy
        h = highspy.Highs()
        h.silent()
        x, n = h.addVariable(ub=1e25, name="x"), h.addIntegral(ub=3)
        h.addConstr(x + 2 * n >= 1, name="need")
        self.assertRaisesRegex(ValueError, "relax=True", optface.solve, h)
        model = optface.Model.from_highs(h, relax=True)
        self.assertEqual(rows(model), {"need": ({"x": 1, "c1": 2}, 1, None)})
        self.assertEqual(model.variable_bounds("x"), (0, None))
        h.passHessian(2, 1, highspy.HessianFormat.kTriangular, [0, 1, 1], [0], [1.0])
        self.assertRaisesRegex(ValueError, "not linear", optface.solve, h, relax=True)
        h = highspy.Highs()
        h.addVariable(1, 2, type=highspy.HighsVarType.kSemiContinuous)
        self.assertRaisesRegex(ValueError, "semi-continuous", optface.solve, h, relax=True)


@needs("linopy")
class Linopy(unittest.TestCase):
    def setUp(self):
        import linopy
        import pandas
        import xarray
        self.m = m = linopy.Model()
        axes = [pandas.Index(["n", "s"], name="plant"), pandas.RangeIndex(2, name="hour")]
        self.x = m.add_variables(0, xarray.DataArray([3, INF], axes[:1]), coords=axes, name="x",
                                 mask=xarray.DataArray([[True, True], [True, False]], axes))
        self.z = m.add_variables(name="z")
        m.add_constraints(self.x.sum("plant") >= xarray.DataArray([4, 2], axes[1:]), name="need")
        m.add_constraints(0.1 * self.z + 0.2 * self.z - self.x.loc["n", 1] == 1, name="link")
        m.add_constraints(self.x.sum("hour") <= 9, name="cap",
                          mask=xarray.DataArray([False, True], axes[:1]))
        m.add_objective(-self.x.sum(), sense="max")

    def test_coordinates_and_masks(self):
        result = optface.solve(self.m)
        self.assertEqual(rows(result.model), {
            "need[0]": ({"x[n,0]": 1, "x[s,0]": 1}, 4, None), "need[1]": ({"x[n,1]": 1}, 2, None),
            "link": ({"z": Fraction(3, 10), "x[n,1]": -1}, 1, 1),
            "cap[s]": ({"x[s,0]": 1}, None, 9)})
        self.assertEqual(result.objective, -6)
        self.assertCountEqual([list(vertex.values()) for vertex in result.primal.vertices],
                              [[3, 2, 1, 10], [0, 2, 4, 10]])

    def test_refusals(self):
        self.m.add_variables(binary=True, name="on")
        self.assertRaisesRegex(ValueError, "'on'.*relax=True", optface.solve, self.m)
        self.assertEqual(optface.solve(self.m, relax=True, ranges=True).primal.ranges["on"], (0, 1))
        self.m.add_objective(self.z * self.z, overwrite=True)
        self.assertRaisesRegex(ValueError, "not linear", optface.solve, self.m, relax=True)
