"""Why there is no optimum, and how the optimum answers to a change."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, NamedTuple, Optional

from . import _core
from ._floats import optional_module


class Member(NamedTuple):
    """One bound of a conflict."""

    kind: Literal["row", "column"]
    name: str
    bound: Literal["lower", "upper"]
    multiplier: Fraction


@dataclass(frozen=True)
class Conflict:
    """Bounds that cannot all hold, though any fewer of them can.

    `shortfall` is the least total by which they must move, and `relative_shortfall` the least share
    of its own size by which each must move. A tiny share points to rounded numbers.
    """

    members: tuple[Member, ...]
    shortfall: Fraction
    relative_shortfall: Fraction

    def to_frame(self) -> Any:
        """The members as a DataFrame, with their multipliers as floats."""
        rows = [(*member[:3], float(member.multiplier)) for member in self.members]
        return optional_module("pandas").DataFrame(rows, columns=list(Member._fields))


class Piece(NamedTuple):
    """The optimal value's slope on one side, and how far it holds. None is no end."""

    slope: Fraction
    length: Optional[Fraction]


class Response(NamedTuple):
    """The pieces below and above the model's number. None if any move leaves no optimum."""

    down: Optional[Piece]
    up: Optional[Piece]


@dataclass(frozen=True)
class Sensitivity:
    """By name, the optimal value's response to each row's bounds and to each column's cost."""

    rows: dict[str, Response]
    columns: dict[str, Response]

    def to_frame(self) -> Any:
        """A DataFrame of floats, by "row" or "column" and then by name. NaN is no piece."""
        def floats(piece: Optional[Piece]) -> list[float]:
            if piece is None:
                return [math.nan, math.nan]
            return [float(piece.slope), math.inf if piece.length is None else float(piece.length)]

        rows = [[kind, name, *floats(down), *floats(up)]
                for kind, responses in (("row", self.rows), ("column", self.columns))
                for name, (down, up) in responses.items()]
        columns = ["kind", "name", "down_slope", "down_length", "up_slope", "up_length"]
        return optional_module("pandas").DataFrame(rows, columns=columns).set_index(columns[:2])


def conflict_of(core: _core.Solution, variables: Sequence[str],
                constraints: Sequence[str]) -> Conflict:
    found, shortfall, relative_shortfall = core.conflict()
    members = (Member("row" if is_row else "column",
                      (constraints if is_row else variables)[index],
                      "upper" if upper else "lower", multiplier)
               for is_row, index, upper, multiplier in found)
    return Conflict(tuple(members), shortfall, relative_shortfall)


def sensitivity_of(core: _core.Solution, variables: Sequence[str],
                   constraints: Sequence[str]) -> Sensitivity:
    def by_name(responses: list[Any], names: Sequence[str]) -> dict[str, Response]:
        return {names[index]: Response(down and Piece(*down), up and Piece(*up))
                for index, down, up in responses}

    rows, columns = core.sensitivity()
    return Sensitivity(by_name(rows, constraints), by_name(columns, variables))
