"""The generators and their counts, against lrs and against optface."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from datasets import families, polyhedron, record

OPTFACE = Path(os.environ.get("OPTFACE_BIN", "build/release/bin")) / "optface"

SMALL = """
    cube:1 cube:5 cross:1 cross:5 cube-cross:6:3 cube-cross:4:4 dwarfed-cube:2 dwarfed-cube:7
    klee-minty:1 klee-minty:9 cyclic:4:1 cyclic:9:4 cyclic:11:7 cyclic-product:5:2:3
    cyclic-product:6:4:2 permutahedron:2 permutahedron:5 birkhoff:2 birkhoff:4 transportation:2:5
    transportation:3:4 transportation:3:7 cut-polytope:4 cut-polytope:5 cut-cone:5
    metric-polytope:4 metric-polytope:5 metric-cone:5 salesman:5 bell:2:2 bell:2:3
    bell-outcomes:2 grid:3:3 birkhoff-solid:4 permuted-points:5
""".split()
UNCOUNTED = """
    knapsack:3:20 ball:3:3 box:3:40 box-decimal:2:30:5 sphere:3:30 sphere-decimal:4:12
    long-integers:3:12:40 long-fractions:3:9:20 zero-one:5:14:2 voronoi:2:20 tangent:4:15
    redundant:3:60:3
""".split()


def output_of(command: list[str], text: str = "") -> str:
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True,
                          timeout=60).stdout


def lrs(text: str) -> str:
    """From a file: lrs 7.3 cannot start again after an overflow if it reads standard input."""
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "input").write_text(text)
        return output_of(["lrs", f"{folder}/input"])


def known_counts(name: str) -> dict[str, int]:
    known = families.known(name)
    assert known, name
    return dict(known.counts)


class Counts(unittest.TestCase):
    def test_every_family_is_tried(self) -> None:
        self.assertEqual({name.partition(":")[0] for name in SMALL + UNCOUNTED},
                         set(families.FAMILIES))

    @unittest.skipUnless(shutil.which("lrs") and OPTFACE.exists(), "needs lrs and optface")
    def test_lrs_and_optface_agree_where_no_count_is_known(self) -> None:
        for name in UNCOUNTED:
            with self.subTest(name):
                text = families.generate(name).text(name)
                totals = lrs(text).rpartition("*Totals:")[2]
                ours = output_of([str(OPTFACE), "enumerate", "-", "--count", "--format", "json"],
                                 text)
                kind, count = re.findall(r"(\w+)=(\d+)", totals)[0]
                self.assertEqual(json.loads(ours)["counts"][kind], count)

    def test_a_seed_fixes_a_random_member(self) -> None:
        self.assertEqual(families.generate("box:2:9"), families.generate("box:2:9:1"))
        self.assertNotEqual(families.generate("box:2:9"), families.generate("box:2:9:2"))

    @unittest.skipUnless(shutil.which("lrs"), "needs lrs")
    def test_lrs_finds_the_known_counts(self) -> None:
        for name in SMALL:
            with self.subTest(name):
                output = lrs(families.generate(name).text(name))
                totals = output.rpartition("*Totals:")[2].partition("\n")[0]
                found = {key: int(n) for key, n in re.findall(r" (\w+)=(\d+)", totals)}
                found["lines"] = found["equations"] = found.get("linearities", 0)
                expected = known_counts(name)
                if name.startswith("cut-cone"):
                    expected["facets"] += 1  # lrs counts 1 >= 0
                self.assertEqual({key: found[key] for key in expected}, expected)

    @unittest.skipUnless(OPTFACE.exists(), "needs the optface program")
    def test_optface_finds_the_known_counts_in_shuffled_rows(self) -> None:
        for seed, name in enumerate(SMALL):
            with self.subTest(name):
                output = output_of([str(OPTFACE), "enumerate", "-", "--count", "--format", "json"],
                                   families.generate(name).shuffled(seed).text(name))
                found = {key: int(n) for key, n in json.loads(output)["counts"].items()}
                self.assertEqual(found, known_counts(name))

    def test_formulas_give_the_counts_recorded_for_public_files(self) -> None:
        for file, name in [("c28-14.ext", "cyclic:28:14"), ("c30-15.ext", "cyclic:30:15"),
                           ("perm9.ine", "permutahedron:9"), ("km20.ine", "klee-minty:20")]:
            self.assertEqual(record.read("polytopes")[file]["counts"], known_counts(name))

    def test_no_count_is_claimed_outside_a_formula(self) -> None:
        self.assertIsNone(families.known("transportation:3:5"))
        self.assertIsNone(families.known("cut-polytope:9"))

    @unittest.skipUnless("OPTFACE_DATA" in os.environ, "needs OPTFACE_DATA")
    def test_generated_stand_ins_have_the_rows_of_the_public_files_in_order(self) -> None:
        folder = Path(os.environ["OPTFACE_DATA"]) / "polytopes"
        for file, name in [("perm8.ine", "permutahedron:8"), ("perm9.ine", "permutahedron:9"),
                           ("perm10.ine", "permutahedron:10"), ("c28-14.ext", "cyclic:28:14"),
                           ("c30-15.ext", "cyclic:30:15"), ("m6.ine", "metric-polytope:6")]:
            public = polyhedron.parse((folder / file).read_text())
            self.assertEqual(families.generate(name).text(""), public.text(""), file)


class Files(unittest.TestCase):
    def test_a_shuffle_is_a_reproducible_permutation(self) -> None:
        plain = families.generate("birkhoff:4")
        shuffled = plain.shuffled(1)
        self.assertEqual(shuffled, plain.shuffled(1))
        self.assertNotEqual(shuffled.rows, plain.rows)
        self.assertCountEqual(shuffled.rows, plain.rows)
        self.assertCountEqual(shuffled.linear, plain.linear)

    def test_the_command_writes_a_file_that_reads_back(self) -> None:
        text = output_of([sys.executable, "-m", "datasets.generate", "birkhoff:3", "--shuffle=5"])
        self.assertEqual(polyhedron.parse(text), families.generate("birkhoff:3").shuffled(5))

    def test_bad_names_are_refused(self) -> None:
        for name in ("egg:3", "box:2:3:4:5", "cube", "cube:0", "cube:x", "cube:2:2", "cyclic:4:4"):
            with self.subTest(name), self.assertRaises(ValueError):
                families.generate(name)

    def test_options_that_change_the_set_are_obeyed_or_refused(self) -> None:
        rows = "begin\n2 3 rational\n1 -1/2\n0 1 0 -1\nend\n"
        read = polyhedron.parse(f"* linearity 1 1\nnonnegative\n{rows}linearity 1 2\nvolume")
        self.assertEqual(read.text("t"), "* t\nH-representation\nlinearity 1 1\nbegin\n"
                         "4 3 rational\n1 0 -1\n1 -1/2 0\n0 1 0\n0 0 1\nend\n")
        for bad in (rows + "project 1 1", rows.replace("2 3", "3 3"), "2 3 rational"):
            with self.assertRaises(ValueError):
                polyhedron.parse(bad)
