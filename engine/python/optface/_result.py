"""The result of solve() and linprog()."""

import contextlib
import operator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, Optional

from . import _core
from ._calls import Path, finish, pass_on_warnings
from ._check import NO_FILES, Check
from ._display import MOST_ROWS, by_name, framed, number, paragraph, table
from ._errors import NotComputed, Stopped
from ._floats import float_array
from ._model import Model
from ._reasons import Conflict, Sensitivity, conflict_of, sensitivity_of
from ._sets import NOTHING, OptimalSet, set_html, set_summary

Status = Literal["optimal", "infeasible", "unbounded", "unknown"]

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
    `snapped` is how many numbers snap=True changed, or None without it.
    `within` is the bound that a gap puts on the objective, or None, and `then` holds the optimal
    values of the later objectives.
    """

    def __init__(self, core: _core.Solution, model: Model, options: dict[str, object]) -> None:
        self._core = core
        self._options = options
        self._variables, self._constraints = model.variables, model.constraints
        self._model_notes = model.notes
        self.status = _STATUSES[core.status()]
        self.objective = core.objective() if self.status == "optimal" else None
        self.within = core.within()
        self.then = list(core.then())
        self.stats = core.stats()
        self.notes = pass_on_warnings(core.notes())
        self.relaxed = core.relaxed()
        self.snapped = core.snapped()

    @cached_property
    def model(self) -> Model:
        """A copy of the model as it was solved. Editing it changes no result."""
        return Model(self._core.model(), self._model_notes)

    @cached_property
    def primal(self) -> OptimalSet:
        """All optimal solutions."""
        return OptimalSet(self._asked("primal"), self._variables, False)

    @cached_property
    def dual(self) -> OptimalSet:
        """All optimal shadow prices: the objective's rates of change with the right-hand sides."""
        return OptimalSet(self._asked("dual"), self._constraints, True)

    @cached_property
    def check(self) -> Check:
        """The verdict on the point that was given as `check`."""
        violation, gap, nearest, distance = self._core.check()
        named = None if nearest is None else dict(zip(self._variables, nearest))
        return Check(violation, gap, named, distance)

    @cached_property
    def sensitivity(self) -> Sensitivity:
        """The optimal value's slopes in each right-hand side and cost. Needs sensitivity=True."""
        return sensitivity_of(self._core, self._variables, self._constraints)

    @cached_property
    def conflict(self) -> Conflict:
        """If the model is infeasible: bounds that cannot all hold, though any fewer of them can."""
        return conflict_of(self._core, self._variables, self._constraints)

    @property
    def point(self) -> dict[str, Fraction]:
        """If the model is unbounded: a feasible point."""
        return dict(zip(self._variables, self._core.point()))

    @property
    def ray(self) -> dict[str, Fraction]:
        """If the model is unbounded: a direction in which `point` stays feasible and improves."""
        return dict(zip(self._variables, self._core.ray()))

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

    def to_numpy(self) -> Any:
        """The solution `x`, as an array of floats."""
        return float_array([self.primal._core.base()], len(self._variables))[0]

    def to_frame(self) -> Any:
        """The DataFrame of the primal set, or of the dual set if that alone was asked for."""
        return (self.dual if self._options["primal"] == NOTHING else self.primal).to_frame()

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
            drawn = run(Model(self._core.model()),
                        {**self._options, **NO_FILES, "plot": True, "axes": pairs,
                         "certificate": b"", "checkpoint": b"", "checkpoint_interval": None,
                         "snap": False})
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
        return str(finish(self._core.write(form, list_length(vertices))))

    def __getstate__(self) -> dict[str, Any]:
        """Without what can be had again from the compiled solution."""
        return {key: value for key, value in vars(self).items()
                if not isinstance(getattr(Result, key, None), cached_property)}

    def __str__(self) -> str:
        return self.to_text().rstrip("\n")

    def __repr__(self) -> str:
        parts = [_headline(self), *map(set_summary, self._sets())]
        return f"<optface.Result: {'; '.join(parts)}>"

    def _repr_html_(self) -> str:
        return _result_html(self)


def list_length(vertices: Optional[int]) -> int:
    most = 2**64 - 1
    if vertices is not None and operator.index(vertices) < 0:
        raise ValueError("the number of vertices cannot be negative")
    return most if vertices is None else min(operator.index(vertices), most)


def run(model: Model, options: dict[str, object]) -> Result:
    solved = model.copy()  # which no other thread edits

    def result_of(core: _core.Solution) -> Result:
        model._remember_basis(core)
        return Result(core, solved, options)

    result: Result = finish(solved._core.solve(options), result_of)
    return result


def _headline(result: Result) -> str:
    return (_status(result) + (", in the relaxation" if result.relaxed else "")
            + (", with rounded numbers snapped" if result.snapped else ""))


def _status(result: Result) -> str:
    if result.objective is not None:
        bound = "" if result.within is None else f", within the bound {number(result.within)}"
        later = "".join(f", then {number(value)}" for value in result.then)
        return f"optimal value {number(result.objective)}{bound}{later}"
    return "stopped before the status was known" if result.status == "unknown" else result.status


def _no_optimum_html(result: Result) -> str:
    if result.status == "unbounded":
        point, ray = result.point, result.ray
        names = [name for name in ray if ray[name]]
        return by_name(names, {"point": [number(point[name]) for name in names[:MOST_ROWS]],
                               "ray": [number(ray[name]) for name in names[:MOST_ROWS]]})
    members = result.conflict.members
    rows = ([m.name, m.kind, m.bound, number(m.multiplier)] for m in members[:MOST_ROWS])
    return (paragraph(f"these bounds conflict, by {number(result.conflict.shortfall)}")
            + table(["", "kind", "bound", "multiplier"], rows, len(members) - MOST_ROWS))


def _result_html(result: Result) -> str:
    reason = ""
    with contextlib.suppress(NotComputed):
        reason = _no_optimum_html(result)
    return framed(f"<strong>{paragraph(_headline(result))}</strong>" + reason
                  + "".join(map(set_html, result._sets())))
