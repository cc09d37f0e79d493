"""optface enumerate --incidence --adjacency, against cddlib and through the peers' readers."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from test_enumerate import METHODS, PYRAMID, ROOT, cube, enumerate_, table

sys.path.insert(0, str(ROOT))
from datasets import families  # noqa: E402

KEYS = ("incidence", "adjacency", "input_incidence", "input_adjacency")
FLAGS = ["--" + key.replace("_", "-") for key in KEYS]
CDD_TITLES = {"H": ("ecd_file", "ead_file", "icd_file", "iad_file"),
              "V": ("icd_file", "iad_file", "ecd_file", "ead_file")}
WITH_A_LINE = "begin\n4 4 integer\n0 1 0 0\n0 0 1 0\n-1 1 1 0\n0 2 0 0\nend\n"


def sections(text):
    """Each section of a text answer, as a list of numbers by row number."""
    found = {}
    for key, count, body in re.findall(r"(?m)^\* (\w+): (\d+) lists\n((?:\* \d.*\n)*)", text):
        rows = [line[2:].replace(":", "").split() for line in body.splitlines()]
        assert len(rows) == int(count) and all(int(row[1]) == len(row) - 2 for row in rows)
        found[key] = {int(row[0]): list(map(int, row[2:])) for row in rows}
    return found


def cdd_family(text, title):
    """cddlib writes the complement of a set after a negative size."""
    header, *lines = text.split(title)[1].split("begin\n")[1].split("end\n")[0].splitlines()
    everything = set(range(1, int(header.split()[1]) + 1))
    family = {}
    for row, size, _, *items in map(str.split, lines):
        listed = set(map(int, items))
        family[int(row)] = everything - listed if int(size) < 0 else listed
    return family


def by_incidence(incidence, adjacency, input_rows):
    """The graph, with each row named by the input rows that it meets."""
    name = {row: frozenset(i for i in met if i <= input_rows) for row, met in incidence.items()}
    return {name[row]: {name[other] for other in adjacency[row]} for row in incidence}


class Relations(unittest.TestCase):
    @unittest.skipUnless(shutil.which("cddexec_gmp"), "cddlib is not installed")
    def test_agree_with_cddlib(self):
        for member in ("cross:4", "birkhoff:4", "metric-polytope:5", "cyclic:9:4", "salesman:5",
                       "cut-polytope:5", "dwarfed-cube:5", "cube-cross:6:3"):
            given = families.generate(member)
            text, rows = given.text(member), len(given.rows) + len(given.linear)
            theirs = subprocess.run(["cddexec_gmp", "--repall"], input=text, text=True,
                                    capture_output=True, check=True).stdout
            cdd = {key: cdd_family(theirs, title)
                   for key, title in zip(KEYS, CDD_TITLES[given.representation])}
            linear = {row for row, met in cdd["incidence"].items() if len(met) >= rows}
            graph = by_incidence(
                {row: met for row, met in cdd["incidence"].items() if row not in linear},
                {row: others - linear for row, others in cdd["adjacency"].items()}, rows)
            facets = set(range(len(given.linear) + 1, rows + 1))
            for method in METHODS:
                with self.subTest(member=member, method=method):
                    ours = sections(enumerate_("-", "--method", method, *FLAGS, input=text).stdout)
                    self.assertEqual(by_incidence(ours["incidence"], ours["adjacency"], rows),
                                     graph)
                    for i in facets:
                        self.assertEqual(set(ours["input_adjacency"][i]),
                                         cdd["input_adjacency"][i] & facets)

    def test_text_numbers_the_rows_of_the_file(self):
        text = enumerate_("-", *FLAGS, input=WITH_A_LINE).stdout
        rows, found = dict(enumerate(table(text), 1)), sections(text)
        self.assertEqual({rows[row]: met for row, met in found["incidence"].items()},
                         {(1, 1, 0, 0): [2, 3], (1, 0, 1, 0): [1, 3, 4],
                          (0, 1, 0, 0): [2], (0, 0, 1, 0): [1, 4]})
        self.assertEqual({rows[row] for row in found["input_incidence"][3]},
                         {(1, 1, 0, 0), (1, 0, 1, 0)})
        self.assertEqual(found["input_adjacency"], {1: [3], 2: [3], 3: [1, 2], 4: []})

    def test_json_counts_from_zero_and_skips_lines(self):
        options = ["-", "--threads", "1", *FLAGS]
        text = sections(enumerate_(*options, input=WITH_A_LINE).stdout)
        for more in ([], ["--count"]):
            answer = json.loads(
                enumerate_(*options, *more, "--format", "json", input=WITH_A_LINE).stdout)
            for key, first in zip(KEYS, (1, 2, 2, 1)):
                self.assertEqual(answer[key],
                                 [[i - first for i in items] for items in text[key].values()])

    def test_each_flag_gives_its_own_section(self):
        for key, flag in zip(KEYS, FLAGS):
            self.assertEqual(list(sections(enumerate_(PYRAMID, flag).stdout)), [key])

    def test_the_answer_is_read_back(self):
        """Some of its comment lines are longer than the peers' buffers."""
        with tempfile.TemporaryDirectory() as folder:
            answer = Path(folder) / "polygon.ext"
            given = families.generate("cyclic:1500:2").text("a polygon")
            polygon = enumerate_("-", input=given).stdout
            flat = "linearity 1 1\nbegin\n1501 4 rational\n0 0 0 1\n" + "".join(
                " ".join(map(str, row)) + " 0\n" for row in table(polygon)[:1500]) + "end\n"
            answer.write_text(enumerate_("-", *FLAGS, input=flat).stdout)
            self.assertGreater(max(map(len, answer.read_text().splitlines())), 5000)
            self.assertEqual(len(table(enumerate_(answer).stdout)), 1501)
            few = Path(folder) / "few.ext"
            comments = answer.read_text().split("end\n")[1]
            few.write_text(enumerate_(PYRAMID, *FLAGS).stdout + comments)
            for command in (["lrs"], ["cddexec_gmp", "--rep"]):
                if shutil.which(command[0]):
                    with few.open() as source:
                        output = subprocess.run(command, stdin=source, text=True, cwd=folder,
                                                capture_output=True, check=True).stdout
                    rows = output.split("begin\n")[-1].split("end\n")[0].splitlines()[1:]
                    self.assertEqual(len(rows), 5, command)

    def test_a_stopped_run_gives_none(self):
        options = ["-", "--count", "--time-limit", "0.2", *FLAGS]
        result = enumerate_(*options, input=cube(40))
        self.assertEqual((result.returncode, sections(result.stdout)), (3, {}))
        answer = json.loads(enumerate_(*options, "--format", "json", input=cube(40)).stdout)
        self.assertFalse(answer["complete"] or answer.keys() & KEYS)


if __name__ == "__main__":
    unittest.main()
