"""`--plot` and `--format csv`, read back by Python's own parsers."""

import csv
import decimal
import io
import json
import os
import random
import re
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

from test_solve import CASES, PROGRAM, SHAPES, cube, run

INFEASIBLE = "min\n x\nst\n a: x <= -1\nend\n"
UNBOUNDED = "max\n x\nst\n a: x >= 1\nend\n"
NAMES = ['a"b', "back\\slash", "<b>", "x&amp;y", "=1+1", "+p", "-m", "@at", "'quoted'", "a,b",
         "a;b", "]]>", "naïve_流量", "＝wide", "{0}%s"]


def boxes(bounds: dict[str, tuple[object, object]]) -> str:
    """Free MPS in which each variable is optimal anywhere between its bounds."""
    return ("NAME boxes\nROWS\n N cost\nCOLUMNS\n"
            + "".join(f" {name} cost 0\n" for name in bounds) + "BOUNDS\n"
            + "".join(f" LO set {name} {low}\n UP set {name} {high}\n"
                      for name, (low, high) in bounds.items()) + "ENDATA\n")


def plane(*rows: str) -> str:
    named = "".join(f" r{i}: {row}\n" for i, row in enumerate(rows))
    return f"min\n 0 x + 0 y + t\nst\n t >= 0\n{named}bounds\n x free\n y free\nend\n"


def rows_of(text: str) -> list[list[str]]:
    rows = list(csv.reader(io.StringIO(text), strict=True))
    assert len({len(row) for row in rows}) == 1, "the rows differ in length"
    return rows


class Picture:
    def __init__(self, svg: str) -> None:
        self.root = ElementTree.fromstring(svg)
        self.texts = [text.text or "" for text in self.root.iterfind(".//{*}text")]
        self.words = "\n".join(self.texts)

    def groups(self, kind: str) -> dict[str, ElementTree.Element]:
        """By tooltip."""
        return {group.findtext("{*}title", ""): group
                for group in self.root.iterfind(f".//{{*}}g[@class='{kind}']")}

    def covers(self, x: float, y: float) -> bool:
        """Whether the shadow's area has this point, placed by the labels of the ticks."""
        def pixel(value: float, anchor: str, key: str, shift: float) -> float:
            ticks = [(float((text.text or "").replace("−", "-")), float(text.attrib[key]) - shift)
                     for text in chart.iterfind("{*}text") if text.get("text-anchor") == anchor]
            (a, at_a), (b, at_b) = ticks[0], ticks[-1]
            return at_a + (value - a) * (at_b - at_a) / (b - a)

        [chart] = self.root.findall(".//{*}g[@class='axis']/..")
        [area] = chart.findall("{*}polygon")
        u, v = pixel(x, "middle", "x", 0), pixel(y, "end", "y", 3.5)
        corners = [tuple(map(float, pair.split(","))) for pair in area.attrib["points"].split()]
        sides = [(c - a) * (v - b) - (d - b) * (u - a)
                 for (a, b), (c, d) in zip(corners, corners[1:] + corners[:1])]
        return min(sides) >= 0 or max(sides) <= 0


class Case(unittest.TestCase):
    def picture(self, model: str, *flags: str, status: int = 0) -> Picture:
        result = run(model, "--plot", "-", "-o", os.devnull, *flags)
        self.assertEqual(result.returncode, status, result.stderr)
        self.assertNotRegex(result.stdout, r'[", -](nan|inf)\b')
        return Picture(result.stdout)

    def table(self, model: str, *flags: str, status: int = 0) -> list[list[str]]:
        result = run(model, "--format", "csv", *flags)
        self.assertEqual(result.returncode, status, result.stderr)
        return rows_of(result.stdout)


