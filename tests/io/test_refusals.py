"""Bad files and odd names, through the program itself."""

import gzip
import json
import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import IO

OPTFACE = Path(os.environ.get("OPTFACE_BIN", "build/release/bin")).resolve() / "optface"


def optface(*arguments: object, memory: int | None = None,
            stdin: IO[bytes] | None = None) -> "subprocess.CompletedProcess[str]":
    def cap() -> None:
        if memory is not None:
            resource.setrlimit(resource.RLIMIT_AS, (memory, memory))

    return subprocess.run([OPTFACE, *map(str, arguments)], capture_output=True, encoding="utf-8",
                          timeout=120, preexec_fn=cap, stdin=stdin)


class Files(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.model = Path(folder.name) / "my model"
        self.answer = Path(folder.name) / "answer"

    def assert_refused(self, command: str, content: bytes, cause: str) -> None:
        self.model.write_bytes(content)
        self.answer.write_text("old")
        result = optface(command, self.model, "-o", self.answer)
        self.assertEqual(result.returncode, 2, result.stderr)
        self.assertIn(str(self.model), result.stderr)
        self.assertIn(cause, result.stderr)
        self.assertEqual(self.answer.read_text(), "old")

    def test_a_bad_file_is_named_with_its_cause(self) -> None:
        self.assert_refused("solve", b"", "empty")
        self.assert_refused("solve", b"ROWS\n N cost\nCOLUMNS\n", "truncated")
        self.assert_refused("solve", b"min\n 1e999999999 x\nend", "exponent")
        self.assert_refused("solve", b"min\n [ x^2 ]\nend", "quadratic")
        self.assert_refused("solve", b"min\n x\ngeneral\n x\nend", "--relax")
        self.assert_refused("enumerate", b"begin\n2000000000 2 integer\n1 1\nend", "limit")
        self.assert_refused("enumerate", b"begin\n1 2 rational\n1 1/0\nend", "zero")
        self.assert_refused("enumerate", b"linearity 1 2\nbegin\n1 2 integer\n1 1\nend", "range")

    def piped(self, *arguments: object,
              memory: int | None = None) -> "subprocess.CompletedProcess[str]":
        with subprocess.Popen(["cat", self.model], stdout=subprocess.PIPE) as cat:
            return optface(*arguments, memory=memory, stdin=cat.stdout)

    def test_a_gzip_bomb_is_refused_without_being_stored(self) -> None:
        memory = 200 << 20
        if optface("--version", memory=memory).returncode != 0:
            self.skipTest("a sanitizer needs more address space than the cap")
        self.model.write_bytes(gzip.compress(b"1 2 3 4\n" * (1 << 17)) * 600)
        self.answer.write_text("optface-certificate 1\noptimal\n")
        for call in (["solve", "-"], ["enumerate", "-"], ["verify", "-", self.answer]):
            result = self.piped(*call, memory=memory)
            self.assertEqual(result.returncode, 2, call)
            self.assertIn("standard input: the file unpacks to more than", result.stderr)

    def test_a_long_pipe_is_read_whole_and_in_order(self) -> None:
        terms = "".join(f"+ {k} x \\ {'.' * 5000}\n" for k in range(10_000))
        self.model.write_text(f"min\n{terms}bounds\nx = 1\nend")
        answer = json.loads(self.piped("solve", "-", "--format=json").stdout)
        self.assertEqual(answer["objective"], str(sum(range(10_000))))

    def test_the_input_is_not_overwritten(self) -> None:
        self.model.write_text("min\n x\nend")
        self.assertEqual(optface("solve", self.model, "-o", self.model).returncode, 2)
        self.assertEqual(self.model.read_text(), "min\n x\nend")

    def test_names_come_out_as_they_went_in(self) -> None:
        names = ['"quoted"', "back\\slash", "<a>&amp;", "=1+1", "{}", "%s", "\u6d41\u91cf", "007"]
        entries = "".join(f" {name} cost -1 {name} 1\n" for name in names)
        rows = "".join(f" L {name}\n" for name in names)
        sides = "".join(f" {name} 1\n" for name in names)
        text = f"ROWS\n N cost\n{rows}COLUMNS\n{entries}RHS\n{sides}ENDATA\n"
        self.model.write_text(text, "utf-8")
        answer = json.loads(optface("solve", self.model, "--side=both", "--format=json").stdout)
        self.assertEqual(answer["primal"]["vertices"], [dict.fromkeys(names, "1")])
        self.assertEqual(answer["dual"]["vertices"], [dict.fromkeys(names, "-1")])
        words = optface("solve", self.model).stdout.split()
        self.assertLessEqual(set(names), set(words))
        explained = optface("solve", self.model, "--explain").stdout
        tables = json.loads(optface("solve", self.model, "--explain", "--format=json").stdout)
        labels = {label for _, label in tables["tables"][0]["columns"]}
        for name in names:
            self.assertIn(f"row {name} <= 1", explained)
            self.assertIn(f"row {name} <= 1", labels)
        proof = self.answer.with_name("proof")
        optface("solve", self.model, "--side=both", "--format=json", "-o", self.answer,
                "--certificate", proof)
        self.assertIn("answer agrees",
                      optface("verify", self.model, proof, "--answer", self.answer).stdout)
