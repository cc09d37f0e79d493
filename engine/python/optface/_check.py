"""Points and files that are exchanged with other solvers."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Optional, Union

from ._arrays import Exact, Number, blaming, exact, is_of
from ._calls import Path, is_path, optional_file

Point = Union[Mapping[str, Number], Iterable[Number]]

NO_FILES: dict[str, object] = {"check": b"", "check_point": None, "export": b""}


@dataclass(frozen=True)
class Check:
    """The verdict on a point. Without an optimum, only `violation` is known."""

    violation: Fraction  # the most by which it misses a constraint or a bound
    objective_gap: Optional[Fraction]  # how much worse its objective is than the optimum
    nearest: Optional[dict[str, Fraction]]  # a point of the set, closest in the maximum norm
    distance: Optional[Fraction]


def point_values(point: Any, names: Sequence[str]) -> list[Exact]:
    """In the order of the names. A point that has names may leave out zeros."""
    if isinstance(point, (str, bytes, Set)) or not isinstance(point, Iterable):
        raise TypeError(f"expected a dict or a list of values, not {type(point).__name__}")
    given: Any = point
    has_names = isinstance(point, Mapping) or (
        is_of(point, "pandas", "Series") and not is_of(given.index, "pandas", "RangeIndex"))
    pairs = list(given.items() if has_names else enumerate(point))
    if not has_names and len(pairs) != len(names):
        raise ValueError(f"the point has {len(pairs)} values, and the model {len(names)} variables")
    places = {name if has_names else j: j for j, name in enumerate(names)}
    values: dict[int, Exact] = {}
    for name, value in pairs:
        if name not in places:
            raise ValueError(f"the model has no variable {name!r}")
        if places[name] in values:
            raise ValueError(f"{name!r} is given twice")
        with blaming(f"the value of {names[places[name]]!r}"):
            values[places[name]] = exact(value)
    return [values.get(j, 0) for j in range(len(names))]


def file_options(check: Any, export: Optional[Path], names: Sequence[str]) -> dict[str, object]:
    options: dict[str, object] = {**NO_FILES, "export": optional_file(export)}
    if is_path(check):
        options["check"] = optional_file(check)
    elif check is not None:
        options["check_point"] = point_values(check, names)
    return options