class Plot(Case):
    def test_each_varying_variable_has_one_bar_under_its_block(self) -> None:
        picture = self.picture(SHAPES, "--side", "both")
        self.assertCountEqual(picture.groups("range"), [
            "p: 0 to 3", "q: 0 to 3/2", "r: -infinity to infinity", "s: -infinity to infinity",
            "f: 0 to infinity", "g: 0 to infinity", "x: 0 to 2", "y: 0 to 2",
            "a: 0 to 1", "b: 0 to 1/2"])
        self.assertRegex(picture.words, r"(?s)dimension 2; 3 vertices\np\n.*several blocks\nx\n")

    def test_a_snapped_or_relaxed_model_is_named_as_such(self) -> None:
        model = "max\n x\nst\n x <= 0.333333333333\ngeneral\n x\nend\n"
        self.assertRegex(self.picture(model, "--relax", "--snap").words,
                         "of the relaxation.*\n.*of the snapped input: 1 rounded")
        self.assertNotIn("snapped", self.picture(model, "--relax").words)
        self.assertNotIn("This answer", self.picture(SHAPES, "--snap").words)
        self.assertIn("--snap changed 1", run(model, "--relax", "--snap", "--format", "csv").stderr)

    def test_bars_are_to_scale(self) -> None:
        for origin, unit in [(0, "e0"), (10**25, "e0"), (0, "e-400")]:
            ends = {"a": (0, 8), "b": (2, 3), "c": (4, 8)}
            picture = self.picture(boxes({name: (f"{origin + low}{unit}", f"{origin + high}{unit}")
                                          for name, (low, high) in ends.items()}))
            bars = [(float(bar.attrib["x"]), float(bar.attrib["width"]))
                    for group in picture.groups("range").values()
                    for bar in group.findall("{*}rect")]
            left, whole = bars[0]
            self.assertEqual([tuple(round(8 * (end - left) / whole, 2) for end in (x, x + width))
                              for x, width in bars], list(ends.values()))
            self.assertEqual("ticks count from" in picture.words, origin > 0)

    def test_the_area_is_on_the_right_side_of_its_edges(self) -> None:
        for words, rows, inside, outside in [
            ("a polygon with 3 vertices", ["x >= 0", "y >= 0", "x + y <= 4"], (1, 2), (3, 2)),
            ("2 vertices and 2 rays", ["x >= 0", "y >= 0", "x + y >= 4"], (7, 7), (1, 2)),
            ("2 vertices and 1 ray", ["x >= 0", "x <= 2", "y <= 1"], (1, -0.5), (1, 1.2)),
            ("1 vertex and 2 rays", ["x + 99 y <= 0", "x - 99 y >= 0"], (0.5, -0.01), (0.5, 0.001)),
            ("a strip", ["x - y >= 0", "x - y <= 2"], (1, 0), (-1, 0)),
            ("a half-plane", ["x + y >= 0"], (0.9, 0.9), (-0.5, 0)),
            ("a half-plane", ["x <= 0"], (-0.9, 0.9), (0.1, 0)),
            ("the whole plane", [], (1, -1), (9, 9)),
        ]:
            with self.subTest(rows=rows):
                picture = self.picture(plane(*rows), "--axes", "x", "y", "--summary")
                self.assertIn("Projection on these axes: " + words, picture.texts)
                self.assertTrue(picture.covers(*inside))
                self.assertFalse(picture.covers(*outside))

    def test_shadows_without_area(self) -> None:
        for words, rows, vertices, rays in [
            ("a point", ["x = 1", "y = 0.5"], ["(1, 1/2)"], []),
            ("a segment", ["x = 1", "y >= 0", "y <= 2"], ["(1, 0)", "(1, 2)"], []),
            ("a half-line", ["x + 2 y = 0", "x <= 2"], ["(2, -1)"], ["(-1, 1/2)"]),
            ("a line", ["x - y = 1"], [], ["(1, 1)", "(-1, -1)"]),
        ]:
            picture = self.picture(plane(*rows), "--axes", "x", "y")
            self.assertIn("Projection on these axes: " + words, picture.texts)
            self.assertEqual(list(picture.groups("vertex")), ["vertex " + z for z in vertices])
            self.assertEqual(list(picture.groups("ray")), ["direction " + z for z in rays])

    def test_a_unique_optimum_and_none(self) -> None:
        picture = self.picture("max\n x + y - z\nst\n a: 3 x <= 1\n b: y <= 2\nend\n")
        self.assertEqual(list(picture.groups("range")), ["x: 1/3", "y: 2"])
        self.assertIn("Unique. Not drawn: 1 of 3 variables, at 0.", picture.texts)
        self.assertIn("Infeasible", self.picture(INFEASIBLE).words)
        self.assertIn("Unbounded", self.picture(UNBOUNDED).words)

    def test_hundreds_of_bars_fill_a_page(self) -> None:
        picture = self.picture(boxes({f"v{j}": (0, 10 ** (j % 9)) for j in range(600)}))
        self.assertEqual(len(picture.groups("range")), 600)
        self.assertIn("logarithmic", picture.words)
        shape = float(picture.root.attrib["height"]) / float(picture.root.attrib["width"])
        self.assertTrue(0.7 < shape < 1.6, shape)

    def test_a_block_that_cannot_be_enumerated(self) -> None:
        model = cube(60, cut="30")
        self.assertNotIn("INCOMPLETE", self.picture(model, "--summary").words)
        picture = self.picture(model, "--time-limit", "1", status=3)
        self.assertIn("INCOMPLETE", picture.words)
        self.assertNotRegex(picture.words, r"; [\d,]+ vert")

    def test_json_has_the_shadow(self) -> None:
        result = run(SHAPES, "--plot", os.devnull, "--axes", "q", "g", "--format", "json")
        self.assertEqual(json.loads(result.stdout)["primal"]["shadow"], {
            "axes": ["q", "g"], "vertices": [["0", "0"], ["3/2", "0"]], "rays": [["0", "1"]],
            "lines": []})


