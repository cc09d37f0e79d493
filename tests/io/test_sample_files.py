"""Files as real programs write them, through the program itself."""

import itertools
import json
import math
import os
import random
import shutil
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

OPTFACE = Path(os.environ.get("OPTFACE_BIN", "build/release/bin")).resolve() / "optface"
SAMPLES = Path(__file__).resolve().parent / "samples"
COBRA_SAMPLE = Path("/usr/share/python-cobra/data/e_coli_core.xml")

# The optimal value, and a part of the remarks.
PROGRAMS = {
    "int_kw.lp": ("20", "integer column"),
    "bins_kw.lp": ("20", "warning: 'Bins' first appears"),
    "pulp_digit_names.lp": ("3", "PuLP"),
    "ortools_upper_only.lp": ("-5", "OR-Tools"),
    "lp_solve_fixed_max.mps": ("12", "note: maximising"),
    "emptyobj.xml": ("0", "warning: the model has no objective"),
    "column_only_in_bounds.mps": ("4", "warning: column 'y'"),
    "objsen.mps": ("4", ""),
    "lazy.mps": ("3", ""),
    "repeated_row_name.lp": ("3", "warning: two rows are named 'cap'"),
    "cobra_model.json": ("10", ""),
    "sbml_no_bounds.xml": ("0", "warning: no reaction has a flux bound"),
    "message_a.lp": ("4", ""),
    "silent_option_a.ine": ("6", ""),
}
# A key of the answer, its rows, and a part of the remarks.
POLYHEDRA = {
    "option_on_rep_line.ine": ("vertices", ["0 1", "1 0"], ""),
    "title_then_rep.ext": ("facets", ["0 0 1", "0 1 0", "2 -1 -1"], ""),
    "two_lin.ine": ("vertices", ["0 0", "0 1"], "warning: this 'linearity' replaces"),
    "maxinc.ine": ("vertices", ["0 0", "0 1", "1 0"], "'maxincidence' is ignored"),
    "silent_option_a.ine": ("vertices", ["0 0", "0 2", "3 0"], "`optface solve`"),
    "silent_option_b.ext": ("facets", ["0 0 1", "0 1 0", "6 -2 -3"], "`optface volume`"),
    "normaliz.in": ("vertices", ["0 0", "0 2", "3 0"], ""),
    "cobra_model.json": ("vertices", ["0 0", "10 10"], "feasible set"),
}
REFUSALS = {
    ("enumerate", "verbose_project.ine"): "`optface project`",
    ("solve", "algebraic.xml"): "a formula",
    ("solve", "message_b.lp"): "must start its line",
    ("solve", "message_c.lp"): "lp_solve",
}


def run(*arguments: object) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([OPTFACE, *map(str, arguments)], capture_output=True, encoding="utf-8",
                          timeout=120)


def rows_of(answer: dict[str, Any], key: str) -> list[str]:
    return sorted(" ".join(row) for row in answer[key])


