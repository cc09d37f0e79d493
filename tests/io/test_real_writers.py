"""Files as other programs write them: optface must find what their writer finds."""

import importlib.util
import json
import os
import random
import shutil
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

OPTFACE = Path(os.environ.get("OPTFACE_BIN", "build/release/bin")).resolve() / "optface"
CASES = Path(__file__).resolve().parents[2] / "datasets" / "cases"

# Each kind of bound, all around the point 1, so that every model below is feasible.
BOUNDS = [(0, None), (None, None), (None, 2.5), (-1.25, None), (-3, 4), (1, 1), (0.5, 7)]


def has(*tools: str) -> bool:
    return all(shutil.which(tool) or importlib.util.find_spec(tool) for tool in tools)


def run(*command: object, text: str | None = None) -> str:
    return subprocess.run([str(word) for word in command], input=text, text=True, check=True,
                          capture_output=True, timeout=120).stdout


def lrs(text: str) -> str:
    """From a file: lrs 7.3 cannot start again after an overflow if it reads standard input."""
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "input").write_text(text)
        return run("lrs", Path(folder) / "input")


def cddlib(text: str) -> str:
    return run("cddexec_gmp", "--rep", text=text)


def decimals(rng: random.Random, count: int) -> list[float]:
    return [rng.randint(-40, 40) / 8 for _ in range(count)]


class Solvers(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def assert_value(self, model: Path, expected: float, *flags: str) -> None:
        answer = json.loads(run(OPTFACE, "solve", model, "--summary", "--format", "json", *flags))
        self.assertEqual(answer["status"], "optimal", model.read_text())
        self.assertAlmostEqual(float(Fraction(answer["objective"])), expected,
                               delta=1e-4 * (1 + abs(expected)), msg=model.read_text())

    @unittest.skipUnless(has("pulp", "glpsol"), "needs python3-pulp and glpk-utils")
    def test_pulp(self) -> None:
        pulp: Any = importlib.import_module("pulp")
        names = ["end", "bin", "e1", "st", "free", "flow (a, b)", "a_name_longer_than_a_field"]
        for seed in range(8):
            rng = random.Random(seed)
            problem = pulp.LpProblem("model", [pulp.LpMinimize, pulp.LpMaximize][seed % 2])
            columns = [pulp.LpVariable(name, *bounds)
                       for name, bounds in zip(names, rng.sample(BOUNDS, len(BOUNDS)))]
            problem += pulp.lpDot(decimals(rng, 7), columns)
            for column in columns:
                problem += column <= 9
                problem += column >= -9
            for sense in (pulp.LpConstraintLE, pulp.LpConstraintGE, pulp.LpConstraintEQ):
                row = decimals(rng, 7)
                problem += pulp.LpConstraint(pulp.lpDot(row, columns), sense, rhs=sum(row) - sense)
            problem.writeLP(str(self.folder / "model.lp"))
            problem.writeMPS(str(self.folder / "model.mps"))
            for number, column in enumerate(columns):
                column.name = f"x{number}"  # GLPK would take the others for keywords
            self.assertEqual(problem.solve(pulp.GLPK_CMD(msg=False)), pulp.LpStatusOptimal)
            for name in ("model.lp", "model.mps"):
                self.assert_value(self.folder / name, pulp.value(problem.objective))

    @unittest.skipUnless(has("glpsol"), "needs glpk-utils")
    def test_glpsol(self) -> None:
        for seed in range(8):
            rng = random.Random(seed)
            lines = ["var unused{1..2} >= 0;"]
            for j, (lower, upper) in enumerate(rng.sample(BOUNDS, len(BOUNDS))):
                ends = [f"{sign} {end}" for sign, end in ((">=", lower), ("<=", upper))
                        if end is not None]
                lines += [f"var x{j} {', '.join(ends)};", f"box{j}{{i in 1..1}}: -9 <= x{j} <= 9;"]
            for head in ("minimize cost", "low", "high", "level"):
                row = decimals(rng, 7)
                tail = {"low": f">= {sum(row) - 1}", "high": f"<= {sum(row) + 1}",
                        "level": f"= {sum(row)}"}.get(head, "+ 0 * unused[1]")
                terms = " + ".join(f"({a}) * x{j}" for j, a in enumerate(row))
                lines.append(f"{head}: {terms} {tail};")
            lines += ["solve;", 'printf "value %.12g\\n", cost;', "end;"]
            (self.folder / "model.mod").write_text("\n".join(lines))
            files = {flag: self.folder / flag[3:] for flag in ("--wlp", "--wmps", "--wfreemps")}
            log = run("glpsol", "--math", self.folder / "model.mod",
                      *(word for pair in files.items() for word in pair))
            for file in files.values():
                self.assert_value(file, float(log.split("\nvalue ")[1].split()[0]))

    @unittest.skipUnless(has("cobra"), "needs python3-cobra")
    def test_cobrapy(self) -> None:
        cobra: Any = importlib.import_module("cobra")
        for seed in range(4):
            rng = random.Random(seed)
            model = cobra.Model("network")
            species = [cobra.Metabolite(f"m{i}-D[c]", compartment="c") for i in range(5)]
            for j in range(12):
                reaction = cobra.Reaction(f"step({j})", lower_bound=rng.choice([0, -1000, -2.5]),
                                          upper_bound=rng.choice([1000, 7.1]))
                model.add_reactions([reaction])
                used, made = rng.sample(species, 2)
                reaction.add_metabolites({used: -rng.randint(1, 30) / 10, made: 1})
            model.add_boundary(species[0], type="sink", lb=-10)
            model.objective = {model.add_boundary(species[4], type="demand"): 1.5,
                               model.reactions[0]: -0.25}
            model.objective_direction = ["max", "min"][seed % 2]
            cobra.io.write_sbml_model(model, str(self.folder / "model.xml"))
            (self.folder / "model.lp").write_text(model.solver.to_lp())
            for name in ("model.xml", "model.lp"):
                self.assert_value(self.folder / name, model.slim_optimize())


@unittest.skipUnless(has("lrs", "cddexec_gmp"), "needs lrslib and libcdd-tools")
class Converters(unittest.TestCase):
    """Converting there and back gives the same counts, whoever takes the first step."""

    def counts(self, text: str) -> object:
        return json.loads(run(OPTFACE, "enumerate", "-", "--format", "json", text=text))["counts"]

    def test_each_reads_what_the_other_writes(self) -> None:
        for name in ("big_integers.ine", "cone_apex.ine", "lines.ine", "shared_ray.ine",
                     "sliver.ine", "flat_triangle.ext", "repeated_points.ext"):
            text = (CASES / name).read_text()
            ours = run(OPTFACE, "enumerate", "-", text=text)
            for peer in (lrs, cddlib):
                with self.subTest(name=name, peer=peer.__name__):
                    self.assertEqual(self.counts(peer(text)), self.counts(ours))
                    self.assertEqual(self.counts(peer(ours)), self.counts(text))

    def test_lrs_with_traces_and_an_overflow_among_its_rows(self) -> None:
        points = "\n".join(" ".join(str(t ** k) for k in range(5)) for t in (*range(7), 9 ** 5))
        text = f"moments\nV-representation\nbegin\n8 5 integer\n{points}\nend\nprintcobasis 1\n"
        self.assertEqual(self.counts(lrs(text)),
                         {"vertices": "8", "rays": "0", "lines": "0"})
