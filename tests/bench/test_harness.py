"""The harness from its command line, on real programs and on some that misbehave."""

import contextlib
import io
import json
import os
import shutil
import sys
import tempfile
import unittest
from fractions import Fraction
from importlib.util import find_spec
from pathlib import Path
from unittest import mock

from bench.harness import models, process, reading, results
from bench.harness.__main__ import main
from bench.harness.config import ROOT
from datasets import record

BIN = Path(os.environ.get("OPTFACE_BIN", "build/release/bin")).resolve()

# Programs for the square: one right, and one for each way to go wrong.
SQUARE = {"right": "1 0 0,1 0 1,1 1 0,1 1 1", "scaled": "3 3 3,2 2 0,1 0 1,1 0 0",
          "wrong": "1 0 0,1 0 1,1 1 0,1 1 2", "short": "1 0 0,1 0 1,1 1 0",
          "twice": "1 0 0,1 0 1,1 1 0,1 1 1,2 2 2"}
COMMANDS = {name: "printf 'begin\\n* 3 rational\\n" + rows.replace(",", "\\n") + "\\nend\\n'"
            for name, rows in SQUARE.items()}
COMMANDS |= {"slow": "sleep 60", "crash": "false", "silent": "true", "absent": "no-such-program"}


@unittest.skipUnless((BIN / "stopwatch").exists(), "needs a build with OPTFACE_BENCHMARKS")
class Harness(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def bench(self, *arguments: str) -> int:
        self.log = io.StringIO()
        with contextlib.redirect_stdout(self.log), contextlib.redirect_stderr(self.log):
            return main([*arguments, "--results", str(self.folder), "--build", str(BIN.parent)])

    def square(self, ours: str, peers: list[str], *arguments: str) -> int:
        toml = (f'reference = "{ours}"\n'
                '[suite.s]\ncap = 20\nfloor = 0.5\nrepeats = 2\ninstances = ["cube:2"]\n')
        for name in [ours, *peers]:
            toml += (f"[program.{name}]\nours = {json.dumps(name == ours)}\n"
                     f"command = {json.dumps(COMMANDS[name])}\n")
        (self.folder / "suite.toml").write_text(toml)
        return self.bench("s", "--config", str(self.folder / "suite.toml"), *arguments)

    def entry(self) -> results.Entry:
        return results.load(self.folder / "s.json").entries["cube:2"]

    def page(self) -> str:
        return "".join(page.read_text() for page in sorted(self.folder.glob("*.md")))

    def test_equal_answers_pass_and_a_stopped_peer_is_a_bound(self) -> None:
        self.assertEqual(self.square("right", ["scaled", "slow", "crash", "absent"]), 0)
        self.assertEqual({name: m.timing.status for name, m in self.entry().measured.items()},
                         {"right": "finished", "scaled": "finished", "slow": "stopped",
                          "crash": "failed", "absent": "failed"})
        self.assertRegex(self.page(), r"\| cube:2 \| 4 \|.*\| failed \|.*\| > [\d.]+ \|")

    def test_threads_are_compared_and_bare_counts_are_checked(self) -> None:
        self.assertEqual(self.bench("threads", "--instances", "cube:3", "--repeats", "2"), 0)
        self.assertRegex(self.page(), r"\| cube:3 (\| [\d.]+ ±\d+% ){2}\| [\d.]+ \| 2 \|")
        self.assertEqual(self.bench("bounded", "--instances", "cube:3", "--repeats", "1",
                                    "--programs", "bounded-2"), 0)
        counted = results.load(self.folder / "bounded.json").entries["cube:3"].measured["bounded-2"]
        self.assertEqual(counted.answer["counts"], {"vertices": 8, "rays": 0, "lines": 0})

    def test_every_wrong_answer_fails_the_run(self) -> None:
        for names, fault in [("wrong right", "answers differ"), ("right wrong", "answers differ"),
                             ("short", "finds {'vertices': 3"), ("twice", "repeats 1"),
                             ("crash", "exit 1"), ("silent", "unreadable")]:
            ours, *peers = names.split()
            with self.subTest(ours):
                self.assertEqual(self.square(ours, peers), 1)
                self.assertIn(fault, self.log.getvalue())
                self.assertIn(fault, self.page())

    def test_timing_one_program_again_is_marked_and_checked_against_the_record(self) -> None:
        self.square("right", ["scaled"])
        peer = self.entry().measured["scaled"]
        self.assertNotIn("†", self.page())
        self.assertEqual(self.square("right", ["scaled"], "--programs", "right"), 0)
        self.assertEqual(self.entry().measured["scaled"], peer)
        self.assertIn("cube:2 †", self.page())
        self.assertEqual(self.square("wrong", ["scaled"], "--programs", "wrong"), 1)

    def test_the_report_is_drawn_again_from_the_json(self) -> None:
        self.square("right", [])
        first = self.page()
        (self.folder / "s.md").unlink()
        self.assertEqual((self.bench("report"), self.page()), (0, first))

    def against(self, script: str, *arguments: str) -> int:
        """Times the build against a baseline that is a shell script."""
        program = self.folder / "old/bin/optface"
        program.parent.mkdir(parents=True, exist_ok=True)
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
        return self.bench(*arguments, "--baseline", str(self.folder / "old"))

    def test_each_method_is_timed_against_a_baseline_and_no_peer_runs(self) -> None:
        status = self.against(f'exec "{BIN}/optface" "$@"', "timed", "--instances=cube:2",
                              "--repeats=4")
        self.assertEqual(status, 0, self.log.getvalue())
        measured = results.load(self.folder / "timed-baseline.json").entries["cube:2"].measured
        self.assertEqual({name: len(m.timing.seconds) for name, m in measured.items()},
                         {method + build: 4 for method in ("auto", "bas", "dd")
                          for build in ("", "@baseline")})
        self.assertIn("In 3 comparisons", self.page())

    def test_a_baseline_that_answers_otherwise_fails_and_one_that_is_stopped_does_not(self) -> None:
        call = ("timed", "--instances=cube:2", "--programs=bas")
        wrong = f'for output; do :; done; {COMMANDS["wrong"]} > "$output"'
        self.assertEqual(self.against(wrong, *call), 1)
        self.assertIn("answers differ", self.page())
        self.assertEqual(self.against("sleep 60", *call, "--cap=0.1"), 0)
        self.assertIn("the baseline did not finish: cube:2 bas.", self.page())

    @unittest.skipUnless("OPTFACE_DATA" in os.environ, "needs OPTFACE_DATA")
    def test_summaries_are_compared_with_the_baselines(self) -> None:
        call = ("netlib", "--instances=afiro", "--repeats=2")
        self.assertEqual(self.against(f'exec "{BIN}/optface" "$@"', *call), 0)
        self.assertRegex(self.page(), r"\| afiro \| optface \|.* to [\d.]+ \| 2 \|")
        other = f'shift 2; exec "{BIN}/optface" solve "{ROOT}/datasets/examples/morra.lp" "$@"'
        self.assertEqual(self.against(other, *call), 1)
        self.assertIn("summaries differ", self.page())

    def test_bad_calls(self) -> None:
        for call in (["nothing"], ["report"], ["--programs", "polco"], ["--cap", "0"],
                     ["--instances", "cube:x"], ["--instances", "missing.ine"],
                     ["--baseline", "missing"], ["startup", "--baseline", str(BIN.parent)]):
            with self.subTest(call):
                self.assertEqual(self.bench(*call), 2)

    def test_all_installed_programs_agree_on_awkward_polyhedra(self) -> None:
        installed = {"lrs": "lrs", "cddlib": "cddexec_gmp", "normaliz": "normaliz",
                     "ppl": f"{BIN}/ppl_convert", "auto": f"{BIN}/optface"}
        programs = [name for name, command in installed.items() if shutil.which(command)]
        if len(programs) < 2:
            self.skipTest("needs two programs")
        cases = ROOT / "datasets/cases"
        expected = json.loads((cases / "expected.json").read_text())
        files = ["big_integers.ine", "cone_apex.ine", "decimals.ine", "empty.ine", "lines.ine",
                 "linearity_after_end.ine", "nonnegative.ine", "shared_ray.ine", "rays_only.ext",
                 "flat_triangle.ext", "repeated_points.ext", "single_point.ext"]
        status = self.bench("memory", "--programs", ",".join(programs), "--repeats=1",
                            "--shuffle=1", "--instances", ",".join(f"{cases}/{f}" for f in files))
        self.assertEqual(status, 0, self.log.getvalue())
        for name, entry in results.load(self.folder / "memory-shuffled.json").entries.items():
            self.assertEqual({p: m.answer.get("counts") for p, m in entry.measured.items()},
                             dict.fromkeys(programs, expected[Path(name).name]), name)

    @unittest.skipUnless("OPTFACE_DATA" in os.environ and shutil.which("esolver"),
                         "needs OPTFACE_DATA and esolver")
    def test_netlib_and_census_agree_with_the_record(self) -> None:
        status = self.bench("netlib", "census", "--instances=afiro", "--repeats=1", "--cap=60")
        self.assertEqual(status, 0, self.log.getvalue())
        self.assertIn("On the 1 of 1 models that both finished", self.page())
        self.assertRegex(self.page(), r"\| afiro \| 2 \| 4 \| 0 \| [\d.]+ \| 7 \| 65 \| 0 \|")

        wrong = record.read("netlib")["afiro.mps.gz"] | {"objective": "0", "dual": {"lines": 9}}
        with mock.patch.object(record, "read", return_value={"afiro.mps.gz": wrong}):
            self.assertEqual(self.bench("netlib", "--repeats=1"), 1)
        for fault in ("esolver finds another optimal value", "optface finds dual lines 0, not 9"):
            self.assertIn(fault, self.page())

    def test_a_certificate_is_written_and_verified(self) -> None:
        status = self.bench("certificates", "--instances=cube:4", "--repeats=1")
        self.assertEqual(status, 0, self.log.getvalue())
        entry = results.load(self.folder / "certificates.json").entries["cube:4"]
        self.assertTrue(all(map(entry.seconds, ("plain", "certified", "verify"))), entry)
        self.assertGreater(entry.measured["verify"].answer["certificate_bytes"], 0)

    def test_every_format_is_read_whole_by_optface_and_by_a_peer(self) -> None:
        names = ",".join(f"{kind}:0.05" for kind in reading.FORMATS)
        status = self.bench("reading", "--instances", names, "--repeats=1", "--full")
        self.assertEqual(status, 0, self.log.getvalue())
        self.assertIn("| sbml:0.05 | 8,500 |", self.page())
        if shutil.which("glpsol") and (BIN / "cdd_read").exists() and find_spec("libsbml"):
            self.assertNotIn("failed", self.page())

    def test_growth_is_measured_at_two_sizes(self) -> None:
        status = self.bench("growth", "--instances=lp-blocks:3,lp-prices:7", "--repeats=1")
        self.assertEqual(status, 0, self.log.getvalue())
        self.assertRegex(self.page(), r"\| lp-prices:7 \| verify( \| [\d.]+){6} \|")

    def test_start_up_is_timed_beside_lrs(self) -> None:
        self.assertEqual(self.bench("startup", "--repeats=1"), 0, self.log.getvalue())
        self.assertRegex(self.page(), r"\| version( \| -?\d+\.\d){3} \|")

    def test_peak_memory_is_the_childs_own(self) -> None:
        ballast = b"x" * 100_000_000
        small = process.run(BIN / "stopwatch", ["true"], 60, self.folder)
        large = process.run(BIN / "stopwatch", [sys.executable, "-c", "b'x' * 50_000_000"], 60,
                            self.folder)
        self.assertLess(small.peak_bytes, len(ballast) / 10)
        self.assertTrue(50_000_000 < large.peak_bytes < len(ballast), large)

    def test_netlib_files_are_made_readable_for_esolver(self) -> None:
        mps = ("ROWS\n N  COST 1\n L  R\nRHS\n"
               "              R                   2.   COST 1          -7.113\nENDATA\n")
        mended = models.without_blanks_in_names(mps)
        self.assertEqual(mended, mps.replace("COST 1", "COST_1"))
        self.assertEqual(models.objective_constant(mended), Fraction(7113, 1000))
