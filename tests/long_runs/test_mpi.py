"""optface-mpi on real ranks of this machine."""

import contextlib
import json
import os
import random
import signal
import subprocess
import time
import unittest
from pathlib import Path

from runs import BIN, LongRun, committed_length, families, separate_permutahedra


def ranks_of(launcher):
    children = Path(f"/proc/{launcher.pid}/task/{launcher.pid}/children")
    return sorted(map(int, children.read_text().split()))


@unittest.skipUnless((BIN / "optface-mpi").exists(), "the build has no MPI")
class Mpi(LongRun):
    def launch(self, ranks, *arguments):
        settings = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
                    "OMPI_MCA_btl": "self,vader", "OMPI_MCA_pml": "ob1",
                    "OMPI_MCA_odls_base_sigkill_timeout": "0",
                    "OMPI_MCA_btl_vader_backing_directory": str(self.folder),
                    "TMPDIR": str(self.folder)}
        launcher = subprocess.Popen(
            ["mpirun", "--oversubscribe", "-n", str(ranks), BIN / "optface-mpi",
             *map(str, arguments), "-o", self.answer],
            env=os.environ | settings, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        self.addCleanup(launcher.__exit__, None, None, None)
        self.addCleanup(launcher.terminate)
        return launcher

    def complete(self, ranks, *arguments, status=0):
        launcher = self.launch(ranks, *arguments)
        notes = launcher.communicate(timeout=600)[1]
        self.assertEqual(launcher.returncode, status, notes)
        return notes

    def assert_shared(self, notes):
        self.assertGreater(int(notes.split("jobs: ")[1].split()[0]), 0)

    def test_known_counts_on_any_number_of_ranks(self):
        for name, method in [("permutahedron:8", "auto"), ("cyclic:24:12", "auto"),
                             ("birkhoff:6", "bas")]:
            known = families.known(name).counts
            for ranks in (1, 2, 5):
                with self.subTest(name, ranks=ranks):
                    notes = self.complete(ranks, "enumerate", self.member(name), "--method", method,
                                          "--format", "json", "--stats")
                    answer = json.loads(self.answer.read_text())
                    for kind, count in known.items():
                        self.assertEqual(answer["counts"][kind], str(count))
                        self.assertEqual(len(set(map(tuple, answer[kind]))), count)
                    if ranks > 1:
                        self.assert_shared(notes)

    def test_solve_gives_the_bytes_of_the_plain_program(self):
        command = ("solve", self.write("blocks.lp", separate_permutahedra([8, 3, 8])))
        self.assert_shared(self.complete(3, *command, "--stats", "--threads", 2))
        self.assertEqual(self.answer.read_text(), self.uninterrupted(*command).read_text())

    def test_a_fault_is_reported_once(self):
        notes = self.complete(3, "enumerate", self.folder / "missing.ine", status=2)
        self.assertEqual(notes.count("missing.ine"), 1)

    def test_a_killed_job_resumes_on_other_ranks(self):
        command = ("enumerate", self.member("cyclic:30:15"))
        saving = ("--checkpoint", self.saved, "--checkpoint-interval", 0.02)
        draw = random.Random(6)
        for ranks, victims in [(3, "all"), (2, "root"), (4, "worker")]:
            goal = draw.randint(500_000, 2_000_000)
            goal += committed_length(self.saved) if self.saved.exists() else 0
            launcher = self.launch(ranks, *command, *saving)
            while not self.saved.exists() or committed_length(self.saved) < goal:
                self.assertIsNone(launcher.poll(), "the job ended before it could be killed")
                time.sleep(0.002)
            pids = ranks_of(launcher)
            chosen = {"all": [launcher.pid, *pids], "root": pids[:1], "worker": pids[-1:]}
            for pid in chosen[victims]:
                with contextlib.suppress(ProcessLookupError):
                    os.kill(pid, signal.SIGKILL)
            self.assertNotEqual(launcher.wait(), 0)
        self.assertIn("resuming", self.complete(5, *command, *saving))
        self.assert_same_rows(self.answer, self.uninterrupted(*command))
