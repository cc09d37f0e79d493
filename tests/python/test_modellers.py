"""Models that live in PuLP and COBRApy."""

import pickle
import unittest
from fractions import Fraction

import cobra
import pulp
from cobra.flux_analysis import flux_variability_analysis

import optface
from flux_models import E_COLI


class Pulp(unittest.TestCase):
    def test_senses_constants_and_names(self):
        problem = pulp.LpProblem("tie", pulp.LpMaximize)
        y, x, z = pulp.LpVariable("y", 0), pulp.LpVariable("x", 0, 5), pulp.LpVariable("z")
        problem += x + 3 * y + 0.5
        problem += 0.1 * x + 0.3 * y <= 0.3, "budget"
        problem += x + 1 >= 2
        problem += z == x - 4, "link"
        result = optface.solve(problem, side="both")
        self.assertEqual(result.objective, Fraction(7, 2))
        self.assertCountEqual(result.primal.vertices, [{"x": 1, "y": Fraction(2, 3), "z": -3},
                                                       {"x": 3, "y": 0, "z": -1}])
        self.assertEqual(list(result.dual.vertices), [{"budget": 10, "_C1": 0, "link": 0}])

    def test_no_objective_even_after_pulp_has_solved_it(self):
        problem = pulp.LpProblem()
        problem += pulp.LpVariable("x", 0) <= 1
        for _ in range(2):
            self.assertCountEqual(optface.solve(problem).primal.vertices, [{"x": 0}, {"x": 1}])
            problem.solve(pulp.GLPK_CMD(msg=False))

    def test_the_problem_is_left_as_it_was(self):
        problem = pulp.LpProblem()
        x = pulp.LpVariable("x", 0)
        problem += x + pulp.LpVariable("z")
        self.assertEqual(optface.solve(problem).status, "unbounded")
        problem.setObjective(1 * x)
        self.assertEqual(list(optface.solve(problem).primal.vertices), [{"x": 0}])

    def test_constraints_as_the_list_of_version_4(self):
        x = pulp.LpVariable("x", 0, 1e30)
        rows = [x >= 1, x <= 2]
        rows[1].name = "_C1"

        class Problem(pulp.LpProblem):
            def __init__(self):
                self.objective, self.sense = 1 * x, pulp.LpMaximize

            def variables(self):
                return [x]

            def constraints(self):
                return rows

        model = optface.Model.from_pulp(Problem())
        self.assertEqual(model.constraints, ("_C2", "_C1"))
        self.assertEqual(model.variable_bounds("x"), (0, None))
        self.assertEqual(optface.solve(model).objective, 2)

    def test_a_doubtful_bound_is_finite_with_a_warning(self):
        problem = pulp.LpProblem()
        problem += -1 * pulp.LpVariable("x", 0, 1e20)
        with self.assertWarnsRegex(optface.ReadWarning, "'x'.*finite"):
            self.assertEqual(optface.solve(problem).objective, -10**20)
        self.assertEqual(optface.solve(problem, infinity=1e20).status, "unbounded")

    def test_refusals(self):
        problem = pulp.LpProblem()
        n = pulp.LpVariable("n", cat=pulp.LpBinary)
        problem += 2 * n >= 1
        self.assertRaisesRegex(ValueError, "'n'.*relax=True", optface.solve, problem)
        relaxed = optface.solve(problem, relax=True, ranges=True)
        self.assertEqual(relaxed.primal.ranges["n"], (0.5, 1))
        self.assertTrue(relaxed.relaxed)
        problem += pulp.LpVariable("n") >= 0
        self.assertRaisesRegex(ValueError, "two variables", optface.solve, problem, relax=True)
        problem.sos1["set"] = {n: 1}
        self.assertRaisesRegex(ValueError, "ordered sets", optface.solve, problem, relax=True)


class Cobra(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.model = cobra.io.read_sbml_model(E_COLI)

    def agree_with_flux_variability(self):
        result = optface.solve(self.model, ranges=True)
        tolerance = self.model.tolerance
        self.assertAlmostEqual(result.objective, self.model.slim_optimize(), delta=tolerance)
        theirs = flux_variability_analysis(self.model, fraction_of_optimum=1, processes=1)
        self.assertEqual(len(theirs), 95)
        for name, row in theirs.iterrows():
            self.assertAlmostEqual(result.primal.ranges[name].lower, row.minimum, delta=tolerance)
            self.assertAlmostEqual(result.primal.ranges[name].upper, row.maximum, delta=tolerance)
        return result

    def test_ranges_are_those_of_flux_variability_analysis(self):
        result = self.agree_with_flux_variability()
        self.assertCountEqual(result.primal.varying, ["FRD7", "SUCDi"])
        self.assertEqual(result.objective, optface.solve(E_COLI).objective)

    def test_changes_and_added_constraints_count(self):
        with self.model as model:
            model.objective = "ATPM"
            model.reactions.PGI.knock_out()
            spare = model.problem.Variable("spare", lb=0, ub=2)
            flux = model.reactions.EX_o2_e.flux_expression
            model.add_cons_vars([spare, model.problem.Constraint(flux + spare + 1, lb=-9)])
            result = self.agree_with_flux_variability()
        self.assertEqual(result.primal.ranges["EX_o2_e"], (-12, -12))
        self.assertEqual(result.model.variables[-1], "spare")

    def test_stand_in_bounds_can_be_dropped(self):
        found = optface.solve(self.model, infinity=1000).primal
        self.assertEqual([{name for name, x in ray.items() if x} for ray in found.rays],
                         [{"FRD7", "SUCDi"}])

    def test_a_copy_keeps_every_digit(self):
        def add(model, name, coefficient, upper):
            reaction = cobra.Reaction(name, upper_bound=upper)
            reaction.add_metabolites({cobra.Metabolite("a"): coefficient})
            model.add_reactions([reaction])

        original = cobra.Model()
        add(original, "source", 1, 2 / 3)
        add(original, "one", -1 / 3, 1000)
        for model in (original.copy(), pickle.loads(pickle.dumps(original)), original):
            add(model, "two", -1 / 3, 1000)
            model.objective = {model.reactions.one: 1, model.reactions.two: 1}
            result = optface.solve(model)
            self.assertEqual(result.objective, 2)
            self.assertEqual(len(result.primal.vertices), 2)

    def test_one_half_of_an_irreversible_reaction_is_its_flux(self):
        with self.model as model:
            model.reactions.EX_o2_e.upper_bound = 0
            model.add_cons_vars([
                model.problem.Constraint(model.reactions.EX_o2_e.reverse_variable, ub=5),
                model.problem.Constraint(model.reactions.EX_ac_e.forward_variable, ub=3)])
            ranges = self.agree_with_flux_variability().primal.ranges
        self.assertEqual((ranges["EX_o2_e"], ranges["EX_ac_e"]), ((-5, -5), (3, 3)))

    def test_refuses_what_is_not_linear_in_the_fluxes(self):
        with self.model as model:
            cobra.flux_analysis.parsimonious.add_pfba(model)
            self.assertRaisesRegex(ValueError, "net fluxes", optface.solve, model)
        with self.model as model:
            model.add_cons_vars(model.problem.Variable("on", type="binary"))
            self.assertRaisesRegex(ValueError, "relax=True", optface.solve, model)
