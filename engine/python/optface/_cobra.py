"""Keeps a compiled model in step with a COBRApy model.

What counts is the solver's problem, which also holds what add_cons_vars() has added. There each
flux is forward minus reverse. Left so, every reversible reaction would seem to vary, so the two
become one variable.

The problem is compared with the one seen last, and what differs is translated again. So is each
column and row whose translation looked beyond its own entry in that problem: at the digits that a
reaction states, or at whether half of a flux is fixed at zero.
"""

import itertools
import math
import operator
import weakref
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, Optional, TypeVar

from . import _core, _optlang
from ._arrays import INFINITY, Number, Terms, blaming, exact
from ._builder import STAND_IN, Builder, rational
from ._optlang import Form, Problem

Key = TypeVar("Key")


class Column(NamedTuple):
    name: str
    reverse: Optional[str]  # none unless it is a reaction


class Mirror(NamedTuple):
    core: _core.Model  # as the COBRApy model now stands, and the caller's own
    variables: tuple[str, ...]
    constraints: tuple[str, ...]
    keeper: _core.Model  # a copy, in which to leave the optimal basis


class _Start(NamedTuple):
    problem: Problem
    keeper: _core.Model


class _Translation:
    """Holds nothing of the COBRApy model, which would keep that alive."""

    def __init__(self, settings: object, builder: Builder) -> None:
        self.settings = settings
        self.builder = builder
        self.problem = _optlang.NO_PROBLEM
        self.reactions: list[int] = []
        self.columns: list[Column] = []
        self.variable_names: tuple[str, ...] = ()
        self.constraint_names: tuple[str, ...] = ()
        self.place: dict[str, int] = {}  # by the solver's variable: its column here
        self.index: dict[str, int] = {}  # and its place in the problem
        self.watched_columns: set[str] = set()
        self.watched_rows: set[str] = set()
        self.starts: list[_Start] = []  # the last problem, and the one from which that began

    def update(self, model: Any, problem: Problem) -> None:
        earlier, self.problem = self.problem, problem
        added = self._update_columns(model, earlier)
        self._update_rows(model, earlier, added)
        with blaming("the objective"):
            terms, _ = self._net_terms(problem.objective)
        self.builder.objective(problem.maximizes, terms, problem.objective.constant)

    def mirror(self) -> Mirror:
        """Of two earlier bases it takes that of the more similar problem.

        So each knock-out of a series begins at the wild type's, and not at another knock-out's.
        """
        core = self.builder.model
        if self.starts:
            self.starts = [min(self.starts, key=lambda x: _distance(x.problem, self.problem))]
            core.start_from(self.starts[0].keeper)
        self.starts.insert(0, _Start(self.problem, core.copy()))
        return Mirror(core.copy(), self.variable_names, self.constraint_names,
                      self.starts[0].keeper)

    def _update_columns(self, model: Any, earlier: Problem) -> set[str]:
        """Returns the solver's variables whose columns are new."""
        variables, before = self.problem.variables, earlier.variables
        reactions = list(map(id, model.reactions))  # a new name renames the solver's variables
        kept = len(self.columns)
        if reactions != self.reactions or variables.names != before.names:
            self.reactions, kept = reactions, self._arrange_columns(model)
        changed = _changed([*before, earlier.kinds], [*variables, self.problem.kinds])
        places = {self.place[name] for name in changed | self.watched_columns if name in self.place}
        self.watched_columns = set()
        for j in sorted(j for j in places if j < kept):
            self.builder.change_variable(*self._variable(model, j))
        for j in range(kept, len(self.columns)):
            self.builder.variable(*self._variable(model, j))
        return {name for column in self.columns[kept:] for name in column if name is not None}

    def _arrange_columns(self, model: Any) -> int:
        """Removes columns until those that are left begin the new list, and counts those."""
        known = {column.name: column for column in self.columns if column.reverse}
        columns = [known.get(r.id) or Column(r.id, r.reverse_id) for r in model.reactions]
        halves = set(itertools.chain.from_iterable(columns))
        names = self.problem.variables.names
        columns += [Column(name, None) for name in names if name not in halves]
        gone = _out_of_place(self.columns, columns)
        self.builder.model.remove_variables(gone)
        kept = len(self.columns) - len(gone)
        self.columns = columns
        self.variable_names = tuple(column.name for column in columns)
        self.place = {name: j for j, column in enumerate(columns) for name in column if name}
        self.index = dict(zip(names, itertools.count()))
        return kept

    def _bounds(self, name: str) -> tuple[Any, Any]:
        k = self.index[name]
        return self.problem.variables.lower[k], self.problem.variables.upper[k]

    def _variable(self, model: Any, j: int) -> tuple[str, Any, Any, bool]:
        name, reverse = column = self.columns[j]
        is_integer = any(self.problem.kinds[self.index[x]] != "continuous" for x in column if x)
        lower, upper = self._bounds(name)
        if reverse is not None:
            least, most = self._bounds(reverse)
            held = _difference(lower, most), _difference(upper, least)
            lower, upper = map(_unrounded, held, model.reactions[j].bounds)
            if (lower, upper) != held:
                self.watched_columns.add(name)
        return name, lower, upper, is_integer

    def _update_rows(self, model: Any, earlier: Problem, added: set[str]) -> None:
        rows, forms = self.problem.rows, self.problem.forms
        kept = len(rows.names)
        if rows.names != earlier.rows.names:
            gone = _out_of_place(earlier.rows.names, rows.names)
            self.builder.model.remove_constraints(gone)
            kept = len(earlier.rows.names) - len(gone)
            self.constraint_names = tuple(rows.names)
        changed = _changed(earlier.rows, rows) | self.watched_rows
        if added or forms is not earlier.forms:
            changed.update(name for name, form in forms.items() if form != earlier.forms.get(name)
                           or not added.isdisjoint(form.coefficients))
        self.watched_rows = set()
        for i in itertools.compress(range(kept), map(changed.__contains__, rows.names)):
            self.builder.change_constraint(*self._constraint(model, i))
        for i in range(kept, len(rows.names)):
            self.builder.constraint(*self._constraint(model, i))

    def _constraint(self, model: Any, i: int) -> tuple[str, Terms, Any, Any, float]:
        name, lower, upper = (field[i] for field in self.problem.rows)
        form = self.problem.forms[name]
        with blaming(f"constraint {name!r}"):
            held, is_one_sided = self._net_terms(form)
            terms = held
            if model.metabolites.has_id(name):
                metabolite, reactions = model.metabolites.get_by_id(name), model.reactions
                terms = [(j, _unrounded(a, reactions[j]._metabolites.get(metabolite))
                          if j < len(reactions) else a) for j, a in held]
            if is_one_sided or terms != held:
                self.watched_rows.add(name)
            return name, terms, lower, upper, form.constant

    def _net_terms(self, form: Form) -> tuple[Terms, bool]:
        """The terms, and whether they hold only because half of some flux is zero."""
        weights, terms, is_one_sided = form.coefficients, {}, False
        for j in {self.place[name] for name in weights if name in self.place}:
            forward, reverse = self.columns[j]
            terms[j] = weights.get(forward, 0)
            if reverse is None or terms[j] == -weights.get(reverse, 0):
                continue
            is_one_sided = True
            if self._bounds(reverse) == (0, 0):
                continue
            if self._bounds(forward) != (0, 0):
                raise ValueError("it is not a function of the net fluxes, as it weighs a "
                                 "reaction's forward and reverse variables apart")
            terms[j] = -weights.get(reverse, 0)
        return list(terms.items()), is_one_sided


