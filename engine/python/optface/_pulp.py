"""Reads a PuLP problem."""

import copy
import itertools
from collections.abc import Mapping
from typing import Any

from . import _core
from ._arrays import Terms, exact
from ._builder import Builder


def read(problem: Any, builder: Builder) -> _core.Model:
    if getattr(problem, "sos1", None) or getattr(problem, "sos2", None):
        raise ValueError("special ordered sets are not linear constraints")
    # Solving a problem with no objective leaves a variable in it that means nothing.
    dummy = getattr(problem, "dummyVar", None)
    variables = [x for x in _variables(problem) if x is not dummy]
    for x in variables:
        builder.variable(x.name, x.lowBound, x.upBound, x.cat != "Continuous")
    place = {x.name: j for j, x in enumerate(variables)}

    def terms(form: Any) -> Terms:
        return [(place[x.name], exact(a)) for x, a in form.items() if x is not dummy]

    for name, row in _named_constraints(problem):  # sense is -1 for <=, 0 for =, and 1 for >=
        side = -row.constant
        builder.constraint(name, terms(row), side if row.sense >= 0 else None,
                           side if row.sense <= 0 else None)
    objective = {} if problem.objective is None else problem.objective
    builder.objective(problem.sense == -1, terms(objective), getattr(objective, "constant", 0))
    return builder.model


def _variables(problem: Any) -> list[Any]:
    """Before version 4, a problem remembers each variable that it lists, so a copy is asked."""
    if "_variables" not in vars(problem):
        return list(problem.variables())
    twin = copy.copy(problem)
    vars(twin).update({k: v.copy() for k, v in vars(problem).items() if type(v) in (list, dict)})
    return list(twin.variables())


def _named_constraints(problem: Any) -> list[tuple[str, Any]]:
    """From version 4 `constraints` only gives a list, and before 3.3 it is only a dict."""
    if not callable(problem.constraints):
        return list(problem.constraints.items())
    # In between, a row's name may be known to its problem alone.
    if isinstance(held := vars(problem).get("_constraints"), Mapping):
        return list(held.items())
    rows = problem.constraints()
    taken = {row.name for row in rows}
    unused = (name for k in itertools.count(1) if (name := f"_C{k}") not in taken)
    return [(row.name or next(unused), row) for row in rows]
