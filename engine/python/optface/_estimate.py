"""estimate(), and its result."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, Optional, Union

from ._arrays import Number
from ._calls import Method, choice, finish, is_path, run_options
from ._model import as_model
from ._polyhedron import Polyhedron, as_polyhedron
from ._solve import _gap, _objectives, _word

_KINDS = ("vertices", "rays", "lines", "facets", "equations")


@dataclass(frozen=True)
class CountEstimate:
    """The count is meant to lie between `low` and `high` at least nine times in ten.

    `at_least` is proved. What the evidence does not support is None.
    """

    exact: bool = True
    likely: Optional[int] = 0
    low: int = 0
    high: Optional[int] = 0
    at_least: int = 0


@dataclass(frozen=True)
class TimeEstimate:
    """Likewise, in seconds on one thread: to count the rows, or to write them as text."""

    likely: Optional[float]
    low: float
    high: Optional[float]
    includes_writing: bool


@dataclass(frozen=True)
class Estimate:
    """The answer of estimate(). Kinds of row that the answer cannot have are exactly 0."""

    exact: bool
    seconds: TimeEstimate
    status: Optional[str]  # of a model
    text: str = field(repr=False)
    vertices: CountEstimate = CountEstimate()
    rays: CountEstimate = CountEstimate()
    lines: CountEstimate = CountEstimate()
    facets: CountEstimate = CountEstimate()
    equations: CountEstimate = CountEstimate()

    def __str__(self) -> str:
        return self.text.rstrip("\n")


def _is_polyhedron(source: object) -> bool:
    if is_path(source):
        name = os.fsdecode(source)  # type: ignore[arg-type]
        return name.lower().removesuffix(".gz").endswith((".ine", ".ext", ".ieq", ".poi"))
    return isinstance(source, Polyhedron)


def estimate(
    source: Any, *, method: Method = "auto", seed: int = 0, time_limit: Optional[float] = None,
    memory_limit: Optional[float] = None, count: bool = False,
    side: Literal["primal", "dual"] = "primal", within: Optional[Number] = None,
    then: Union[str, Iterable[str]] = (), relax: bool = False, infinity: Optional[Number] = None,
    snap: bool = False,
) -> Estimate:
    """How large the answer of convert() or solve() is likely to be, and how long it takes.

    `source` is a Polyhedron, a file named .ine, .ext, .ieq or .poi, or else a model for solve().
    The estimate takes up to `time_limit` seconds, by default about 5. With `count`, its time for a
    polyhedron leaves out the writing of the rows. The other options are those of solve().
    """
    options = run_options(method, None, None, None, time_limit, memory_limit, 1)
    options.update(seed=_word("seed", seed), count=bool(count), within=_gap(within),
                   then=_objectives(then), dual=choice("side", side, ("primal", "dual")) == 1,
                   snap=bool(snap))
    if not _is_polyhedron(source):
        job = as_model(source, relax, infinity, options)._core.estimate(options)
    elif relax or infinity is not None:
        raise ValueError("relax and infinity are for a model, not a polyhedron")
    else:
        job = as_polyhedron(source, options, snap)._core.estimate({**options, "snap": False})
    exact, counts, seconds, text, document = finish(job)
    return Estimate(exact, TimeEstimate(*seconds), json.loads(document).get("status"), text,
                    **{kind: CountEstimate(*x) for kind, x in zip(_KINDS, counts)})
