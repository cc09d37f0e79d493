"""solve --within and --then, with the other flags, and the proofs of these and of ranges."""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from test_solve import PROGRAM, SHAPES, cube, run

# The optimum is 14, on the segment x + y = 4. The flux f may run either way.
PLANT = """max
 x + y + 10
st
 room: x + y <= 4
 link: f - x + 3 y = 0
bounds
 x <= 3
 f free
end
"""


def answer(model: str, *flags: str) -> Any:
    return json.loads(run(model, "--format", "json", *flags).stdout)


class WithinAndThen(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.proof = str(self.folder / "proof")

    def verify(self, model: str, saved: Any) -> subprocess.CompletedProcess[str]:
        path = self.folder / "answer.json"
        path.write_text(json.dumps(saved))
        return subprocess.run([PROGRAM, "verify", "-", self.proof, "--answer", path], input=model,
                              text=True, capture_output=True, check=False)

    def test_a_gap_is_absolute_or_a_share_of_the_value_with_its_constant(self) -> None:
        for gap, bound in (("1", "13"), ("5%", "133/10"), ("0", "14")):
            found = answer(PLANT, "--within", gap, "--ranges")
            self.assertEqual((found["objective"], found["within"]), ("14", bound))
            self.assertEqual(found["primal"]["ranges"]["x"], ["0", "3"])
            self.assertEqual(found["primal"]["dimension"], 1 if gap == "0" else 2)

    def test_objectives_follow_the_gap_in_their_order(self) -> None:
        found = answer(PLANT, "--then", "min y", "--then", "max 2 x - 1", "--within", "2")
        self.assertEqual(found["then"], ["0", "5"])
        self.assertEqual(found["primal"]["vertices"], [{"x": "3", "f": "3"}])
        found = answer(PLANT, "--within", "2", "--then", "min-abs")
        self.assertEqual(found["then"], ["2"])
        self.assertEqual(found["primal"]["vertices"], [{"x": "3/2", "y": "1/2"}])

    def test_an_unbounded_objective(self) -> None:
        flags = ("--then", "max x", "--then", "max f", "--then", "min y")
        found = answer(SHAPES, *flags, "--certificate", self.proof)
        self.assertEqual((found["status"], found["then"]), ("unbounded", ["2"]))
        self.assertNotIn("primal", found)
        self.assertIn("then max f: unbounded", self.verify(SHAPES, found).stdout)
        self.assertRegex(run(SHAPES, *flags).stdout, "(?s)Then max f: unbounded.*rises by 1 ")
        for wrong in ({"ray": {"r": "1", "s": "1"}}, {"ray": {"f": "1"}}, {"point": {"x": "1"}}):
            self.assertEqual(self.verify(SHAPES, found | wrong).returncode, 1, wrong)

    def test_the_other_flags_are_about_the_last_set(self) -> None:
        table = run(PLANT, "--then", "max x", "--format", "csv").stdout
        self.assertEqual(table.splitlines(), ["kind,x,y,f", "vertex,3,1,0"])
        found = answer(PLANT, "--within", "1", "--blocks", "--first", "9", "--explain")["primal"]
        self.assertEqual((len(found["vertices"]), len(found["blocks"])), (4, 2))
        exported, picture = self.folder / "set.lp", self.folder / "set.svg"
        run(PLANT, "--within", "1", "--export", str(exported), "--plot", str(picture))
        self.assertCountEqual(answer(exported.read_text())["primal"]["vertices"], found["vertices"])
        self.assertIn("within 1", picture.read_text())

    def test_a_checkpoint_resumes_only_the_same_question(self) -> None:
        model = cube(40, "20.5")
        flags = ("--checkpoint", str(self.folder / "work"), "--time-limit", "0.3", "--within", "0",
                 "--then", "min 0", "--then", "min 0")
        for _ in range(2):
            self.assertEqual(run(model, *flags).returncode, 3)
        refused = run(model, *flags[:-2])
        self.assertEqual(refused.returncode, 2)
        self.assertIn("--then 'min 0'", refused.stderr)

    def test_what_has_no_meaning_is_refused(self) -> None:
        for flags, reason in ((["--within", "-1"], "zero or more"), (["--then", "x"], "min or max"),
                              (["--then", "min X"], "'x'"),
                              (["--within", "1", "--side", "both"], "dual side"),
                              (["--then", "min x", "--sensitivity"], "own optimal value")):
            refused = run(PLANT, *flags)
            self.assertEqual(refused.returncode, 2, flags)
            self.assertIn(reason, refused.stderr)

    def test_the_checker_confirms_each_key_and_no_other_value(self) -> None:
        found = answer(SHAPES, "--within", "10%", "--then", "max x + y", "--summary", "--ranges",
                       "--certificate", self.proof)
        verdict = self.verify(SHAPES, found).stdout
        self.assertIn("within 10%: the objective is at least 9/4\nthen max x + y: 3\n", verdict)
        self.assertIn("the saved answer agrees", verdict)
        ranges = found["primal"]["ranges"]
        wrong = [{key: value for key, value in found.items() if key != left_out}
                 for left_out in ("within", "then")]
        wrong += [found | {"within": "2"}, found | {"then": ["4"]}, found | {"then": ["3", "0"]}]
        wrong += [found | {"primal": found["primal"] | {"ranges": ranges | {name: ends}}}
                  for name, ends in (("x", ["1", "3"]), ("x", [None, "2"]), ("f", ["0", "9"]),
                                     ("r", ["0", None]))]
        for saved in wrong:
            self.assertEqual(self.verify(SHAPES, saved).returncode, 1, saved)

    def test_what_is_not_proved_is_named(self) -> None:
        chosen = answer(SHAPES, "--summary", "--ranges", "--only", "x", "--certificate", self.proof)
        self.assertEqual(self.verify(SHAPES, chosen).returncode, 0)
        chosen["primal"]["only"].append("unknown")
        self.assertEqual(self.verify(SHAPES, chosen).returncode, 1)
        self.assertIn('does not prove all of "ranges"',
                      self.verify(SHAPES, answer(SHAPES, "--summary", "--ranges")).stdout)
        done = run(SHAPES, "--blocks", "--explain", "--format", "json", "--certificate", self.proof)
        self.assertIn("does not prove the tables, the blocks", done.stderr)
        verdict = self.verify(SHAPES, json.loads(done.stdout)).stdout
        self.assertIn('not checked in primal: "blocks"', verdict)
        self.assertIn('"tables"', verdict)
