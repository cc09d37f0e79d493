"""A user's program, written against release 5dab1d8.

It uses all of the package `optface`, and checks only what the manual promises. Every later release
must pass it unedited. The parts on other packages run if those are installed.
"""

import importlib.util
import json
import pickle
import tempfile
import unittest
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import optface

INPUTS = Path(__file__).resolve().with_name("inputs")
OUTPUTS = INPUTS.with_name("outputs")
PYRAMID = INPUTS / "pyramid.ine"
CORNERS = [(1, 1, 0), (1, -1, 0), (-1, 1, 0), (-1, -1, 0), (0, 0, Fraction(1, 2))]
ENDS = [{"x": 3, "y": 0}, {"x": 0, "y": 1}]
LIMITS = {"time_limit": 600, "memory_limit": 10**6, "threads": 2}


def needs(*packages):
    return unittest.skipUnless(all(map(importlib.util.find_spec, packages)), f"needs {packages}")


def tie(**options):
    return optface.linprog([1, 3], A_ub=[[0.1, 0.3]], b_ub=[0.3], maximize=True,
                           variables=["x", "y"], **options)


def directions(rows):
    """The scale of a converted ray or facet is not promised."""
    return sorted(tuple(Fraction(x) / max(map(abs, row)) for x in row) for row in rows)


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)


