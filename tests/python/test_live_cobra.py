"""A COBRApy model that was seen before, and one that was copied."""

import copy
import gc
import pickle
import random
import unittest
import weakref
from fractions import Fraction
from unittest import mock

import cobra

import optface
from optface import _cobra, _optlang
from flux_models import E_COLI

INF = float("inf")


def contents(model):
    return ([(x, model.variable_bounds(x), model.cost(x)) for x in model.variables],
            [(row, model.constraint_bounds(row), model.terms(row)) for row in model.constraints])


def read_anew(model):
    """With no memory of the model, and through optlang's expressions."""
    with mock.patch.object(_cobra, "_translations", {}):
        with mock.patch.object(_optlang, "_glpk_row_reader", lambda: None):
            return optface.Model.from_cobra(model)


def change(rng, model, name):
    reaction, other = rng.sample(list(model.reactions), 2)
    metabolite = rng.choice(model.metabolites)
    problem = model.problem

    def add_reaction():
        new = cobra.Reaction(name, lower_bound=-1 / 3, upper_bound=INF)
        new.add_metabolites({metabolite: -2 / 3, cobra.Metabolite(name + "_c"): 1})
        model.add_reactions([new])

    def add_extras():
        spare = problem.Variable(name, lb=0, ub=2)
        row = problem.Constraint(reaction.flux_expression + spare, ub=9, name=name + "_row")
        model.add_cons_vars([spare, row])

    def set_coefficient():
        model.constraints[metabolite.id].set_linear_coefficients(
            {reaction.forward_variable: 0.25, reaction.reverse_variable: -0.25})

    rng.choice([
        reaction.knock_out, rng.choice(model.genes).knock_out, add_reaction, add_extras,
        set_coefficient,
        lambda: setattr(reaction, "bounds", rng.choice([(-INF, INF), (-7 / 3, -0.1), (0.1, 5)])),
        lambda: setattr(reaction.forward_variable, "ub", (reaction.forward_variable.lb or 0) + 3),
        lambda: setattr(model.constraints[metabolite.id], "ub", rng.randint(0, 3)),
        lambda: setattr(model, "objective", {reaction: 1, other: -0.5}),
        lambda: setattr(model, "objective_direction", rng.choice(["min", "max"])),
        lambda: setattr(reaction, "objective_coefficient", 2),
        lambda: reaction.add_metabolites({metabolite: 1 / 7}),
        lambda: model.remove_reactions([reaction]),
        lambda: model.remove_metabolites([metabolite]),
        lambda: model.add_metabolites([cobra.Metabolite(name + "_m")]),
    ])()


