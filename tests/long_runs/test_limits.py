"""Limits hold outside the enumeration too: in reading, in waiting, and when allocation fails."""

import gzip
import json
import os
import resource
import signal
import subprocess

from runs import BIN, LongRun, optface

MB = 1 << 20


def within(address_space):
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (address_space,) * 2)}


class Limits(LongRun):
    def setUp(self):
        super().setUp()
        self.fifo = self.folder / "fifo"
        os.mkfifo(self.fifo)
        self.cube = self.member("cube:3")

    def assert_stopped(self, result, reason):
        self.assertEqual(result.returncode, 3, result.stderr)
        self.assertIn(f"({reason})", result.stdout + result.stderr)

    def require_plain_memory(self):
        if optface("--version", **within(200 * MB)).returncode != 0:
            self.skipTest("a sanitizer needs more address space")

    def large_inputs(self):
        matrix, row = self.folder / "matrix", self.folder / "row"
        matrix.write_bytes(gzip.compress(
            b"begin\n***** 4 integer\n" + b"1 2 3 4\n" * 6_000_000 + b"end", 1))
        row.write_bytes(gzip.compress(b"min\nst\n" + b"+ x + y\n" * 2_000_000 + b"<= 1\nend", 1))
        return [("enumerate", matrix), ("solve", row)]

    def test_input_that_never_comes_leaves_a_marked_answer_in_every_format(self):
        for command in ("solve", "enumerate"):
            for form, mark in [("text", "INCOMPLETE"), ("csv", "\nincomplete: time_limit"),
                               ("json", '"stopped": "time_limit"')]:
                result = optface(command, self.fifo, "--format", form, "--time-limit", 0.02,
                                 "--checkpoint", self.saved)
                self.assert_stopped(result, "time limit")
                self.assertIn(mark, result.stdout)
                self.assertNotIn("resumes", result.stderr)
            self.assertIs(json.loads(result.stdout)["complete"], False)

    def test_every_other_input_may_keep_a_run_waiting(self):
        model, proof = self.write("model", "min\n x\nend"), self.folder / "proof"
        optface("enumerate", self.cube, "--certificate", proof)
        for call in [("solve", model, "--start", self.fifo), ("verify", self.cube, self.fifo),
                     ("verify", self.fifo, proof),
                     ("verify", self.cube, proof, "--answer", self.fifo)]:
            self.assert_stopped(optface(*call, "--time-limit", 0.05), "time limit")

    def test_ctrl_c_ends_the_wait_and_spares_the_old_answer(self):
        self.answer.write_text("precious")
        with subprocess.Popen([BIN / "optface", "solve", self.fifo, "-q", "-o", self.answer],
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
                              ) as process, open(self.fifo, "w"):
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(60), 3)
        self.assertEqual(self.answer.read_text(), "precious")
        self.assertIn("INCOMPLETE", (self.folder / "answer.partial").read_text())

    def test_an_output_that_nobody_opens_is_given_up(self):
        for flag in ("-o", "--certificate"):
            result = optface("enumerate", self.cube, flag, self.fifo, "--time-limit", 0.02)
            self.assert_stopped(result, "time limit")

    def test_a_pipe_that_nobody_drains_is_given_up_and_the_work_is_saved(self):
        call = ["enumerate", self.member("permutahedron:7"), "--checkpoint", self.saved]
        with subprocess.Popen([BIN / "optface", *call, "--time-limit", "1"], text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            self.assertEqual(process.wait(60), 3)
            self.assertIn("the answer is incomplete", process.stderr.read())
        result = optface(*call)
        self.assertIn("resuming", result.stderr)
        self.assertIn("vertices: 5040", result.stdout)

    def test_a_run_that_nothing_stopped_leaves_no_checkpoint(self):
        """Whether or not its certificate is too large."""
        lines = [[f"x{i}_{j}" for j in range(7)] for i in range(7)]
        rows = "".join(f" {' + '.join(line)} = 1\n" for line in [*lines, *zip(*lines)])
        model = self.write("model", f"min\n 0 x0_0\nst\n{rows}end\n")
        result = optface("solve", model, "--checkpoint", self.saved, "--certificate", "/dev/null")
        self.assertIn("5,040 vertices", result.stdout)
        self.assertNotIn("resumes", result.stderr)
        self.assertFalse(self.saved.exists())

    def test_the_memory_limit_holds_while_reading(self):
        self.require_plain_memory()
        for call in self.large_inputs():
            result = optface(*call, "--memory-limit", 50, "--stats")
            self.assert_stopped(result, "memory limit")
            peak = float(result.stderr.partition("peak memory MB:")[2].split()[0])
            self.assertLess(peak, 120)  # the whole takes 300, and a busy machine looks late

    def test_a_failed_allocation_while_reading_is_a_stop(self):
        self.require_plain_memory()
        for call in self.large_inputs():
            result = optface(*call, "--memory-limit", 10_000, **within(200 * MB))
            self.assert_stopped(result, "memory limit")
            self.assertIn("INCOMPLETE", result.stdout)

    def test_a_failed_allocation_saves_the_checkpoint(self):
        self.require_plain_memory()
        call = ["enumerate", self.member("klee-minty:40"), "--count", "--method", "dd",
                "--checkpoint", self.saved, "--checkpoint-interval", 1000]
        result = optface(*call, "--memory-limit", 10_000, **within(200 * MB))
        self.assert_stopped(result, "memory limit")
        self.assertIn("INCOMPLETE", result.stdout)
        self.assertGreater(self.saved.stat().st_size, MB)
        self.assertIn("resuming", optface(*call, "--time-limit", 0.05).stderr)