class Solving(Case):
    def test_names(self):
        self.assertRegex(optface.__version__, r"^\d+\.\d+\.\d+")
        self.assertLessEqual(set("""
            Block Conversion Counts FileError Model NotComputed OptimalSet Picture Polyhedron Range
            ReadWarning Result Row Stopped Vectors Verdict convert count linprog solve stream verify
            """.split()), set(optface.__all__))

    def test_result(self):
        for method, start, cores in ("auto", "auto", 1), ("bas", "exact", 2), ("dd", "auto", None):
            result = tie(side="both", ranges=True, method=method, start=start, threads=cores)
            self.assertIsInstance(result, optface.Result)
            self.assertIsInstance(result.objective, Fraction)
            self.assertEqual((result.status, result.success, result.objective, result.fun),
                             ("optimal", True, 3, 3))
            self.assertIn(result.x, [[3, 0], [0, 1]])
            self.assertEqual(result.model.constraints, ("ub0",))
            self.assertCountEqual(result.primal.vertices, ENDS)
            self.assertEqual(list(result.dual.vertices), [{"ub0": 10}])
            self.assertTrue(result.dual.unique)

    def test_optimal_set(self):
        found = tie(side="primal", ranges=True).primal
        self.assertIsInstance(found, optface.OptimalSet)
        self.assertEqual((found.complete, found.unique, found.dimension), (True, False, 1))
        self.assertEqual((found.names, found.varying), (("x", "y"), ("x", "y")))
        self.assertIn(found.base, ENDS)
        x, y = found.interior.values()
        self.assertTrue(x > 0 and y > 0 and x + 3 * y == 3)
        self.assertEqual(found.ranges, {"x": (0, 3), "y": optface.Range(lower=0, upper=1)})
        self.assertEqual((found.ranges["x"].lower, found.ranges["x"].upper), (0, 3))
        vertices = found.vertices
        self.assertIsInstance(vertices, optface.Vectors)
        self.assertEqual((len(vertices), vertices.size, bool(vertices)), (2, 2, True))
        self.assertEqual([vertices[0], vertices[-1]], list(vertices))
        self.assertEqual(pickle.loads(pickle.dumps(vertices[:1])), [vertices[0]])
        self.assertRaises(IndexError, lambda: vertices[2])
        self.assertFalse(found.rays or found.lines)

    def test_a_product(self):
        found = optface.linprog([0] * 72, bounds=[(0, 1)] * 70 + [(0, None), (None, None)],
                                ranges=True).primal
        self.assertEqual((found.vertices.size, found.dimension), (2**70, 72))
        self.assertNotEqual(found.vertices[2**70 - 1], found.vertices[0])
        self.assertEqual([ray["x70"] for ray in found.rays], [1])
        self.assertEqual([line["x71"] for line in found.lines], [1])
        self.assertEqual((found.ranges["x70"], found.ranges["x71"]), ((0, None), (None, None)))
        self.assertIsInstance(found.blocks[0], optface.Block)
        self.assertCountEqual(
            [(b.varying, b.dimension, b.offsets.size, b.rays.size, b.complete)
             for b in found.blocks],
            [((f"x{j}",), 1, 2, 0, True) for j in range(70)] + [(("x70",), 1, 1, 1, True)])

    def test_what_is_not_computed(self):
        summary = tie(summary=True)
        self.assertEqual(summary.primal.dimension, 1)
        for ask in (lambda: summary.primal.vertices, lambda: summary.primal.ranges,
                    lambda: summary.dual, lambda: tie(side="dual").primal):
            self.assertRaises(optface.NotComputed, ask)
        self.assertTrue(issubclass(optface.NotComputed, RuntimeError))
        for status, result in (("infeasible", optface.linprog([1], [[1]], [-1])),
                               ("unbounded", optface.linprog([-1]))):
            self.assertEqual((result.status, result.success, result.objective, result.x),
                             (status, False, None, None))

    def test_writing(self):
        result = tie(side="both")
        self.assertEqual(str(result).strip(), result.to_text().strip())
        self.assertNotEqual(result.to_text(vertices=None), result.to_text(1))
        answer = json.loads(result.to_json())
        self.assertEqual((answer["format"], answer["objective"]), ("optface-solve", "3"))
        self.assertEqual(len(json.loads(result.to_json(vertices=1))["primal"]["vertices"]), 1)
        for picture in result.plot(), result.plot("x", "y"):
            self.assertIsInstance(picture, optface.Picture)
            self.assertIn("<svg", picture._repr_svg_())
            picture.save(path=self.folder / "plot.svg")
            self.assertEqual((self.folder / "plot.svg").read_text("utf-8"), picture.svg)
        for shown in result, result.primal, result.primal.vertices, optface.convert(PYRAMID):
            self.assertIn("<table", shown._repr_html_())

    def test_arrays(self):
        arrays = {"c": [1, 0, 0], "A_ub": [["-1/3", 0, 0]], "b_ub": [Decimal("-0.1")],
                  "A_eq": [[0, 1, -1]], "b_eq": [Fraction(1, 2)], "bounds": (0, 1000)}
        named = {"maximize": False, "constant": 2, "variables": ["a", "b", "c"],
                 "constraints": ["low", "gap"], "infinity": 1000}
        model = optface.Model.from_arrays(**arrays, **named)
        self.assertEqual((model.variables, model.constraints, model.notes),
                         (("a", "b", "c"), ("low", "gap"), ()))
        for result in (optface.solve(model=model, **LIMITS), optface.linprog(**arrays, **named),
                       optface.linprog(*arrays.values(), **named),
                       optface.solve(optface.Model.from_arrays(*arrays.values(), **named))):
            self.assertEqual(result.objective, Fraction(23, 10))
            self.assertEqual(list(result.primal.rays), [{"a": 0, "b": 1, "c": 1}])
        self.assertEqual(optface.linprog(**arrays).model.constraints, ("ub0", "eq0"))

    def test_files(self):
        file = INPUTS / "integer.mps"
        options = {"relax": True, "infinity": 1000}
        for result in (optface.solve(file, **options), optface.solve(str(file), **options),
                       optface.solve(optface.Model.read(path=file, **options)),
                       optface.solve(optface.Model.parse(text=file.read_text(), **options))):
            self.assertEqual((result.objective, result.primal.rays.size), (Fraction(3, 2), 1))
        with self.assertWarns(optface.ReadWarning):
            model = optface.Model.parse("Minimize\n x\nSubject To\n x <= 1\nBounds\n x <= -2\nEnd")
        self.assertTrue(model.notes)
        self.assertTrue(issubclass(optface.ReadWarning, UserWarning))

    def test_errors(self):
        self.assertRaises(optface.FileError, optface.solve, INPUTS / "integer.mps")
        with self.assertRaises(FileNotFoundError) as caught:
            optface.solve(self.folder / "missing.lp")
        self.assertIsInstance(caught.exception, optface.FileError)
        self.assertTrue(issubclass(optface.FileError, OSError))
        self.assertRaises(ValueError, optface.linprog, [float("nan")])
        self.assertRaises(ValueError, tie, side="neither")
        self.assertRaises(TypeError, optface.solve, 3)

    def test_stops(self):
        """The inputs are half of a cube of dimension 40: over 2^39 vertices, and no product."""
        with self.assertRaises(optface.Stopped) as caught:
            optface.solve(INPUTS / "hopeless.lp", time_limit=0.2)
        self.assertEqual(caught.exception.reason, "time_limit")
        partial = caught.exception.partial
        self.assertTrue(partial.status == "unknown" or not partial.primal.complete)
        with self.assertRaises(optface.Stopped) as caught:
            optface.convert(INPUTS / "hopeless.ine", method="dd", memory_limit=1, time_limit=60)
        self.assertEqual((caught.exception.reason, caught.exception.partial), ("memory_limit", []))
        rows = optface.stream(INPUTS / "hopeless.ine", time_limit=60)
        self.assertEqual(next(rows).kind, "vertex")
        rows.close()

    def test_certificates(self):
        proof, answer = self.folder / "proof.cert", self.folder / "answer.json"
        result = tie(certificate=proof)
        answer.write_text(result.to_json())
        verdict = optface.verify(result.model, proof, answer=answer)
        self.assertIsInstance(verdict, optface.Verdict)
        self.assertTrue(verdict and verdict.accepted and verdict.complete and verdict.text)
        self.assertEqual(str(verdict).strip(), verdict.text.strip())
        self.assertFalse(optface.verify(INPUTS / "workshop.lp", proof))
        self.assertTrue(optface.verify(
            source=INPUTS / "integer.mps", certificate=OUTPUTS / "relaxed.cert", relax=True,
            infinity=1000, answer=OUTPUTS / "relaxed.json", time_limit=600, memory_limit=1000))
        verdict = optface.verify(INPUTS / "hopeless.ine", OUTPUTS / "stopped-rows.cert.gz")
        self.assertEqual((verdict.accepted, verdict.complete), (True, False))