class SeenBefore(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.original = cobra.io.read_sbml_model(E_COLI)

    def agree(self, model):
        self.assertEqual(contents(optface.Model.from_cobra(model)), contents(read_anew(model)))
        result, value = optface.solve(model, summary=True), model.slim_optimize()
        self.assertEqual(result.success, model.solver.status == "optimal")
        if result.success:
            self.assertAlmostEqual(result.objective, value, delta=1e-6 * (1 + abs(value)))

    def test_every_change_is_seen(self):
        for seed in range(3):
            rng, model = random.Random(seed), self.original.copy()
            for step in range(6):
                change(rng, model, f"kept{step}")
                self.agree(model)
                with model:
                    for k in range(2):
                        change(rng, model, f"passing{step}_{k}")
                    self.agree(model)
                self.agree(model)

    def test_names_order_and_solver(self):
        model = self.original.copy()
        for act in (lambda: None, lambda: setattr(model.reactions.PGI, "id", "renamed"),
                    lambda: setattr(model.metabolites.atp_c, "id", "energy"),
                    model.reactions.reverse, lambda: model.reactions.PFK.__imul__(-2),
                    lambda: setattr(model, "solver", "glpk_exact"),
                    lambda: model.reactions.ENO.knock_out(),
                    lambda: setattr(model, "solver", "scipy"),
                    lambda: setattr(model.reactions.ENO, "bounds", (-5, 5))):
            act()
            self.agree(model)
        self.assertEqual(optface.Model.from_cobra(model).variables,
                         tuple(r.id for r in model.reactions))

    def test_a_row_on_half_a_flux_follows_its_bounds(self):
        model = self.original.copy()
        oxygen = model.reactions.EX_o2_e
        model.add_cons_vars(model.problem.Constraint(oxygen.reverse_variable, ub=5, name="cap"))
        for bounds, terms in ((-9, 0), {"EX_o2_e": -1}), ((0, 9), {}), ((-9, 0), {"EX_o2_e": -1}):
            oxygen.bounds = bounds
            self.assertEqual(optface.Model.from_cobra(model).terms("cap"), terms)
        oxygen.bounds = (-9, 9)
        for _ in range(2):
            self.assertRaisesRegex(ValueError, "net fluxes", optface.solve, model)

    def test_digits_that_only_the_reaction_has(self):
        model = self.original.copy()
        model.reactions.PGI.upper_bound = 1 / 3
        model.reactions.PGI.add_metabolites({"h_c": 1 / 3})
        model = model.copy()
        for third in 1 / 3, 0.333333333333333:
            read = optface.Model.from_cobra(model)
            self.assertEqual((read.variable_bounds("PGI").upper, read.terms("h_c")["PGI"]),
                             (Fraction(repr(third)),) * 2)
            model.reactions.PGI.upper_bound = 0.333333333333333
            model.reactions.PGI.add_metabolites({"h_c": 0.333333333333333}, combine=False)

    def test_options_are_not_remembered(self):
        model = self.original.copy()
        for infinity, rays in (None, 0), (1000, 1), (None, 0):
            self.assertEqual(optface.solve(model, infinity=infinity).primal.rays.size, rays)
        with model:
            model.add_cons_vars(model.problem.Variable("on", type="binary"))
            self.assertTrue(optface.solve(model, relax=True).relaxed)
            self.assertRaisesRegex(ValueError, "relax=True", optface.solve, model)
            optface.solve(model, relax=True)
        self.assertFalse(optface.solve(model, relax=True).relaxed)

    def test_edits_of_a_model_do_not_reach_its_source(self):
        model = self.original.copy()
        before = optface.solve(model)
        optface.Model.from_cobra(model).set_variable_bounds("EX_o2_e", 0, 0)
        before.model.set_variable_bounds("EX_o2_e", 0, 0)
        self.assertEqual(optface.solve(model).objective, before.objective)

    def test_knock_outs_begin_at_the_wild_type(self):
        model = self.original.copy()
        optface.solve(model, summary=True)
        for name in "PGI", "ENO", "CYTBD":
            with model:
                model.reactions.get_by_id(name).knock_out()
                optface.solve(model, summary=True)
        stats = optface.solve(model, summary=True).stats
        self.assertEqual((stats["simplex_pivots"], stats["hint_iterations"]), (0, 0))

    def test_the_model_is_not_kept_alive(self):
        model = self.original.copy()
        result, alive = optface.solve(model), weakref.ref(model)
        del model
        gc.collect()
        self.assertTrue(result.success and alive() is None)


class Copied(unittest.TestCase):
    def test_infinite_bounds_stay_infinite(self):
        model = cobra.Model("t")
        a, b = (cobra.Metabolite(name, compartment="c") for name in "AB")
        for name, amounts, bounds in [("up", {a: 1}, (0, 10)), ("p", {a: -1, b: 1}, (-INF, INF)),
                                      ("q", {a: -1, b: 1}, (0, INF)), ("out", {b: -1}, (0, INF))]:
            reaction = cobra.Reaction(name, "", "", *bounds)
            reaction.add_metabolites(amounts)
            model.add_reactions([reaction])
        model.objective = "out"

        def twins():
            return (model, model.copy(), model.copy().copy(), copy.deepcopy(model),
                    pickle.loads(pickle.dumps(model)))

        for twin in twins():
            found = optface.solve(twin).primal
            self.assertEqual((found.vertices.size, found.rays.size), (1, 1))
        model.reactions.up.upper_bound = INF
        model.add_cons_vars(model.problem.Variable("free"))
        for twin in twins():
            self.assertEqual(optface.solve(twin).status, "unbounded")
            self.assertEqual(contents(optface.Model.from_cobra(twin)), contents(read_anew(model)))
