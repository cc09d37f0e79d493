"""Checking a certificate."""

import os
from dataclasses import dataclass
from typing import Any, Optional

from . import _core
from ._arrays import Number, optional
from ._calls import Path, finish, is_path, limits, optional_file
from ._model import as_model
from ._polyhedron import Polyhedron


@dataclass(frozen=True)
class Verdict:
    """True if the certificate is `accepted`. It is `complete` if it proves all lists whole.

    `text` says exactly what is proved, or which claim fails first.
    """

    accepted: bool
    complete: bool
    text: str

    def __bool__(self) -> bool:
        return self.accepted

    def __str__(self) -> str:
        return self.text.rstrip("\n")


def verify(
    source: Any, certificate: Path, *, answer: Optional[Path] = None, relax: bool = False,
    infinity: Optional[Number] = None, time_limit: Optional[float] = None,
    memory_limit: Optional[float] = None, snap: bool = False,
) -> Verdict:
    """Checks a certificate against what was given to solve() or convert(), without solving it.

    `answer` is a saved answer to confirm as well. `relax`, `infinity` and `snap` must be as they
    were for solve(). `memory_limit` bounds what is kept of the certificate, 4096 by default.
    """
    options = limits(time_limit, memory_limit)
    options["answer"] = optional_file(answer)
    options["snap"] = bool(snap)
    name = optional_file(certificate)
    if is_path(source):
        options.update(relax=bool(relax), infinity=optional(infinity))
        job = _core.verify_file(os.fsencode(source), name, options)
    elif isinstance(source, Polyhedron):
        job = source._core.verify(name, options)
    else:
        job = as_model(source, relax, infinity)._core.verify(name, options)
    return Verdict(*finish(job))
