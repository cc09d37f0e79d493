"""solve --check: files that the solvers write, tables as people save them, and bad files."""

import json
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

from test_solve import run

# The optimal set is x + y = 1/3 with the long one at 1 and z at most 1.
LONG = "a_very_long_variable_name"
MODEL = f"""Maximize
 obj: x + y + {LONG} + 0 z
Subject To
 c1: 3 x + 3 y <= 1
 x: {LONG} + z <= 2
Bounds
 x <= 4
 z free
 {LONG} <= 1
End
"""
# No constraint binds, so the nearest point is the one that was read.
OPEN = "min\n 0 x + 0 y + 0 z\nbounds\n x free\n y free\n z free\nend\n"
HIGHS = "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 0\n"


class CheckCase(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.file = self.folder / "point"

    def check(self, model: str, *flags: str) -> Any:
        result = run(model, "--check", str(self.file), "--format", "json", *flags)
        self.assertEqual(result.returncode, 0, result.stderr)
        return json.loads(result.stdout)["check"]


class Verdicts(CheckCase):
    def test_files_of_glpk_cbc_and_clp(self) -> None:
        (self.folder / "m.lp").write_text(MODEL)
        (self.folder / "i.lp").write_text(MODEL.replace("End", "General\n z\nEnd"))
        commands = [f"glpsol --lp {model} {form} point" for form in ("-w", "-o")
                    for model in ("m.lp", "m.lp --interior", "i.lp")]
        commands += [f"{program} m.lp {option} solve solu point" for program, option in [
            ("clp", ""), ("cbc", ""), ("cbc", "printi all"), ("cbc", "printi csv")]]
        for command in commands:
            with self.subTest(command):
                self.file.unlink(missing_ok=True)
                subprocess.run(command.split(), cwd=self.folder, check=True, capture_output=True)
                found = self.check(MODEL)
                self.assertTrue(0 < Fraction(found["distance"]) < 1e-6, found)
                self.assertEqual(found["nearest"][LONG], "1")

    def test_feasible_but_not_optimal(self) -> None:
        self.file.write_text(f"x 0\ny 0\n{LONG} 1\nz -5\n")
        found = self.check(MODEL)
        self.assertEqual([found[key] for key in ("violation", "objective_gap", "distance")],
                         ["0", "1/3", "1/6"])
        self.assertEqual((found["nearest"]["x"], found["nearest"]["y"]), ("1/6", "1/6"))
        self.assertIn("feasible, but not in the set", run(MODEL, "--check", str(self.file)).stdout)

    def test_without_an_optimum_only_the_violation_is_known(self) -> None:
        self.file.write_text("x 3\n")
        self.assertEqual(self.check("min\n x\nst\n x <= -1\nend"), {"violation": "4"})

    def test_refused_flags(self) -> None:
        self.file.write_text("x 0\ny 0\nz 0\n")
        for flags in (["--side", "dual"], ["--format", "csv"], ["-o", str(self.file)],
                      ["--checkpoint", str(self.folder / "saved")]):
            self.assertEqual(run(OPEN, "--check", str(self.file), *flags).returncode, 2, flags)
        self.assertEqual(self.file.read_text(), "x 0\ny 0\nz 0\n")


class Forms(CheckCase):
    def test_each_form_gives_the_same_point(self) -> None:
        for text in [
            HIGHS + "# Columns 3\nx 1.5\ny 0\nz -2e3\n# Rows 0\n\n# Dual solution values\n"
                    "Feasible\n# Columns 3\nx 7\ny 7\nz 7\n",
            HIGHS + "# Columns -2\nx 1.5 0\nz -2000 2\n",
            "Infeasible - objective value 0\n  0 x 1.5 7\n**  2 z -2000 7\n",
            "# Solution for model m\n# Objective value = 0\nx 1.5\ny 0\nz -2.0e+03\n",
            '{"SolutionInfo": {"Status": 2, "X": [1]}, "Vars": [{"VarName": "x", "X": "1.5"},\n'
            '{"VarName": "z", "X": -2000, "RC": 7}], "Constrs": [{"CTag": ["c"], "Pi": 7}]}',
            '{"x": "3/2", "z": -2e3}',
            '[{"name": "x", "value": 1.5}, {"value": -2000, "name": "z"}]',
            "x,1.5\ny,0\nz,-2000",
            "sep=;\nMy plan;\n\nName;Wert\nx;1,500\n;\ny;0\nz;-2000;;\n",
            '"x","1,5"\n"y","0"\n"z","-2000"\n',
            "z\t-2000\nx\t1,5\ny\t0\n",
            ",fluxes,reduced_costs\nx,1.5,7\ny,0,7\nz,-2000,7\n",
            ",value,variable\n0,1.5,x\n1,0,y\n2,-2000,z\n",
            ",0\nx,1.5\ny,0\nz,-2000\n",
        ]:
            for encoding, end in [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")]:
                with self.subTest(text=text, encoding=encoding):
                    self.file.write_text(text, encoding, newline=end)
                    self.assertEqual(self.check(OPEN)["nearest"], {"x": "3/2", "z": "-2000"})

    def test_an_unknown_heading_of_the_values_draws_a_note(self) -> None:
        for top, is_noted in [("food,amount\n", True), ("Plan,least cost\nname,value\n", False)]:
            self.file.write_text(top + "x,1\ny,2\nz,3\n")
            result = run(OPEN, "--check", str(self.file))
            self.assertEqual(result.returncode, 0, result.stderr)
            self.assertEqual("is read as the variables' values" in result.stderr, is_noted)

    def test_faults_name_the_line_and_the_cause(self) -> None:
        for text, line, cause in [
            ("", 1, "empty"),
            ("a,1\nb,2\n", 1, "no line has a variable"),
            ("w,1\nx,1\ny,1\nz,1\n", 1, "no variable 'w'"),
            ("x,1\ny,1\nx,2\n", 3, "'x' is given twice"),
            ("x,1\ny,\nz,1\n", 2, "'y' has no value"),
            ("x,1\ny,1\n", 2, "no value for 'z'"),
            ("x,1\ny,nan\nz,1\n", 2, "nan"),
            ("name,value\nx,1,5\ny,1\nz,1\n", 2, "expected 2 cells"),
            ("x\t1\ny\t1,234\nz\t1\n", 2, "decimals or thousands"),
            ("x;1.234\ny;1,5\nz;1\n", 2, "thousands"),
            ("name,value,primal\nx,1,2\n", 1, "several columns"),
            ("name,reduced_cost\nx,1\ny,1\nz,1\n", 1, "'reduced_cost' does not hold"),
            ("Plan\n;Shadow price\nx;1\ny;1\nz;1\n", 2, "'Shadow price' does not hold"),
            ("variable RC\nx 1\ny 1\nz 1\n", 1, "'RC' does not hold"),
            ('{"x": 1,\n"x": 2}', 2, "given twice"),
            ('{"x": 1,\n"y": null}', 2, "no value"),
            ('{"x": 1,\n"y": 2', 2, "ends early"),
            ('{"x": 1}\n{"y": 2}', 2, "text follows"),
            ('[{"name": "x", "value": 1},\n{"value": 2}]', 2, "expected a record"),
            ('{"x": [1]}', 1, "not a number"),
            ("[1, 2, 3]", 1, "expected a record"),
            ('{"SolutionInfo": {"Status": 3}}', 1, "Vars"),
            (HIGHS + "# Columns -2\nx 1 0\n", 7, "announced"),
            ("Model status\nInfeasible\n\n# Primal solution values\nNone\n", 5, "no solution"),
            ("s bas 0 3 u u 0\n", 1, "no solution"),
            ("s bas 0 2 f f 0\n", 1, "2 columns"),
            ("s bas 0 3 f f 0\nj 1 b 1 0\nj 2 b 1 0\nj 3 b 1", 4, "truncated"),
        ]:
            with self.subTest(text):
                self.file.write_text(text)
                result = run(OPEN, "--check", str(self.file))
                self.assertEqual((result.returncode, result.stdout), (2, ""))
                self.assertRegex(result.stderr, f"point:{line}: .*{cause}")


class Stages(CheckCase):
    def test_the_set_is_that_of_within_and_then_but_the_gap_is_the_models(self) -> None:
        model = "max\n x + y\nst\n a: x + y <= 10\nend"
        self.file.write_text("x 4\ny 5\n")
        for flags, distance in [(["--within", "10%"], "0"), (["--within", "0.5"], "1/4"),
                                (["--within", "1", "--then", "max x"], "6")]:
            exported = self.folder / "set.lp"
            found = self.check(model, *flags, "--export", str(exported))
            self.assertEqual([found[key] for key in ("violation", "objective_gap", "distance")],
                             ["0", "1", distance])
            self.assertEqual(self.check(exported.read_text())["distance"], distance)