class Polyhedra(Case):
    def test_three_ways_to_convert(self):
        given = optface.Polyhedron.read(path=PYRAMID)
        self.assertEqual((given.representation, given.coordinate_count, given.notes),
                         ("inequalities", 3, ()))
        for method in "auto", "bas", "dd":
            proofs = [self.folder / f"{method}{k}.cert" for k in range(3)]
            options = {"polyhedron": given, "method": method, **LIMITS}
            found = optface.convert(certificate=proofs[0], **options)
            self.assertIsInstance(found, optface.Conversion)
            self.assertCountEqual(found.vertices, CORNERS)
            self.assertCountEqual(optface.stream(certificate=proofs[1], **options),
                                  [optface.Row(kind="vertex", numbers=x) for x in CORNERS])
            counts = optface.count(certificate=proofs[2], **options)
            self.assertEqual(
                counts, optface.Counts(vertices=5, rays=0, lines=0, facets=0, equations=0))
            for proof in proofs:
                self.assertTrue(optface.verify(given, proof).complete)
        self.assertIsInstance(found, optface.Polyhedron)
        self.assertCountEqual([row.numbers for row in found.rows], CORNERS)
        self.assertEqual(directions(optface.convert(found).inequalities),
                         directions(given.inequalities))
        self.assertRaises(optface.NotComputed, lambda: given.vertices)
        self.assertRaises(optface.NotComputed, lambda: found.incidence)

    def test_relations(self):
        found = optface.convert(PYRAMID, incidence=True, adjacency=True, input_incidence=True,
                                input_adjacency=True)
        apex = found.vertices.index(CORNERS[-1])
        base = set(range(5)) - {apex}
        self.assertCountEqual(found.incidence[apex], [1, 2, 3, 4])
        self.assertCountEqual(found.adjacency[apex], base)
        self.assertCountEqual(found.input_incidence[0], base)
        self.assertCountEqual(found.input_adjacency[1], [0, 3, 4])

    def test_ways_to_give_a_half_plane(self):
        """It is x >= 1/2 and z = 2."""
        make = optface.Polyhedron
        for given in (
            make.from_inequalities(A_ub=[[-2, 0, 0]], b_ub=[-1], A_eq=[[0, 0, 1]], b_eq=[2],
                                   coordinate_count=3),
            make.from_inequalities([[-2, 0, 0]], [-1], [[0, 0, 1]], [2]),
            make.from_cdd(rows=[[-1, 2, 0, 0], [-2, 0, 0, 1]], representation="inequalities",
                          linearity=[1], coordinate_count=3),
            make.parse(text="linearity 1 2\nbegin\n2 4 integer\n-1 2 0 0\n-2 0 0 1\nend\n"),
        ):
            found = optface.convert(given)
            self.assertEqual([row.kind for row in given.rows], ["inequality", "equation"])
            self.assertEqual([row.kind for row in found.rows], ["line", "vertex", "ray"])
            self.assertEqual([(x, z) for x, _, z in found.vertices], [(0.5, 2)])
            self.assertEqual([(x > 0, z) for x, _, z in found.rays], [(True, 0)])
            self.assertEqual([(x, y != 0, z) for x, y, z in found.lines], [(0, True, 0)])
        for given in (
            make.from_generators(vertices=[[0.5, 0, 2]], rays=[[1, 0, 0]], lines=[[0, 1, 0]],
                                 coordinate_count=3),
            make.from_generators([[0.5, 0, 2]], [[1, 0, 0]], [[0, 1, 0]]),
            make.from_cdd([[1, 0.5, 0, 2], [0, 1, 0, 0], [0, 0, 1, 0]], "generators", [2]),
        ):
            self.assertEqual(given.representation, "generators")
            self.assertIn(directions(optface.convert(given).equations),
                          [[(-1, 0, 0, 0.5)], [(1, 0, 0, -0.5)]])
            vertices, rays, lines, facets, equations = counts = optface.count(given)
            self.assertEqual((vertices, rays, lines, facets, equations), (0, 0, 0, 1, 1))
            self.assertEqual((counts.vertices, counts.rays, counts.lines, counts.facets,
                              counts.equations), (0, 0, 0, 1, 1))


