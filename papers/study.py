"""What a study is: experiments that give exact results, and a page that is drawn from them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from bench.harness.results import Json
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

    @property
    def name(self) -> str:
        return self.folder.name.replace("_", "-")
