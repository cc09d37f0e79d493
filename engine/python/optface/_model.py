"""A linear program, from wherever the user has it."""

import os
from collections.abc import Iterable, Sequence
from typing import Any, Optional

from . import _builder, _core
from ._arrays import Array, Number, is_of, optional
from ._calls import Path, is_path, load


class Model:
    """A linear program that never changes. Make one with one of the static methods.

    `variables` and `constraints` are the names, and `notes` the reader's remarks on a file.
    `relax` accepts integer variables, as continuous ones. `infinity=V` drops upper bounds of V or
    more and lower bounds of -V or less, unless the variable is fixed.
    """

    def __init__(self, core: _core.Model, notes: Sequence[str] = ()) -> None:
        if not isinstance(core, _core.Model):
            raise TypeError("make a Model with read(), parse(), or one of the from_ methods")
        self._core = core
        self.variables = tuple(core.names(True))
        self.constraints = tuple(core.names(False))
        self.notes = tuple(notes)

    @staticmethod
    def read(path: Path, *, relax: bool = False, infinity: Optional[Number] = None) -> "Model":
        """From MPS, CPLEX LP, SBML, or .ine with an objective. The file may be gzipped."""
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
            _builder.Builder(infinity=infinity)))

    @staticmethod
    def from_pulp(
        problem: Any, *, relax: bool = False, infinity: Optional[Number] = None
    ) -> "Model":
        """From a pulp.LpProblem. The variables are sorted by name, as PuLP sorts them."""
        return Model(_builder.from_pulp(problem, _builder.Builder(relax, infinity)))

    @staticmethod
    def from_cobra(
        model: Any, *, relax: bool = False, infinity: Optional[Number] = None
    ) -> "Model":
        """From a cobra.Model as it now stands: a variable for each reaction's net flux."""
        return Model(_builder.from_cobra(model, _builder.Builder(relax, infinity)))

    def __repr__(self) -> str:
        return (f"<optface.Model: {len(self.variables)} variables, "
                f"{len(self.constraints)} constraints>")


def as_model(source: Any, relax: bool, infinity: Optional[Number],
             options: Optional[dict[str, object]] = None) -> Model:
    if isinstance(source, Model):
        if infinity is not None:
            raise ValueError("give `infinity` when the Model is made")
        return source
    if is_path(source):
        return Model(*load(_core.Model, os.fsencode(source), True, relax, optional(infinity),
                           options))
    if is_of(source, "pulp", "LpProblem"):
        return Model.from_pulp(source, relax=relax, infinity=infinity)
    if is_of(source, "cobra", "Model"):
        return Model.from_cobra(source, relax=relax, infinity=infinity)
    raise TypeError("expected a file name, an optface.Model, a PuLP problem or a COBRApy model, "
                    f"not {type(source).__name__}; linprog() takes arrays")
