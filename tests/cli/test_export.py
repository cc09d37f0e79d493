"""solve --export: optface, GLPK and Clp must all read the optimal set from the file."""

import json
import random
import re
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

from test_solve import PROGRAM, SHAPES, run

AWKWARD = ["a b", "a_b", "2nd", "x[1]", "x(1)", "p-q", "End", "free", "é", "$c", "*s", "BND",
           "RHS", "e1", "-", "\\", "begin", "a:b", "inflow"]


def random_model(draw: random.Random) -> tuple[str, dict[str, int]]:
    """Feasible at a point of thirds, with every kind of bound. Returns the costs too."""
    point = {f"x{j}": Fraction(draw.randint(-4, 4), 3) for j in range(5)}

    def bounded(form: str, value: Fraction) -> str:
        lower, upper = value - draw.randint(0, 1), value + draw.randint(1, 2)
        return draw.choice([f"{lower} <= {form} <= {upper}"] * 3 + [
            f"{form} = {value}", f"-inf <= {form} <= {upper}", f"{form} >= {lower}",
            f"-inf <= {form} <= inf"])

    lines = []
    for i in range(4):
        rates = {x: Fraction(draw.randint(-2, 2), draw.choice([1, 1, 2, 7])) for x in point}
        form = " + ".join(f"{a} {x}" for x, a in rates.items())
        lines.append(f"r{i}: " + bounded(form, sum((rates[x] * point[x] for x in point),
                                                   Fraction())))
    costs = {x: draw.choice([0, 0, 1, -1]) for x in point}
    return "\n".join(["min", " + ".join(f"{c} {x}" for x, c in costs.items()), "st", *lines,
                      "bounds", *(bounded(x, v) for x, v in point.items()), "end\n"]), costs


