"""What a study is: experiments that give exact results, and a page that is drawn from them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from bench.harness import results as measurements
from bench.harness import tables
from bench.harness.config import ROOT
from bench.harness.results import Json, Results
from papers.lab import Lab

Record = dict[str, dict[str, Json]]  # by part of the study, then by experiment


@dataclass(frozen=True)
class Experiment:
    """`run` must give the same result on any machine, however slow, or raise Contradiction."""

    part: str
    name: str
    run: Callable[[Lab, str], Json]
    quick: bool = True


@dataclass(frozen=True)
class Study:
    title: str
    folder: Path
    experiments: Sequence[Experiment]
    sections: Callable[[Record], Mapping[str, str]]  # of the page, by the name of their markers
    plots: Mapping[str, Callable[[Record], Any]] = field(default_factory=dict)  # by file name
    times: Callable[[], str] | None = None  # quotes the benchmark, and is never compared

    @property
    def name(self) -> str:
        return self.folder.name.replace("_", "-")


def quoted_times(suite: str, draw: Callable[[Results], Sequence[str]]) -> str:
    """The benchmark's published results for a suite, with the machine that they come from."""
    path = ROOT / "bench/results" / f"{suite}.json"
    if not path.exists():
        return f"No times are published. `scripts/bench {suite}` measures them."
    found = measurements.load(path)
    return "\n\n".join([*draw(found), tables.provenance(found)])
