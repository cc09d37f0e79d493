"""Many blocks, many lines and wide blocks: closed formulas, the other methods, and the checker."""

import json
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from datasets import programs

OPTFACE = Path(os.environ.get("OPTFACE_BIN", "build/release/bin")) / "optface"


def run(*words: object) -> subprocess.CompletedProcess[str]:
    return subprocess.run([str(OPTFACE), *map(str, words)], capture_output=True, text=True,
                          timeout=300, check=False)


def one_row_and_more(rng: random.Random) -> str:
    """A row of mixed signs, with bounds and a second row that are often redundant."""
    def form(low: int) -> str:
        return " ".join(f"{rng.randint(low, 3):+} x{j}" for j in columns)
    columns = range(rng.randint(2, 6))
    rows = [f" {form(rng.choice([-2, 0, 1]))} {rng.choice(['<=', '='])} 6\n"]
    rows += [f" {form(-3)} <= {rng.choice([0, 6, 18])}\n"] * rng.randint(0, 2)
    bounds = [f" x{j} <= {rng.choice([2, 3, 6, 6, 7])}\n" for j in columns if rng.random() < 0.3]
    return f"min\n 0 x0\nst\n{''.join(rows)}bounds\n{''.join(bounds)}end\n"


class WideModels(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.model, self.answer, self.proof = (Path(folder.name) / name
                                               for name in ("model.lp", "answer", "proof"))

    def solve(self, *flags: object) -> Any:
        done = run("solve", self.model, "--side", "both", "--format", "json", "-o", self.answer,
                   *flags)
        self.assertEqual(done.returncode, 0, done.stderr)
        return json.loads(self.answer.read_text())

    def verify(self, status: int = 0) -> None:
        done = run("verify", self.model, self.proof, "--answer", self.answer)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)

    def test_each_family_has_its_counts_and_a_short_certificate(self) -> None:
        size = 1500
        for family in programs.PROGRAMS:
            name = f"{family}:{size}"
            if not (known := programs.known(name)):
                continue
            with self.subTest(name):
                self.model.write_text(programs.generate(name))
                answer = self.solve("--certificate", self.proof)
                counts = answer["dual" if family == "lp-prices" else "primal"]["counts"]
                self.assertEqual(counts, {kind: str(count) for kind, count in known.items()})
                self.assertLess(self.proof.stat().st_size, 400 * size)
                self.verify()

    def test_a_named_simplex_confirms_offsets_and_ranges(self) -> None:
        terms = " + ".join(f"{j % 5 + 1} x{j}" for j in range(70))
        self.model.write_text(f"min\n 0 x0\nst\n {terms} = 7\nend\n")
        self.solve("--ranges", "--certificate", self.proof)
        self.assertIn("\nsimplex ", self.proof.read_text())
        self.verify()
        true = self.answer.read_text()
        for key, place, wrong in (("ranges", "x69", ["0", "7"]), ("offsets", -1, {"x69": "1"})):
            answer = json.loads(true)
            owner = answer["primal"] if key == "ranges" else answer["primal"]["blocks"][0]
            owner[key][place] = wrong
            self.answer.write_text(json.dumps(answer))
            self.verify(status=1)

    def test_closed_forms_give_what_double_description_gives(self) -> None:
        for seed in range(80):
            with self.subTest(seed):
                self.model.write_text(one_row_and_more(random.Random(seed)))
                by_table = self.solve("--method", "dd")
                answer = self.solve("--certificate", self.proof)
                self.assertEqual(answer.get("primal"), by_table.get("primal"))
                self.verify()


if __name__ == "__main__":
    unittest.main()
