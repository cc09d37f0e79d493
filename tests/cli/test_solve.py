"""`optface solve` from end to end: flags, both formats, stops and refusals."""

import itertools
import json
import math
import os
import signal
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "datasets" / "cases"
PROGRAM = str(Path(os.environ.get("OPTFACE_BIN", ROOT / "build/release/bin")) / "optface")

# A skew square, a triangle, a ray and a line; two rows share the price of t.
SHAPES = """max
 t
st
 sum: 1 <= x + y <= 3
 gap: -1 <= x - y <= 1
 triangle: p + 2 q <= 3
 ray: f - 2 g = 0
 line: r - s + p = 0
 a: t <= 2.5
 b: 2 t <= 5
bounds
 r free
 s free
end
"""


def cube(dimension: int, cut: str = "") -> str:
    """A cube of optima; a cut makes it one block."""
    names = [f"z{j}" for j in range(dimension)]
    row = f" cut: {' + '.join(names)} <= {cut}\n" if cut else ""
    bounds = "".join(f" {name} <= 1\n" for name in names)
    return f"max\n t\nst\n a: t <= 1\n b: t <= 1\n{row}bounds\n{bounds}end\n"


def run(model: str, *flags: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([PROGRAM, "solve", "-", *flags], input=model, text=True,
                          capture_output=True, timeout=120, check=False)


def total(vectors: list[dict[str, str]]) -> dict[str, str]:
    names = {name for vector in vectors for name in vector}
    sums = {name: sum(Fraction(vector.get(name, 0)) for vector in vectors) for name in names}
    return {name: str(value) for name, value in sums.items() if value}


class SolveCase(unittest.TestCase):
    def answer(self, model: str, *flags: str, status: int = 0) -> Any:
        result = run(model, "--format", "json", *flags)
        self.assertEqual(result.returncode, status, result.stderr)
        answer = json.loads(result.stdout)
        self.assertEqual(answer["complete"], status == 0)
        return answer


class Json(SolveCase):
    def test_both_sets(self) -> None:
        answer = self.answer(SHAPES, "--side", "both", "--ranges")
        self.assertEqual((answer["version"], answer["status"], answer["objective"]),
                         (1, "optimal", "5/2"))
        primal, dual = answer["primal"], answer["dual"]
        self.assertEqual(primal["dimension"], 6)
        self.assertEqual(primal["counts"], {"vertices": "12", "rays": "1", "lines": "1"})
        self.assertEqual(primal["rays"], [{"f": "1", "g": "1/2"}])
        self.assertEqual(primal["lines"], [{"r": "1", "s": "1"}])
        self.assertEqual(primal["ranges"], {
            "x": ["0", "2"], "y": ["0", "2"], "p": ["0", "3"], "q": ["0", "3/2"],
            "f": ["0", None], "g": ["0", None], "r": [None, None], "s": [None, None]})
        self.assertCountEqual(dual["vertices"], [{"a": "1"}, {"b": "1/2"}])

    def test_blocks_rebuild_every_vertex_in_order(self) -> None:
        primal = self.answer(SHAPES, "--list", "all")["primal"]
        choices = itertools.product(*(block["offsets"] for block in primal["blocks"]))
        self.assertEqual([total([primal["base"], *c]) for c in choices], primal["vertices"])
        self.assertEqual(len(primal["vertices"]), 12)

    def test_the_manuals_recipe_gives_the_listed_vertices(self) -> None:
        page = (ROOT / "engine/docs/reference/json.md").read_text()
        scope: dict[str, Any] = {}
        exec(page.split("```python")[1].split("```")[0], scope)
        primal = self.answer(SHAPES)["primal"]
        self.assertEqual([scope["vertex"](primal, n) for n in range(12)], primal["vertices"])

    def test_list_limits_vertices_and_nothing_else(self) -> None:
        for flags, listed in [((), 20), (("--list", "0"), 0), (("--list", "33"), 33)]:
            primal = self.answer(cube(70), *flags)["primal"]
            self.assertEqual(len(primal["vertices"]), listed)
            self.assertEqual(primal["counts"]["vertices"], str(2**70))
            self.assertEqual([len(block["offsets"]) for block in primal["blocks"]], [2] * 70)

    def test_summary_and_ranges_need_no_enumeration(self) -> None:
        answer = self.answer(cube(60, "30.5"), "--summary", "--ranges")
        primal = answer["primal"]
        self.assertEqual(primal["counts"], {"lines": "0"})
        self.assertNotIn("vertices", primal)
        self.assertNotIn("dual", answer)
        self.assertEqual(primal["ranges"], {f"z{j}": ["0", "1"] for j in range(60)})
        values = [Fraction(primal["interior"][name]) for name in primal["varying"]]
        self.assertTrue(0 < min(values) and max(values) < 1 and sum(values) < 30.5)

    def test_names_stay_text(self) -> None:
        model = 'NAME\nROWS\n N c\nCOLUMNS\n 007 c 0\n a"\\é c 0\nENDATA\n'
        self.assertEqual(self.answer(model)["primal"]["varying"], ["007", 'a"\\é'])

    def test_no_optimum_is_an_answer(self) -> None:
        for case, status in [("both_infeasible.lp", "infeasible"), ("unbounded.lp", "unbounded")]:
            model = (CASES / case).read_text()
            answer = self.answer(model, "--side", "both", "--explain")
            self.assertEqual(answer["status"], status)
            self.assertFalse({"objective", "primal", "dual"} & answer.keys())
            self.assertTrue(run(model).stdout.startswith(status.capitalize()))

    def test_explain(self) -> None:
        tables = self.answer(SHAPES, "--explain", "--side", "both")["tables"]
        self.assertEqual([(table["number"], table["side"]) for table in tables],
                         [(4, "primal"), (8, "primal"), (10, "primal"), (8, "dual"), (10, "dual")])
        self.assertEqual(tables[0]["entries"][-1][-1], "5/2")


class Text(SolveCase):
    def test_opens_with_value_uniqueness_and_counts(self) -> None:
        self.assertEqual(run(SHAPES).stdout.splitlines()[:4], [
            "Optimal value (maximum): 5/2 (2.5)",
            "The optimal solution is not unique: 8 of 9 variables vary, over a set of dimension 6.",
            "  x, y, p, q, f, g, r, s",
            "The optimal set has 12 vertices, 1 ray and 1 line, in 4 independent blocks."])

    def test_unique_optimum(self) -> None:
        text = run("min\n x + y\nst\n a: 3 x >= 1\nend").stdout
        self.assertIn("1/3 (about 0.333333333333)\nThe optimal solution is unique.\n", text)

    def test_blocks_and_tables(self) -> None:
        text = run(SHAPES, "--explain", "--list", "5").stdout
        for part in ["3 variables trade off in 3 ways", "x*", "line 1: r +1, s +1",
                     "7 vertices not shown", "Table (4)", "Table (8)", "Table (10)"]:
            self.assertIn(part, text)

    def test_long_fractions_are_marked_when_rounded(self) -> None:
        text = run(f"min\n x\nst\n a: {7**60} x >= 1\nend").stdout
        self.assertIn(f"1/{7**60}", text)
        self.assertRegex(text, r"(?s)x +~1\.968.*A ~ marks")


class Stops(SolveCase):
    def test_interrupt_comes_after_the_opening_lines(self) -> None:
        with subprocess.Popen([PROGRAM, "solve", "-", "-q"], text=True, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as process:
            assert process.stdin and process.stdout
            process.stdin.write(cube(60, "30.5"))
            process.stdin.close()
            self.assertIn("Optimal value", process.stdout.readline())
            self.assertIn("dimension 60", process.stdout.readline())
            process.send_signal(signal.SIGINT)
            self.assertIn("INCOMPLETE: interrupted", process.stdout.read())
        self.assertEqual(process.returncode, 3)

    def test_time_limit_leaves_valid_json(self) -> None:
        answer = self.answer(cube(60, "30.5"), "--time-limit", "1", status=3)
        self.assertEqual(answer["stopped"], "time_limit")
        if "primal" in answer:
            self.assertFalse(answer["primal"]["complete"])
            for vertex in answer["primal"]["vertices"]:
                self.assertLessEqual(set(vertex.values()), {"1", "1/2"})

    def test_interrupt_ends_an_endless_list(self) -> None:
        flags = ["-q", "--format", "json", "--list", "all"]
        with subprocess.Popen([PROGRAM, "solve", "-", *flags], text=True, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as process:
            assert process.stdin and process.stdout
            process.stdin.write(cube(50))
            process.stdin.close()
            first = process.stdout.readline()
            process.send_signal(signal.SIGINT)
            answer = json.loads(first + process.stdout.read())
        self.assertEqual(process.returncode, 3)
        self.assertFalse(answer["complete"] or answer["primal"]["complete"])
        self.assertEqual(answer["primal"]["counts"]["vertices"], str(2**50))


class BoundedMemory(SolveCase):
    def test_a_block_that_does_not_fit_is_counted(self) -> None:
        # Half of the corners, and a vertex on each edge that leaves them: 48 MB as rows.
        count = 2**16 + 9 * math.comb(17, 8)
        model = cube(17, "8.5")
        flags = ("--method", "bas", "--threads", "2", "--memory-limit", "40", "--list", "3")
        primal = self.answer(model, *flags)["primal"]
        self.assertEqual(primal["counts"]["vertices"], str(count))
        block = primal["blocks"][0]
        self.assertNotIn("offsets", block)
        self.assertEqual((block["omitted_offsets"], block["complete"]), (str(count - 3), True))
        self.assertEqual([total([primal["base"], offset]) for offset in block["first_offsets"]],
                         primal["vertices"])

    def test_verify_checks_a_cut_list(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            model, proof, saved = (Path(folder) / name for name in ("m.lp", "proof", "a.json"))
            model.write_text(cube(3, "1.5"))
            answer = self.answer(cube(3, "1.5"), "--list", "3", "--certificate", str(proof))
            block = answer["primal"]["blocks"][0]
            offsets = block.pop("offsets")
            for first, omitted, status in [(offsets[:3], "7", 0), (offsets[:3], "6", 1),
                                           (offsets[:2], "8", 1),
                                           (offsets[:3] + [{"z0": "1/3"}], "6", 1)]:
                block.update(first_offsets=first, omitted_offsets=omitted)
                saved.write_text(json.dumps(answer))
                result = subprocess.run([PROGRAM, "verify", model, proof, "--answer", saved],
                                        capture_output=True, timeout=120, check=False)
                self.assertEqual(result.returncode, status, result.stdout)


class Flags(SolveCase):
    def test_stats_give_the_shape_of_table_four(self) -> None:
        model = "max\n x + y - 2 w\nst\n a: x + y <= 1\n b: x + y - w <= 1\n c: z = 2\nend\n"
        self.assertIn("table rows: 3\ntable columns: 3\nk: 1\nl: 1\n",
                      run(model, "--stats").stderr)

    def test_stats_give_the_hint_beside_the_exact_pivots(self) -> None:
        self.assertRegex(run(SHAPES, "--stats", "--start", "exact").stderr,
                         r"\nsimplex pivots: \d+\nhint iterations: 0\nbases: ")

    def test_relax(self) -> None:
        model = "max\n x\nst\n a: 2 x <= 3\ngeneral\n x\nend\n"
        self.assertEqual(run(model).returncode, 2)
        self.assertEqual(self.answer(model, "--relax")["objective"], "3/2")

    def test_infinity(self) -> None:
        model = "max\n x\nst\n a: x + y >= 0\nbounds\n x <= 1000\nend\n"
        self.assertEqual(self.answer(model, "--infinity", "1001")["objective"], "1000")
        self.assertEqual(self.answer(model, "--infinity", "1e3")["status"], "unbounded")

    def test_start(self) -> None:
        exact = self.answer(SHAPES, "--start", "exact")
        with tempfile.TemporaryDirectory() as folder:
            basis = Path(folder) / "start.bas"
            basis.write_text("NAME\n XU t b\n XL y sum\n XU q triangle\nENDATA\n")
            given = self.answer(SHAPES, "--start", str(basis))
            self.assertEqual(run(SHAPES, "--start", str(basis), "-o", str(basis)).returncode, 2)
        self.assertEqual((exact["start"], given["start"]), ("exact", "file"))
        self.assertCountEqual(exact["primal"]["vertices"], given["primal"]["vertices"])

    def test_bad_values_are_named(self) -> None:
        for flag, value in [("--list", "-1"), ("--list", "2x"), ("--side", "left"),
                            ("--infinity", "0"), ("--start", "missing.bas")]:
            result = run(SHAPES, flag, value)
            self.assertEqual((result.returncode, result.stdout), (2, ""))
            self.assertIn(value, result.stderr)
