"""What all calls of the compiled module share: options, files, and waiting for the answer."""

import inspect
import operator
import os
import re
import time
import warnings
from collections.abc import Callable, Generator, Sequence
from fractions import Fraction
from typing import Any, Literal, Optional, Union

from . import _core
from ._errors import ReadWarning, RoundingWarning, Stopped

Path = Union[str, bytes, "os.PathLike[str]", "os.PathLike[bytes]"]
Method = Literal["auto", "bas", "dd", "hull"]

_REASONS = ("time_limit", "memory_limit", "cancelled", "certificate_too_large")
_ROUNDING_NOTE = re.compile(r": note: (\S+ \(.*\) looks like a rounded|the answer hangs on a near)")


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def optional_file(path: Optional[Path]) -> bytes:
    name = b"" if path is None else os.fsencode(path)
    if path is not None and not name:
        raise ValueError("a file name is empty")
    return name


def choice(option: str, word: str, words: Sequence[str]) -> int:
    if word not in words:
        raise ValueError(f"{option} must be one of {', '.join(map(repr, words))}, not {word!r}")
    return words.index(word)


def _real(value: Optional[float]) -> Optional[float]:
    return None if value is None else float(value)


def limits(
    time_limit: Optional[float], memory_limit: Optional[float], threads: Optional[int] = 1
) -> dict[str, object]:
    if threads is not None and not 0 < operator.index(threads) < 2**31:
        raise ValueError("threads must be positive, or None for one on each core")
    return {"seconds": _real(time_limit), "megabytes": _real(memory_limit),
            "threads": 0 if threads is None else operator.index(threads)}


def run_options(
    method: Method, certificate: Optional[Path], checkpoint: Optional[Path],
    checkpoint_interval: Optional[float], time_limit: Optional[float],
    memory_limit: Optional[float], threads: Optional[int],
) -> dict[str, object]:
    return {"method": choice("method", method, ("auto", "bas", "dd", "hull")),
            "certificate": optional_file(certificate), "checkpoint": optional_file(checkpoint),
            "checkpoint_interval": _real(checkpoint_interval),
            **limits(time_limit, memory_limit, threads)}


def pass_on_warnings(notes: list[str]) -> tuple[str, ...]:
    """Each warning points at the user's own line."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for note in notes:
        if ": warning: " in note:
            warnings.warn(note.replace(": warning: ", ": ", 1), ReadWarning, stacklevel=level)
        elif _ROUNDING_NOTE.search(note):
            text = re.sub("--snap$", "snap=True", note.replace(": note: ", ": ", 1))
            warnings.warn(text.removeprefix("the input: "), RoundingWarning, stacklevel=level)
    return tuple(notes)


def load(
    kind: Union[type[_core.Model], type[_core.Polyhedron]], source: bytes, is_file: bool,
    relax: bool = False, infinity: Any = None, options: Optional[dict[str, Any]] = None,
) -> tuple[Any, tuple[str, ...]]:
    """The input and its notes, within the limits of `options`, whose time it uses up."""
    given: dict[str, Any] = limits(None, None) if options is None else options
    start = time.monotonic()
    core, notes = finish(kind.load(source, is_file, bool(relax), infinity, given))
    if (seconds := given["seconds"]) is not None:
        given["seconds"] = max(seconds - (time.monotonic() - start), 1e-9)
    return core, pass_on_warnings(notes)


def follow(job: _core.Job) -> Generator[tuple[int, tuple[Fraction, ...]], None, None]:
    """The job's rows, until it ends. Ctrl-C, or closing the generator, cancels it."""
    done = False
    try:
        while not done:
            done = job.wait()
            yield from job.take_rows()
    finally:
        job.cancel()
        while not job.wait():
            pass


def finish(job: _core.Job, wrap: Callable[[Any], Any] = lambda value: value) -> Any:
    """Waits for the job and wraps its result, which after a stop goes into the exception."""
    for _ in follow(job):
        pass
    value, stop = job.outcome()
    if stop is not None:
        raise Stopped(stop[1], _REASONS[stop[0]], wrap(value))
    return wrap(value)
