"""A linear program, from wherever the user has it."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, Optional, Protocol, Union

from . import _builder, _cobra, _core, _highs, _linopy, _pulp, _pyomo
from ._arrays import Array, Number, Terms, blaming, exact, is_of, items, optional
from ._builder import STAND_IN, Builder, encoded, ends
from ._calls import Path, is_path, load
from ._sets import Range

Bound = Optional[Number]
Form = Mapping[str, Number]


class Solved(Protocol):
    """A Result."""

    _core: _core.Solution


class Model:
    """A linear program that can be edited. Model() is empty, and the static methods read one.

    `variables` and `constraints` are the names, and `notes` the reader's remarks on a file.
    `relax` accepts integer variables, as continuous ones. `infinity=V` drops upper bounds of V or
    more and lower bounds of -V or less, unless the variable is fixed.

    Each solve() begins at the last optimal basis. No edit changes a result, and one that is refused
    changes nothing. Terms are a dict or Series by variable, and None is no bound.
    """

    def __init__(self, core: Optional[_core.Model] = None, notes: Sequence[str] = ()) -> None:
        if core is not None and not isinstance(core, _core.Model):
            raise TypeError("make a Model with read(), parse(), or one of the from_ methods")
        self._core = _core.Model() if core is None else core
        self._keeper: Optional[_core.Model] = None  # is told of the next optimal basis too
        self.notes = tuple(notes)

    @staticmethod
    def read(path: Path, *, relax: bool = False, infinity: Optional[Number] = None) -> "Model":
        """From MPS, CPLEX LP, SBML, COBRA's JSON, or .ine with an objective; perhaps gzipped."""
        return Model(*load(_core.Model, os.fsencode(path), True, relax, optional(infinity)))

    @staticmethod
    def parse(text: str, *, relax: bool = False, infinity: Optional[Number] = None) -> "Model":
        """From the text of such a file."""
        return Model(*load(_core.Model, text.encode(), False, relax, optional(infinity)))

    @staticmethod
    def from_arrays(
        c: Array, A_ub: Array = None, b_ub: Array = None, A_eq: Array = None, b_eq: Array = None,
        bounds: Array = (0, None), *, maximize: bool = False, constant: Number = 0,
        variables: Optional[Iterable[str]] = None, constraints: Optional[Iterable[str]] = None,
        infinity: Optional[Number] = None,
    ) -> "Model":
        """From the arguments of linprog()."""
        return Model(_builder.from_arrays(
            c, A_ub, b_ub, A_eq, b_eq, bounds, maximize, constant, variables, constraints,
            Builder(infinity=infinity)))

    @staticmethod
    def from_pulp(
        problem: Any, *, relax: bool = False, infinity: Optional[Number] = None
    ) -> "Model":
        """From a pulp.LpProblem. The variables are sorted by name, as PuLP sorts them."""
        return Model(_pulp.read(problem, Builder(relax, infinity, STAND_IN)))

    @staticmethod
    def from_cobra(
        model: Any, *, relax: bool = False, infinity: Optional[Number] = None
    ) -> "Model":
        """From a cobra.Model as it now stands: a variable for each reaction's net flux."""
        mirror = _cobra.mirror_of(model, relax, infinity)
        made = Model(mirror.core)
        made.variables, made.constraints = mirror.variables, mirror.constraints
        made._keeper = mirror.keeper
        return made

    @staticmethod
    def from_pyomo(
        model: Any, *, relax: bool = False, infinity: Optional[Number] = None
    ) -> "Model":
        """From a concrete Pyomo model or block: its active parts, and the variables in them."""
        return Model(_pyomo.read(model, Builder(relax, infinity, STAND_IN)))

    @staticmethod
    def from_highs(
        model: Any, *, relax: bool = False, infinity: Optional[Number] = None
    ) -> "Model":
        """From a highspy.Highs, HighsModel or HighsLp."""
        return Model(_highs.read(model, Builder(relax, infinity, _highs.stand_in(model))))

    @staticmethod
    def from_linopy(
        model: Any, *, relax: bool = False, infinity: Optional[Number] = None
    ) -> "Model":
        """From a linopy.Model. A name is followed by its coordinates, as in "flow[north,3]"."""
        return Model(_linopy.read(model, Builder(relax, infinity, STAND_IN)))

    @cached_property
    def variables(self) -> tuple[str, ...]:
        return tuple(self._core.names(True))

    @cached_property
    def constraints(self) -> tuple[str, ...]:
        return tuple(self._core.names(False))

    def variable_bounds(self, variable: str) -> Range:
        return Range(*self._core.variable_bounds(self._variable(variable)))

    def constraint_bounds(self, constraint: str) -> Range:
        return Range(*self._core.constraint_bounds(self._constraint(constraint)))

    def cost(self, variable: str) -> Fraction:
        return self._core.cost(self._variable(variable))

    def terms(self, constraint: str) -> dict[str, Fraction]:
        """The nonzero coefficients."""
        return {self.variables[j]: a for j, a in self._core.terms(self._constraint(constraint))}

    def add_variable(self, name: str, lower: Bound = 0, upper: Bound = None) -> None:
        """It comes last, with no cost, and is in no constraint yet."""
        with blaming(f"variable {name!r}"):
            self._core.add_variable(encoded(name), *ends(lower, upper))
        vars(self).pop("variables", None)

    def add_constraint(self, name: str, terms: Form, lower: Bound = None,
                       upper: Bound = None) -> None:
        """lower <= the sum of the terms <= upper."""
        with blaming(f"constraint {name!r}"):
            self._core.add_constraint(encoded(name), self._terms(terms), *ends(lower, upper))
        vars(self).pop("constraints", None)

    def remove_variables(self, variables: Union[str, Iterable[str]]) -> None:
        """One or several, with their costs and coefficients."""
        self._core.remove_variables(list(map(self._variable, _several(variables))))
        vars(self).pop("variables", None)

    def remove_constraints(self, constraints: Union[str, Iterable[str]]) -> None:
        """One or several."""
        self._core.remove_constraints(list(map(self._constraint, _several(constraints))))
        vars(self).pop("constraints", None)

    def set_variable_bounds(self, variable: str, lower: Bound, upper: Bound) -> None:
        with blaming(f"variable {variable!r}"):
            self._core.set_variable_bounds(self._variable(variable), *ends(lower, upper))

    def set_constraint_bounds(self, constraint: str, lower: Bound, upper: Bound) -> None:
        with blaming(f"constraint {constraint!r}"):
            self._core.set_constraint_bounds(self._constraint(constraint), *ends(lower, upper))

    def set_cost(self, variable: str, cost: Number) -> None:
        with blaming(f"variable {variable!r}"):
            self._core.set_cost(self._variable(variable), exact(cost))

    def set_coefficient(self, constraint: str, variable: str, coefficient: Number) -> None:
        with blaming(f"constraint {constraint!r}"):
            self._core.set_coefficient(self._constraint(constraint), self._variable(variable),
                                       exact(coefficient))

    def set_terms(self, constraint: str, terms: Form) -> None:
        """Replaces all of the constraint's terms."""
        with blaming(f"constraint {constraint!r}"):
            self._core.set_terms(self._constraint(constraint), self._terms(terms))

    def minimize(self, terms: Form, constant: Number = 0) -> None:
        """Replaces the whole objective."""
        with blaming("the objective"):
            self._core.minimize(self._terms(terms), exact(constant))

    def maximize(self, terms: Form, constant: Number = 0) -> None:
        """Replaces the whole objective."""
        with blaming("the objective"):
            self._core.maximize(self._terms(terms), exact(constant))

    def start_from(self, source: Union[Solved, "Model"]) -> None:
        """Has the next solve() begin at a result's optimal basis, or at another model's last."""
        if not isinstance(getattr(source, "_core", None), (_core.Solution, _core.Model)):
            raise TypeError(f"expected a Result or a Model, not {type(source).__name__}")
        self._core.start_from(source._core)

    def copy(self) -> "Model":
        """With the same last basis. Edits of either do not reach the other."""
        twin = Model(self._core.copy(), self.notes)
        twin.variables, twin.constraints = self.variables, self.constraints
        return twin

    def __copy__(self) -> "Model":
        return self.copy()

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, (self._core, self.notes)

    def _remember_basis(self, solution: _core.Solution) -> None:
        self._core.start_from(solution)
        keeper, self._keeper = self._keeper, None
        if keeper is not None:
            keeper.start_from(solution)

    def _variable(self, name: str) -> int:
        return _place(self._core.variable, name)

    def _constraint(self, name: str) -> int:
        return _place(self._core.constraint, name)

    def _terms(self, terms: Form) -> Terms:
        if not isinstance(terms, Mapping) and not is_of(terms, "pandas", "Series"):
            raise TypeError(f"expected terms as a dict by variable, not {type(terms).__name__}")
        values = terms.values() if isinstance(terms, Mapping) else items(terms)
        return [(self._variable(name), exact(a)) for name, a in zip(terms.keys(), values)]

    def __repr__(self) -> str:
        return (f"<optface.Model: {len(self.variables)} variables, "
                f"{len(self.constraints)} constraints>")


