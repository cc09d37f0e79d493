"""Reads a Pyomo model.

Expressions are multiplied out here, in rationals. Pyomo's own linear form is found in floating
point, where a parameter of 0.55 times 100 is not 55.
"""

import sys
from collections import defaultdict
from fractions import Fraction
from typing import Any, Optional

from . import _core
from ._arrays import INFINITY, blaming
from ._builder import Builder, rational

# By the id() of each variable, and at None the constant.
Form = dict[Optional[int], Fraction]

# Any other active component, such as a disjunction, constrains in a way of its own.
_PLAIN = {"Block", "Var", "Constraint", "Objective", "Param", "Set", "RangeSet", "SetOf", "Suffix",
          "Expression", "Port", "BuildAction", "BuildCheck", "BooleanVar", "ExternalFunction"}


class _Expander:
    """Takes parameters and fixed variables at their present values."""

    def __init__(self) -> None:
        self.variables: dict[int, Any] = {}  # all that were met, the fixed ones too
        self._nodes = sys.modules["pyomo.core.expr.numeric_expr"]
        self._value = sys.modules["pyomo.core"].value

    def form(self, node: Any) -> Form:
        if not hasattr(node, "is_expression_type"):
            return {None: rational(node)}
        if node.is_variable_type():
            self.variables[id(node)] = node
            if not node.fixed:
                return {id(node): Fraction(1)}
        if not node.is_expression_type():
            if (value := self._value(node, exception=False)) is None:
                raise ValueError(f"{node.name} has no value")
            return {None: rational(value)}
        return self._combined(node, [self.form(argument) for argument in node.args])

    def bound(self, node: Any) -> Any:
        if node is None or abs(value := self._value(node)) == INFINITY:
            return None if node is None else value
        try:
            return self.form(node)[None]
        except ValueError:  # an infinite part, as in max(0, -inf)
            return value

    def _combined(self, node: Any, parts: list[Form]) -> Form:
        nodes = self._nodes
        if node.is_named_expression_type():
            return parts[0]
        if isinstance(node, nodes.SumExpression):
            total: Form = defaultdict(Fraction)
            for part in parts:
                for key, a in part.items():
                    total[key] += a
            return total
        if isinstance(node, nodes.NegationExpression):
            return _times(parts[0], Fraction(-1))
        values = [_constant(part) for part in parts]
        if isinstance(node, nodes.ProductExpression):
            for value, other in zip(values, reversed(parts)):
                if value is not None:
                    return _times(other, value)
        if isinstance(node, nodes.DivisionExpression) and values[1] is not None:
            if values[1] == 0:
                raise ValueError("it divides by zero")
            return _times(parts[0], 1 / values[1])
        if isinstance(node, nodes.PowExpression) and values[1] == 1:
            return parts[0]
        if None in values:
            raise ValueError("it is not linear")
        return {None: rational(node._apply_operation(values))}  # a float only if it must be


def _constant(form: Form) -> Optional[Fraction]:
    if any(a for key, a in form.items() if key is not None):
        return None
    return form.get(None, Fraction(0))


def _times(form: Form, factor: Fraction) -> Form:
    return {key: a * factor for key, a in form.items()}


def read(model: Any, builder: Builder) -> _core.Model:
    core = sys.modules["pyomo.core"]
    if not model.parent_component().is_constructed():
        raise ValueError("an abstract model has no numbers; give its create_instance()")
    if others := {kind.__name__ for kind in model.collect_ctypes(active=True)} - _PLAIN:
        raise ValueError(f"a component of type {min(others)} is not a linear constraint")
    goals = list(model.component_data_objects(core.Objective, active=True))
    if len(goals) > 1:
        raise ValueError("more than one objective is active; give the later ones as `then`")

    expander = _Expander()
    with blaming("the objective"):
        costs = expander.form(goals[0].expr if goals else 0)
    rows = []
    for row in model.component_data_objects(core.Constraint, active=True):
        with blaming(f"constraint {row.name!r}"):
            rows.append((row.name, expander.form(row.body), expander.bound(row.lower),
                         expander.bound(row.upper)))

    met = expander.variables
    declared = {id(x): x for x in model.component_data_objects(core.Var) if id(x) in met}
    place: dict[int, int] = {}
    for key, x in {**declared, **met}.items():
        with blaming(f"variable {x.name!r}"):
            ends = [x.value] * 2 if x.fixed else [expander.bound(x.lower), expander.bound(x.upper)]
        builder.variable(x.name, ends[0], ends[1], not x.fixed and not x.is_continuous())
        place[key] = len(place)
    for name, form, lower, upper in rows:
        builder.constraint(name, [(place[key], a) for key, a in form.items() if key], lower, upper,
                           form.get(None, 0))
    builder.objective(bool(goals) and not goals[0].is_minimizing(),
                      [(place[key], a) for key, a in costs.items() if key], costs.get(None, 0))
    return builder.model