class Export(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def export(self, model: str, name: str) -> tuple[str, str]:
        """The file's text, and the warnings."""
        result = run(model, "--export", str(self.folder / name))
        self.assertEqual(result.returncode, 0, result.stderr)
        return (self.folder / name).read_text(), result.stderr

    def generators(self, model: str) -> Any:
        """As sorted lists of values, in the order of the columns."""
        table = run(model, "--format", "csv", "--list", "all").stdout
        return sorted(table.splitlines()[1:])

    def peer_values(self, text: str, suffix: str, costs: dict[str, int]) -> list[float]:
        """The minimum and the maximum of these costs over an export, by glpsol and by Clp."""
        if suffix == "lp":
            for name, cost in costs.items():
                text = text.replace(f"+ 0 {name}", f"{cost:+} {name}", 1)
        else:
            text = re.sub(r"(?m)^ \S+ obj 0\n", lambda m: "" if m[0].split()[0] in costs else m[0],
                          text)
            for name, cost in costs.items():
                text, found = re.subn(f"(?m)^ {name} ", f" {name} obj {cost}\n {name} ", text, 1)
                text = text if found else text.replace("RHS\n", f" {name} obj {cost}\nRHS\n", 1)
        model = self.folder / f"peer.{suffix}"
        model.write_text(text)
        values = []
        for sense in ("min", "max"):
            form = "--lp" if suffix == "lp" else "--freemps"
            written = self.folder / "peer.sol"
            subprocess.run(["glpsol", form, model, f"--{sense}", "-w", written],
                           capture_output=True, check=True)
            printed = subprocess.run(["clp", model, sense, "solve"], capture_output=True, text=True)
            for output, pattern in [(written.read_text(), r"s bas \d+ \d+ f f (\S+)"),
                                    (printed.stdout, r"Optimal objective (\S+)")]:
                found_value = re.search(pattern, output)
                assert found_value, output + text
                values.append(float(found_value[1]))
        return values

    def test_peers_find_the_objective_constant_on_the_set(self) -> None:
        optimal = 0
        for seed in range(16):
            model, costs = random_model(random.Random(seed))
            answer = json.loads(run(model, "--summary", "--format", "json").stdout)
            optimal += "objective" in answer
            for suffix in ("lp", "mps") if "objective" in answer else ():
                with self.subTest(seed=seed, suffix=suffix):
                    text, warnings = self.export(model, f"set.{suffix}")
                    self.assertEqual(warnings, "")
                    self.assertEqual(self.generators(text), self.generators(model))
                    for value in self.peer_values(text, suffix, costs):
                        self.assertAlmostEqual(value, float(Fraction(answer["objective"])), 6)
        self.assertGreater(optimal, 8)

    def test_ine_has_the_same_generators(self) -> None:
        text = self.export(SHAPES, "set.ine")[0]
        self.assertEqual(self.generators(text + "minimize" + " 0" * 10), self.generators(SHAPES))
        counted = subprocess.run([PROGRAM, "enumerate", self.folder / "set.ine", "--count",
                                  "--format", "json"], capture_output=True, check=True)
        self.assertEqual(json.loads(counted.stdout)["counts"]["vertices"], "12")

    def test_awkward_names(self) -> None:
        model = "\n".join([
            "NAME", "ROWS", " N  cost", *(f" L  {name}" for name in AWKWARD), "COLUMNS",
            *(f"    {name:10}{'cost':10}{-1:12}   {name:10}{1:12}" for name in AWKWARD), "RHS",
            *(f"    {'B':10}{name:10}{i:12}" for i, name in enumerate(AWKWARD)), "ENDATA\n"])
        for suffix in ("lp", "mps"):
            text, warnings = self.export(model, f"set.{suffix}")
            self.assertIn("cannot hold the name 'a b'", warnings)
            self.assertIn("_inflow is" if suffix == "lp" else "_BND is", text)
            self.assertRegex(text, r"variable a_b_\d+ is 'a b'")
            self.assertEqual(self.generators(text), self.generators(model))
            self.assertEqual(self.peer_values(text, suffix, {"e1": 1}), [AWKWARD.index("e1")] * 4)

    def test_long_numbers_are_scaled_and_longer_ones_rounded(self) -> None:
        for power, rounded in [(26, ()), (30, ("mps",)), (200, ("mps",)), (300, ("lp", "mps"))]:
            value = Fraction(2 * 7**power + 1, 7**power)
            model = f"min\n x\nbounds\n x >= {value}\nend\n"
            for suffix in ("lp", "mps"):
                text, warnings = self.export(model, f"set.{suffix}")
                is_rounded = suffix in rounded
                self.assertEqual("'x_bound' cannot be scaled" in warnings, is_rounded)
                self.assertEqual(self.generators(text) == self.generators(model), not is_rounded)
                for found in self.peer_values(text, suffix, {"x": 1}):
                    self.assertAlmostEqual(found, 2)

    def test_a_set_says_that_it_is_of_a_snapped_or_relaxed_model(self) -> None:
        model = "max\n x\nst\n x <= 0.333333333333\ngeneral\n x\nend\n"
        for suffix in ("lp", "mps", "ine"):
            path = self.folder / f"set.{suffix}"
            self.assertEqual(run(model, "--relax", "--snap", "--export", str(path)).returncode, 0)
            text = path.read_text()
            self.assertRegex(text, r"^[*\\] .*of the relaxation.*\n[*\\] .*of the snapped input")
            if suffix != "ine":
                for found in self.peer_values(text, suffix, {"x": 3}):
                    self.assertAlmostEqual(found, 1)

    def test_peers_read_the_set_of_a_model_with_no_variables(self) -> None:
        text, _ = self.export("min\n 3\nend\n", "set.lp")
        self.assertEqual(self.peer_values(text, "lp", {"zero": 1}), [0] * 4)

    def test_nothing_is_written_without_an_optimum_or_over_another_file(self) -> None:
        path = self.folder / "set.lp"
        result = run("max\n x\nend", "--export", str(path))
        self.assertIn("not written, since there is no optimum", result.stderr)
        for flags in (["-o", str(path)], ["--side", "dual"]):
            self.assertEqual(run(SHAPES, "--export", str(path), *flags).returncode, 2)
        self.assertEqual(run(SHAPES, "--export", str(self.folder / "set.txt")).returncode, 2)
        self.assertEqual(list(self.folder.iterdir()), [])
        path.write_text(SHAPES)
        same = subprocess.run([PROGRAM, "solve", path, "--export", path], capture_output=True)
        self.assertEqual((same.returncode, path.read_text()), (2, SHAPES))