def _place(find: Callable[[bytes], int], name: str) -> int:
    try:
        return find(encoded(name))
    except IndexError as error:
        raise ValueError(str(error)) from None


def _several(names: Union[str, Iterable[str]]) -> Iterable[str]:
    return [names] if isinstance(names, str) else names


# For each package's reader, the module and the types that it takes.
_PACKAGES = (
    (Model.from_pulp, "pulp", ("LpProblem",)),
    (Model.from_cobra, "cobra", ("Model",)),
    (Model.from_pyomo, "pyomo.core.base.block", ("BlockData", "Block")),
    (Model.from_highs, "highspy", ("Highs", "HighsModel", "HighsLp")),
    (Model.from_linopy, "linopy", ("Model",)),
)


def as_model(source: Any, relax: bool, infinity: Optional[Number],
             options: Optional[dict[str, object]] = None) -> Model:
    if isinstance(source, Model):
        if infinity is not None:
            raise ValueError("give `infinity` when the Model is made")
        return source
    if is_path(source):
        return Model(*load(_core.Model, os.fsencode(source), True, relax, optional(infinity),
                           options))
    for read, module, types in _PACKAGES:
        if is_of(source, module, *types):
            return read(source, relax=relax, infinity=infinity)
    raise TypeError("expected a file name, an optface.Model, or a model of PuLP, COBRApy, Pyomo, "
                    f"highspy or linopy, not {type(source).__name__}; linprog() takes arrays")