class PlotFile(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "model.lp").write_text(SHAPES)
        (self.folder / "old.svg").write_text("old")
        (self.folder / "link.svg").symlink_to("model.lp")

    def test_a_failure_changes_no_file(self) -> None:
        before = {path: path.read_text() for path in self.folder.iterdir()}
        for flags, cause in [
            ("--plot link.svg", "input"),
            ("--plot old.svg -o ./old.svg", "a file each"),
            ("--plot old.svg --certificate old.svg", "a file each"),
            ("--plot old.svg --start old.svg", "old.svg"),
            ("--plot -", "a file each"),
            ("--plot none/new.svg", "none/new.svg"),
            ("--plot new.png", "SVG"),
            ("--plot /dev/full -o old.svg", "No space"),
            ("--plot old.svg -o /dev/full --format json", "No space"),
            ("--plot old.svg --axes x a", "no variable is named 'a'"),
            ("--plot old.svg --axes x x", "must differ"),
            ("--axes x y", "requires --plot"),
        ]:
            with self.subTest(flags=flags):
                result = subprocess.run([PROGRAM, "solve", "model.lp", *flags.split()], text=True,
                                        cwd=self.folder, capture_output=True, check=False)
                self.assertEqual(result.returncode, 2)
                self.assertIn(cause, result.stderr)
                self.assertEqual({path: path.read_text() for path in self.folder.iterdir()}, before)

    def test_a_closed_pipe_costs_no_picture(self) -> None:
        (self.folder / "model.lp").write_text(cube(40))
        subprocess.run(["bash", "-o", "pipefail", "-c",
                        '"$0" solve model.lp --list all --plot old.svg | head -1', PROGRAM],
                       cwd=self.folder, capture_output=True, timeout=120, check=True)
        self.assertEqual(len(Picture((self.folder / "old.svg").read_text()).groups("range")), 40)


class Table(Case):
    def test_rows_are_those_of_the_json(self) -> None:
        for side in ("primal", "dual"):
            flags = ("--side", side, "--list", "all")
            (_, *names), *rows = self.table(SHAPES, *flags)
            answer = json.loads(run(SHAPES, "--format", "json", *flags).stdout)[side]
            self.assertEqual(
                [(kind, {name: str(Fraction(x)) for name, x in zip(names, cells) if x != "0"})
                 for kind, *cells in rows],
                [(kind, vector) for kind, key in
                 [("vertex", "vertices"), ("ray", "rays"), ("line", "lines")]
                 for vector in answer[key]])
            self.assertFalse([x for row in rows for x in row if re.match(r"\d+/", x)])

    def test_ranges(self) -> None:
        names, least, most = self.table(SHAPES, "--ranges")[:3]
        ends = dict(zip(names, zip(least, most)))
        self.assertEqual([ends[name] for name in ("kind", "t", "q", "f", "r")], [
            ("minimum", "maximum"), ("+5/2", "+5/2"), ("0", "+3/2"), ("0", ""), ("", "")])

    def test_no_heading_occurs_twice(self) -> None:
        self.assertEqual(self.table(boxes({"kind": ("1", "1"), "kind_": ("2", "2")})),
                         [["kind__", "kind", "kind_"], ["vertex", "1", "2"]])

    def test_the_last_row_tells_what_is_missing(self) -> None:
        for model, flags, status, last in [
            (SHAPES, "--list 12", 0, "line"),
            (SHAPES, "--list 11", 0, "shortened: 11 of 12 vertices are listed"),
            (SHAPES, "--list 0", 0, "shortened: 0 of 12 vertices are listed"),
            (cube(70), "", 0, f"shortened: 20 of {2**70} vertices are listed"),
            (SHAPES, "--summary", 0, "summary: vertices and rays are not listed"),
            (INFEASIBLE, "", 0, "infeasible"),
            (UNBOUNDED, "", 0, "unbounded"),
            (cube(60, cut="30"), "--time-limit 0.2", 3, "incomplete: time_limit"),
            (cube(70), "--list all --time-limit 0.05", 3, "incomplete: time_limit"),
        ]:
            result = run(model, "--format", "csv", *flags.split())
            self.assertEqual(result.returncode, status)
            self.assertEqual(result.stdout.rsplit("\n", 2)[1].split(",")[0], last)

    def test_decimals_are_rounded_once_to_the_nearest(self) -> None:
        rng = random.Random(1)
        values = ["0.125", "0.375", "-0.5", "-2.5", "-0.004", "9.995", "0.12500000000000000000001"]
        values += [f"{rng.randint(-10**30, 10**30)}e-{rng.randint(0, 35)}" for _ in range(100)]
        model = boxes({f"v{j}": (value, value) for j, value in enumerate(values)})
        context = decimal.Context(prec=100, rounding=decimal.ROUND_HALF_EVEN)
        for places in (0, 2, 25):
            unit = decimal.Decimal(10) ** -places
            wanted = [context.plus(context.quantize(decimal.Decimal(x), unit)) for x in values]
            self.assertEqual(self.table(model, "--decimals", str(places))[1][1:],
                             [f"{x:f}" for x in wanted])

    def test_refusals(self) -> None:
        for flags in ["--format json --decimals 2", "--format csv --decimals -1",
                      "--format csv --decimals 1001",
                      "--format csv --decimals 2.5", "--format csv --side both",
                      "--format csv --explain"]:
            result = run(SHAPES, *flags.split())
            self.assertEqual((result.returncode, result.stdout), (2, ""), flags)


