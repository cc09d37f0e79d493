"""solve --only, and the names that a mistyped one is answered with."""

import unittest

from test_first_and_blocks import answer
from test_solve import run

MODEL = """Maximize
 obj: R_PFK + R_PGI + R_TPI + fixed
Subject To
 cap: R_PFK + R_PGI + R_TPI <= 4
 twin: R_PFK + R_PGI + R_TPI <= 4
Bounds
 R_PFK <= 3
 R_PGI <= 2
 fixed <= 7
End
"""


class Only(unittest.TestCase):
    def test_ranges_are_those_of_the_full_run_in_the_order_given(self) -> None:
        whole = answer(MODEL, "--ranges")["primal"]["ranges"]
        found = answer(MODEL, "--ranges", "--only", "R_TPI", "--only", "R_?G*", "--only", "*TPI")
        self.assertTrue(found["primal"]["complete"])
        self.assertEqual(list(found["primal"]["ranges"].items()),
                         [(name, whole[name]) for name in ("R_TPI", "R_PGI")])

    def test_each_side_takes_its_own_names(self) -> None:
        found = answer(MODEL, "--ranges", "--side", "both", "--only", "twin", "--only", "fixed")
        self.assertEqual(found["dual"]["ranges"], {"twin": ["0", "1"]})
        self.assertEqual((found["primal"]["only"], found["primal"]["ranges"]), (["fixed"], {}))

    def test_tables_have_the_chosen_names_alone(self) -> None:
        flags = ("--ranges", "--only", "fixed", "--only", "R_PGI")
        self.assertEqual(run(MODEL, *flags, "--format", "csv").stdout.splitlines()[:3],
                         ["kind,fixed,R_PGI", "minimum,7,0", "maximum,7,2"])
        self.assertNotIn("R_PFK", run(MODEL, *flags).stdout.split("OPTIMAL SOLUTIONS")[1])

    def test_a_wrong_name_is_refused_with_advice(self) -> None:
        for flags, advice in ((("--only", "PFK"), "did you mean 'R_PFK'?"),
                              (("--only", "fxied"), "did you mean 'fixed'?"),
                              (("--only", "z*"), "no variable matches 'z*'"),
                              (("--only", "cap"), "ask for the dual side"),
                              (("--plot", "/dev/null", "--axes", "tpi", "fixed"), "'R_TPI'?")):
            done = run(MODEL, *flags)
            self.assertEqual(done.returncode, 2)
            self.assertIn(advice, done.stderr)
