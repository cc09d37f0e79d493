"""The order of the runs and the adaptive cap, under the project's own configuration."""

import unittest

from bench.harness import caps, config
from bench.harness.config import Suite
from bench.harness.job import Job
from bench.harness.process import Timing
from bench.harness.results import Entry, Measurement

SETTINGS = config.read(config.ROOT / "bench/suite.toml")
JOB = Job(SETTINGS, Suite(cap=60, floor=2, lead=10), {}, "now")


def limit(instance: str, program: str, **times: float) -> float:
    """A negative time stands for a stopped run."""
    entry = Entry()
    for name, t in times.items():
        entry.measured[name] = Measurement("", Timing("finished" if t > 0 else "stopped", [abs(t)]))
    return caps.limit(JOB, SETTINGS.instance(instance), SETTINGS.programs[program], entry)


class Caps(unittest.TestCase):
    def test_order(self) -> None:
        order = caps.running_order(JOB, SETTINGS.instance("bv6"))
        self.assertEqual([p.name for p in order if not p.optional],
                         ["auto", "ppl", "bas", "dd", "lrs", "cddlib", "normaliz", "4ti2-gmp",
                          "4ti2"])

    def test_an_inexact_peer_shortens_no_other_run(self) -> None:
        self.assertEqual(limit("cp6", "ppl", auto=0.1, qhull=0.1), 60)

    def test_every_peer_gets_the_whole_cap_until_one_finishes(self) -> None:
        self.assertEqual(limit("cp6", "ppl", auto=0.1, lrs=-60, cddlib=-60, normaliz=-60), 60)
        self.assertEqual(limit("cp6", "bas", auto=0.1), 2)

    def test_then_the_nearer_of_the_best_peer_and_the_lead_but_not_below_the_floor(self) -> None:
        self.assertEqual(limit("perm9", "normaliz", auto=1, lrs=30), 10)
        self.assertEqual(limit("perm9", "normaliz", auto=1, lrs=7), 7)
        self.assertEqual(limit("perm9", "normaliz", auto=0.01, lrs=7), 2)

    def test_duels_are_run_until_decided(self) -> None:
        self.assertEqual(limit("bv7", "bas", auto=0.1, normaliz=30), 60)
        self.assertEqual(limit("bv7", "lrs", auto=0.1, normaliz=30, bas=9), 90)
        self.assertEqual(limit("bv7", "lrs", auto=0.1, normaliz=30, bas=-60), 2)
        self.assertEqual(limit("bv6", "lrs", auto=0.1, ppl=0.5, bas=9), 2)
        self.assertEqual(limit("prodst62", "dd", auto=0.1, ppl=5), 5)
        self.assertEqual(limit("prodst62", "cddlib", auto=0.1, ppl=5, dd=4), 4)

    def test_every_suite_names_only_instances_and_programs_that_exist(self) -> None:
        for suite in [*SETTINGS.suites.values(), SETTINGS.modes["certificates"]]:
            self.assertLessEqual({*suite.programs, *suite.methods.values()}, set(SETTINGS.programs))
            self.assertLessEqual({p for pair in suite.ratios for p in pair}, set(suite.programs))
            for name in [*suite.instances, *suite.methods]:
                instance = SETTINGS.instance(name)
                known = instance.known()  # raises for a name that is no family's
                self.assertTrue(known or instance.generate or name in SETTINGS.instances, name)