_translations: "weakref.WeakKeyDictionary[Any, _Translation]" = weakref.WeakKeyDictionary()


def mirror_of(model: Any, relax: bool, infinity: Optional[Number]) -> Mirror:
    # It is taken out while it changes, so that no failure and no other thread meets half a change.
    last = _translations.pop(model, None)
    problem = _optlang.read(model.solver, last.problem if last else _optlang.NO_PROBLEM)
    builder = Builder(relax, infinity, STAND_IN)
    has_integers = problem.kinds.count("continuous") < len(problem.kinds)
    settings = (weakref.ref(model.solver), has_integers, has_integers and bool(relax),
                None if infinity is None else rational(infinity))
    translation = last if last and last.settings == settings else _Translation(settings, builder)
    translation.update(model, problem)
    mirror = translation.mirror()
    _translations[model] = translation
    return mirror


def _changed(before: Sequence[list[Any]], now: Sequence[list[Any]]) -> set[str]:
    """The names, which are the first list, that are new or have another entry in some list."""
    names = now[0]
    if names != before[0]:
        return {entries[0] for entries in set(zip(*now)).difference(zip(*before))}
    differences: Iterable[Iterable[str]] = (
        itertools.compress(names, map(operator.ne, old, new))
        for old, new in zip(before[1:], now[1:]) if old != new)
    return set(itertools.chain.from_iterable(differences))


def _distance(a: Problem, b: Problem) -> int:
    return (len(_changed(a.variables, b.variables)) + len(_changed(a.rows, b.rows))
            + (a.forms is not b.forms) + (a.objective != b.objective))


def _out_of_place(old: Sequence[Key], new: Sequence[Key]) -> list[int]:
    """The places to remove from `old`, so that what is left begins `new`."""
    gone, kept = [], 0
    for k, key in enumerate(old):
        if kept < len(new) and key == new[kept]:
            kept += 1
        else:
            gone.append(k)
    return gone


def _difference(a: Any, b: Any) -> Any:
    """A bound on forward minus reverse, from one on each."""
    if a is None or b is None or INFINITY in (abs(a), abs(b)):
        return None
    if a == 0 or b == 0:
        return a - b
    return rational(a) - rational(b)


def _unrounded(held: Any, stated: Any) -> Any:
    """A copied or pickled model's solver holds only 15 digits of what its reactions state."""
    if held is None or stated is None or not math.isclose(held, stated, rel_tol=1e-14):
        return held
    return exact(stated)
