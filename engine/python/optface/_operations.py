"""Operations on a polyhedron: dropping redundant rows, projecting, and the volume."""

import operator
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple, Optional, Union

from . import _core
from ._calls import Path, finish, limits
from ._polyhedron import Polyhedron, as_polyhedron, with_changes_of


class Reduction(Polyhedron):
    """The answer of reduce(). `kept` holds the input's rows that it uses, from 0 and increasing."""

    def __init__(self, core: _core.Polyhedron, kept: Sequence[int]) -> None:
        super().__init__(core)
        self.kept = tuple(kept)


class Volume(NamedTuple):
    """`volume` is None if the set is unbounded, and `dimension` is -1 if it is empty."""

    volume: Optional[Fraction]
    dimension: int


def reduce(
    polyhedron: Union[Polyhedron, Path], *, time_limit: Optional[float] = None,
    memory_limit: Optional[float] = None, threads: Optional[int] = 1, snap: bool = False,
) -> Reduction:
    """The same set in the same representation, with no redundant row.

    Hidden equations or lines become explicit. Of rows that say the same, the first is kept.
    """
    options = limits(time_limit, memory_limit, threads)
    given = as_polyhedron(polyhedron, options, snap)
    answer = Reduction(*finish(given._core.reduce(options)))
    answer.coordinate_names = given.coordinate_names
    return with_changes_of(given, answer)


def project(
    polyhedron: Union[Polyhedron, Path], keep: Optional[Iterable[int]] = None, *,
    time_limit: Optional[float] = None, memory_limit: Optional[float] = None,
    threads: Optional[int] = 1, snap: bool = False,
) -> Polyhedron:
    """The values that the coordinates in `keep`, from 0, take together, with no redundant row.

    The answer is in the input's representation. Without `keep`, the input must be the name of a
    file with a `project`, `eliminate` or `extract` line.
    """
    options = limits(time_limit, memory_limit, threads)
    options["for_projection"] = True
    given = as_polyhedron(polyhedron, options, snap)
    core = given._core
    coordinates = core.stated_projection() if keep is None else list(map(operator.index, keep))
    if coordinates is None:
        raise ValueError("a projection needs its coordinates: name them with keep, or on a "
                         "'project' or 'eliminate' line of the file")
    for j in coordinates:
        if not 0 <= j < core.coordinate_count():
            raise ValueError(f"there is no coordinate {j}; there are {core.coordinate_count()}, "
                             "from 0")
    answer = Polyhedron(finish(core.project(coordinates, options)))
    if given.coordinate_names:
        answer.coordinate_names = tuple(given.coordinate_names[j] for j in coordinates)
    return with_changes_of(given, answer)


def volume(
    polyhedron: Union[Polyhedron, Path], *, time_limit: Optional[float] = None,
    memory_limit: Optional[float] = None, threads: Optional[int] = 1, snap: bool = False,
) -> Volume:
    """The exact volume within the affine hull, and the dimension of that hull.

    The unit is a cell of the lattice of integer vectors that are parallel to the hull. In full
    dimension that is the unit cube.
    """
    options = limits(time_limit, memory_limit, threads)
    return Volume(*finish(as_polyhedron(polyhedron, options, snap)._core.volume(options)))
