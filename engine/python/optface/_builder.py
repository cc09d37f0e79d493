"""Fills the compiled model from arrays, PuLP and COBRApy."""

import copy
import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, Optional

from . import _core
from ._arrays import (INFINITY, Array, Exact, Labels, Number, Terms, blaming, column_labels,
                      common_labels, common_width, exact, is_of, is_scalar, items, row_labels,
                      system, vector, vector_labels)


class Builder:
    """Takes None for an absent bound, and names the variable or constraint that is at fault."""

    def __init__(self, relax: bool = False, infinity: Optional[Number] = None) -> None:
        self.model = _core.Model()
        self._relax = relax
        with blaming("infinity"):
            self._infinity = INFINITY if infinity is None else _extended(infinity)
            if infinity is not None and not 0 < self._infinity < INFINITY:
                raise ValueError("expected a positive, finite number")

    def variable(self, name: str, lower: Any, upper: Any, is_integer: bool = False) -> None:
        with blaming(f"variable {name!r}"):
            if is_integer and not self._relax:
                raise ValueError("it is an integer variable; relax=True solves the relaxation")
            if is_integer:
                self.model.mark_relaxed()
            lower, upper = _ends(lower, upper)
            if self._infinity != INFINITY and _extended(lower) != _extended(upper):
                lower = -INFINITY if _extended(lower) <= -self._infinity else lower
                upper = INFINITY if _extended(upper) >= self._infinity else upper
            self.model.add_variable(_encoded(name), lower, upper)

    def constraint(self, name: str, terms: Terms, lower: Any, upper: Any) -> None:
        with blaming(f"constraint {name!r}"):
            self.model.add_constraint(_encoded(name), terms, *_ends(lower, upper))

    def objective(self, maximize: bool, terms: Terms, constant: Any) -> None:
        with blaming("the objective"):
            (self.model.maximize if maximize else self.model.minimize)(terms, exact(constant))


def _encoded(name: str) -> bytes:
    if not isinstance(name, str):
        raise TypeError("a name must be a str")
    return name.encode("utf-8", "surrogatepass")


def _ends(lower: Any, upper: Any) -> tuple[Exact, Exact]:
    return -INFINITY if lower is None else exact(lower), INFINITY if upper is None else exact(upper)


def _extended(value: Any) -> Any:
    """A Fraction, or an infinite float."""
    number = exact(value)
    if isinstance(number, (float, str)) and str(number).lower().lstrip("+-") in ("inf", "infinity"):
        return float(number)
    return _core.rational(number)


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


def from_pulp(problem: Any, builder: Builder) -> _core.Model:
    if problem.sos1 or problem.sos2:
        raise ValueError("special ordered sets are not linear constraints")
    objective = {} if problem.objective is None else problem.objective
    # A problem remembers every variable that it has once listed, so a copy is asked.
    twin = copy.copy(problem)
    vars(twin).update({k: v.copy() for k, v in vars(problem).items() if type(v) in (list, dict)})
    # Solving a problem with no objective leaves a variable in it that means nothing.
    variables = [x for x in twin.variables() if x is not problem.dummyVar]
    for x in variables:
        builder.variable(x.name, x.lowBound, x.upBound, x.cat != "Continuous")
    place = {id(x): j for j, x in enumerate(variables)}

    def terms(form: Any) -> Terms:
        return [(place[id(x)], exact(a)) for x, a in form.items() if x is not problem.dummyVar]

    for name, row in problem.constraints.items():  # sense is -1 for <=, 0 for =, and 1 for >=
        side = -row.constant
        builder.constraint(name, terms(row), side if row.sense >= 0 else None,
                           side if row.sense <= 0 else None)
    builder.objective(problem.sense == -1, terms(objective), getattr(objective, "constant", 0))
    return builder.model


def from_cobra(model: Any, builder: Builder) -> _core.Model:
    """Reads the solver's problem, which also holds what add_cons_vars() has added.

    There each flux is forward minus reverse. Left so, every reversible reaction would seem to vary.
    """
    model.solver.update()
    halves = [(r.forward_variable, r.reverse_variable) for r in model.reactions]
    for reaction, (forward, reverse) in zip(model.reactions, halves):
        builder.variable(reaction.id,
                         _unrounded(_difference(forward.lb, reverse.ub), reaction.lower_bound),
                         _unrounded(_difference(forward.ub, reverse.lb), reaction.upper_bound),
                         (forward.type, reverse.type) != ("continuous", "continuous"))
    place = {forward.name: j for j, (forward, _) in enumerate(halves)}
    reverse_place = {reverse.name: j for j, (_, reverse) in enumerate(halves)}
    for x in model.variables:
        if x.name not in place and x.name not in reverse_place:
            builder.variable(x.name, x.lb, x.ub, x.type != "continuous")
            place[x.name] = len(place)

    def net_terms(form: Mapping[str, float]) -> Terms:
        terms = {place[name]: a for name, a in form.items() if name in place}
        reverse = {reverse_place[name]: -a for name, a in form.items() if name in reverse_place}
        for j in {j for j in terms if j < len(halves)} | reverse.keys():
            if terms.get(j) == reverse.get(j) or _is_zero(halves[j][1]):
                continue
            if not _is_zero(halves[j][0]):
                raise ValueError("it is not a function of the net fluxes, as it weighs a "
                                 "reaction's forward and reverse variables apart")
            terms[j] = reverse.get(j, 0)
        return list(terms.items())

    stated = {(metabolite.id, j): a for j, reaction in enumerate(model.reactions)
              for metabolite, a in reaction.metabolites.items()}

    for row in model.constraints:
        with blaming(f"constraint {row.name!r}"):
            form, constant = _linear_form(row)
            terms = [(j, _unrounded(a, stated.get((row.name, j)))) for j, a in net_terms(form)]
        builder.constraint(row.name, terms, _difference(row.lb, constant),
                           _difference(row.ub, constant))
    with blaming("the objective"):
        form, constant = _linear_form(model.objective)
        terms = net_terms(form)
    builder.objective(model.objective.direction == "max", terms, constant)
    return builder.model


def _is_zero(variable: Any) -> bool:
    return bool(variable.lb == 0 and variable.ub == 0)


def _unrounded(held: Any, stated: Any) -> Any:
    """A copied or pickled model's solver holds only 15 digits of what its reactions state."""
    if held is None or stated is None or not math.isclose(held, stated, rel_tol=1e-14):
        return held
    return exact(stated)


def _difference(a: Any, b: Any) -> Optional[Fraction]:
    if a is None or b is None or INFINITY in (abs(a), abs(b)):
        return None
    return _core.rational(exact(a)) - _core.rational(exact(b))


def _linear_form(holder: Any) -> tuple[dict[str, float], float]:
    """The coefficients by name, and the constant, of an optlang constraint or objective."""
    if getattr(holder, "indicator_variable", None) is not None:
        raise ValueError("an indicator constraint is not linear")
    form, constant = {}, 0.0
    for symbol, a in holder.expression.as_coefficients_dict().items():
        if symbol == 1 or symbol.is_Number:
            constant += float(a * symbol)
        elif not symbol.is_Symbol:
            raise ValueError("it is not linear")
        elif float(a) != 0:
            form[symbol.name] = float(a)
    return form, constant
