"""All that COBRApy's solver holds, as plain lists that are quick to read and to compare.

Nothing tells us of a change, so everything is read each time. Through optlang that builds a
symbolic expression for each row. GLPK, the default solver, is therefore asked directly, through the
library that optlang has loaded.
"""

import ctypes
import functools
import itertools
import sys
from collections.abc import Sequence
from operator import attrgetter
from typing import Any, NamedTuple, Optional

from ._arrays import blaming, is_of


class Form(NamedTuple):
    coefficients: dict[str, float]  # nonzero, by the name of the solver's variable
    constant: float = 0


class Table(NamedTuple):
    """The solver's variables or its constraints."""

    names: list[str]
    lower: list[Any]
    upper: list[Any]


class Problem(NamedTuple):
    variables: Table
    kinds: list[str]  # "continuous", "integer" or "binary"
    rows: Table
    forms: dict[str, Form]  # by row
    objective: Form
    maximizes: bool
    matrix: object = None  # what `forms` was made from, if it came from GLPK
    columns: Sequence[str] = ()  # in GLPK's order


NO_PROBLEM = Problem(Table([], [], []), [], Table([], [], []), {}, Form({}), False)


def read(solver: Any, earlier: Problem) -> Problem:
    """If the matrix is as it was, the result shares the `forms` of `earlier`."""
    solver.update()
    is_glpk = is_of(solver, "optlang.glpk_interface", "Model")

    def field(things: list[Any], name: str) -> list[Any]:
        is_stored = is_glpk and things and hasattr(things[0], "_" + name)  # behind a plain property
        return list(map(attrgetter("_" + name if is_stored else name), things))

    columns, constraints = list(solver.variables.values()), list(solver.constraints.values())
    variables, rows = (Table(*(field(things, name) for name in ("name", "lb", "ub")))
                       for things in (columns, constraints))
    problem = Problem(variables, field(columns, "type"), rows, {}, Form({}),
                      solver.objective.direction == "max")
    if is_glpk and (get_row := _glpk_row_reader()):
        return _with_glpk_forms(problem, solver, get_row, earlier)
    for row in constraints:
        with blaming(f"constraint {row.name!r}"):
            problem.forms[row.name] = _linear_form(row)
    with blaming("the objective"):
        return problem._replace(objective=_linear_form(solver.objective))


def _linear_form(holder: Any) -> Form:
    if getattr(holder, "indicator_variable", None) is not None:
        raise ValueError("an indicator constraint is not linear")
    coefficients, constant = {}, 0.0
    for symbol, a in holder.expression.as_coefficients_dict().items():
        if symbol == 1 or symbol.is_Number:
            constant += float(a * symbol)
        elif not symbol.is_Symbol:
            raise ValueError("it is not linear")
        elif float(a) != 0:
            coefficients[symbol.name] = float(a)
    return Form(coefficients, constant)


@functools.cache
def _glpk_row_reader() -> Optional[Any]:
    """glp_get_mat_row, if the library exports it. swiglpk's would cost a call for each entry."""
    try:
        function = ctypes.PyDLL(sys.modules["swiglpk._swiglpk"].__file__).glp_get_mat_row
    except (KeyError, OSError, AttributeError):
        return None
    function.argtypes = [ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p]
    return function


def _with_glpk_forms(problem: Problem, solver: Any, get_row: Any, earlier: Problem) -> Problem:
    glpk, lp = sys.modules["swiglpk._swiglpk"], solver.problem

    def each(function: Any, count: int) -> list[Any]:
        return list(map(function, itertools.repeat(lp), range(1, count + 1)))

    m, n, size = glpk.glp_get_num_rows(lp), glpk.glp_get_num_cols(lp), glpk.glp_get_num_nz(lp)
    indices, values = (ctypes.c_int * (size + 1))(), (ctypes.c_double * (size + 1))()
    address, at_indices, at_values = int(lp), ctypes.addressof(indices), ctypes.addressof(values)
    end, ends = 0, []
    for i in range(1, m + 1):  # GLPK writes from place 1, so each row follows the one before
        end += get_row(address, i, at_indices + 4 * end, at_values + 8 * end)
        ends.append(end)
    matrix = (ends, bytes(indices), bytes(values), problem.variables.names, problem.rows.names)
    forms, columns = earlier.forms, earlier.columns
    if matrix != earlier.matrix:
        columns = each(glpk.glp_get_col_name, n)
        entries = zip([columns[j - 1] for j in indices[1:]], values[1:])
        forms = {name: Form(dict(itertools.islice(entries, stop - start)))
                 for name, start, stop in zip(each(glpk.glp_get_row_name, m), [0, *ends], ends)}
    costs = each(glpk.glp_get_obj_coef, n)
    objective = Form(dict(itertools.compress(zip(columns, costs), costs)),
                     float(getattr(solver, "_objective_offset", 0)))
    return problem._replace(forms=forms, objective=objective, matrix=matrix, columns=columns)
