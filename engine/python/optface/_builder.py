"""Fills the compiled model: what all sources share, and arrays."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any, Optional

from . import _core
from ._arrays import (INFINITY, Array, Exact, Labels, Number, Terms, blaming, column_labels,
                      common_labels, common_width, exact, is_of, is_scalar, items, row_labels,
                      system, vector, vector_labels)
from ._calls import pass_on_warnings

# In a modelling package, as in the files that it writes, a bound of this size stands for none.
STAND_IN = 10**30
_SUSPECT = 10**20  # to some solvers, so does this


class Builder:
    """Takes None for an absent bound, and names the variable or constraint that is at fault.

    It drops all bounds from `stand_in` outwards, and those of variables from `infinity` too.
    A larger `infinity` replaces `stand_in`.
    """

    def __init__(self, relax: bool = False, infinity: Optional[Number] = None,
                 stand_in: float = INFINITY) -> None:
        self.model = _core.Model()
        self._relax = relax
        with blaming("infinity"):
            self._variable_limit = stand_in if infinity is None else _extended(infinity)
            if infinity is not None and not 0 < self._variable_limit < INFINITY:
                raise ValueError("expected a positive, finite number")
        self._constraint_limit = max(stand_in, self._variable_limit)
        self._is_wary = stand_in == STAND_IN and infinity is None

    def variable(self, name: str, lower: Any, upper: Any, is_integer: bool = False) -> None:
        with blaming(f"variable {name!r}"):
            self._allow(is_integer)
            self.model.add_variable(encoded(name),
                                    *self._ends(name, lower, upper, self._variable_limit))

    def constraint(self, name: str, terms: Terms, lower: Any, upper: Any,
                   constant: Any = 0) -> None:
        with blaming(f"constraint {name!r}"):
            self.model.add_constraint(encoded(name), terms,
                                      *self._sides(name, lower, upper, constant))

    def objective(self, maximize: bool, terms: Terms, constant: Any) -> None:
        with blaming("the objective"):
            (self.model.maximize if maximize else self.model.minimize)(terms, exact(constant))

    def change_variable(self, name: str, lower: Any, upper: Any, is_integer: bool) -> None:
        with blaming(f"variable {name!r}"):
            self._allow(is_integer)
            self.model.set_variable_bounds(self.model.variable(encoded(name)),
                                           *self._ends(name, lower, upper, self._variable_limit))

    def change_constraint(self, name: str, terms: Terms, lower: Any, upper: Any,
                          constant: Any) -> None:
        with blaming(f"constraint {name!r}"):
            i = self.model.constraint(encoded(name))
            self.model.set_terms(i, terms)
            self.model.set_constraint_bounds(i, *self._sides(name, lower, upper, constant))

    def _sides(self, name: str, lower: Any, upper: Any, constant: Any) -> Iterable[Exact]:
        """The bounds on a row's terms, from those on their sum with the constant."""
        kept = self._ends(name, lower, upper, self._constraint_limit)
        if constant == 0:
            return kept
        return [x if abs(x) == INFINITY else x - rational(constant) for x in map(_extended, kept)]

    def _ends(self, name: str, lower: Any, upper: Any, limit: Any) -> tuple[Exact, Exact]:
        kept = ends(lower, upper, limit)
        if self._is_wary and kept != ends(*kept, _SUSPECT):
            self._is_wary = False
            pass_on_warnings([f"{name!r}: warning: a bound of 1e20 or more in size is read as a "
                              "finite number; bounds are infinite from 1e30"])
        return kept

    def _allow(self, is_integer: bool) -> None:
        if is_integer and not self._relax:
            raise ValueError("it is an integer variable; relax=True solves the relaxation")
        if is_integer:
            self.model.mark_relaxed()


def encoded(name: str) -> bytes:
    if not isinstance(name, str):
        raise TypeError("a name must be a str")
    return name.encode("utf-8", "surrogatepass")


