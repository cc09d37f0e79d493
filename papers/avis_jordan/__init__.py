"""The instances of Avis and Jordan's comparisons: output sizes, and the two kinds of method."""

import dataclasses
from pathlib import Path

from bench.harness import conversion
from bench.harness.results import Json
from bench.harness.cells import table
from papers.lab import BENCHMARK, Lab, require
from papers.study import Experiment, Record, Study

METHODS = ("auto", "bas", "dd")
TIMED = dataclasses.replace(BENCHMARK.suites["timed"], programs=METHODS)
QUICK = {"perm8", "mit31-20", "bv6", "m6", "cross12"}

# How many bases reverse search visits, which is what a pivoting method pays for degeneracy.
LRS_BASES = {
    "perm8": (40_320, "run"), "perm9": (362_880, "run"), "km20": (1_048_576, "run"),
    "c28-14": (77_520, "run"), "c30-15": (319_770, "run"), "hirsch20": (36_425, "run"),
    "mit31-20": (169_272, "run"), "mit41-16": (287_806, "run"), "bv6": (933_120, "run"),
    "mit": (1_375_608, "recalled"), "fq48": (7_843_390, "recalled"),
    "bv7": (84_707_280, "recalled"), "cp6": (4_844_923_002, "recalled")}


def convert(lab: Lab, name: str) -> Json:
    """The harness compares the methods that finish with each other, and with the known counts."""
    entry = conversion.measure(lab.job(TIMED), name, None)
    require(not entry.faults, "; ".join(entry.faults))
    answer, facts = entry.measured["auto"].answer, entry.facts
    return {"rows": facts["rows"], "dimension": facts["columns"] - 1, "counts": answer["counts"],
            "fingerprint": answer["fingerprint"], "known": facts["known"]}


def _size(counts: dict[str, int]) -> str:
    return ", ".join(f"{count:,} {kind}" for kind, count in counts.items() if count)


def sections(record: Record) -> dict[str, str]:
    rows = [[name, f"{r['rows']:,}", str(r["dimension"]),
             f"{_size(r['known']['counts'])} ({r['known']['mark']})", _size(r["counts"]),
             "{:,} ({})".format(*LRS_BASES[name]) if name in LRS_BASES else ""]
            for name, r in record["sizes"].items()]
    return {"sizes": table(["Instance", "Input rows", "Coordinates", "Known", "Ours",
                            "Bases that lrs visits"], rows)}


STUDY = Study("the standard conversions: sizes, and pivoting against double description",
              Path(__file__).parent,
              [Experiment("sizes", name, convert, name in QUICK) for name in TIMED.instances],
              sections)
