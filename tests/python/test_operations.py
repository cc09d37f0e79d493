"""reduce, project and volume, and the guide's table for users of pycddlib."""

import re
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

import optface
from datasets import families

GUIDE = Path(__file__).resolve().parents[2] / "engine/docs/guide/pycddlib.md"
# The triangle x + y <= 2 of the first quadrant, at height z = 1, with a redundant row.
ROWS = [[0, 1, 0, 0], [0, 0, 1, 0], [9, -1, 0, 0], [2, -1, -1, 0], [-1, 0, 0, 1], [1, 0, 0, -1]]


class Operations(unittest.TestCase):
    def test_generators(self) -> None:
        given = optface.Polyhedron.from_generators([[0, 0], [1, 5], [0.5, 0]], [[0, 1], [0, -2]])
        found = optface.reduce(given)
        self.assertEqual((found.kept, found.vertices, found.lines),
                         ((0, 1, 3), ((0, 0), (1, 5)), ((0, 1),)))
        self.assertEqual(optface.project(found, [0]).vertices, ((0,), (1,)))
        self.assertEqual(optface.volume(given), (None, 2))

    def test_a_file_may_say_what_to_keep(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "cross.ine")
            file.write_text(families.generate("cross:3").text("cross") + "eliminate 1 2\n")
            self.assertEqual(optface.volume(optface.project(file)), (2, 2))
            self.assertEqual(optface.project(file, [1]).inequalities, ((1, -1), (1, 1)))
            with self.assertRaisesRegex(optface.FileError, "optface project"):
                optface.convert(file)

    def test_bad_coordinates(self) -> None:
        given = optface.Polyhedron.from_cdd(ROWS, "inequalities")
        for keep in (None, [-1], [3], [0, 0]):
            self.assertRaises(ValueError, optface.project, given, keep)

    def test_a_limit_stops_it(self) -> None:
        hopeless = optface.Polyhedron.parse(families.generate("tangent:30:200").text("hopeless"))
        with self.assertRaises(optface.Stopped) as caught:
            optface.project(hopeless, range(15), time_limit=0.1)
        self.assertEqual((caught.exception.reason, caught.exception.partial), ("time_limit", None))
        self.assertRaises(optface.Stopped, optface.volume, hopeless, time_limit=0.1)

    def test_each_counterpart_in_the_guide(self) -> None:
        given = optface.Polyhedron.from_cdd(ROWS, "inequalities")
        names = {"optface": optface, "rows": ROWS, "lin": [4], "p": given, "j": 0, "keep": [0],
                 "points": [[1, 0], [1, 2], [0, 1]], "c": [-1, 0], "A": [[2, 0]], "b": [1]}
        found: dict[str, Any] = {
            call: eval(counterpart, names) for call, counterpart
            in re.findall(r"(?m)^\| `cdd\.(\w+)[^|]*\| `([^`]*)`", GUIDE.read_text())}
        corners = optface.convert(given).vertices
        self.assertEqual(found.pop("matrix_from_array").equations, ((-1, 0, 0, 1),))
        self.assertEqual(set(found.pop("copy_generators").vertices),
                         {(0, 0, 1), (2, 0, 1), (0, 2, 1)})
        self.assertEqual(found.pop("copy_inequalities"), ((0, 1),))
        self.assertEqual(found.pop("copy_adjacency"), [[1, 2], [0, 2], [0, 1]])
        self.assertEqual(found.pop("copy_incidence")[corners.index((0, 0, 1))], [0, 1, 4, 5])
        self.assertEqual(found.pop("copy_input_incidence")[2:5:2], [[], [0, 1, 2]])
        self.assertEqual(found.pop("copy_input_adjacency")[0], [1, 3])
        self.assertEqual(len(found.pop("matrix_canonicalize").rows), 4)
        self.assertEqual(found.pop("redundant_rows"), {2, 5})
        self.assertIs(found.pop("redundant"), False)
        self.assertEqual(found.pop("implicit_linearity_rows"), ((-1, 0, 0, 1),))
        self.assertEqual(found.pop("fourier_elimination").inequalities,
                         ((0, 0, 1), (0, 1, 0), (2, -1, -1)))
        self.assertEqual(found.pop("block_elimination").inequalities, ((0, 1), (2, -1)))
        self.assertEqual(found.pop("linprog_solve"), Fraction(-1, 2))
        self.assertEqual(found, {})
