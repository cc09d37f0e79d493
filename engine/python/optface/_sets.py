"""An optimal set and its parts. A vector is a dict from every name, in order, to a Fraction."""

import math
import operator
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple, Optional, Union, overload

from . import _core
from ._check import Point, point_values
from ._display import MOST_ROWS, MOST_VECTORS, by_name, counted, framed, number, paragraph
from ._errors import NotComputed
from ._floats import float_array, optional_module

Vector = dict[str, Fraction]

NOTHING, SUMMARY, GENERATORS = range(3)


class Range(NamedTuple):
    """The least and the greatest value over an optimal set. None is an open end."""

    lower: Optional[Fraction]
    upper: Optional[Fraction]


class _Source(NamedTuple):
    """Where a list comes from. Of the compiled parts, only a whole solution can be pickled."""

    solution: _core.Solution
    is_dual: bool
    part: str  # a method of the set, or else "offsets" or "rays" of this block
    block: Optional[int] = None


class Vectors:
    """A list of vectors that are computed as they are asked for: iterate, index or slice it.

    `size` is its length, which may be far too large for len().
    """

    def __init__(self, core: _core.Vectors, names: Sequence[str], varying: list[int],
                 source: _Source) -> None:
        self._core = core
        self._source = source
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

    def to_numpy(self, count: Optional[int] = None) -> Any:
        """The first `count` vectors, or all, as the rows of an array of floats."""
        if count is not None and operator.index(count) < 0:
            raise ValueError("count cannot be negative")
        length = self.size if count is None else min(count, self.size)
        if 8 * length * len(self._names) > sys.maxsize:
            raise OverflowError("the list is too long for an array; give a count")
        first = float_array([self._core.at(0)] if length else [], len(self._names))
        array = first.repeat(length, axis=0)
        for row, values in zip(array, islice(self._core.walk(self._varying), length)):
            row[self._varying] = [float(x) for x in values]
        return array

    def to_frame(self, count: Optional[int] = None) -> Any:
        """The same as a DataFrame, with a column for each name."""
        return optional_module("pandas").DataFrame(self.to_numpy(count), columns=list(self._names))

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled_vectors, (self._source, self._names)

    def __repr__(self) -> str:
        return f"<optface.Vectors: {number(self.size)} of them>"

    def _repr_html_(self) -> str:
        names = [self._names[i] for i in self._varying]
        return _vectors_html(self, names or self._names)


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

    def __init__(self, solution: _core.Solution, names: tuple[str, ...], is_dual: bool) -> None:
        self._solution = solution
        self._core = core = solution.dual() if is_dual else solution.primal()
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
        return self._vectors("vertices")

    @cached_property
    def rays(self) -> Vectors:
        return self._vectors("rays")

    @cached_property
    def lines(self) -> Vectors:
        return self._vectors("lines")

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        """The independent factors whose product, with the lines, is the set.

        With blocks=True they have no offsets, rays or count.
        """
        return tuple(
            Block(dimension, tuple(self.names[i] for i in varying),
                  Vectors(offsets, self.names, varying, self._source("offsets", k)),
                  Vectors(rays, self.names, varying, self._source("rays", k)),
                  complete, count, facets)
            for k, (dimension, varying, offsets, rays, complete, count, facets)
            in enumerate(self._core.blocks()))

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
        return self._vectors("diverse")

    @property
    def centre(self) -> Vector:
        """With centre=True: a point of the relative interior, close to the analytic centre."""
        return dict(zip(self.names, self._core.centre()))

    @cached_property
    def samples(self) -> Vectors:
        """With sample=N: random points that are exactly in the set, and close to uniform on it."""
        return self._vectors("samples")

    def to_frame(self) -> Any:
        """A DataFrame of floats, by name: `base`, `interior`, `lower`, `upper`, and if it `varies`.

        An open end is infinite. Without ranges=True, both ends of what varies are NaN.
        """
        base, varying, ranges = self.base, set(self.varying), self._known_ranges()
        ranges.update((name, Range(x, x)) for name, x in base.items() if name not in varying)

        def ends(end: int, infinite: float) -> list[float]:
            found = (ranges[name][end] if name in ranges else math.nan for name in self.names)
            return [infinite if x is None else float(x) for x in found]

        return optional_module("pandas").DataFrame(
            {"base": list(map(float, base.values())),
             "interior": list(map(float, self.interior.values())),
             "lower": ends(0, -math.inf), "upper": ends(1, math.inf),
             "varies": [name in varying for name in self.names]}, index=list(self.names))

    def __reduce__(self) -> tuple[Any, ...]:
        return OptimalSet, (self._solution, self.names, self._is_dual)

    def _source(self, part: str, block: Optional[int] = None) -> _Source:
        return _Source(self._solution, self._is_dual, part, block)

    def _vectors(self, part: str) -> Vectors:
        return Vectors(getattr(self._core, part)(), self.names, self._core.varying(),
                       self._source(part))

    def _known_ranges(self) -> dict[str, Range]:
        pairs = ((self.names[i], self._core.range(i)) for i in self._core.chosen())
        return {name: Range(*ends) for name, ends in pairs if ends is not None}

    def __repr__(self) -> str:
        return f"<optface.OptimalSet: {set_summary(self)}>"

    def _repr_html_(self) -> str:
        return framed(set_html(self))


