"""--estimate, for enumerate and solve. Nothing here depends on the speed of the machine."""

import json
import signal
import subprocess
import unittest
from typing import Any

from test_enumerate import OPTFACE, PYRAMID, enumerate_
from test_solve import SHAPES, run

from datasets import families

AMPLE = ("--estimate", "--time-limit", "600")


def estimate(family: str, *flags: str) -> Any:
    result = enumerate_("-", "--format", "json", *flags, input=families.generate(family).text("x"))
    return json.loads(result.stdout)["estimate"]


class Estimates(unittest.TestCase):
    def test_a_count_that_finishes_is_exact(self) -> None:
        self.assertIn("exact: counting finished within the budget.\nvertices: exactly 5\n",
                      enumerate_(PYRAMID, *AMPLE).stdout)
        found = estimate("cyclic:10:4", *AMPLE)
        self.assertEqual(found["facets"], {"exact": True, "likely": "35", "low": "35",
                                           "high": "35", "at_least": "35"})
        self.assertTrue(found["exact"] and found["seconds"]["includes_writing"])

    def test_a_product_is_counted_by_multiplying(self) -> None:
        found = estimate("cube:70", *AMPLE, "--count")
        self.assertEqual(found["vertices"]["likely"], str(2**70))
        self.assertFalse(found["seconds"]["includes_writing"])

    def test_a_count_that_cannot_finish_is_an_estimate(self) -> None:
        found = estimate("klee-minty:36", "--estimate", "--seed", "3")
        self.assertFalse(found["exact"] or found["vertices"]["exact"])
        self.assertLessEqual(int(found["vertices"]["at_least"]), int(found["vertices"]["low"]))
        self.assertLess(int(found["vertices"]["low"]), 2**37)
        self.assertGreater(int(found["vertices"]["high"] or 2**36), 2**35)

    def test_solve_agrees_with_the_real_run_on_both_sides(self) -> None:
        flags = ("--side", "both", "--format", "json")
        real = json.loads(run(SHAPES, *flags).stdout)
        found = json.loads(run(SHAPES, *flags, *AMPLE).stdout)["estimate"]
        for side in ("primal", "dual"):
            self.assertEqual(found[side]["vertices"]["likely"],
                             str(len(real[side]["vertices"])))
            self.assertEqual(found[side]["lines"]["likely"], str(len(real[side]["lines"])))
        self.assertEqual(found["primal"]["rays"]["likely"], "1")

    def test_a_model_without_an_optimum(self) -> None:
        self.assertIn("status: unbounded\n", run("max\n x\nst\n c: x >= 1\nend\n", *AMPLE).stdout)

    def test_ctrl_c_cuts_it_short(self) -> None:
        text = families.generate("klee-minty:36").text("x") + "\n" * 200_000  # more than a pipe
        with subprocess.Popen([OPTFACE, "enumerate", "-", "-q", *AMPLE], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, text=True) as process:
            assert process.stdin
            process.stdin.write(text)
            process.stdin.flush()
            process.send_signal(signal.SIGINT)
            self.assertIn("INCOMPLETE (interrupted): the estimate", process.communicate()[0])
        self.assertEqual(process.returncode, 3)

    def test_refusals_give_the_reason(self) -> None:
        for flags, reason in [(("--certificate", "c"), "no answer to prove"),
                              (("--threads", "2"), "one thread"), (("--incidence",), "its counts"),
                              (("--format", "csv"), "text or json")]:
            result = enumerate_(PYRAMID, "--estimate", *flags)
            self.assertEqual(result.returncode, 2)
            self.assertIn(reason, result.stderr)
        self.assertIn("requires --estimate", enumerate_(PYRAMID, "--seed", "1").stderr)
        self.assertIn("nothing to estimate", run(SHAPES, "--estimate", "--summary").stderr)