def ends(lower: Any, upper: Any, limit: Any = INFINITY) -> tuple[Exact, Exact]:
    """Without those from `limit` outwards, unless the two are equal."""
    low = -INFINITY if lower is None else exact(lower)
    high = INFINITY if upper is None else exact(upper)
    if limit == INFINITY:
        return low, high
    drops_low, drops_high = _reaches(low, -1, limit), _reaches(high, 1, limit)
    if drops_low != drops_high and _extended(low) == _extended(high):
        return low, high
    return -INFINITY if drops_low else low, INFINITY if drops_high else high


def _reaches(bound: Exact, side: int, limit: Any) -> bool:
    if not isinstance(bound, str) and 2 * side * bound < limit:  # spares most bounds a Fraction
        return False
    return bool(side * _extended(bound) >= limit)


def rational(value: Any) -> Fraction:
    return _core.rational(exact(value))


def _extended(value: Any) -> Any:
    """A Fraction, or an infinite float."""
    number = exact(value)
    if isinstance(number, (float, str)) and str(number).lower().lstrip("+-") in ("inf", "infinity"):
        return float(number)
    return rational(number)


def _names(given: Optional[Iterable[str]], labels: Labels, defaults: list[str],
           what: str) -> list[str]:
    are_names = all(isinstance(x, str) and x for x in labels) and len(set(labels)) == len(defaults)
    with blaming(what):
        names = items(given) if given is not None else labels if are_names else defaults
        if len(names) != len(defaults):
            raise ValueError(f"expected {len(defaults)} names, not {len(names)}")
    return names


def _bound_pairs(bounds: Any, count: int) -> list[list[Any]]:
    if is_of(bounds, "scipy.optimize", "Bounds"):
        lower, upper = ([end] if is_scalar(end) else items(end) for end in (bounds.lb, bounds.ub))
        bounds = zip(lower * (len(upper) if len(lower) == 1 else 1),
                     upper * (len(lower) if len(upper) == 1 else 1))
    members = ([] if bounds is None else items(bounds)) or [0, None]
    pairs = [members] if all(map(is_scalar, members)) else list(map(items, members))
    if len(pairs) not in (1, count) or any(len(pair) != 2 for pair in pairs):
        raise ValueError(f"expected one pair (lower, upper), or {count} of them")
    return pairs * count if len(pairs) == 1 else pairs


def from_arrays(c: Array, A_ub: Array, b_ub: Array, A_eq: Array, b_eq: Array, bounds: Array,
                maximize: bool, constant: Number, variables: Optional[Iterable[str]],
                constraints: Optional[Iterable[str]], builder: Builder) -> _core.Model:
    costs = vector(c, "c")
    (ub, highs), (eq, values) = system(A_ub, b_ub, "ub"), system(A_eq, b_eq, "eq")
    count = common_width({"c": len(costs), "A_ub": ub.width, "A_eq": eq.width})
    with blaming("bounds"):
        pairs = _bound_pairs(bounds, count)
    bound_labels = row_labels(bounds) if getattr(bounds, "ndim", 0) == 2 else []
    labels = common_labels({"c": vector_labels(c), "A_ub": column_labels(A_ub),
                            "A_eq": column_labels(A_eq), "bounds": bound_labels})
    defaults = [f"x{j}" for j in range(count)]
    for name, pair in zip(_names(variables, labels, defaults, "variables"), pairs):
        builder.variable(name, *pair)
    ub_names = [f"ub{i}" for i in range(len(highs))]
    eq_names = [f"eq{i}" for i in range(len(values))]
    labels = ((row_labels(A_ub) or vector_labels(b_ub) or ub_names)
              + (row_labels(A_eq) or vector_labels(b_eq) or eq_names))
    ends = [(None, high) for high in highs] + [(value, value) for value in values]
    for name, terms, (lower, upper) in zip(
            _names(constraints, labels, ub_names + eq_names, "constraints"), ub.rows + eq.rows,
            ends):
        builder.constraint(name, terms, lower, upper)
    builder.objective(maximize, list(enumerate(costs)), constant)
    return builder.model
