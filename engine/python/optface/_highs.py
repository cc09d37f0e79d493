"""Reads a model of highspy."""

from typing import Any

from . import _core
from ._arrays import Terms, is_of, items
from ._builder import Builder


def stand_in(source: Any) -> float:
    """The size from which HiGHS takes a bound for none."""
    if not is_of(source, "highspy", "Highs"):
        return 1e20
    return float(source.getOptions().infinite_bound)


def read(source: Any, builder: Builder) -> _core.Model:
    if is_of(source, "highspy", "Highs"):
        if getattr(source, "getNumLinearObjectives", int)():
            raise ValueError("it has a list of objectives; give the later ones as `then`")
        source = source.getModel()
    if is_of(source, "highspy", "HighsModel") and any(source.hessian_.value_):
        raise ValueError("the objective: it is not linear")
    lp = getattr(source, "lp_", source)
    n, m = lp.num_col_, lp.num_row_
    kinds = _sized([kind.name for kind in lp.integrality_] or ["kContinuous"] * n, n)
    for name, lower, upper, kind in zip(_names(lp.col_names_, n, "c"), _sized(lp.col_lower_, n),
                                        _sized(lp.col_upper_, n), kinds):
        if kind.startswith("kSemi"):
            raise ValueError(f"variable {name!r}: a semi-continuous variable is not linear")
        builder.variable(name, lower, upper, kind != "kContinuous")
    for name, terms, lower, upper in zip(_names(lp.row_names_, m, "r"), _rows(lp.a_matrix_, m, n),
                                         _sized(lp.row_lower_, m), _sized(lp.row_upper_, m)):
        builder.constraint(name, terms, lower, upper)
    builder.objective(lp.sense_.name == "kMaximize", list(enumerate(_sized(lp.col_cost_, n))),
                      lp.offset_)
    return builder.model


def _sized(values: Any, count: int) -> list[Any]:
    """A HighsLp is filled field by field, and may be inconsistent."""
    if len(values) < count:
        raise ValueError(f"an array of the model has {len(values)} entries, and needs {count}")
    return items(values)[:count]


def _names(given: list[str], count: int, letter: str) -> list[str]:
    """Those that are missing are as HiGHS writes them."""
    names = list(given) + [""] * count
    return [names[k] or f"{letter}{k}" for k in range(count)]


def _rows(matrix: Any, m: int, n: int) -> list[Terms]:
    rows: list[Terms] = [[] for _ in range(m)]
    if not len(matrix.index_):
        return rows
    by_column = matrix.format_.name == "kColwise"
    starts = _sized(matrix.start_, (n if by_column else m) + 1)
    indices, values = _sized(matrix.index_, starts[-1]), _sized(matrix.value_, starts[-1])
    for line, (start, end) in enumerate(zip(starts, starts[1:])):
        for index, value in zip(indices[start:end], values[start:end]):
            i, j = (index, line) if by_column else (line, index)
            if not (0 <= i < m and 0 <= j < n):
                raise ValueError(f"the matrix has an entry at ({i}, {j}), outside the model")
            rows[i].append((j, value))
    return rows
