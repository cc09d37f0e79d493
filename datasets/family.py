"""What a family of polyhedra is, and the table in which each enters itself."""

import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from inspect import signature

from datasets.polyhedron import Polyhedron


@dataclass(frozen=True)
class Known:
    """The counts of an answer, and how we know them: formula, run, seen or recalled."""

    counts: Mapping[str, int]
    mark: str


Build = Callable[..., Polyhedron]
Count = Callable[..., Known | None]


@dataclass(frozen=True)
class Family:
    """A family is random if the first argument of `build` is called rng."""

    build: Build
    count: Count

    @property
    def is_random(self) -> bool:
        return "rng" in signature(self.build).parameters

    @property
    def parameters(self) -> list[str]:
        return list(signature(self.build).parameters)[self.is_random:]

    @property
    def summary(self) -> str:
        return self.build.__doc__ or ""

    def usage(self, name: str) -> str:
        return ":".join([name, *self.parameters]) + "[:SEED]" * self.is_random

    def member(self, sizes: Sequence[int], seed: int) -> Polyhedron:
        return self.build(random.Random(seed), *sizes) if self.is_random else self.build(*sizes)


FAMILIES: dict[str, Family] = {}


def family(count: Count = lambda *sizes: None) -> Callable[[Build], Build]:
    def register(build: Build) -> Build:
        FAMILIES[build.__name__.replace("_", "-")] = Family(build, count)
        return build
    return register


def require(condition: bool, what: str) -> None:
    if not condition:
        raise ValueError(f"this family needs {what}")
