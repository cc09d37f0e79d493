"""The generator of dispatch models."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from datasets import dispatch

OPTFACE = Path(os.environ.get("OPTFACE_BIN", "build/release/bin")) / "optface"


class Dispatch(unittest.TestCase):
    def test_the_seed_decides_the_model(self) -> None:
        self.assertEqual(dispatch.generate("dispatch:day"), dispatch.generate("dispatch:day:1"))
        self.assertNotEqual(dispatch.generate("dispatch:day"), dispatch.generate("dispatch:day:2"))

    def test_bad_names_are_refused(self) -> None:
        for name in ("dispatch", "dispatch:month", "dispatch:day:x", "dispatch:day:1:2"):
            with self.subTest(name), self.assertRaisesRegex(ValueError, "week_large"):
                dispatch.generate(name)

    def test_a_day_has_many_optima(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "day.lp"
            path.write_text(dispatch.generate("dispatch:day"))
            run = subprocess.run([str(OPTFACE), "solve", str(path), "--summary", "--format=json"],
                                 capture_output=True, check=True, timeout=60)
        self.assertGreater(json.loads(run.stdout)["primal"]["dimension"], 100)


if __name__ == "__main__":
    unittest.main()
