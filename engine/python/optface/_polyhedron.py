"""Polyhedra, and conversion between their two representations."""

import operator
import os
from collections import Counter
from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple, Optional, TypeVar, Union

from . import _core
from ._arrays import (Array, Exact, Number, Terms, blaming, column_labels, common_labels,
                      common_width, matrix, optional, system)
from ._calls import (Method, Path, choice, finish, follow, is_path, load, pass_on_warnings,
                     run_options)
from ._display import MOST_COORDINATES, MOST_ROWS, counted, framed, number, paragraph, table
from ._errors import NotComputed
from ._floats import float_array, optional_module

Kind = Literal["vertex", "ray", "line", "inequality", "equation"]
Representation = Literal["inequalities", "generators"]
Numbers = tuple[Fraction, ...]
Answer = TypeVar("Answer", bound="Polyhedron")

_KINDS: tuple[Kind, ...] = ("vertex", "ray", "line", "inequality", "equation")
_REPRESENTATIONS: tuple[Representation, ...] = ("inequalities", "generators")
_RELATIONS = ("incidence", "adjacency", "input_incidence", "input_adjacency")


class Row(NamedTuple):
    """A generator's coordinates, or (b, a1, ..., ad) for b + a @ x >= 0 or == 0."""

    kind: Kind
    numbers: Numbers


class Counts(NamedTuple):
    vertices: int
    rays: int
    lines: int
    facets: int
    equations: int