def _unpickled_vectors(source: _Source, names: tuple[str, ...]) -> Vectors:
    found = OptimalSet(source.solution, names, source.is_dual)
    if source.block is None:
        return found._vectors(source.part)
    _, varying, offsets, rays, *_ = found._core.blocks()[source.block]
    return Vectors(rays if source.part == "rays" else offsets, names, varying, source)


def set_summary(found: OptimalSet) -> str:
    noun = "shadow prices" if found._is_dual else "variables"
    if not found._has_summary:
        return f"INCOMPLETE: nothing is known of the {noun}"
    if found.unique:
        return "the shadow prices are unique" if found._is_dual else "the solution is unique"
    text = f"{len(found.varying)} of {len(found.names)} {noun} vary, in dimension {found.dimension}"
    if found._has_generators:
        text += (f", with {'' if found.complete else 'at least '}"
                 f"{counted(found.vertex_count, 'vertex')}, {counted(found.rays.size, 'ray')} "
                 f"and {counted(found.lines.size, 'line')}")
    return text if found.complete else "INCOMPLETE: " + text


def _vector_columns(label: str, vectors: Vectors, names: Sequence[str]) -> dict[str, list[str]]:
    columns = {f"{label}{k}": [number(vector[name]) for name in names]
               for k, vector in enumerate(vectors[:MOST_VECTORS])}
    if vectors.size > MOST_VECTORS:
        columns[f"{label}…"] = ["…"] * len(names)
    return columns


def _end(value: Optional[Fraction], infinite: str) -> str:
    return infinite if value is None else number(value)


def _varying_columns(found: OptimalSet, names: Sequence[str]) -> dict[str, list[str]]:
    columns = {}
    ranges = found._known_ranges()
    if any(name in ranges for name in names):
        for heading, end, infinite in (("least", 0, "−∞"), ("greatest", 1, "∞")):
            columns[heading] = [_end(ranges[name][end], infinite) if name in ranges else "?"
                                for name in names]
    if found._has_generators:
        columns.update(_vector_columns("vertex ", found.vertices, names))
        columns.update(_vector_columns("ray ", found.rays, names))
    else:
        interior = found.interior
        columns["interior point"] = [number(interior[name]) for name in names]
    return {**columns, **_vector_columns("line ", found.lines, names)}


def set_html(found: OptimalSet) -> str:
    text = paragraph(set_summary(found))
    if not found._has_summary:
        return text
    if found.varying:
        text += by_name(found.varying, _varying_columns(found, found.varying[:MOST_ROWS]))
    varying, base = set(found.varying), found.base
    constant = [name for name, value in base.items() if value and name not in varying]
    if constant:
        values = [number(base[name]) for name in constant[:MOST_ROWS]]
        text += by_name(constant, {"always" if varying else "value": values})
    if len(constant) + len(varying) < len(base):
        text += paragraph("all others are 0" if constant or varying else "all are 0")
    return text


def _vectors_html(vectors: Vectors, names: Sequence[str]) -> str:
    text = paragraph(f"a list of {number(vectors.size)}, in the coordinates that vary")
    if vectors:
        text += by_name(names, _vector_columns("", vectors, names[:MOST_ROWS]))
    return framed(text)
