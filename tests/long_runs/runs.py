"""What the tests of long runs share: inputs that take a moment, and answers in a fixed order."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT))

from datasets import families  # noqa: E402

BIN = Path(os.environ.get("OPTFACE_BIN", ROOT / "build/release/bin")).resolve()


def optface(*arguments, **options):
    return subprocess.run([BIN / "optface", *map(str, arguments)], capture_output=True, text=True,
                          timeout=600, **options)


def sorted_lines(path):
    return sorted(Path(path).read_bytes().splitlines())


def committed_length(checkpoint):
    header = checkpoint.read_bytes()[:29]
    return int.from_bytes(header[len(b"optface-checkpoint 1\n"):], "little")


def separate_permutahedra(sizes):
    """An LP without an objective, whose optimal set has a block of n! vertices for each size."""
    rows = []
    for block, n in enumerate(sizes):
        for subset in range(1, 2 ** n):
            names = [f"x{block}_{j}" for j in range(n) if subset >> j & 1]
            least = len(names) * (len(names) + 1) // 2
            rows.append(f" {' + '.join(names)} {'=' if len(names) == n else '>='} {least}")
    return "\n".join(["minimize", " 0 x0_0", "subject to", *rows, "end", ""])


class LongRun(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.answer = self.folder / "answer"
        self.saved = self.folder / "saved"

    def write(self, name, text):
        path = self.folder / name
        path.write_text(text)
        return path

    def member(self, name):
        return self.write(name.replace(":", "-"), families.generate(name).text(name))

    def uninterrupted(self, *arguments):
        result = optface(*arguments, "--threads", 1, "-o", self.folder / "whole")
        self.assertEqual(result.returncode, 0, result.stderr)
        return self.folder / "whole"

    def assert_same_rows(self, path, expected):
        self.assertTrue(sorted_lines(path) == sorted_lines(expected), "the rows differ")
