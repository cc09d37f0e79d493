"""scripts/reproduce on a copy of papers/, so that its records can be changed."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from unittest import mock

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("OPTFACE_BIN", ROOT / "build/release/bin")).resolve().parent
DATA = os.environ.get("OPTFACE_DATA")

sys.path.insert(0, str(ROOT))
from bench.harness import routes  # noqa: E402
from datasets import families  # noqa: E402
from papers import hirsch, netlib_census  # noqa: E402
from papers.lab import Contradiction, Lab  # noqa: E402


class OnACopy(unittest.TestCase):
    def setUp(self):
        self.top = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.papers = Path(shutil.copytree(ROOT / "papers", self.top / "papers"))

    def reproduce(self, *arguments, data=DATA):
        settings = {key: value for key, value in os.environ.items() if key != "OPTFACE_DATA"}
        settings |= {"PYTHONPATH": f"{self.top}:{ROOT}"}
        settings |= {"OPTFACE_DATA": str(Path(data).resolve())} if data else {}
        return subprocess.run([sys.executable, "-B", "-m", "papers", *arguments, "--build", BUILD],
                              cwd=self.top, env=settings, capture_output=True, text=True)

    def files(self):
        return {path: path.read_bytes() for path in self.papers.rglob("*") if path.is_file()}

    def change(self, folder, path, value):
        file = self.papers / folder / "results.json"
        document = json.loads(file.read_text())
        place = document["parts"]
        for key in path[:-1]:
            place = place[key]
        self.assertNotEqual(place[path[-1]], value)
        place[path[-1]] = value
        file.write_text(json.dumps(document))

    def check_that_it_is_noticed(self, folder, path, value):
        """The page is redrawn to match, so only running the experiment can tell."""
        study = folder.replace("_", "-")
        self.change(folder, path, value)
        with self.subTest(study=study):
            self.assertEqual(self.reproduce(study, "--redraw").returncode, 0)
            result = self.reproduce(study, "--only", path[1])
            self.assertEqual(result.returncode, 1)
            self.assertIn(f"{' '.join(path)}: recorded {json.dumps(value)}, found", result.stderr)

    def test_a_changed_value_fails(self):
        self.check_that_it_is_noticed("hirsch", ["spindle", "cube:10", "distance"], 11)
        self.check_that_it_is_noticed("avis_jordan", ["sizes", "perm8", "fingerprint"], "0")
        self.check_that_it_is_noticed("remez_shteinberg", ["worked", "example", "value"], "9")

    @unittest.skipUnless(DATA, "OPTFACE_DATA is not set")
    def test_a_changed_value_on_public_data_fails(self):
        self.check_that_it_is_noticed("koch", ["value", "afiro", "exact"], "-406659/876")
        self.check_that_it_is_noticed("cope_fba", ["fluxes", "cope_toy_2012", "rays"], 2)
        self.check_that_it_is_noticed("netlib_census", ["sets", "vtpbase", "dual", "vertices"],
                                      "10")

    def test_a_changed_value_that_is_not_run_fails_by_its_page(self):
        self.change("hirsch", ["spindle", "hirsch23", "vertices"], 73_225)
        result = self.reproduce("hirsch", "--only", "cube:10")
        self.assertEqual(result.returncode, 1)
        self.assertIn("the section 'spindles'", result.stderr)

    def test_recording_mends_the_record_and_running_leaves_it(self):
        before = self.files()
        self.assertEqual(self.reproduce("hirsch", "--only", "cube:10").returncode, 0)
        self.assertEqual(self.files(), before)
        self.change("hirsch", ["spindle", "cube:10", "edges"], 1)
        self.assertEqual(self.reproduce("hirsch", "--only", "cube:10", "--record").returncode, 0)
        self.assertEqual(self.files(), before)

    def test_missing_data_is_no_success(self):
        for data in (None, self.top):
            result = self.reproduce("koch", "--quick", data=data)
            self.assertEqual(result.returncode, 3)
            self.assertIn("scripts/fetch-data", result.stderr)

    def test_bad_calls(self):
        for arguments in (["kock"], ["koch", "--only", "cube:10"]):
            result = self.reproduce(*arguments)
            self.assertEqual(result.returncode, 2)
            self.assertIn("there are:", result.stderr)

    def test_every_study_is_a_test(self):
        names = [line.split()[0] for line in self.reproduce("list").stdout.splitlines()]
        tested = re.search(r"foreach\(study (.*)\)", (ROOT / "tests/CMakeLists.txt").read_text())
        self.assertEqual(names, tested[1].split())


class Checks(unittest.TestCase):
    """The studies' own checks can fail."""

    def test_a_wrong_graph(self):
        masks, square = [0b0011, 0b0110, 0b1100, 0b1001], [[1, 3], [0, 2], [1, 3], [0, 2]]
        hirsch.check_graph(masks, square, 2)
        for wrong in ([1], [1, 2], [1, 1], [1, 2, 3]):
            with self.assertRaises(Contradiction):
                hirsch.check_graph(masks, [wrong, *square[1:]], 2)

    def test_a_wrong_incidence(self):
        square = families.generate("cube:2")
        hirsch.check_incidence(square, [["0", "1"]], [[0, 3]])
        with self.assertRaises(Contradiction):
            hirsch.check_incidence(square, [["0", "1/2"]], [[0, 3]])

    def test_the_filter_keeps_the_optimal_face(self):
        feasible = {"vertices": [{"x": "1"}, {"y": "1/2"}, {"x": "2"}],
                    "rays": [{"x": "1"}, {"z": "1"}], "lines": []}
        self.assertEqual(routes.filtered(feasible, {"x": Fraction(1), "y": Fraction(2)}),
                         {"vertices": [{"x": "1"}, {"y": "1/2"}], "rays": [{"z": "1"}],
                          "lines": []})

    def test_counts_are_read_from_the_text(self):
        text = Lab(BUILD / "bin").run("solve", ROOT / "papers/remez_shteinberg/example.lp").stdout
        self.assertEqual(netlib_census.counts_in_text(text), {
            "blocks": 1, "vertices": "2", "rays": 2, "exact": True, "largest_block": 2})

    def test_a_bound_is_its_goal_however_long_it_takes(self):
        model, lab = ROOT / "datasets/examples/transport.lp", Lab(BUILD / "bin")
        goal = {"blocks": 1, "exponent": 0, "rays": 0}
        with mock.patch.object(netlib_census, "TIME_LIMITS", [1e-6, 1e-3, 60]):
            self.assertEqual(netlib_census.reach_goal(lab, model, "primal", goal),
                             {"blocks": 1, "vertices": "1", "rays": 0, "exact": False})
            with self.assertRaises(Contradiction):
                netlib_census.reach_goal(lab, model, "primal", goal | {"exponent": 1})


if __name__ == "__main__":
    unittest.main()
