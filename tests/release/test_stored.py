"""What earlier releases wrote still opens, and what was written against them still runs.

Each folder of stored/ is named after a release's commit, and is never edited; a new release adds
its own. Its manifest.json has the commands that wrote outputs/, as run from that folder.
"""

import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from dataclasses import asdict
from pathlib import Path

import answers
from bench.harness import report, results

HERE = Path(__file__).resolve().parent
BIN = Path(os.environ.get("OPTFACE_BIN", HERE.parents[1] / "build/release/bin")).resolve()
CHECKERS = (["optface", "verify"], ["optface-verify"])


def catches_interrupts(process):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.split("SigCgt:")[1].split()[0], 16) >> (signal.SIGINT - 1) & 1


def run(words, folder, interrupt=False):
    """Returns the exit status, and all that was printed."""
    with subprocess.Popen([BIN / words[0], *words[1:]], cwd=folder, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as child:
        try:
            if interrupt:
                deadline = time.monotonic() + 60
                while time.monotonic() < deadline and not catches_interrupts(child):
                    time.sleep(0.01)
                time.sleep(0.2)
                child.send_signal(signal.SIGINT)
            text = child.communicate(timeout=120)[0]
        finally:
            child.kill()
    return child.returncode, text


def value_of(words, *flags):
    return next((words[words.index(flag) + 1] for flag in flags if flag in words), None)


def holds(whole, part):
    """Whether `whole` has all of `part`, and perhaps more keys."""
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], value) for key, value in part.items())
    return whole == part


class Release5dab1d8(unittest.TestCase):
    stored = HERE / "stored/5dab1d8"

    def setUp(self):
        self.manifest = json.loads((self.stored / "manifest.json").read_text())
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def assert_verifies(self, sample, folder):
        for checker in CHECKERS:
            status, text = run(checker + shlex.split(sample["verify"]), folder)
            self.assertEqual(status, 0, text)
            partial = sample["status"] == 3 or "--summary" in sample["command"]
            self.assertEqual("NOT PROVED" in text, partial, text)

    def test_every_certificate_verifies(self):
        verified = set()
        for sample in self.manifest["samples"]:
            if "verify" in sample:
                verified.add(self.stored / shlex.split(sample["verify"])[1])
                with self.subTest(sample["verify"]):
                    self.assert_verifies(sample, self.stored)
        self.assertEqual(verified, set(self.stored.glob("outputs/*.cert*")))

    def test_every_command_gives_what_it_gave(self):
        shutil.copytree(self.stored / "inputs", self.folder / "inputs")
        (self.folder / "outputs").mkdir()
        for sample in self.manifest["samples"]:
            with self.subTest(sample["command"]):
                words = shlex.split(sample["command"])
                status, text = run(words, self.folder, sample.get("interrupt", False))
                self.assertEqual(status, sample["status"], text)
                if answer := value_of(words, "-o", "--output"):
                    self.assert_same_answer(words, self.stored / answer, self.folder / answer)
                if plot := value_of(words, "--plot"):
                    self.assertIn("<svg", (self.folder / plot).read_text())
                if "verify" in sample and status == 0:  # a stop may come before any certificate
                    self.assert_verifies(sample, self.folder)

    def assert_same_answer(self, words, stored, fresh):
        old, new = stored.read_text(), fresh.read_text()
        if stored.suffix == ".json":
            old, new = json.loads(old), json.loads(new)
            self.assertEqual(answers.faults(old, new), [])
            if old["complete"] and value_of(words, "--start") not in (None, "auto"):
                self.assertEqual(new["start"], old["start"])
        elif stored.suffix == ".csv":
            self.assertEqual(new.splitlines()[0], old.splitlines()[0])
            self.assertCountEqual(new.splitlines(), old.splitlines())
        else:  # .ine or .ext, whose rows the checker confirms
            self.assertEqual(new.splitlines()[0], old.splitlines()[0])

    def test_every_flag_is_still_offered_and_some_command_uses_it(self):
        commands = [shlex.split(sample["command"]) for sample in self.manifest["samples"]]
        commands += [checker + shlex.split(sample["verify"]) for checker in CHECKERS
                     for sample in self.manifest["samples"] if "verify" in sample]
        for name, flags in self.manifest["flags"].items():
            start = name.split()
            used = {word for words in commands if words[:len(start)] == start for word in words}
            for asking in "-h", "--help":
                status, text = run([*start, asking], self.folder)
                self.assertEqual(status, 0, text)
            for flag in flags:
                with self.subTest(f"{name} {flag}"):
                    self.assertRegex(text, rf"(?<![\w-]){flag}(?![\w-])")
                    self.assertIn(flag, used | {"-h", "--help"})

    def test_benchmark_results_load_whole_and_are_reported(self):
        self.assertTrue(self.manifest["benchmarks"])
        for sample in self.manifest["benchmarks"]:
            with self.subTest(sample["file"]):
                file = Path(shutil.copy(self.stored / sample["file"], self.folder))
                document = json.loads(file.read_text())
                self.assertTrue(holds({"format": 1, **asdict(results.load(file))}, document))
                page = report.write(file)
                for name in document["entries"]:
                    self.assertIn(f"| {name} |", page.read_text())

    def test_the_python_program_passes(self):
        done = subprocess.run([sys.executable, "-B", self.stored / "program.py"],
                              capture_output=True, text=True, timeout=600)
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_the_comparison_allows_additions_and_notices_changes(self):
        changes = {
            "transport": [lambda a: a.pop("sense"), lambda a: a.update(objective="0"),
                          lambda a: a["primal"]["counts"].update(rays=0),
                          lambda a: a["primal"]["vertices"][0].update(north_ash="99"),
                          lambda a: a["primal"]["blocks"][0].pop("dimension"),
                          lambda a: a["dual"]["rays"].clear()],
            "pyramid": [lambda a: a["vertices"].reverse(), lambda a: a["adjacency"][0].pop(),
                        lambda a: a["vertices"][0].append("1"), lambda a: a.pop("incidence")]}
        for name, edits in changes.items():
            text = (self.stored / f"outputs/{name}.json").read_text()
            self.assertEqual(answers.faults(json.loads(text), json.loads(text) | {"new": 1}), [])
            for number, edit in enumerate(edits):
                with self.subTest(f"{name} {number}"):
                    changed = json.loads(text)
                    edit(changed)
                    self.assertNotEqual(answers.faults(json.loads(text), changed), [])
