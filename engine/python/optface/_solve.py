"""solve(), linprog(), and their result."""

import operator
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, Optional, Union

from . import _core, _display
from ._arrays import Array, Number, exact
from ._calls import Method, Path, choice, finish, optional_file, pass_on_warnings, run_options
from ._check import NO_FILES, Check, Point, file_options
from ._errors import NotComputed, Stopped
from ._model import Model, as_model
from ._reasons import Conflict, Sensitivity, conflict_of, sensitivity_of
from ._sets import GENERATORS, NOTHING, SUMMARY, OptimalSet

Status = Literal["optimal", "infeasible", "unbounded", "unknown"]
Side = Literal["primal", "dual", "both"]

_STATUSES: tuple[Status, ...] = ("optimal", "infeasible", "unbounded", "unknown")


@dataclass(frozen=True)
class Picture:
    """An SVG document, which a notebook shows."""

    svg: str = field(repr=False)

    def save(self, path: Path) -> None:
        with open(path, "w", encoding="utf-8") as file:
            file.write(self.svg)

    def _repr_svg_(self) -> str:
        return self.svg


class Result:
    """The answer of solve() or linprog(). print() gives it as text, and a notebook as tables.

    `status` is "optimal", "infeasible" or "unbounded"; in Stopped.partial it may be "unknown".
    `objective` is the optimal value, or None. `stats` counts the pivots and other work, by name.
    `relaxed` says whether integer variables were taken as continuous.
    `within` is the bound that a gap puts on the objective, or None, and `then` holds the optimal
    values of the later objectives.
    """

    def __init__(self, core: _core.Solution, model: Model, options: dict[str, object]) -> None:
        self._core = core
        self._options = options
        self.model = model
        self.status = _STATUSES[core.status()]
        self.objective = core.objective() if self.status == "optimal" else None
        self.within = core.within()
        self.then = list(core.then())
        self.stats = core.stats()
        self.notes = pass_on_warnings(core.notes())
        self.relaxed = core.relaxed()

    @cached_property
    def primal(self) -> OptimalSet:
        """All optimal solutions."""
        return OptimalSet(self._asked("primal").primal(), self.model.variables, False)

    @cached_property
    def dual(self) -> OptimalSet:
        """All optimal shadow prices: the objective's rates of change with the right-hand sides."""
        return OptimalSet(self._asked("dual").dual(), self.model.constraints, True)

    @cached_property
    def check(self) -> Check:
        """The verdict on the point that was given as `check`."""
        violation, gap, nearest, distance = self._core.check()
        named = None if nearest is None else dict(zip(self.model.variables, nearest))
        return Check(violation, gap, named, distance)

    @cached_property
    def sensitivity(self) -> Sensitivity:
        """The optimal value's slopes in each right-hand side and cost. Needs sensitivity=True."""
        return sensitivity_of(self._core, self.model)

    @cached_property
    def conflict(self) -> Conflict:
        """If the model is infeasible: bounds that cannot all hold, though any fewer of them can."""
        return conflict_of(self._core, self.model)

    @property
    def point(self) -> dict[str, Fraction]:
        """If the model is unbounded: a feasible point."""
        return dict(zip(self.model.variables, self._core.point()))

    @property
    def ray(self) -> dict[str, Fraction]:
        """If the model is unbounded: a direction in which `point` stays feasible and improves."""
        return dict(zip(self.model.variables, self._core.ray()))

    @property
    def success(self) -> bool:
        """As in SciPy: whether there is an optimum."""
        return self.status == "optimal"

    @property
    def fun(self) -> Optional[Fraction]:
        """SciPy's name for `objective`."""
        return self.objective

    @property
    def x(self) -> Optional[list[Fraction]]:
        """As in SciPy: one optimal solution, or None if there is none."""
        return list(self.primal.base.values()) if self.success else None

    def to_text(self, vertices: Optional[int] = 20) -> str:
        """What `optface solve` prints, with this many vertices of each set, or all for None."""
        return self._write("text", vertices)

    def to_json(self, vertices: Optional[int] = 20) -> str:
        """Likewise for `optface solve --format json`."""
        return self._write("json", vertices)

    def plot(self, *axes: str) -> Picture:
        """The ranges by block, and the set's projection. This solves the model again.

        `axes` are two variables, two constraints, or both pairs. By default they are chosen.
        If a limit stops it, the picture says what is missing.
        """
        if len(axes) % 2 != 0 or not all(isinstance(name, str) for name in axes):
            raise ValueError("expected the names of the axes, in pairs")
        pairs = list(zip(axes[::2], axes[1::2]))
        try:
            drawn = _run(self.model, {**self._options, **NO_FILES, "plot": True, "axes": pairs,
                                      "certificate": b"", "checkpoint": b"",
                                      "checkpoint_interval": None})
        except Stopped as stopped:
            drawn = stopped.partial
        return Picture(drawn._write("svg", 0))

    def _asked(self, side: str) -> _core.Solution:
        if self._options[side] == NOTHING:
            raise NotComputed(f'the {side} set was not asked for; use side="{side}" or "both"')
        return self._core

    def _sets(self) -> list[OptimalSet]:
        sides = [side for side in ("primal", "dual") if self._options[side] != NOTHING]
        return [getattr(self, side) for side in sides] if self.success else []

    def _write(self, form: str, vertices: Optional[int]) -> str:
        return str(finish(self._core.write(form, _list_length(vertices))))

    def __str__(self) -> str:
        return self.to_text().rstrip("\n")

    def __repr__(self) -> str:
        parts = [_display.headline(self), *map(_display.set_summary, self._sets())]
        return f"<optface.Result: {'; '.join(parts)}>"

    def _repr_html_(self) -> str:
        return _display.result_html(self)