class ConversionTable(unittest.TestCase):
    def enumerate(self, text: str, *flags: str, status: int = 0) -> str:
        result = subprocess.run([PROGRAM, "enumerate", "-", *flags], input=text, text=True,
                                capture_output=True, timeout=120, check=False)
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stdout

    def test_rows_are_those_of_the_json(self) -> None:
        kinds = {"vertices": "vertex", "rays": "ray", "lines": "line", "facets": "facet",
                 "equations": "equation"}
        for path in [*CASES.glob("*.ine"), *CASES.glob("*.ext")]:
            answer = json.loads(self.enumerate(path.read_text(), "--format", "json"))
            _, *rows = rows_of(self.enumerate(path.read_text(), "--format", "csv"))
            self.assertCountEqual(
                [[kind, *(x.lstrip("+") for x in cells)] for kind, *cells in rows],
                [[kinds[key], *row] for key in answer["counts"] for row in answer[key]], path.name)

    def test_a_stop_shows_in_the_last_row(self) -> None:
        rows = [[1] + [sign * (i == j) for j in range(40)] for i in range(40) for sign in (1, -1)]
        text = "begin\n80 41 integer\n" + "\n".join(" ".join(map(str, r)) for r in rows) + "\nend\n"
        table = self.enumerate(text, "--format", "csv", "--time-limit", "0.05", status=3)
        self.assertTrue(table.endswith("\nincomplete: time_limit" + "," * 40 + "\n"))
        self.enumerate(text, "--format", "csv", "--count", status=2)


class Names(Case):
    MODEL = boxes({name: (0, 1) for name in NAMES})

    def test_json_and_text(self) -> None:
        answer = json.loads(run(self.MODEL, "--format", "json").stdout)
        self.assertEqual(answer["primal"]["varying"], NAMES)
        first_words = [line.split()[0] for line in run(self.MODEL, "--summary").stdout.splitlines()
                       if line.startswith("  ") and ", " not in line]
        self.assertEqual(first_words[-len(NAMES):], NAMES)

    def test_svg(self) -> None:
        picture = self.picture(self.MODEL, "--axes", "-m", "<b>")
        self.assertEqual([group.findtext("{*}text") for group in picture.groups("range").values()],
                         NAMES)
        self.assertEqual(list(picture.groups("axis")), ["-m", "<b>"])

    def test_a_long_name_is_whole_in_its_tooltip(self) -> None:
        name = "é流" * 40
        [(tooltip, group)] = self.picture(boxes({name: (0, 1)})).groups("range").items()
        self.assertEqual(tooltip, name + ": 0 to 1")
        self.assertRegex(group.findtext("{*}text", ""), "^[é流]+…[é流]+$")

    def test_csv(self) -> None:
        cells = self.table(self.MODEL)[0][1:]
        self.assertEqual([cell.removeprefix("'") for cell in cells], NAMES)
        self.assertEqual([cell for cell in cells if cell.startswith("'")],
                         ["'=1+1", "'+p", "'-m", "'@at", "''quoted'", "'＝wide"])
