"""What a result offers, and how calls stop, share the interpreter and fail."""

import ast
import errno
import itertools
import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import optface

ROOT = Path(__file__).resolve().parents[2]
TRANSPORT = ROOT / "datasets/examples/transport.lp"
PYRAMID = ROOT / "datasets/examples/pyramid.ine"
PROGRAM = Path(os.environ.get("OPTFACE_BIN", ROOT / "build/release/bin")) / "optface"


def box(n, **options):
    return optface.linprog([0] * n, bounds=(0, 1), **options)


def assignments(n):
    """One block, with n! vertices."""
    rows = [[int(pick(k) == i) for k in range(n * n)]
            for pick in (lambda k: k // n, lambda k: k % n) for i in range(n)]
    return optface.Model.from_arrays([0] * n * n, A_eq=rows, b_eq=[1] * 2 * n)


def cube(n):
    rows = [[s * (i == j) for j in range(n)] for i in range(n) for s in (1, -1)]
    return optface.Polyhedron.from_inequalities(rows, [1] * 2 * n)


def endless():
    """The 40-cube without one corner. It is no product, so even counting it does not end."""
    rows = [[s * (i == j) for j in range(40)] for i in range(40) for s in (1, -1)]
    return optface.Polyhedron.from_inequalities([*rows, [1] * 40], [1] * 80 + [38])


class Results(unittest.TestCase):
    def test_first_vertices_and_blocks_need_no_enumeration(self) -> None:
        whole = optface.solve(TRANSPORT).primal
        found = optface.solve(TRANSPORT, first=100, blocks=True).primal
        self.assertCountEqual(found.vertices, whole.vertices)
        self.assertEqual([(b.dimension, b.facets, b.varying) for b in found.blocks],
                         [(b.dimension, b.facets, b.varying) for b in whole.blocks])
        self.assertEqual(len(optface.solve(TRANSPORT, first=1).primal.vertices), 1)
        self.assertRaises(optface.NotComputed, lambda: found.vertex_count)
        self.assertRaises(ValueError, optface.solve, TRANSPORT, first=0)

    def test_says_what_the_program_says(self):
        result = optface.solve(TRANSPORT, side="both", ranges=True)
        command = [PROGRAM, "solve", TRANSPORT, "--side", "both", "--ranges"]
        self.assertEqual(result.to_text(), subprocess.check_output(command, text=True))
        answer = json.loads(subprocess.check_output([*command, "--format", "json"]))
        self.assertEqual(json.loads(result.to_json()), answer)
        for side in ("primal", "dual"):
            found = getattr(result, side)
            self.assertEqual(list(found.varying), answer[side]["varying"])
            for kind in ("vertices", "rays", "lines"):
                self.assertEqual([{name: str(x) for name, x in vector.items() if x}
                                  for vector in getattr(found, kind)], answer[side][kind])
            for name, ends in answer[side]["ranges"].items():
                self.assertEqual(found.ranges[name], tuple(end and Fraction(end) for end in ends))

    def test_a_huge_list_is_lazy(self):
        found = box(100).primal
        self.assertEqual(found.vertices.size, 2**100)
        self.assertEqual(list(itertools.islice(found.vertices, 9)), found.vertices[:9])
        self.assertEqual({a + b for a, b in zip(found.vertices[0].values(),
                                                found.vertices[-1].values())}, {1})
        self.assertRaises(OverflowError, len, found.vertices)
        for index in (2**100, -2**100 - 1):
            self.assertRaises(IndexError, found.vertices.__getitem__, index)
        self.assertEqual([(b.varying, b.offsets.size) for b in found.blocks],
                         [((f"x{j}",), 2) for j in range(100)])
        self.assertLess(len(box(100)._repr_html_()), 10_000)

    def test_what_was_not_computed_is_an_error(self):
        summary = box(2, summary=True)
        for ask in (lambda: summary.primal.vertices, lambda: summary.primal.ranges,
                    lambda: summary.dual, lambda: optface.linprog([-1]).primal):
            self.assertRaises(optface.NotComputed, ask)
        self.assertIn("interior point", summary._repr_html_())

    def test_names_stay_text_in_tables_and_pictures(self):
        names = ["<script>alert(1)</script>", "a&b \"c\" 'd'", "$x$ é"]
        result = optface.linprog([0, 0, 1], [[1, 1, 0]], [1], bounds=[(0, 1), (0, 1), (2, 3)],
                                 variables=names, constraints=["</table>"], side="both")
        page = ElementTree.fromstring(result._repr_html_())
        self.assertEqual([row[0].text for row in page.iterfind(".//tbody/tr")], names)
        for document in (page, ElementTree.fromstring(result.primal.vertices._repr_html_()),
                         ElementTree.fromstring(result.plot(*names[:2])._repr_svg_())):
            self.assertIn(names[0], "".join(document.itertext()))
            self.assertFalse([e for e in document.iter() if e.tag.endswith("script")])
        self.assertRaises(ValueError, result.plot, "x", "y")

    def test_the_module_is_as_its_stub_declares(self):
        stub = ast.parse((Path(optface.__file__).parent / "_core.pyi").read_text())
        for node in stub.body:
            if isinstance(node, ast.ClassDef):
                self.assertEqual(
                    {f.name for f in node.body} - {"__init__"},
                    {name for name in dir(getattr(optface._core, node.name)) if name[0] != "_"})


class Files(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_faults_and_warnings_name_the_line(self):
        self.assertRaisesRegex(optface.FileError, "text:4: ", optface.Model.parse,
                               "min\n x\nst\n c: x <= <=\nend\n")
        self.assertRaises(optface.FileError, optface.solve, os.fsencode(self.folder) + b"/\xff")
        self.assertRaises(optface.FileError, optface.solve, PYRAMID)
        self.assertRaises(optface.FileError, box, 1, certificate=self.folder / "no" / "such")
        self.assertRaises(ValueError, optface.solve, f"{TRANSPORT}\0")
        self.assertRaises(TypeError, optface.solve, [1, 2])
        for call in (optface.Model.read, optface.solve):
            with self.assertWarnsRegex(optface.ReadWarning, r"negative_up.mps:\d+: ") as warned:
                call(ROOT / "datasets/cases/negative_up.mps")
            self.assertEqual(warned.filename, __file__)

    def test_a_missing_file_is_also_what_python_calls_it(self):
        absent = self.folder / "absent"
        for call in (optface.solve, optface.convert, lambda path: optface.verify(TRANSPORT, path)):
            with self.assertRaisesRegex(FileNotFoundError, "^/.*absent: cannot read") as caught:
                call(absent)
            self.assertIsInstance(caught.exception, optface.FileError)
            self.assertEqual(caught.exception.errno, errno.ENOENT)

    def test_certificates(self):
        proof, answer = self.folder / "proof.gz", self.folder / "answer.json"
        answer.write_text(optface.solve(TRANSPORT, side="both", certificate=proof).to_json())
        self.assertTrue(optface.verify(TRANSPORT, proof, answer=answer).complete)
        subprocess.run([PROGRAM, "verify", TRANSPORT, proof], check=True, capture_output=True)
        optface.solve(assignments(3), certificate=proof)
        self.assertIn("vertices: 6", str(optface.verify(assignments(3), proof)))
        self.assertFalse(optface.verify(assignments(4), proof))
        optface.convert(PYRAMID, certificate=proof)
        self.assertTrue(optface.verify(PYRAMID, proof))
        self.assertTrue(optface.verify(optface.Polyhedron.read(PYRAMID), proof))
        self.assertFalse(optface.verify(cube(3), proof))


class Stops(unittest.TestCase):
    def test_a_limit_raises_with_what_is_known(self):
        with self.assertRaises(optface.Stopped) as caught:
            optface.solve(assignments(13), time_limit=0.3)
        self.assertEqual(caught.exception.reason, "time_limit")
        self.assertRegex(caught.exception.partial._repr_html_(), "INCOMPLETE|Stopped before")
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).reason, "time_limit")
        with self.assertRaises(optface.Stopped) as caught:
            optface.convert(endless(), method="bas", time_limit=0.1)
        self.assertTrue(all(set(row.numbers) <= {1, -1} for row in caught.exception.partial))
        with self.assertRaises(optface.Stopped) as caught:
            optface.count(endless(), memory_limit=1)
        self.assertEqual(caught.exception.reason, "memory_limit")
        self.assertRaises(optface.Stopped, list, optface.stream(endless(), time_limit=0.1))

    def test_ctrl_c_from_a_thread_that_needs_the_gil(self):
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        model, polyhedron, result = assignments(13), endless(), box(100)
        for call in (lambda: optface.solve(model, threads=2), lambda: optface.count(polyhedron),
                     lambda: optface.convert(polyhedron), lambda: result.to_json(None)):
            with self.assertRaises(KeyboardInterrupt):
                threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
                call()

    def test_a_stop_leaves_an_earlier_certificate(self):
        with tempfile.TemporaryDirectory() as folder:
            proof = Path(folder, "proof")
            proof.write_text("precious")
            with self.assertRaisesRegex(optface.Stopped, "partial result is in .*proof.partial"):
                optface.convert(endless(), method="bas", time_limit=0.1, certificate=proof)
            self.assertEqual(proof.read_text(), "precious")

    def test_a_stream_can_be_left(self):
        rows = optface.stream(endless(), method="bas", threads=2)
        self.assertEqual(len(set(itertools.islice(rows, 3000))), 3000)
        rows.close()
        self.assertEqual(len(set(optface.stream(cube(11)))), 2**11)

    def test_python_exits_while_calls_are_running(self):
        code = ("import threading, optface; from test_results import endless\n"
                "threading.Thread(target=optface.count, args=[endless()], daemon=True).start()\n"
                "rows = optface.stream(endless()); next(rows)")
        done = subprocess.run([sys.executable, "-B", "-c", code], cwd=Path(__file__).parent,
                              capture_output=True, timeout=120)
        self.assertEqual((done.returncode, done.stderr), (0, b""))

    def test_threads_share_a_model(self):
        model = assignments(5)
        with ThreadPoolExecutor(4) as pool:
            results = list(pool.map(optface.solve, [model] * 8))
            lists = list(pool.map(list, [result.primal.vertices for result in results + results]))
        self.assertEqual(len(lists[0]), 120)
        self.assertTrue(all(found == lists[0] for found in lists))