def _list_length(vertices: Optional[int]) -> int:
    most = 2**64 - 1
    if vertices is not None and operator.index(vertices) < 0:
        raise ValueError("the number of vertices cannot be negative")
    return most if vertices is None else min(operator.index(vertices), most)


def _run(model: Model, options: dict[str, object]) -> Result:
    result: Result = finish(model._core.solve(options), lambda core: Result(core, model, options))
    return result


def _basis_file(start: Path) -> bytes:
    if start in ("auto", "exact", "hint"):
        return b""
    is_word = isinstance(start, str) and (start.isidentifier() or not start)
    if is_word and not os.path.exists(start):
        raise ValueError(f"start must be 'auto', 'exact', 'hint' or a basis file, not {start!r}")
    return optional_file(start)


def _word(name: str, value: Optional[int]) -> Optional[int]:
    if value is not None and not 0 <= operator.index(value) < 2**64:
        raise ValueError(f"{name} cannot be negative, or 2**64 or more")
    return None if value is None else operator.index(value)


def _patterns(only: Union[str, Iterable[str], None]) -> list[str]:
    if only is None:
        return []
    patterns = [only] if isinstance(only, str) else list(only)
    if not patterns or not all(isinstance(pattern, str) for pattern in patterns):
        raise ValueError("only must be a name, or one or more names")
    return patterns


def _gap(within: Optional[Number]) -> Optional[str]:
    if within is None or isinstance(within, str):
        return within
    return str(_core.rational(exact(within)))


def _objectives(then: Union[str, Iterable[str]]) -> list[str]:
    objectives = [then] if isinstance(then, str) else list(then)
    if not all(isinstance(objective, str) for objective in objectives):
        raise TypeError("then takes objectives as text, such as 'min 2 x + y'")
    return objectives


