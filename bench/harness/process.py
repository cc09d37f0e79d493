"""Times a whole process and takes its peak memory, through bench/stopwatch.cpp."""

import os
import signal
import statistics
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

START_SECONDS = 0.02  # for the stopwatch to start, so that a stopped run had its whole limit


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
    """Otherwise, and on an interrupt, ends the process and all that it started."""
    try:
        process.wait(limit)
    except subprocess.TimeoutExpired:
        return False
    finally:
        if process.returncode is None:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()
    return True


def run(stopwatch: Path, command: Sequence[str], limit: float, folder: Path,
        stdin: Path | None = None) -> Timing:
    """Runs a command in a folder, where it leaves the files stdout and stderr."""
    report = folder / "stopwatch"
    with (open(stdin or os.devnull, "rb") as source, (folder / "stdout").open("wb") as out,
          (folder / "stderr").open("wb") as err):
        process = subprocess.Popen([str(stopwatch), str(report), *command], cwd=folder,
                                   stdin=source, stdout=out, stderr=err, start_new_session=True)
        if not _ends_within(process, limit + START_SECONDS):
            return Timing("stopped", [limit])
    wall, cpu, peak = report.read_text().split()
    timing = Timing("finished", [float(wall)], int(peak), cpu_seconds=float(cpu))
    if process.returncode:
        last_lines = (folder / "stderr").read_text(errors="replace").strip().splitlines()[-1:]
        timing.status, timing.exit_code = "failed", process.returncode
        timing.error = " ".join([f"exit {process.returncode}:", *last_lines])[:200]
    return timing


def repeat(once: Callable[[], Timing], repeats: int, seconds: float = 1) -> Timing:
    """Runs something once, or up to `repeats` times while all the runs fit in `seconds`."""
    total = once()
    while (total.finished and len(total.seconds) < repeats
           and sum(total.seconds) + total.median <= seconds):
        again = once()
        if not again.finished:
            return again
        total.seconds += again.seconds
        total.peak_bytes = max(total.peak_bytes, again.peak_bytes)
    return total