class OtherPackages(unittest.TestCase):
    @needs("numpy", "scipy")
    def test_numpy_and_scipy(self):
        import numpy
        import scipy.sparse
        result = optface.linprog(numpy.array([-1, -3]), scipy.sparse.csr_matrix([[0.1, 0.3]]),
                                 numpy.array([0.3], numpy.float32), bounds=(0, numpy.inf))
        self.assertEqual((result.fun, result.primal.vertices.size), (-3, 2))

    @needs("pandas")
    def test_pandas(self):
        import pandas
        rows = pandas.DataFrame([[0.1, 0.3]], index=["budget"], columns=["x", "y"])
        result = optface.linprog([-1, -3], rows, [0.3])
        self.assertEqual(result.model.constraints, ("budget",))
        self.assertCountEqual(result.primal.vertices, ENDS)

    @needs("pulp")
    def test_pulp(self):
        import pulp
        problem = pulp.LpProblem("tie", pulp.LpMaximize)
        x, y = pulp.LpVariable("x", 0, cat="Integer"), pulp.LpVariable("y", 0)
        problem += x + 3 * y
        problem += 0.1 * x + 0.3 * y <= 0.3, "budget"
        self.assertRaises(ValueError, optface.solve, problem)
        for source in problem, optface.Model.from_pulp(problem=problem, relax=True, infinity=1000):
            self.assertCountEqual(optface.solve(source, relax=True).primal.vertices, ENDS)

    @needs("cobra")
    def test_cobra(self):
        import cobra
        model, food = cobra.Model(), cobra.Metabolite("food")
        for name, amount, upper in ("feed", 1, 10), ("grow", -1, 1000):
            reaction = cobra.Reaction(name, lower_bound=0, upper_bound=upper)
            reaction.add_metabolites({food: amount})
            model.add_reactions([reaction])
        model.objective = "grow"
        for source in model, optface.Model.from_cobra(model=model, relax=False, infinity=1000):
            self.assertEqual(list(optface.solve(source).primal.vertices),
                             [{"feed": 10, "grow": 10}])


if __name__ == "__main__":
    unittest.main()