def solve(
    model: Any, *, side: Side = "primal", summary: bool = False, ranges: bool = False,
    method: Method = "auto", start: Union[Literal["auto", "exact", "hint"], Path] = "auto",
    relax: bool = False, infinity: Optional[Number] = None, certificate: Optional[Path] = None,
    time_limit: Optional[float] = None, memory_limit: Optional[float] = None,
    threads: Optional[int] = 1, list: Optional[int] = None, checkpoint: Optional[Path] = None,
    checkpoint_interval: Optional[float] = None, first: Optional[int] = None, blocks: bool = False,
    check: Union[Path, Point, None] = None, export: Optional[Path] = None,
    only: Union[str, Iterable[str], None] = None, project: bool = False,
    diverse: Optional[int] = None, centre: bool = False, sample: Optional[int] = None,
    seed: Optional[int] = None, sensitivity: bool = False,
    within: Optional[Number] = None, then: Union[str, Iterable[str]] = (),
) -> Result:
    """Finds all optimal solutions of a file, a Model, a PuLP problem or a COBRApy model.

    side          "primal", "dual" for the shadow prices, or "both"
    within        describe the points this close to the optimal value: 0.5, or "1%" of its size
    then          optimise this over the set so far, or each of these in turn: "min 2 x + y",
                  "max z", or "min-abs" for the sum of all absolute values
    summary       only the dimension, what varies and an interior point: no enumeration
    first         the summary and so many vertices, or all if there are fewer: none are counted
    blocks        the summary and each block's dimension, facets and names: no enumeration
    check         the summary and a verdict on a solver's solution file, or on a point: values in
                  the variables' order, or a dict or Series by name that may leave out zeros
    export        the summary, and write the set to this .lp, .mps or .ine file, with no objective
    ranges        also each coordinate's least and greatest value over the set
    only          a name or several: ranges, text and plots for these alone; * and ? match
    project       the summary and the exact projection on the names of `only`
    diverse       the summary and so many vertices that lie far apart
    centre        the summary and a point near the middle of a bounded set
    sample        the summary and so many points of a bounded set, close to uniformly spread
    seed          another seed gives another sample
    sensitivity   the summary, and the optimal value's slopes in each right-hand side and cost
    method        "auto", "bas" (branching simplex steps), "dd" (double description) or "hull"
                  (an incremental hull, for many rows in low dimension)
    start         "exact" takes no hint at the first basis from floating point, and "hint" takes
                  it at once; a file name gives that basis
    relax         accept integer variables, and solve the relaxation
    infinity      drop variables' upper bounds from this value up, and lower ones from its negative
                  down
    certificate   write a proof to this file, for verify()
    time_limit    in seconds
    memory_limit  for the whole process, in units of 2**20 bytes
    threads       None for one on each core
    list          keep only this many vertices of each set and block, and count the others
    checkpoint    save the work in this file, every `checkpoint_interval` seconds if that is given,
                  and resume from it if it exists; a complete answer removes it

    The answer is complete, or Stopped is raised. "infeasible" and "unbounded" are answers.
    """
    choice("side", side, ("primal", "dual", "both"))
    detail = SUMMARY if summary else GENERATORS
    options = {
        "primal": NOTHING if side == "dual" else detail,
        "dual": NOTHING if side == "primal" else detail,
        "ranges": bool(ranges), "plot": False, "axes": [], "only": _patterns(only),
        "project": bool(project), "centre": bool(centre), "diverse": _word("diverse", diverse),
        "sample": _word("sample", sample), "seed": _word("seed", seed),
        "sensitivity": bool(sensitivity),
        "exact_start": start == "exact",
        "hint_start": start == "hint",
        "start": _basis_file(start),
        "list": None if list is None else _list_length(list),
        "first": None if first is None else _list_length(first), "blocks": bool(blocks),
        "within": _gap(within), "then": _objectives(then),
        **run_options(method, certificate, checkpoint, checkpoint_interval, time_limit,
                      memory_limit, threads)}
    program = as_model(model, relax, infinity, options)
    options.update(file_options(check, export, program.variables))
    if check is not None or export is not None:
        options.update({key: SUMMARY for key in ("primal", "dual") if options[key] != NOTHING})
    return _run(program, options)


def linprog(
    c: Array, A_ub: Array = None, b_ub: Array = None, A_eq: Array = None, b_eq: Array = None,
    bounds: Array = (0, None), *, maximize: bool = False, constant: Number = 0,
    variables: Optional[Iterable[str]] = None, constraints: Optional[Iterable[str]] = None,
    infinity: Optional[Number] = None, **options: Any,
) -> Result:
    """Finds all x that minimise c @ x + constant with A_ub @ x <= b_ub and A_eq @ x == b_eq.

    The first six are as in scipy.optimize.linprog: lists, NumPy arrays, SciPy's sparse matrices
    or DataFrames. `bounds` is one pair (lower, upper) or one for each variable; None is no bound.
    `variables` names them, and `constraints` the rows of A_ub and then A_eq. By default the names
    are pandas's labels, or else x0, ..., ub0, ... and eq0, ... The other options are those of
    solve(), and not SciPy's.
    """
    model = Model.from_arrays(c, A_ub, b_ub, A_eq, b_eq, bounds, maximize=maximize,
                              constant=constant, variables=variables, constraints=constraints,
                              infinity=infinity)
    return solve(model, **options)
