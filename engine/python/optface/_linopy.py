"""Reads a linopy model from its labelled arrays, in which the label -1 marks what is masked."""

import itertools
from typing import Any

from . import _core
from ._arrays import Terms, exact, is_of, items
from ._builder import Builder

_TERM = "_term"  # the dimension along which an expression's terms lie


def read(model: Any, builder: Builder) -> _core.Model:
    place: dict[int, int] = {}
    for stem, x in model.variables.items():
        if x.attrs.get("semi_continuous") or x.attrs.get("sos_type"):
            raise ValueError(f"variable {stem!r}: semi-continuous variables and special ordered "
                             "sets are not linear")
        is_integer = bool(x.attrs.get("binary") or x.attrs.get("integer"))
        labels = x.labels
        for name, label, lower, upper in zip(_names(stem, labels), _flat(labels, labels),
                                             _flat(x.lower, labels), _flat(x.upper, labels)):
            if label != -1:
                builder.variable(name, lower, upper, is_integer and not _is_whole(lower, upper))
                place[label] = len(place)

    def terms(variables: list[int], coefficients: list[Any]) -> Terms:
        if unknown := [v for v in variables if v != -1 and v not in place]:
            raise ValueError(f"a term has the label {unknown[0]}, which no variable has")
        return [(place[v], exact(a)) for v, a in zip(variables, coefficients) if v != -1]

    for stem, rows in model.constraints.items():
        if getattr(rows, "is_indicator", False):
            raise ValueError(f"constraint {stem!r}: an indicator constraint is not linear")
        data = rows.data
        labels, width = data.labels, data.sizes[_TERM]
        variables, coefficients = (_flat(data[key], labels, _TERM) for key in ("vars", "coeffs"))
        for k, (name, label, sign, side) in enumerate(zip(
                _names(stem, labels), _flat(labels, labels), _flat(data.sign, labels),
                _flat(data.rhs, labels))):
            own = slice(k * width, (k + 1) * width)
            # linopy gives its solver no row that is left without a variable.
            if label != -1 and (row := terms(variables[own], coefficients[own])):
                builder.constraint(name, row, None if sign == "<=" else side,
                                   None if sign == ">=" else side)

    goal = model.objective.expression
    if is_of(goal, "linopy", "QuadraticExpression"):
        raise ValueError("the objective: it is not linear")
    builder.objective(model.objective.sense == "max",
                      terms(_flat(goal.vars, goal.vars), _flat(goal.coeffs, goal.vars)),
                      goal.const.fillna(0).values)
    return builder.model


def _is_whole(lower: Any, upper: Any) -> bool:
    """Whether the bounds fix an integer."""
    return bool(lower == upper and float(lower).is_integer())


def _flat(array: Any, labels: Any, *inner: str) -> list[Any]:
    """The entries in the order of the labels, and within each label along `inner`."""
    return items(array.broadcast_like(labels).transpose(*labels.dims, *inner).values.ravel())


def _names(stem: str, labels: Any) -> list[str]:
    if not labels.dims:
        return [stem]
    axes = ([",".join(map(str, key)) if isinstance(key, tuple) else str(key)
             for key in labels.get_index(dimension)] for dimension in labels.dims)
    return [f"{stem}[{','.join(keys)}]" for keys in itertools.product(*axes)]
