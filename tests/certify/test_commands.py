"""--certificate and both verify programs, run as a user runs them."""

import gzip
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

BIN = Path(os.environ.get("OPTFACE_BIN", "build/release/bin"))
CASES = Path(__file__).resolve().parents[2] / "datasets" / "cases"
DATA = Path(os.environ.get("OPTFACE_DATA", ""))
needs_data = unittest.skipUnless(os.environ.get("OPTFACE_DATA"), "OPTFACE_DATA is not set")


def run(*words: object, program: str = "optface") -> subprocess.CompletedProcess[str]:
    command = [str(BIN / program), *map(str, words)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)


class Certificates(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.answer = self.folder / "answer"
        self.proof = self.folder / "proof"

    def certify(self, command: str, model: Path, *flags: str, status: int = 0) -> str:
        done = run(command, model, "-o", self.answer, "--certificate", self.proof, *flags)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr

    def verify(self, model: Path, *flags: object) -> str:
        done = run("verify", model, self.proof, *flags)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_every_case_and_its_saved_answer(self) -> None:
        for case in sorted(set(CASES.iterdir()) - {CASES / "expected.json"}):
            with self.subTest(case.name):
                if case.suffix in (".ine", ".ext"):
                    for form in ("text", "json"):
                        self.certify("enumerate", case, "--format", form)
                        self.verify(case, "--answer", self.answer)
                else:
                    self.certify("solve", case, "--side", "both", "--ranges", "--format", "json")
                    self.verify(case, "--answer", self.answer)

    def test_the_checker_alone_gives_the_same_verdicts(self) -> None:
        model = CASES / "flux_loops.lp"
        self.proof = self.folder / "proof.gz"
        self.certify("solve", model, "--summary")
        self.assertTrue(gzip.decompress(self.proof.read_bytes()).startswith(b"optface-certif"))
        for other, status in ((model, 0), (CASES / "decimal_tie.lp", 1), (self.folder / "no", 2)):
            alone = run(other, self.proof, program="optface-verify")
            within = run("verify", other, self.proof)
            self.assertEqual((alone.returncode, within.returncode), (status, status))
            self.assertEqual(alone.stdout, within.stdout)
        self.assertNotIn(b"fmpz_", (BIN / "optface-verify").read_bytes())

    def test_no_prime_is_unlucky(self) -> None:
        primes = (1873452197, 2017338467, 1594027789)
        rows = "".join(f" {p} {x} <= {p}\n" for p, x in zip(primes, "xyz"))
        for command, name, text, count in (
            ("enumerate", "a.ine", "begin\n2 2 integer\n0 1\n15837294610384769 -1\nend\n", 2),
            ("solve", "b.lp", "max\n 0 x\nst\n c: x <= 15837294610384769\nend\n", 2),
            ("solve", "c.lp", f"max\n x + y + z\nst\n{rows}end\n", 1),
        ):
            with self.subTest(name):
                model = self.folder / name
                model.write_text(text)
                self.certify(command, model)
                self.assertIn(f"vertices: {count}\n", self.verify(model))

    def test_comments_in_an_answer_are_checked_or_named(self) -> None:
        model = self.folder / "triangle.ine"
        model.write_text("begin\n3 3 integer\n0 1 0\n0 0 1\n1 -1 -1\nend\n")
        self.certify("enumerate", model)
        self.assertNotIn("not checked", self.verify(model, "--answer", self.answer))
        true = self.answer.read_text()
        self.answer.write_text(true + "* incidence: 3 lists\n* 1 2 : 7 8\n")
        self.assertIn("not checked: 2 lines of comments or options, with incidence\n",
                      self.verify(model, "--answer", self.answer))
        for right, wrong in (("vertices: 3", "vertices: 99"), ("rays: 0", "rays: 1")):
            self.answer.write_text(true.replace(right, wrong))
            done = run("verify", model, self.proof, "--answer", self.answer)
            self.assertEqual(done.returncode, 1)
            self.assertIn(wrong, done.stdout)

    def test_counting_certifies_too(self) -> None:
        self.certify("enumerate", CASES / "nonnegative.ine", "--count")
        self.assertIn("vertices: 6\n", self.verify(CASES / "nonnegative.ine"))

    def test_a_stopped_run_certifies_what_it_finished(self) -> None:
        # The optimal set is a cube of dimension 40 with one corner cut off.
        names = [f"x{j}" for j in range(40)]
        model = self.folder / "cut.lp"
        model.write_text(
            f"Minimize\n z\nSubject To\n cut: {' + '.join(names)} <= 39.5\nBounds\n"
            + "".join(f" {name} <= 1\n" for name in names)
            + "End\n"
        )
        self.assertIn("unfinished", self.certify("solve", model, "--time-limit", "2", status=3))
        self.assertIn("dimension: 40\n", self.verify(model))
        self.assertIn("NOT PROVED", self.verify(model))

    def test_a_certificate_overwrites_neither_input_nor_answer(self) -> None:
        model = self.folder / "model.ine"
        model.write_bytes((CASES / "lines.ine").read_bytes())
        for path in (model, self.answer, self.folder / "no" / "folder"):
            done = run("enumerate", model, "-o", self.answer, "--certificate", path)
            self.assertEqual(done.returncode, 2)
        self.assertEqual(model.read_bytes(), (CASES / "lines.ine").read_bytes())

    @needs_data
    def test_counted_optimal_sets(self) -> None:
        for name, count in (
            ("fba/iJR904_glucose.mps", 17280),
            ("fba/iAF1260_anaerobic.mps", 31104),
            ("netlib/finnis.mps.gz", 839920448962560000),
        ):
            with self.subTest(name):
                self.certify("solve", DATA / name, "--format", "json")
                proved = self.verify(DATA / name, "--answer", self.answer)
                self.assertIn(f"vertices: {count}\n", proved)

    @needs_data
    def test_summaries(self) -> None:
        for name in ("25fv47", "bnl1", "degen2", "e226", "forplan", "sierra", "tuff"):
            with self.subTest(name):
                model = DATA / "netlib" / f"{name}.mps.gz"
                self.certify("solve", model, "--summary", "--side", "both", "--format", "json")
                value = json.loads(self.answer.read_text())["objective"]
                self.assertIn(f"is {value}\n", self.verify(model, "--answer", self.answer))

    @needs_data
    def test_polytopes(self) -> None:
        for name, count in (("perm8.ine", 40320), ("cross12.ine", 24)):
            with self.subTest(name):
                self.certify("enumerate", DATA / "polytopes" / name)
                self.assertIn(f"vertices: {count}\n", self.verify(DATA / "polytopes" / name))
