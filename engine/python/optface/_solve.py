"""solve() and linprog()."""

import operator
import os
from collections.abc import Iterable
from typing import Any, Literal, Optional, Union

from . import _core
from ._arrays import Array, Number, exact
from ._calls import Method, Path, choice, optional_file, run_options
from ._check import Point, file_options
from ._model import Model, as_model
from ._result import Result, list_length, run
from ._sets import GENERATORS, NOTHING, SUMMARY

Side = Literal["primal", "dual", "both"]


def _basis_file(start: Path) -> bytes:
    if start in ("auto", "exact", "hint"):
        return b""
    is_word = isinstance(start, str) and (start.isidentifier() or not start)
    if is_word and not os.path.exists(start):
        raise ValueError(f"start must be 'auto', 'exact', 'hint' or a basis file, not {start!r}")
    return optional_file(start)


def _word(name: str, value: Optional[int]) -> Optional[int]:
    if value is not None and not 0 <= operator.index(value) < 2**64:
        raise ValueError(f"{name} cannot be negative, or 2**64 or more")
    return None if value is None else operator.index(value)


def _patterns(only: Union[str, Iterable[str], None]) -> list[str]:
    if only is None:
        return []
    patterns = [only] if isinstance(only, str) else list(only)
    if not patterns or not all(isinstance(pattern, str) for pattern in patterns):
        raise ValueError("only must be a name, or one or more names")
    return patterns


def _gap(within: Optional[Number]) -> Optional[str]:
    if within is None or isinstance(within, str):
        return within
    return str(_core.rational(exact(within)))


def _objectives(then: Union[str, Iterable[str]]) -> list[str]:
    objectives = [then] if isinstance(then, str) else list(then)
    if not all(isinstance(objective, str) for objective in objectives):
        raise TypeError("then takes objectives as text, such as 'min 2 x + y'")
    return objectives


def solve(
    model: Any, *, side: Side = "primal", summary: bool = False, ranges: bool = False,
    method: Method = "auto", start: Union[Literal["auto", "exact", "hint"], Path] = "auto",
    relax: bool = False, infinity: Optional[Number] = None, certificate: Optional[Path] = None,
    time_limit: Optional[float] = None, memory_limit: Optional[float] = None,
    threads: Optional[int] = 1, list: Optional[int] = None, checkpoint: Optional[Path] = None,
    checkpoint_interval: Optional[float] = None, first: Optional[int] = None, blocks: bool = False,
    check: Union[Path, Point, None] = None, export: Optional[Path] = None,
    only: Union[str, Iterable[str], None] = None, project: bool = False,
    diverse: Optional[int] = None, centre: bool = False, sample: Optional[int] = None,
    seed: Optional[int] = None, sensitivity: bool = False,
    within: Optional[Number] = None, then: Union[str, Iterable[str]] = (), snap: bool = False,
) -> Result:
    """Finds all optimal solutions of a file, a Model, or a model of another package.

    The packages are PuLP, COBRApy, Pyomo, highspy and linopy. A Model or a COBRApy model that was
    solved before begins at its last optimal basis, unless `start` or `checkpoint` is given.

    side          "primal", "dual" for the shadow prices, or "both"
    within        describe the points this close to the optimal value: 0.5, or "1%" of its size
    then          optimise this over the set so far, or each of these in turn: "min 2 x + y",
                  "max z", or "min-abs" for the sum of all absolute values
    summary       only the dimension, what varies and an interior point: no enumeration
    first         the summary and so many vertices, or all if there are fewer: none are counted
    blocks        the summary and each block's dimension, facets and names: no enumeration
    check         the summary and a verdict on a solver's solution file, or on a point: values in
                  the variables' order, or a dict or Series by name that may leave out zeros
    export        the summary, and write the set to this .lp, .mps or .ine file, with no objective
    ranges        also each coordinate's least and greatest value over the set
    only          a name or several: ranges, text and plots for these alone; * and ? match
    project       the summary and the exact projection on the names of `only`
    diverse       the summary and so many vertices that lie far apart
    centre        the summary and a point near the middle of a bounded set
    sample        the summary and so many points of a bounded set, close to uniformly spread
    seed          another seed gives another sample
    sensitivity   the summary, and the optimal value's slopes in each right-hand side and cost
    method        "auto", "bas" (branching simplex steps), "dd" (double description) or "hull"
                  (an incremental hull, for many rows in low dimension)
    start         "exact" takes no hint at the first basis from floating point, and "hint" takes
                  it at once; a file name gives that basis
    relax         accept integer variables, and solve the relaxation
    snap          take rounded numbers, such as 1 / 3 or 0.55 * 100, as the fractions
    infinity      drop variables' upper bounds from this value up, and lower ones from its negative
                  down
    certificate   write a proof to this file, for verify()
    time_limit    in seconds
    memory_limit  for the whole process, in units of 2**20 bytes
    threads       None for one on each core
    list          keep only this many vertices of each set and block, and count the others
    checkpoint    save the work in this file, every `checkpoint_interval` seconds if that is given,
                  and resume from it if it exists; a complete answer removes it

    The answer is complete, or Stopped is raised. "infeasible" and "unbounded" are answers.
    """
    choice("side", side, ("primal", "dual", "both"))
    detail = SUMMARY if summary else GENERATORS
    options = {
        "primal": NOTHING if side == "dual" else detail,
        "dual": NOTHING if side == "primal" else detail,
        "ranges": bool(ranges), "plot": False, "axes": [], "only": _patterns(only),
        "project": bool(project), "centre": bool(centre), "diverse": _word("diverse", diverse),
        "sample": _word("sample", sample), "seed": _word("seed", seed),
        "sensitivity": bool(sensitivity), "snap": bool(snap),
        "exact_start": start == "exact",
        "hint_start": start == "hint",
        "start": _basis_file(start),
        "list": None if list is None else list_length(list),
        "first": None if first is None else list_length(first), "blocks": bool(blocks),
        "within": _gap(within), "then": _objectives(then),
        **run_options(method, certificate, checkpoint, checkpoint_interval, time_limit,
                      memory_limit, threads)}
    program = as_model(model, relax, infinity, options)
    options.update(file_options(check, export, program.variables))
    if check is not None or export is not None:
        options.update({key: SUMMARY for key in ("primal", "dual") if options[key] != NOTHING})
    return run(program, options)


def linprog(
    c: Array, A_ub: Array = None, b_ub: Array = None, A_eq: Array = None, b_eq: Array = None,
    bounds: Array = (0, None), *, maximize: bool = False, constant: Number = 0,
    variables: Optional[Iterable[str]] = None, constraints: Optional[Iterable[str]] = None,
    infinity: Optional[Number] = None, **options: Any,
) -> Result:
    """Finds all x that minimise c @ x + constant with A_ub @ x <= b_ub and A_eq @ x == b_eq.

    The first six are as in scipy.optimize.linprog: lists, NumPy arrays, SciPy's sparse matrices
    or DataFrames. `bounds` is one pair (lower, upper) or one for each variable; None is no bound.
    `variables` names them, and `constraints` the rows of A_ub and then A_eq. By default the names
    are pandas's labels, or else x0, ..., ub0, ... and eq0, ... The other options are those of
    solve(), and not SciPy's.
    """
    model = Model.from_arrays(c, A_ub, b_ub, A_eq, b_eq, bounds, maximize=maximize,
                              constant=constant, variables=variables, constraints=constraints,
                              infinity=infinity)
    return solve(model, **options)
