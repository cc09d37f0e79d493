"""Times a whole process and takes its peak memory.

Linux counts in a child's peak the memory that its parent held at the fork, and this interpreter
may hold a million rows. So the program is started by GNU time, which is small.
"""

import os
import resource
import select
import shutil
import signal
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

REPEAT_SECONDS = 1.0  # a run is repeated while all its repeats fit in this time


@dataclass
class Timing:
    """For a stopped run, `seconds` holds the limit: a lower bound on the time it needs."""

    status: Literal["finished", "stopped", "failed"]
    seconds: list[float] = field(default_factory=list)
    peak_bytes: int = 0
    exit_code: int = 0
    error: str = ""
    cpu_seconds: float = 0  # of the first run; far below its time on a busy machine

    @property
    def finished(self) -> bool:
        return self.status == "finished"

    @property
    def median(self) -> float:
        return statistics.median(self.seconds)

    @property
    def spread(self) -> float:
        """Half the range of the repeats, as a share of their median."""
        return (max(self.seconds) - min(self.seconds)) / 2 / self.median


def _ends_within(process: subprocess.Popen[bytes], limit: float) -> bool:
    """Popen.wait polls, which would round the time up by milliseconds."""
    handle = os.pidfd_open(process.pid)
    try:
        return bool(select.select([handle], [], [], limit)[0])
    finally:
        os.close(handle)


def _cpu_seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: Sequence[str], limit: float, folder: Path, stdin: Path | None = None) -> Timing:
    """Runs a command in a folder, where it leaves the files stdout and stderr."""
    if not shutil.which(command[0]):
        return Timing("failed", exit_code=127, error=f"{command[0]} is not installed or not built")
    peak = folder / "peak"
    cpu_before = _cpu_seconds_of_children()
    with (open(stdin or os.devnull, "rb") as source, (folder / "stdout").open("wb") as out,
          (folder / "stderr").open("wb") as err):
        start = time.perf_counter()
        process = subprocess.Popen(["time", "-f", "%M", "-o", str(peak), *command], cwd=folder,
                                   stdin=source, stdout=out, stderr=err, start_new_session=True)
        ended = False
        try:
            ended = _ends_within(process, limit)
            seconds = time.perf_counter() - start
        finally:
            if not ended:
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
    if not ended:
        return Timing("stopped", [limit])
    timing = Timing("finished", [round(seconds, 6)], 1024 * int(peak.read_text().split()[-1]),
                    cpu_seconds=round(_cpu_seconds_of_children() - cpu_before, 4))
    if process.returncode:
        last_lines = (folder / "stderr").read_text(errors="replace").strip().splitlines()[-1:]
        timing.status, timing.exit_code = "failed", process.returncode
        timing.error = " ".join([f"exit {process.returncode}:", *last_lines])[:200]
    return timing


def repeat(once: Callable[[], Timing], repeats: int) -> Timing:
    """Runs something once, or up to `repeats` times if it is short."""
    total = once()
    while (total.finished and len(total.seconds) < repeats
           and sum(total.seconds) + total.median <= REPEAT_SECONDS):
        again = once()
        if not again.finished:
            return again
        total.seconds += again.seconds
        total.peak_bytes = max(total.peak_bytes, again.peak_bytes)
    return total