class Polyhedron:
    """Inequalities and equations, or generators. Make one with one of the static methods.

    `representation` says which, and `coordinate_count` in what space. Rows may be redundant.
    Rays and lines with no vertex start at the origin; no generators at all make the empty set.
    `coordinate_names` are a model's variables or a table's headings, and otherwise empty.
    In an answer, `snapped` is how many of the input's numbers snap=True changed.
    """

    snapped: Optional[int] = None

    def __init__(self, core: _core.Polyhedron, notes: Sequence[str] = ()) -> None:
        if not isinstance(core, _core.Polyhedron):
            raise TypeError("make a Polyhedron with read(), parse(), or one of the from_ methods")
        self._core = core
        self.representation = _REPRESENTATIONS[core.representation()]
        self.coordinate_count = core.coordinate_count()
        self.coordinate_names = tuple(core.coordinate_names())
        self.notes = tuple(notes)

    @staticmethod
    def read(path: Path, *, relax: bool = False, infinity: Optional[Number] = None) -> "Polyhedron":
        """From .ine, .ext, Normaliz, PORTA or a table of points. The file may be gzipped.

        A model's file gives its feasible set, with `relax` and `infinity` as in Model.
        """
        return Polyhedron(*load(_core.Polyhedron, os.fsencode(path), True, relax,
                                optional(infinity)))

    @staticmethod
    def parse(text: str, *, relax: bool = False, infinity: Optional[Number] = None) -> "Polyhedron":
        """From the text of such a file."""
        return Polyhedron(*load(_core.Polyhedron, text.encode(), False, relax, optional(infinity)))

    @staticmethod
    def from_inequalities(A_ub: Array = None, b_ub: Array = None, A_eq: Array = None,
                          b_eq: Array = None, *,
                          coordinate_count: Optional[int] = None) -> "Polyhedron":
        """The x with A_ub @ x <= b_ub and A_eq @ x == b_eq. No sign is implied for x."""
        (ub, highs), (eq, values) = system(A_ub, b_ub, "ub"), system(A_eq, b_eq, "eq")
        width = common_width({"A_ub": ub.width, "A_eq": eq.width,
                              "coordinate_count": coordinate_count})
        common_labels({"A_ub": column_labels(A_ub), "A_eq": column_labels(A_eq)})
        core = _empty("inequalities", width)
        for kind, suffix, left, right in (("inequality", "ub", ub, highs),
                                          ("equation", "eq", eq, values)):
            for i, (terms, b) in enumerate(zip(left.rows, right)):
                with blaming(f"row {i} of A_{suffix} and b_{suffix}"):
                    core.add(_KINDS.index(kind), [b, *_dense(terms, width, -1)])
        return Polyhedron(core)

    @staticmethod
    def from_generators(vertices: Array = None, rays: Array = None, lines: Array = None, *,
                        coordinate_count: Optional[int] = None) -> "Polyhedron":
        """conv(vertices) + cone(rays) + span(lines). Each argument has one generator a row."""
        arrays = {"vertices": vertices, "rays": rays, "lines": lines}
        given = {name: matrix(rows, name) for name, rows in arrays.items()}
        common_labels({name: column_labels(rows) for name, rows in arrays.items()})
        widths = {name: generators.width for name, generators in given.items()}
        width = common_width({**widths, "coordinate_count": coordinate_count})
        core = _empty("generators", width)
        for kind, (name, generators) in enumerate(given.items()):
            for i, terms in enumerate(generators.rows):
                with blaming(f"{name}[{i}]"):
                    core.add(kind, _dense(terms, width))
        return Polyhedron(core)

    @staticmethod
    def from_cdd(rows: Array, representation: Representation, linearity: Iterable[int] = (), *,
                 coordinate_count: Optional[int] = None) -> "Polyhedron":
        """From pycddlib's layout: rows (b, a) for b + a @ x >= 0; or (1, vertex) and (0, ray).

        `linearity` lists the rows, from 0, that are equations or lines.
        """
        given = matrix(rows, "rows")
        stated = None if coordinate_count is None else 1 + coordinate_count
        width = common_width({"rows": given.width, "1 + coordinate_count": stated})
        core = _empty(representation, width - 1)
        linear = set(map(operator.index, linearity))
        if not linear <= set(range(len(given.rows))):
            raise ValueError("linearity names a row that does not exist")
        for i, terms in enumerate(given.rows):
            with blaming(f"rows[{i}]"):
                kind, numbers = _cdd_row(representation, _dense(terms, width), i in linear)
                core.add(_KINDS.index(kind), numbers)
        return Polyhedron(core)

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        """All rows, in the order in which they were given or found."""
        return tuple(Row(_KINDS[kind], numbers) for kind, numbers in self._core.rows())

    @cached_property
    def vertices(self) -> tuple[Numbers, ...]:
        return self._of_kind("vertex", "generators")

    @cached_property
    def rays(self) -> tuple[Numbers, ...]:
        return self._of_kind("ray", "generators")

    @cached_property
    def lines(self) -> tuple[Numbers, ...]:
        return self._of_kind("line", "generators")

    @cached_property
    def inequalities(self) -> tuple[Numbers, ...]:
        """Rows (b, a1, ..., ad) for b + a @ x >= 0. Those of a Conversion are the facets."""
        return self._of_kind("inequality", "inequalities")

    @cached_property
    def equations(self) -> tuple[Numbers, ...]:
        """Rows (b, a1, ..., ad) for b + a @ x == 0."""
        return self._of_kind("equation", "inequalities")

    def to_numpy(self, kind: Optional[Kind] = None) -> Any:
        """The rows of this kind, or all of them, rounded to floats."""
        if kind is not None:
            self._of_kind(kind, _REPRESENTATIONS[choice("kind", kind, _KINDS) < 3])
        return float_array([row.numbers for row in self.rows if kind in (None, row.kind)],
                           self.coordinate_count + (self.representation == "inequalities"))

    def to_frame(self) -> Any:
        """All rows as floats in a DataFrame, whose index holds their kinds."""
        columns = ["b"] * (self.representation == "inequalities")
        columns += self.coordinate_names or [f"x{j}" for j in range(self.coordinate_count)]
        return optional_module("pandas").DataFrame(self.to_numpy(), [row.kind for row in self.rows],
                                                   columns)

    def __getstate__(self) -> dict[str, Any]:
        state = {**vars(self), "rows": self.rows}
        return {key: value for key, value in state.items() if key != "_core"}

    @cached_property
    def _core(self) -> _core.Polyhedron:
        """Made from the rows, unless they came from it."""
        core = _empty(self.representation, self.coordinate_count)
        for row in self.rows:
            core.add(_KINDS.index(row.kind), list(row.numbers))
        return core

    def _of_kind(self, kind: Kind, representation: Representation) -> tuple[Numbers, ...]:
        if representation != self.representation:
            raise NotComputed(f"this polyhedron is given by {self.representation}; "
                              f"optface.convert() finds its {representation}")
        return tuple(row.numbers for row in self.rows if row.kind == kind)

    def __repr__(self) -> str:
        return f"<optface.{type(self).__name__}: {_polyhedron_summary(self)}>"

    def _repr_html_(self) -> str:
        return _polyhedron_html(self)