class Samples(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def answer(self, *arguments: object, remark: str | None = None) -> dict[str, Any]:
        """An empty `remark` asks for silence."""
        done = run(*arguments, "--format=json")
        self.assertEqual(done.returncode, 0, done.stderr)
        if remark:
            self.assertIn(remark, done.stderr)
        elif remark is not None:
            self.assertEqual(done.stderr, "")
        return dict(json.loads(done.stdout))

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.write_text(text, "utf-8")
        return path

    def test_programs(self) -> None:
        for name, (value, remark) in PROGRAMS.items():
            with self.subTest(name):
                answer = self.answer("solve", SAMPLES / name, "--relax", remark=remark)
                self.assertEqual(answer["objective"], value)

    def test_polyhedra(self) -> None:
        for name, (key, rows, remark) in POLYHEDRA.items():
            with self.subTest(name):
                answer = self.answer("enumerate", SAMPLES / name, remark=remark)
                self.assertEqual(rows_of(answer, key), rows)

    def test_refusals(self) -> None:
        for (command, name), cause in REFUSALS.items():
            with self.subTest(name):
                done = run(command, SAMPLES / name)
                self.assertEqual(done.returncode, 2)
                self.assertIn(cause, done.stderr)

    def test_linearities_among_points(self) -> None:
        line = self.answer("enumerate", SAMPLES / "affine_hull.ext")
        self.assertIn(rows_of(line, "equations"), (["-1 0 1"], ["1 0 -1"]))
        self.assertEqual(line["facets"], [])
        self.assertEqual(self.answer("enumerate", SAMPLES / "lrs_empty_with_linearity.ext"),
                         self.answer("enumerate", self.write("a", "hull\nbegin\n0 3 real\nend")))

    def test_a_feasible_set_keeps_its_names_and_says_that_it_is_relaxed(self) -> None:
        model = self.write("m", 'max\n kind\nst\n kind + "b" <= 1\nbinary\n "b"\nend')
        answer = self.answer("enumerate", model, "--relax")
        self.assertEqual(answer["coordinate_names"], ["kind", '"b"'])
        self.assertEqual(rows_of(answer, "vertices"), ["0 0", "0 1", "1 0"])
        self.assertIs(answer["relaxed"], True)
        self.assertIs(self.answer("volume", model, "--relax")["relaxed"], True)
        self.assertEqual(self.answer("project", model, "--relax", "--keep", 2)["coordinate_names"],
                         ['"b"'])
        text = run("enumerate", model, "--relax").stdout
        self.assertIn('* coordinates: "kind", "\\"b\\""\n', text)
        self.assertIn("relaxation", text)
        table = self.write("t", run("enumerate", model, "--relax", "--format=csv").stdout)
        facets = self.answer("enumerate", table, remark="")
        self.assertEqual(facets["coordinate_names"], ["kind", '"b"'])
        self.assertEqual(rows_of(facets, "facets"), ["0 0 1", "0 1 0", "1 -1 -1"])

    def test_every_format_is_verified(self) -> None:
        proof, saved = self.folder / "proof", self.folder / "answer"
        for path in (SAMPLES / "normaliz.in", SAMPLES / "cobra_model.json", SAMPLES / "int_kw.lp",
                     self.write("a", "DIM = 1\nCONV_SECTION\n1\n2\nEND"),
                     self.write("b", "x;y\n0;0\n1,5;0\n0;1")):
            for form in ("text", "json"):
                with self.subTest(path.name):
                    run("enumerate", path, "--relax", "--certificate", proof, "-o", saved,
                        "--format", form)
                    done = run("verify", path, proof, "--relax", "--answer", saved)
                    self.assertIn("lists exactly these", done.stdout)
                    self.assertEqual("relaxation" in done.stdout, path.suffix == ".lp")
        saved.write_text(saved.read_text().replace('"x"', '"z"'))
        self.assertEqual(run("verify", path, proof, "--answer", saved).returncode, 1)

    @unittest.skipUnless(shutil.which("rbox"), "needs qhull")
    def test_the_layouts_of_rbox_agree(self) -> None:
        def facets(*flags: str) -> list[str]:
            text = subprocess.check_output(["rbox", "12", "D3", "t7", *flags], text=True)
            return rows_of(self.answer("enumerate", self.write("points", text)), "facets")

        self.assertGreater(len(facets("h")), 3)
        self.assertEqual(facets(), facets("h"))
        self.assertEqual(facets("n"), facets("h"))

    @unittest.skipUnless(shutil.which("normaliz"), "needs Normaliz")
    def test_normaliz_finds_the_same_vertices_and_rays(self) -> None:
        def primitive(row: list[Fraction]) -> tuple[int, ...]:
            scale = math.lcm(*(x.denominator for x in row))
            whole = [int(x * scale) for x in row]
            return tuple(x // math.gcd(*whole) for x in whole)

        rng = random.Random(1)
        kinds = ("inhom_inequalities", "inhom_equations", "<=", "=")
        for kind, signs in itertools.product(kinds, ("nonnegative", "signs 1 -1 1")):
            a, b, c = (rng.randint(1, 9) for _ in range(3))
            row = f"{kind} 1 {a} {-b} -1 {-c}"
            if "=" in kind:
                row = f"constraints 1 symbolic {a}x[1] - {b}x[2] {kind} x[3] + {c};"
            is_default = signs == "nonnegative" and kind in ("inhom_equations", "=")
            path = self.write("p.in", f"amb_space 3\n{row}\n{'' if is_default else signs}\n")
            subprocess.run(["normaliz", "-s", "--ext", "-x=1", path], check=True, timeout=120)
            theirs = {tuple(map(int, line.split()))
                      for line in path.with_suffix(".ext").read_text().splitlines()[2:]}
            answer = self.answer("enumerate", path)
            ours = {primitive([*map(Fraction, row), Fraction(key == "vertices")])
                    for key in ("vertices", "rays") for row in answer[key]}
            self.assertEqual(ours, theirs, path.read_text())

    def test_cobra_json_is_the_same_model_as_its_sbml(self) -> None:
        try:
            import cobra  # type: ignore[import-untyped]
        except ImportError:
            self.skipTest("needs COBRApy")
        if not COBRA_SAMPLE.exists():
            self.skipTest("needs COBRApy's sample models")
        twin = self.folder / "twin.json"
        cobra.io.save_json_model(cobra.io.read_sbml_model(str(COBRA_SAMPLE)), str(twin))
        first, second = (self.answer("solve", path, "--infinity", 1000, "--ranges", "--summary")
                         for path in (COBRA_SAMPLE, twin))
        self.assertEqual(first["objective"], second["objective"])
        ranges = {name.removeprefix("R_"): ends for name, ends in first["primal"]["ranges"].items()}
        self.assertEqual(ranges, second["primal"]["ranges"])
