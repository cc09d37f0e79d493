"""An optimal set and its parts. A vector is a dict from every name, in order, to a Fraction."""

import operator
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, Optional, Union, overload

from . import _core, _display
from ._check import Point, point_values
from ._errors import NotComputed

Vector = dict[str, Fraction]

NOTHING, SUMMARY, GENERATORS = range(3)


class Range(NamedTuple):
    """The least and the greatest value over an optimal set. None is an open end."""

    lower: Optional[Fraction]
    upper: Optional[Fraction]


class Vectors:
    """A list of vectors that are computed as they are asked for: iterate, index or slice it.

    `size` is its length, which may be far too large for len().
    """

    def __init__(self, core: _core.Vectors, names: Sequence[str], varying: list[int]) -> None:
        self._core = core
        self._names = names
        self._varying = varying
        self.size = core.size()

    def __len__(self) -> int:
        if self.size > sys.maxsize:
            raise OverflowError("the list is too long for len(); its length is .size")
        return self.size

    def __bool__(self) -> bool:
        return self.size > 0

    @overload
    def __getitem__(self, index: int) -> Vector: ...

    @overload
    def __getitem__(self, index: slice) -> list[Vector]: ...

    def __getitem__(self, index: Union[int, slice]) -> Union[Vector, list[Vector]]:
        if isinstance(index, slice):
            return [self[i] for i in range(self.size)[index]]
        place = operator.index(index)
        place += self.size if -self.size <= place < 0 else 0
        return dict(zip(self._names, self._core.at(place)))

    def __iter__(self) -> Iterator[Vector]:
        if not self:
            return
        first = self[0]
        names = [self._names[i] for i in self._varying]
        for values in self._core.walk(self._varying):
            vector = first.copy()
            vector.update(zip(names, values))
            yield vector

    def __repr__(self) -> str:
        return f"<optface.Vectors: {_display.number(self.size)} of them>"

    def _repr_html_(self) -> str:
        names = [self._names[i] for i in self._varying]
        return _display.vectors_html(self, names or self._names)


@dataclass(frozen=True)
class Block:
    """One factor of an optimal set. A vertex is the set's base plus an offset from each block."""

    dimension: int
    varying: tuple[str, ...]
    offsets: Vectors
    rays: Vectors
    complete: bool
    vertex_count: int = 0  # the number of offsets, unless `list` shortens their list
    facets: int = 0


@dataclass(frozen=True)
class Projection:
    """The values that the `axes` take together. No row is redundant.

    A vertex, ray or line has a number for each axis. A facet (b, *a) says b + a.x >= 0, and an
    equation likewise says b + a.x = 0.
    """

    axes: tuple[str, ...]
    vertices: list[tuple[Fraction, ...]]
    rays: list[tuple[Fraction, ...]]
    lines: list[tuple[Fraction, ...]]
    facets: list[tuple[Fraction, ...]]
    equations: list[tuple[Fraction, ...]]


class OptimalSet:
    """conv(vertices) + cone(rays) + span(lines), each generator once and none redundant.

    Its coordinates, `names`, are the variables, or for the dual set the constraints' shadow prices.
    What was not asked for raises NotComputed.
    """

    def __init__(self, core: _core.OptimalSet, names: tuple[str, ...], is_dual: bool) -> None:
        self._core = core
        self._is_dual = is_dual
        self._has_summary = core.detail() >= SUMMARY
        self._has_generators = core.detail() >= GENERATORS
        self.names = names

    @property
    def complete(self) -> bool:
        """False only in Stopped.partial. Its lists are then true, but may be short."""
        return self._core.complete()

    @property
    def dimension(self) -> int:
        """Lines included."""
        return self._core.dimension()

    @property
    def unique(self) -> bool:
        """Whether the set is one point."""
        return self.dimension == 0

    @cached_property
    def varying(self) -> tuple[str, ...]:
        """The names that are not constant on the set."""
        return tuple(self.names[i] for i in self._core.varying())

    @property
    def base(self) -> Vector:
        """One solution. It is a vertex, unless only a summary was asked for."""
        return dict(zip(self.names, self._core.base()))

    @property
    def interior(self) -> Vector:
        """In the relative interior: a bound is tight here only if it is on the whole set."""
        return dict(zip(self.names, self._core.interior()))

    @property
    def vertex_count(self) -> int:
        return self._core.vertex_count()

    @cached_property
    def vertices(self) -> Vectors:
        """All, or as many as `list` or `first` says. With lines, a point of each minimal face."""
        return Vectors(self._core.vertices(), self.names, self._core.varying())

    @cached_property
    def rays(self) -> Vectors:
        return Vectors(self._core.rays(), self.names, self._core.varying())

    @cached_property
    def lines(self) -> Vectors:
        return Vectors(self._core.lines(), self.names, self._core.varying())

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        """The independent factors whose product, with the lines, is the set.

        With blocks=True they have no offsets, rays or count.
        """
        return tuple(
            Block(dimension, tuple(self.names[i] for i in varying),
                  Vectors(offsets, self.names, varying), Vectors(rays, self.names, varying),
                  complete, count, facets)
            for dimension, varying, offsets, rays, complete, count, facets in self._core.blocks())

    @cached_property
    def ranges(self) -> dict[str, Range]:
        """With ranges=True, for every name or those of `only`. A stop leaves some out."""
        found = self._known_ranges()
        if self.complete and len(found) < len(self._core.chosen()):
            raise NotComputed("ranges were not asked for; use ranges=True")
        return found

    def __contains__(self, point: Point) -> bool:
        """Whether the point is exactly in the set. Primal only; see solve() for its forms."""
        return self._core.contains(point_values(point, self.names))

    @cached_property
    def projection(self) -> Projection:
        """With project=True: the exact projection on this side's names among `only`."""
        axes, lists = self._core.projection()
        return Projection(tuple(self.names[i] for i in axes), *lists)

    @cached_property
    def diverse(self) -> Vectors:
        """With diverse=N: that many vertices that lie far apart, or all if there are fewer."""
        return Vectors(self._core.diverse(), self.names, self._core.varying())

    @property
    def centre(self) -> Vector:
        """With centre=True: a point of the relative interior, close to the analytic centre."""
        return dict(zip(self.names, self._core.centre()))

    @cached_property
    def samples(self) -> Vectors:
        """With sample=N: random points that are exactly in the set, and close to uniform on it."""
        return Vectors(self._core.samples(), self.names, self._core.varying())

    def _known_ranges(self) -> dict[str, Range]:
        pairs = ((self.names[i], self._core.range(i)) for i in self._core.chosen())
        return {name: Range(*ends) for name, ends in pairs if ends is not None}

    def __repr__(self) -> str:
        return f"<optface.OptimalSet: {_display.set_summary(self)}>"

    def _repr_html_(self) -> str:
        return _display.framed(_display.set_html(self))