class Conversion(Polyhedron):
    """The answer of convert(): each row once, and none redundant.

    Its four relations are lists of lists of numbers from 0. An input row is numbered as in the
    input's `rows`; a row of the answer as in `vertices + rays`, or in `inequalities`.
    `stats` is as in Result.
    """

    def __init__(self, given: Polyhedron, rows: list[Row], relations: dict[str, list[list[int]]],
                 stats: Optional[dict[str, int]] = None) -> None:
        other = _REPRESENTATIONS[given.representation == "inequalities"]
        super().__init__(_empty(other, given.coordinate_count))
        del self._core
        self.coordinate_names = given.coordinate_names
        self.rows = tuple(rows)
        self.stats = stats or {}
        with_changes_of(given, self)
        self._relations = relations

    @property
    def incidence(self) -> list[list[int]]:
        """For each row of the answer, the input rows that it meets."""
        return self._relation("incidence")

    @property
    def adjacency(self) -> list[list[int]]:
        """For each row of the answer, its neighbours."""
        return self._relation("adjacency")

    @property
    def input_incidence(self) -> list[list[int]]:
        """For each input row, the rows of the answer that it meets."""
        return self._relation("input_incidence")

    @property
    def input_adjacency(self) -> list[list[int]]:
        """For each input row, its neighbours; none if it is redundant."""
        return self._relation("input_adjacency")

    def _relation(self, name: str) -> list[list[int]]:
        if name not in self._relations:
            raise NotComputed(f"{name} was not asked for; use {name}=True")
        return self._relations[name]


def _polyhedron_summary(polyhedron: Polyhedron) -> str:
    counts = Counter(str(row.kind) for row in polyhedron.rows)
    kinds = (("vertex", "ray", "line") if polyhedron.representation == "generators"
             else ("inequality", "equation"))
    listed = ", ".join(counted(counts[kind], kind) for kind in kinds)
    return f"{listed} in {counted(polyhedron.coordinate_count, 'dimension')}"


def _polyhedron_html(polyhedron: Polyhedron) -> str:
    is_h = polyhedron.representation == "inequalities"
    shown = min(polyhedron.coordinate_count, MOST_COORDINATES)
    more = ["…"] * (shown < polyhedron.coordinate_count)
    headings = ["", *["b"] * is_h, *(f"x{j}" for j in range(shown)), *more, *[""] * is_h]
    signs = {"inequality": ["≥ 0"], "equation": ["= 0"]}
    rows = ([row.kind, *map(number, row.numbers[:shown + is_h]), *more, *signs.get(row.kind, [])]
            for row in polyhedron.rows[:MOST_ROWS])
    return framed(paragraph(_polyhedron_summary(polyhedron))
                  + table(headings, rows, len(polyhedron.rows) - MOST_ROWS))


def _empty(representation: Representation, width: int) -> _core.Polyhedron:
    if not 0 <= operator.index(width) < 2**63:
        raise ValueError("the number of coordinates is out of range")
    return _core.Polyhedron(choice("representation", representation, _REPRESENTATIONS), width)


def _dense(terms: Terms, width: int, sign: int = 1) -> list[Exact]:
    numbers: list[Any] = [0] * width
    for j, value in terms:
        if numbers[j] != 0 or isinstance(value, str):
            value = _core.rational(value) + sign * _core.rational(numbers[j])
        numbers[j] = sign * value
    return numbers


def _cdd_row(representation: Representation, numbers: list[Exact],
             is_linear: bool) -> tuple[Kind, list[Exact]]:
    if representation == "inequalities":
        return "equation" if is_linear else "inequality", numbers
    if numbers[0] == 0:
        return "line" if is_linear else "ray", numbers[1:]
    if numbers[0] != 1 or is_linear:
        raise ValueError("a vertex starts with 1, and a ray or a line with 0")
    return "vertex", numbers[1:]


