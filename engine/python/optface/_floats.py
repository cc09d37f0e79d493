"""Results on their way to NumPy and pandas, which are imported only when they are asked for."""

import importlib
from collections.abc import Sequence
from fractions import Fraction
from typing import Any


def optional_module(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError as error:
        raise ImportError(f"this needs {name}, which optface does not install") from error


def float_array(rows: Sequence[Sequence[Fraction]], width: int) -> Any:
    """Each number is rounded to the nearest float. One that is too large raises OverflowError."""
    floats = [[float(x) for x in row] for row in rows]
    return optional_module("numpy").array(floats, dtype=float).reshape(len(rows), width)
