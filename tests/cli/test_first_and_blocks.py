"""solve --first and --blocks, alone and with the other flags."""

import json
import tempfile
import unittest
from pathlib import Path
from subprocess import run as run_program
from typing import Any

from test_solve import PROGRAM, SHAPES, cube, run


def answer(model: str, *flags: str) -> Any:
    return json.loads(run(model, "--format", "json", *flags).stdout)


class FirstAndBlocks(unittest.TestCase):
    def test_all_vertices_are_those_of_the_full_run(self) -> None:
        first = answer(SHAPES, "--first", "100", "--side", "both")
        whole = answer(SHAPES, "--list", "all", "--side", "both")
        for side in ("primal", "dual"):
            self.assertCountEqual(first[side]["vertices"], whole[side]["vertices"])
            self.assertEqual(list(first[side]["counts"]), ["lines"])

    def test_a_block_too_large_to_enumerate(self) -> None:
        found = answer(cube(60, "30.5"), "--first", "300", "--blocks")
        self.assertTrue(found["complete"])
        self.assertEqual(len({json.dumps(v) for v in found["primal"]["vertices"]}), 300)
        self.assertEqual([(b["dimension"], b["facets"]) for b in found["primal"]["blocks"]],
                         [(60, 121)])

    def test_a_table_says_that_it_is_not_the_whole_set(self) -> None:
        rows = run(cube(2), "--first", "3", "--blocks", "--format", "csv").stdout.splitlines()
        self.assertEqual([row.split(",")[0].split(":")[0] for row in rows],
                         ["kind", "block", "block", "vertex", "vertex", "vertex", "first"])

    def test_the_certificate_confirms_the_vertices(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            model, proof, saved = (str(Path(folder, name)) for name in ("m.lp", "proof", "a.json"))
            Path(model).write_text(SHAPES)
            found = answer(SHAPES, "--first", "3", "--blocks", "--certificate", proof)
            for is_true in (True, False):
                if not is_true:
                    found["primal"]["vertices"][1] = found["primal"]["interior"]
                Path(saved).write_text(json.dumps(found))
                verdict = run_program([PROGRAM, "verify", model, proof, "--answer", saved],
                                      capture_output=True, text=True)
                self.assertEqual(verdict.returncode, 0 if is_true else 1, verdict.stdout)

    def test_list_is_refused_where_nothing_is_enumerated(self) -> None:
        for flags in (["--blocks"], ["--first", "2"], ["--diverse", "2"], ["--sample", "2"],
                      ["--centre"], ["--project", "--only", "x"], ["--sensitivity"],
                      ["--check", "unread.sol"], ["--export", "unwritten.lp"]):
            done = run(SHAPES, "--list", "3", *flags)
            self.assertEqual(done.returncode, 2)
            self.assertIn("--list: shortens an enumeration", done.stderr)

    def test_what_has_no_meaning_is_refused(self) -> None:
        for flags in (["--first", "0"], ["--first", "all"], ["--first", "2", "--list", "3"],
                      ["--blocks", "--checkpoint", "unused"]):
            self.assertEqual(run(SHAPES, *flags).returncode, 2, flags)