def with_changes_of(given: Polyhedron, answer: Answer) -> Answer:
    """The answer, which now says what was snapped."""
    if given.snapped is not None:
        answer.snapped, answer.notes = given.snapped, given.notes
    return answer


def as_polyhedron(source: Any, options: dict[str, object], snap: bool) -> Polyhedron:
    """Snapped, or else with a warning on a rounded number."""
    if is_path(source):
        source = Polyhedron(*load(_core.Polyhedron, os.fsencode(source), True, options=options))
    if not isinstance(source, Polyhedron):
        raise TypeError("expected a file name or an optface.Polyhedron, "
                        f"not {type(source).__name__}")
    if not snap:
        pass_on_warnings([source._core.rounding_note()])
        return source
    core, changes, note = source._core.snap()
    snapped = Polyhedron(core, [note])
    snapped.snapped = changes
    return snapped


def convert(
    polyhedron: Union[Polyhedron, Path], *, incidence: bool = False, adjacency: bool = False,
    input_incidence: bool = False, input_adjacency: bool = False, method: Method = "auto",
    certificate: Optional[Path] = None, time_limit: Optional[float] = None,
    memory_limit: Optional[float] = None, threads: Optional[int] = 1,
    checkpoint: Optional[Path] = None, checkpoint_interval: Optional[float] = None,
    snap: bool = False,
) -> Conversion:
    """Finds the generators of inequalities, or the facets and equations of generators.

    The first four options each ask for the Conversion's list of that name. The others are those of
    solve(). The answer is complete, or Stopped is raised.
    """
    wanted = (incidence, adjacency, input_incidence, input_adjacency)
    asked = {name: True for name, is_wanted in zip(_RELATIONS, wanted) if is_wanted}
    options = run_options(method, certificate, checkpoint, checkpoint_interval, time_limit,
                          memory_limit, threads)
    given = as_polyhedron(polyhedron, options, snap)
    job = given._core.enumerate(True, {**asked, **options})
    rows = list(_rows_of(job))
    _, lists, stats = finish(job, lambda found: rows if found is None else found)
    return Conversion(given, rows, {k: x for k, x in zip(_RELATIONS, lists) if k in asked}, stats)


def stream(
    polyhedron: Union[Polyhedron, Path], *, method: Method = "auto",
    certificate: Optional[Path] = None, time_limit: Optional[float] = None,
    memory_limit: Optional[float] = None, threads: Optional[int] = 1,
    checkpoint: Optional[Path] = None, checkpoint_interval: Optional[float] = None,
    snap: bool = False,
) -> Generator[Row, None, None]:
    """The rows of convert(), as they are found. Closing or dropping the generator ends the search.

    The time limit runs from the first row asked for, and includes the caller's own time.
    """
    options = run_options(method, certificate, checkpoint, checkpoint_interval, time_limit,
                          memory_limit, threads)
    core = as_polyhedron(polyhedron, {**options, "seconds": None}, snap)._core

    def rows() -> Generator[Row, None, None]:
        job = core.enumerate(True, options)
        yield from _rows_of(job)
        finish(job)

    return rows()


def count(
    polyhedron: Union[Polyhedron, Path], *, method: Method = "auto",
    certificate: Optional[Path] = None, time_limit: Optional[float] = None,
    memory_limit: Optional[float] = None, threads: Optional[int] = 1,
    checkpoint: Optional[Path] = None, checkpoint_interval: Optional[float] = None,
    snap: bool = False,
) -> Counts:
    """How many rows of each kind convert() would give. No row is made, so there may be 2**70."""
    options = run_options(method, certificate, checkpoint, checkpoint_interval, time_limit,
                          memory_limit, threads)
    given = as_polyhedron(polyhedron, options, snap)
    return Counts(*finish(given._core.enumerate(False, options))[0])


def _rows_of(job: _core.Job) -> Generator[Row, None, None]:
    with closing(follow(job)) as found:
        for kind, numbers in found:
            yield Row(_KINDS[kind], numbers)
