"""The package's own exceptions. Bad arguments raise ValueError and TypeError."""

import errno
from typing import Any


class FileError(OSError):
    """A file cannot be read, understood or written. The text is "file:line: cause".

    If the system refused, `errno` is set, and a missing or forbidden file is also a
    FileNotFoundError or a PermissionError.
    """


class MissingFileError(FileError, FileNotFoundError):
    pass


class ForbiddenFileError(FileError, PermissionError):
    pass


def file_error(text: str, code: int) -> FileError:
    kinds: dict[int, type[FileError]] = {
        errno.ENOENT: MissingFileError,
        **dict.fromkeys((errno.EACCES, errno.EPERM), ForbiddenFileError)}
    error = kinds.get(code, FileError)(text)
    if code != 0:
        error.errno = code
    return error


class NotComputed(RuntimeError):
    """A question about what was not asked for, was cut short by a stop, or does not exist."""


class Stopped(Exception):
    """A limit came before the answer was complete.

    `reason` is "time_limit", "memory_limit" or "certificate_too_large". `partial` is the Result of
    solve(), or the list of Rows of convert(), as far as it got. All that it holds is true. It is
    None if the input was still being read.
    """

    def __init__(self, text: str, reason: str, partial: Any = None) -> None:
        super().__init__(text)
        self.reason = reason
        self.partial = partial

    def __reduce__(self) -> tuple[Any, ...]:
        return Stopped, (str(self), self.reason, self.partial)


class ReadWarning(UserWarning):
    """A file was read in a way that its author may not have meant."""


class RoundingWarning(UserWarning):
    """A number looks like a rounded fraction, or the answer hangs on a near tie; see snap=True."""
