"""Numbers, vectors and matrices as users have them, in the form that the compiled module takes.

NumPy, SciPy and pandas are recognised by what their objects offer, and never imported. Nothing is
added or converted in floating point on the way.
"""

import numbers
import operator
import sys
from collections.abc import Iterable, Iterator, Mapping, Set
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, Optional, Union

# What users may give. NumPy's scalars and any numbers.Rational are accepted too.
Number = Union[int, float, str, Fraction, Decimal]
Array = Any

Exact = Union[int, float, str, Fraction]
Terms = list[tuple[int, Exact]]

INFINITY = float("inf")


@contextmanager
def blaming(place: str) -> Iterator[None]:
    """Says where a bad value is."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{place}: {error}") from None
    except TypeError as error:
        raise TypeError(f"{place}: {error}") from None


def exact(value: Any) -> Exact:
    if isinstance(value, (int, float, Fraction)):
        return value
    if isinstance(value, (str, Decimal)):
        return str(value).strip()
    if isinstance(value, numbers.Integral):
        return operator.index(value)
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(value, numpy.floating):  # the shortest decimal in its own precision
        return str(numpy.format_float_scientific(value, unique=True))
    if numpy and isinstance(value, numpy.bool_):
        return int(value)
    if numpy and type(value) is numpy.ndarray and value.ndim == 0:
        return exact(value[()])
    raise TypeError(f"expected a real number, not {type(value).__name__}")


def optional(value: Any) -> Optional[Exact]:
    return None if value is None else exact(value)


def is_scalar(value: Any) -> bool:
    is_array = isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0
    return isinstance(value, str) or not is_array


def items(values: Any) -> list[Any]:
    """The members of a sequence, or the rows of a dense matrix."""
    if is_scalar(values) or isinstance(values, (Mapping, Set, bytes)):
        raise TypeError(f"expected a sequence, not {type(values).__name__}")
    if hasattr(values, "columns"):  # a DataFrame, whose columns each have their own type
        columns = [items(column) for _, column in values.items()]
        return [[column[i] for column in columns] for i in range(len(values))]
    if hasattr(values, "to_numpy"):  # without the type, pandas widens a nullable Float32
        values = values.to_numpy(dtype=getattr(values.dtype, "numpy_dtype", None))
    elif hasattr(values, "getA"):  # a numpy.matrix, whose rows are matrices
        values = values.getA()
    dtype = getattr(values, "dtype", None)
    if dtype is not None and values.ndim == 1 and (dtype.kind in "iub" or dtype == "float64"):
        return list(values.tolist())  # fast, but it would widen a float32
    return list(values)


def vector(values: Any, name: str) -> list[Exact]:
    """Takes a single number, row or column too, as SciPy does."""
    with blaming(name):
        if hasattr(values, "tocoo"):
            raise TypeError("expected a dense vector")
        members = [values] if is_scalar(values) else items(values)
        if members and not any(map(is_scalar, members)):
            rows = [items(member) for member in members]
            if len(rows) > 1 and any(len(row) != 1 for row in rows):
                raise ValueError("expected a vector, not a matrix")
            members = [x for row in rows for x in row]
        return [exact(x) for x in members]


class Matrix(NamedTuple):
    rows: list[Terms]  # a column may occur twice in a row, and then its entries add up
    width: Optional[int]  # unknown for a list with no rows


def matrix(values: Any, name: str) -> Matrix:
    if values is None:
        return Matrix([], None)
    if hasattr(values, "tocoo"):
        with blaming(name):
            return _sparse_matrix(values.tocoo())
    with blaming(name):
        members = items(values)
    shape: tuple[int, ...] = getattr(values, "shape", ())
    width = shape[1] if len(shape) == 2 else None
    rows = []
    for i, member in enumerate(members):
        with blaming(f"{name}[{i}]"):
            row = [exact(x) for x in items(member)]
            width = len(row) if width is None else width
            if len(row) != width:
                raise ValueError(f"expected {width} numbers, not {len(row)}")
        rows.append([(j, x) for j, x in enumerate(row) if x != 0])
    return Matrix(rows, width)


def _sparse_matrix(entries: Any) -> Matrix:
    if len(entries.shape) != 2:
        raise ValueError("expected a matrix")
    rows: list[Terms] = [[] for _ in range(entries.shape[0])]
    for i, j, x in zip(entries.row.tolist(), entries.col.tolist(), items(entries.data)):
        rows[i].append((j, exact(x)))
    return Matrix(rows, entries.shape[1])


def system(A: Array, b: Array, suffix: str) -> tuple[Matrix, list[Exact]]:
    """The matrix A_suffix and its right-hand side."""
    left = matrix(A, "A_" + suffix)
    right = [] if b is None else vector(b, "b_" + suffix)
    if len(left.rows) != len(right):
        raise ValueError(
            f"A_{suffix} has {len(left.rows)} rows, but b_{suffix} has {len(right)} entries")
    return left, right


def common_width(widths: Mapping[str, Optional[int]]) -> int:
    known = {name: width for name, width in widths.items() if width is not None}
    if not known:
        raise ValueError("with no rows, `dimension` must be given")
    if len(set(known.values())) > 1:
        found = ", ".join(f"{name} has {width}" for name, width in known.items())
        raise ValueError(f"the numbers of columns differ: {found}")
    return next(iter(known.values()))
