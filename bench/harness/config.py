"""The programs, instances and suites that a TOML file declares."""

import os
import shlex
import shutil
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from datasets import families, flux, polyhedron, record
from datasets.families import Known
from datasets.polyhedron import Polyhedron

ROOT = Path(__file__).resolve().parents[2]


class Unavailable(Exception):
    """An input is not on this machine. What needs it is skipped, visibly."""


def data_folder() -> Path:
    if not (folder := os.environ.get("OPTFACE_DATA")):
        raise Unavailable("OPTFACE_DATA is not set (scripts/fetch-data makes such a folder)")
    return Path(folder).resolve()


def expand(template: str, places: Mapping[str, Path]) -> list[str]:
    """The words of a command. No shell is involved, so paths may hold blanks."""
    return [word.format_map(places) for word in shlex.split(template)]


@dataclass(frozen=True)
class Program:
    name: str
    command: str
    ours: bool = False
    version: str = ""
    format: str = "ine"
    may_repeat: bool = False
    on_request: bool = False  # only in the suites that name it
    exact: bool = True  # if not, it may answer differently, and is compared apart
    optional: bool = False  # left out where it is not installed

    @property
    def is_missing(self) -> bool:
        return self.optional and not shutil.which(shlex.split(self.command)[0])


@dataclass(frozen=True)
class Instance:
    name: str
    generate: str = ""
    file: str = ""
    first: str = ""  # the peer expected to be fastest; it sets only the order of the runs
    cap: float | None = None

    def load(self) -> Polyhedron:
        if self.generate:
            return families.generate(self.generate)
        path = Path(self.file.format(data=data_folder()) if "{data}" in self.file else self.file)
        if not path.exists():
            raise Unavailable(f"{path} is missing")
        if path.suffix == ".xml":
            return flux.cone(path.read_bytes())
        return polyhedron.parse(path.read_text(errors="replace"))

    def known(self) -> Known | None:
        if self.generate:
            return families.known(self.generate)
        facts = record.read("polytopes").get(self.file.removeprefix("{data}/polytopes/"))
        return Known(facts["counts"], facts["mark"]) if facts else None


@dataclass(frozen=True)
class Duel:
    """The question whether `ours` is `factor` times as fast as `peer`."""

    ours: str
    peer: str
    factor: float = 1
    instances: Sequence[str] = ()  # none: every instance
    cap: float | None = None  # for the peer, in place of the suite's


@dataclass(frozen=True)
class Suite:
    cap: float
    instances: Sequence[str] = ()
    programs: Sequence[str] = ()  # none: every program but those on request
    ratios: Sequence[Sequence[str]] = ()  # pairs of programs: the time of one over the other's
    repeat_seconds: float = 1  # a run is repeated while all its repeats fit in this time
    adaptive: bool = True
    floor: float = 3
    lead: float = 10
    repeats: int = 5
    figures: Sequence[str] = ("profile", "degeneracy")
    methods: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Config:
    reference: str
    programs: Mapping[str, Program]
    instances: Mapping[str, Instance]
    duels: Sequence[Duel]
    suites: Mapping[str, Suite]
    modes: Mapping[str, Suite]

    def instance(self, name: str) -> Instance:
        """A declared instance, else a member of a family, else a file."""
        if name in self.instances:
            return self.instances[name]
        return Instance(name, generate=name) if ":" in name else Instance(name, file=name)


def read(path: Path) -> Config:
    try:
        toml = tomllib.loads(path.read_text())
        return Config(
            toml["reference"],
            {name: Program(name, **keys) for name, keys in toml["program"].items()},
            {name: Instance(name, **keys) for name, keys in toml.get("instance", {}).items()},
            [Duel(**keys) for keys in toml.get("duel", [])],
            {name: Suite(**keys) for name, keys in toml.get("suite", {}).items()},
            {name: Suite(**toml[name])
             for name in ("netlib", "census", "certificates", "reading", "routes", "startup",
                          "growth", "first", "blocks", "limits", "ranges", "dispatch", "questions",
                          "operations", "estimates")
             if name in toml})
    except KeyError as error:
        raise ValueError(f"{path}: the key {error} is missing") from error
    except (TypeError, tomllib.TOMLDecodeError) as error:
        raise ValueError(f"{path}: {error}") from error
