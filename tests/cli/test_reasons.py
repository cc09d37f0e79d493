"""Why there is no optimum, and `--sensitivity`, from end to end."""

import csv
import json
import subprocess
import tempfile
from fractions import Fraction
from pathlib import Path
from typing import Any

from test_solve import PROGRAM, ROOT, SolveCase, run

WORKSHOP = (ROOT / "datasets/examples/workshop.lp").read_text()
CROSSED = "min\n tea + milk\nst\n cups: tea + milk >= 1\nbounds\n 5 <= milk <= 4\nend\n"
SHORT = """min
 g1 + 2 g2
st
 other: g1 - g2 <= 100
 demand: g1 + g2 = 120
 line: g2 <= 40
bounds
 g1 <= 50
end
"""
ROUNDED = ("min\n a\nst\n whole: a + b + c = 1\nbounds\n"
           + "".join(f" {name} <= 0.333333333333\n" for name in "abc") + "end\n")
ENDLESS = "max\n 3 buy + 2 sell - store\nst\n a: buy - sell <= 4\n b: sell - 2 store <= 1\nend\n"
BINARY = "max\n 5 a + 4 b\nst\n w: 2 a + 2 b <= 3\nbinary\n a b\nend\n"


def table(model: str, *flags: str) -> list[list[str]]:
    return list(csv.reader(run(model, "--format", "csv", *flags).stdout.splitlines()))


class NoOptimum(SolveCase):
    def test_a_conflict_names_rows_and_bounds(self) -> None:
        for start in ("exact", "hint"):
            answer = self.answer(SHORT, "--start", start)
            self.assertEqual(answer["conflict"], [
                {"row": "demand", "bound": "lower", "multiplier": "1"},
                {"row": "line", "bound": "upper", "multiplier": "1"},
                {"column": "g1", "bound": "upper", "multiplier": "1"}])
            self.assertEqual((answer["shortfall"], answer["relative_shortfall"]), ("30", "1/7"))
        self.assertEqual([(m["column"], m["bound"]) for m in self.answer(CROSSED)["conflict"]],
                         [("milk", "lower"), ("milk", "upper")])

    def test_rounding_is_told_from_a_clash(self) -> None:
        self.assertEqual(Fraction(self.answer(ROUNDED)["shortfall"]), Fraction("1e-12"))
        for words in ("fails by 1e-12", "a <= 0.333333333333", "rounded numbers"):
            self.assertIn(words, run(ROUNDED).stdout)
        self.assertNotIn("rounded", run(SHORT).stdout)

    def test_a_ray_is_given_by_name(self) -> None:
        answer = self.answer(ENDLESS)
        names = ("buy", "sell", "store")
        point, ray = ([Fraction(answer[key].get(name, 0)) for name in names]
                      for key in ("point", "ray"))
        for t in (0, 10**9):
            buy, sell, store = (x + t * d for x, d in zip(point, ray))
            self.assertTrue(min(buy, sell, store, 4 - buy + sell, 1 - sell + 2 * store) >= 0)
        self.assertGreater(3 * ray[0] + 2 * ray[1] - ray[2], 0)
        rows = table(ENDLESS)
        self.assertEqual([row[0] for row in rows], ["kind", "point", "direction", "unbounded"])
        self.assertEqual([list(map(Fraction, row[1:])) for row in rows[1:3]], [point, ray])

    def test_a_table_has_the_chosen_columns_with_no_optimum_too(self) -> None:
        self.assertEqual(table(ENDLESS, "--only", "store", "--only", "buy"),
                         [[row[0], row[3], row[1]] for row in table(ENDLESS)])
        self.assertEqual(table(SHORT, "--only", "g2"), [["kind", "g2"], ["infeasible", ""]])
        self.assertEqual(table(SHORT, "--only", "line", "--side", "dual")[0], ["kind", "line"])

    def verdict(self, model: str, **changes: Any) -> str:
        """What verify says of the model's answer, with these keys replaced."""
        with tempfile.TemporaryDirectory() as folder:
            proof, saved = f"{folder}/proof", Path(folder, "answer.json")
            saved.write_text(json.dumps(self.answer(model, "--certificate", proof) | changes))
            return subprocess.run([PROGRAM, "verify", "-", proof, "--answer", saved], input=model,
                                  text=True, capture_output=True, check=False).stdout

    def test_the_checker_confirms_a_conflict_and_no_false_one(self) -> None:
        for model in (SHORT, CROSSED, ROUNDED, "min\n x\nst\n empty: 0 x >= 1\nend\n"):
            self.assertIn("its conflict is right", self.verdict(model))
        demand, line, g1 = self.answer(SHORT)["conflict"]
        for members, fault in (([], "add up"), ([demand, line], "add up"),
                               ([demand, line, g1 | {"multiplier": "2"}], "add up"),
                               ([demand, line, g1 | {"multiplier": "0"}], "not positive"),
                               ([demand, line | {"bound": "lower"}, g1], "model has not"),
                               ([demand, line, g1 | {"row": "line"}], "malformed"),
                               ([demand, line, g1 | {"multiplier": "3/2"},
                                 g1 | {"bound": "lower", "multiplier": "1/2"}], "not irreducible")):
            self.assertIn(fault, self.verdict(SHORT, conflict=members))
        for key in ("shortfall", "relative_shortfall"):
            self.assertIn(f'"{key}" differs', self.verdict(SHORT, **{key: "1"}))

    def test_a_relaxed_answer_says_so(self) -> None:
        self.assertIs(self.answer(BINARY, "--relax")["relaxed"], True)
        self.assertIn("relaxation", run(BINARY, "--relax", "--quiet").stdout)
        self.assertNotIn("relaxed", self.answer(WORKSHOP, "--relax"))


class Sensitivity(SolveCase):
    def test_only_chooses_rows_and_columns(self) -> None:
        answer = self.answer(WORKSHOP, "--sensitivity", "--only", "wood", "--only", "ch*")
        self.assertEqual(answer["sensitivity"], {
            "rows": {"wood": {"down": ["15/2", "40"], "up": ["5", "40"]}},
            "columns": {"chairs": {"down": ["20", "10"], "up": ["20", "30"]}}})
        self.assertNotIn("vertices", answer["primal"])

    def test_a_table_has_empty_cells_for_no_end_and_no_optimum(self) -> None:
        self.assertEqual(table("min\n x\nst\n a: 2 x <= 0\nend\n", "--sensitivity")[1:],
                         [["row", "a", "", "", "0", ""], ["column", "x", "0", "", "0", ""]])
        self.assertEqual(table(SHORT, "--sensitivity")[1][0], "infeasible")

    def test_refusals(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            for flags, reason in ((["--format", "csv", "--ranges"], "table alone"),
                                  (["--project", "--only", "wood"], "dual side"),
                                  (["--ranges", "--only", "wood"], "dual side"),
                                  (["--plot", f"{folder}/a.svg", "--only", "wood"], "dual side"),
                                  (["--ranges", "--side", "dual", "--only", "ch*"], "primal side"),
                                  (["--checkpoint", f"{folder}/saved"], "enumeration")):
                result = run(WORKSHOP, "--sensitivity", *flags)
                self.assertEqual(result.returncode, 2)
                self.assertIn(reason, result.stderr)
