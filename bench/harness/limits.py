"""How soon a run stops, and how far its memory passes the limit, in each phase.

A case is a command whose time goes mostly to the phase that names it. It runs freely once, for a
few seconds at most. Then it is stopped at several shares of that time, and of that memory.
"""

import gzip
import os
import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from bench.harness import process
from bench.harness.job import Job, scratch
from bench.harness.results import Entry

SHARES = (0.15, 0.4, 0.7)
MOST_DELAY = 0.5  # seconds
LEAST_LIMIT = 30  # MB
MB = 1 << 20


def allowed_megabytes(limit: float) -> float:
    return limit + max(limit / 4, 20)


def _program(costs: Iterable[str], rows: Iterable[str], bounds: Iterable[str] = ()) -> bytes:
    return "\n".join(["min", *costs, "st", *rows, "bounds", *bounds, "end\n"]).encode()


def _transport(n: int) -> bytes:
    draw, places = random.Random(n), range(n)
    return _program(
        (f" + {draw.randint(1, 1000)} x{i}_{j}" for i in places for j in places),
        [*(" " + " + ".join(f"x{i}_{j}" for j in places) + " <= 50" for i in places),
         *(" " + " + ".join(f"x{i}_{j}" for i in places) + " >= 50" for j in places)])


def _segments(n: int) -> bytes:
    return _program([" 0 x0"], (f" x{i} + y{i} = 1" for i in range(n)))


def _free(n: int) -> bytes:
    return _program([" 0 x0"], [" x0 >= 0"], (f" x{j} free" for j in range(1, n)))


def _mps(n: int) -> bytes:
    return "".join(["ROWS\n N cost\n", *(f" L r{i}\n" for i in range(1000)), "COLUMNS\n",
                    *(f" x{j} cost 1.5 r{j % 1000} 2.25\n" for j in range(n)), "ENDATA\n"]).encode()


def _sbml(n: int) -> bytes:
    return "".join([
        '<sbml level="3"><model><listOfSpecies>', *(f'<species id="s{i}"/>' for i in range(n)),
        '</listOfSpecies><listOfParameters><parameter id="b" value="0"/></listOfParameters>',
        "<listOfReactions>",
        *(f'<reaction id="r{i}" lowerFluxBound="b" upperFluxBound="b"><listOfProducts>'
          f'<speciesReference species="s{i}" stoichiometry="1"/></listOfProducts></reaction>\n'
          for i in range(n)), "</listOfReactions></model></sbml>"]).encode()


def _polyhedron(kind: str, rows: list[list[int]]) -> bytes:
    return "\n".join([f"{kind}-representation\nbegin\n{len(rows)} {len(rows[0])} integer",
                      *(" ".join(map(str, row)) for row in rows), "end\n"]).encode()


def _cloud(kind: str, count: int, dimension: int) -> bytes:
    draw = random.Random(count)
    return _polyhedron(kind, [[1, *draw.choices(range(-999, 1000), k=dimension)]
                              for _ in range(count)])


def _cube(d: int) -> bytes:
    return _polyhedron("H", [[1, *(sign * (i == j) for j in range(d))]
                             for i in range(d) for sign in (1, -1)])


@dataclass(frozen=True)
class Case:
    arguments: str
    content: Callable[[], bytes]  # of the file `input`; `fifo` has no reader and no writer
    preparation: str = ""
    waits: bool = False


CASES = {
    "reading LP": Case("solve input --summary", lambda: _transport(700)),
    "reading gzipped MPS": Case("solve input --summary", lambda: gzip.compress(_mps(500_000), 1)),
    "reading SBML": Case("solve input --summary", lambda: _sbml(150_000)),
    "reading UTF-16 .ext": Case("enumerate input --count",
                                lambda: _cloud("V", 300_000, 6).decode().encode("utf-16")),
    "waiting for input": Case("solve fifo", bytes, waits=True),
    "waiting for a reader": Case("enumerate input -o fifo", lambda: _cube(3), waits=True),
    "set-up of a program": Case("solve input --side both --checkpoint saved",
                                lambda: _transport(400)),
    "set-up of a polyhedron": Case("enumerate input --count --certificate proof",
                                   lambda: _cloud("H", 1500, 700)),
    "lines": Case("solve input --format json -o /dev/null", lambda: _free(300_000)),
    "blocks": Case("solve input --format json -o /dev/null", lambda: _segments(100_000)),
    "writing an answer": Case("solve input --list all --format csv -o /dev/null",
                              lambda: _segments(2000)),
    "writing a certificate": Case("solve input --certificate proof", lambda: _segments(30_000)),
    "verify": Case("verify input proof", lambda: _cube(19),
                   preparation="enumerate input -o /dev/null --certificate proof"),
}


def measure(job: Job, name: str, _earlier: Entry | None) -> Entry:
    if name not in CASES:
        raise ValueError(f"'{name}' is not one of {', '.join(CASES)}")
    case, entry = CASES[name], Entry({})
    verifies = case.arguments.startswith("verify")

    def run(folder: Path, arguments: str, option: str, limit: float) -> process.Timing:
        (folder / "saved").unlink(missing_ok=True)
        threads = [] if verifies else ["--threads", "1"]
        command = [job.optface, *arguments.split(), *threads, option, str(limit)]
        timing = process.run(job.places["bin"] / "stopwatch", command, 4 * job.suite.cap, folder)
        stops = (1, 3) if verifies and option == "--memory-limit" else (3,)
        if timing.exit_code in stops:
            timing.status, timing.error = "finished", ""
        if not timing.finished:
            entry.faults.append(f"{option} {limit}: {timing.error or 'it did not stop'}")
        return timing

    with scratch() as folder:
        (folder / "input").write_bytes(case.content())
        os.mkfifo(folder / "fifo")
        if case.preparation:
            run(folder, case.preparation, "--time-limit", 3 * job.suite.cap)
        cap = 0.5 if case.waits else job.suite.cap
        free = run(folder, case.arguments, "--time-limit", cap)
        job.record(entry, f"{cap} s", free, {"seconds": cap})
        for share in SHARES:
            seconds = round(share * min(cap, free.median), 3)
            job.record(entry, f"{seconds} s", run(folder, case.arguments, "--time-limit", seconds),
                       {"seconds": seconds})
            if (limit := round(share * free.peak_bytes / MB)) >= LEAST_LIMIT:
                capped = f"{case.arguments} --time-limit {cap}"
                timing = run(folder, capped, "--memory-limit", limit)
                job.record(entry, f"{limit} MB", timing, {"megabytes": limit})
    if (delay := longest_delay(entry)) > MOST_DELAY:
        entry.faults.append(f"a stop took {delay:.2f} s")
    entry.faults += [f"{peak:.0f} MB were used under a limit of {limit}"
                     for limit, peak in peaks(entry) if peak > allowed_megabytes(limit)]
    return entry


def longest_delay(entry: Entry) -> float:
    """From the time limit to the end of the process."""
    return max(0, *(float(m.timing.median - m.answer["seconds"])
                    for m in entry.measured.values() if "seconds" in m.answer))


def peaks(entry: Entry) -> list[tuple[int, float]]:
    """Each memory limit, with the peak under it."""
    return [(m.answer["megabytes"], m.timing.peak_bytes / MB)
            for m in entry.measured.values() if "megabytes" in m.answer]
