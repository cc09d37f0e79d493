"""Numbers, vectors and matrices as users have them, in the form that the compiled module takes.

NumPy, SciPy and pandas are never imported. Nothing is added or converted in floating point on the
way. Entries are matched by position, so pandas's labels must not say otherwise.
"""

import array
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
Labels = list[Any]  # of an axis of a Series or DataFrame; empty if there are only positions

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


def is_of(value: Any, module: str, *types: str) -> bool:
    """Whether it has one of these types of a module that the user may not have."""
    return any(isinstance(value, getattr(sys.modules.get(module), name, ())) for name in types)


def _from_pandas(values: Any) -> Any:
    """A NumPy array. Unless it is told the type, pandas widens narrow floats that it has packed."""
    packed = getattr(values.dtype, "categories", None)
    dtype = values.dtype if packed is None else packed.dtype
    if hasattr(dtype, "numpy_dtype"):
        return values.to_numpy(dtype=dtype.numpy_dtype)
    dtype = getattr(dtype, "subtype", dtype)  # of a sparse array, whose gaps may be NaN
    return values.to_numpy(dtype=dtype if dtype.kind == "f" else None)


def items(values: Any) -> list[Any]:
    """The members of a sequence, or the rows of a dense matrix."""
    if is_scalar(values) or isinstance(values, (Mapping, Set, bytes)):
        raise TypeError(f"expected a sequence, not {type(values).__name__}")
    if isinstance(values, (array.array, memoryview)) and memoryview(values).format[-1] in "ef":
        raise TypeError("Python would widen these narrow floats; pass them through numpy.asarray")
    if is_of(values, "pandas", "DataFrame"):  # whose columns each have their own type
        columns = [items(column) for _, column in values.items()]
        return [[column[i] for column in columns] for i in range(len(values))]
    if hasattr(values, "to_numpy"):
        is_pandas = type(values).__module__.startswith("pandas.")
        values = _from_pandas(values) if is_pandas else values.to_numpy()
    elif is_of(values, "numpy", "matrix"):  # whose rows are matrices
        values = values.getA()
    if type(values) is getattr(sys.modules.get("numpy"), "ndarray", None) and values.ndim == 1:
        if values.dtype.kind in "iub" or values.dtype == "float64":
            return list(values.tolist())  # fast, but it would widen a float32 or lift a mask
    return list(values)


def _is_sparse(values: Any) -> bool:
    return hasattr(type(values), "tocoo")


def vector(values: Any, name: str) -> list[Exact]:
    """Takes a single number, row or column too, as SciPy does."""
    with blaming(name):
        if _is_sparse(values):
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
    if _is_sparse(values):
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
    common_labels({f"A_{suffix}": row_labels(A), f"b_{suffix}": vector_labels(b)})
    return left, right


def common_width(widths: Mapping[str, Optional[int]]) -> int:
    known = {name: width for name, width in widths.items() if width is not None}
    if not known:
        raise ValueError("with no rows, `coordinate_count` must be given")
    if len(set(known.values())) > 1:
        found = ", ".join(f"{name} has {width}" for name, width in known.items())
        raise ValueError(f"the numbers of columns differ: {found}")
    return next(iter(known.values()))


def _labels(index: Any) -> Labels:
    labels = list(index)
    return [] if labels == list(range(len(labels))) else labels


def row_labels(values: Any) -> Labels:
    return _labels(values.index) if is_of(values, "pandas", "Series", "DataFrame") else []


def column_labels(values: Any) -> Labels:
    if isinstance(values, (list, tuple)):  # its rows may be Series
        return common_labels({f"row {i}": row_labels(row) for i, row in enumerate(values)})
    return _labels(values.columns) if is_of(values, "pandas", "DataFrame") else []


def vector_labels(values: Any) -> Labels:
    is_row = is_of(values, "pandas", "DataFrame") and values.shape[1] > 1
    return column_labels(values) if is_row else row_labels(values)


def common_labels(given: Mapping[str, Labels]) -> Labels:
    """The first labels that there are. Refuses one that stands at different places."""
    labelled = [(name, labels) for name, labels in given.items() if labels]
    seen: dict[Any, tuple[str, Labels]] = {}
    for name, labels in labelled:
        for place, label in enumerate(labels):
            first, others = seen.setdefault(label, (name, labels))
            if others is not labels and others[place:place + 1] != [label]:
                raise ValueError(f"{first} and {name} have the label {label!r} at different places;"
                                 " entries are matched by position, so put them in one order")
    return labelled[0][1] if labelled else []
