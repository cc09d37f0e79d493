"""Tables and figures, from made-up results whose ratios are easy to work out."""

import importlib.util
import tempfile
import unittest
from pathlib import Path

from bench.harness import report, results, tables
from bench.harness.config import ROOT
from bench.harness.process import Timing
from bench.harness.results import Entry, Json, Measurement, Results

FIGURES = ["profile", "sizes", "degeneracy"]


def entry(facts: Json, answer: Json, **times: float) -> Entry:
    """A negative time stands for a stopped run."""
    return Entry(facts, {name: Measurement("run", Timing("finished", [t], 10**6), answer) if t > 0
                         else Measurement("run", Timing("stopped", [-t]))
                         for name, t in times.items()})


def conversion(name: str, degeneracy: float, **times: float) -> Entry:
    return entry({"generated": name, "rows": 6, "known": None},
                 {"fingerprint": "f", "counts": {"vertices": 8}, "degeneracy": degeneracy}, **times)


CONVERSIONS = Results("conversion", "auto", ["auto", "bas", "dd"], FIGURES, entries={
    "a": conversion("cube:3", 1, auto=1, bas=2, dd=-5, lrs=4, ppl=-4),
    "b": conversion("cross:3", 2, auto=1, bas=-9, dd=3, lrs=-16, ppl=50)})


class Report(unittest.TestCase):
    def test_a_ratio_that_rests_on_a_stopped_run_is_a_bound(self) -> None:
        text = "\n".join(tables.markdown(CONVERSIONS))
        self.assertIn("| a | 8 | 1 | **1** | 2 | > 5 | 4 | > 4 | 4× | 4× | 3 |", text)
        self.assertIn("| b | 8 | 2 | **1** | > 9 | 3 | > 16 | 50 | 50× | ≥ 16× | 3 |", text)
        self.assertIn("≥ 8× in geometric mean, and 4× at the least (a)", text)

    def test_an_inexact_peer_is_compared_apart_and_only_if_it_is_right(self) -> None:
        entries = {name: conversion("cube:3", 1, auto=2, lrs=8, words=1) for name in "ab"}
        entries["b"].measured["words"].answer = {"fingerprint": "g", "counts": {"vertices": 7}}
        text = "\n".join(tables.markdown(
            Results("conversion", "auto", ["auto"], entries=entries, inexact=["words"])))
        self.assertIn("| a | 8 | 1 | **2** | 8 | 1 | 4× | 4× | 0.5× | 2 |", text)
        self.assertIn("| b | 8 | 1 | **2** | 8 | 1, wrong | 4× | 4× |  | 2 |", text)

    def test_the_netlib_mean_is_over_the_models_that_both_finish_and_names_the_rest(self) -> None:
        text = tables.markdown(Results("netlib", entries={
            "a": entry({}, {}, optface=1, esolver=2), "b": entry({}, {}, optface=8, esolver=1),
            "c": entry({}, {}, optface=-20, esolver=1)}))[0]
        self.assertIn("2 of 3 models that both finished, optface took 2 times", text)
        self.assertIn("optface did not finish c.", text)

    def test_the_census_names_new_and_missed_sets(self) -> None:
        answer = {"primal": {"dimension": "70", "vertices": str(2**70), "rays": "0"}}
        text, table = tables.census(Results("census", entries={
            "a": entry({"counted_before": ["dual"]}, answer, primal=1, dual=-2)}))
        self.assertRegex(text, "^1 of 2 .*: a primal. Known, but .*: a dual.$")
        self.assertIn("| a | 70 | **1.180e21** | 0 | 1 |  |  |  | > 2 |", table)

    def test_the_baseline_ratio_is_the_median_of_the_rounds_and_losses_are_named(self) -> None:
        drifting = entry({}, {}, **{"auto": 1, "auto@baseline": 1})
        drifting.measured["auto"].timing.seconds = [1, 2, 12]
        drifting.measured["auto@baseline"].timing.seconds = [2, 1, 8]
        text, table = tables.baseline(Results("baseline", ours=["auto"], entries={
            "a": drifting, "b": entry({}, {}, **{"auto": 2, "auto@baseline": 3}),
            "c": entry({}, {}, **{"auto": -30, "auto@baseline": 3}),
            "d": entry({}, {}, **{"auto@baseline": -15})}))
        self.assertIn("In 2 comparisons, this build took 1.00 times", text)
        self.assertIn("slower: a auto (1.50), c auto (unfinished).", text)
        self.assertIn("did not finish: d auto.", text)
        self.assertIn("| **1.50** | 0.50 to 2.00 | 3 |", table)

    def test_the_published_pages_show_the_published_results(self) -> None:
        for file in (ROOT / "bench/results").glob("*.json"):
            with self.subTest(file.name):
                self.assertIn("\n\n".join(tables.markdown(results.load(file))),
                              file.with_suffix(".md").read_text())

    @unittest.skipUnless(importlib.util.find_spec("matplotlib"), "needs matplotlib")
    def test_saved_results_read_back_and_every_figure_is_drawn_and_linked(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        file = folder / "results/s.json"
        CONVERSIONS.save(file)
        self.assertEqual(results.load(file), CONVERSIONS)
        page = report.write(file)
        for name in CONVERSIONS.figures:
            self.assertIn(f"(s-{name}.svg)", page.read_text())
            self.assertIn("<svg", (folder / f"results/s-{name}.svg").read_text())
