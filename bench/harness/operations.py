"""reduce, project and volume, beside the programs that offer them.

An instance is "TASK INPUT", and for a projection "project INPUT FIRST-LAST", from 1.
"""

import json
import re
import shutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import factorial, gcd
from pathlib import Path

from bench.harness.cells import figure, table, time_cell
from bench.harness.formats import integral
from bench.harness.job import Job, scratch
from bench.harness.results import Entry, Results
from datasets import polyhedron
from datasets.polyhedron import Polyhedron, Row, spaced

# A peer is stopped once it has lost by this factor, with a fifth to spare.
TARGETS = {"reduce": 10, "project": 2, "volume": 2}
SPARE = 1.2

Rows = tuple[frozenset[tuple[int, ...]], frozenset[tuple[int, ...]]]
Answer = Rows | Fraction


def _primitive(row: Row) -> tuple[int, ...]:
    numbers = integral(row)
    content = gcd(*numbers) or 1
    return tuple(x // content for x in numbers)


def normal_form(found: Polyhedron) -> Rows:
    """Equal for irredundant lists of the same set: linear rows in echelon form, the rest modulo."""
    basis: dict[int, list[Fraction]] = {}

    def reduced(row: Row) -> list[Fraction]:
        rest = list(map(Fraction, row))
        for pivot, other in basis.items():
            rest = [x - rest[pivot] * y for x, y in zip(rest, other)]
        return rest

    for row in found.linear:
        if any(rest := reduced(row)):
            pivot = max(j for j, x in enumerate(rest) if x)
            unit = [x / rest[pivot] for x in rest]
            for j, other in basis.items():
                basis[j] = [x - other[pivot] * y for x, y in zip(other, unit)]
            basis[pivot] = unit
    others = {_primitive(reduced(row)) for row in found.rows}
    if found.representation == "H":
        others.discard(_primitive(reduced([1] + [0] * (found.columns - 1))))
    return frozenset(map(_primitive, basis.values())), frozenset(others)


def last_listing(text: str) -> Polyhedron:
    """lrs starts again after an overflow, and fel prints each step."""
    start = max(text.rfind("\nH-representation"), text.rfind("\nV-representation"), 0)
    return polyhedron.parse(text[start:])


@dataclass(frozen=True)
class Peer:
    name: str
    command: list[str]
    files: dict[str, str]
    read: Callable[[Path], Answer]  # from the folder in which it ran


def _rows_on_stdout(folder: Path) -> Answer:
    return normal_form(last_listing((folder / "stdout").read_text()))


def _number_in(file: str, pattern: str, divisor: int = 1) -> Callable[[Path], Answer]:
    def read(folder: Path) -> Answer:
        if not (found := re.findall(pattern, (folder / file).read_text())):
            raise ValueError("the answer holds no volume")
        return Fraction(found[-1]) / divisor
    return read


def _normaliz(space: int, blocks: Iterable[tuple[str, list[Row]]], rest: str,
              read: Callable[[Path], Answer]) -> Peer:
    lines = [f"amb_space {space}"]
    for kind, rows in blocks:
        if rows:
            lines += [f"{kind} {len(rows)}", *(spaced(integral(row)) for row in rows)]
    return Peer("normaliz", ["normaliz", "-x=1", "peer"],
                {"peer.in": "\n".join([*lines, rest, "NoExtRaysOutput", ""])}, read)


def _read_normaliz_projection(folder: Path) -> Answer:
    text = (folder / "peer.ProjectCone.out").read_text()

    def block(title: str) -> list[Row]:
        found = re.search(rf"(?m)^\d+ {title}[^:\n]*:\n((?: *-?\d[-\d ]*\n)*)", text)
        rows = [list(map(int, line.split())) for line in found[1].splitlines()] if found else []
        return [[row[-1], *row[:-1]] for row in rows]

    rows = block("support hyperplanes")
    return normal_form(Polyhedron("H", len(rows[0]), rows, block("equations")))


def _peers(task: str, given: Polyhedron, keep: list[int]) -> list[Peer]:
    text, d = given.text("benchmark instance"), given.columns - 1
    if task == "reduce":
        return [Peer(name, [name, "peer.ine"], {"peer.ine": text}, _rows_on_stdout)
                for name in ("redund", "redcheck_gmp")]
    if task == "project":
        peers = [Peer("fel", ["fel", "peer.ine"],
                      {"peer.ine": f"{text}project {len(keep)} {spaced(keep)}\n"}, _rows_on_stdout)]
        if given.representation == "H":
            blocks = [(kind, [[*row[1:], row[0]] for row in rows]) for kind, rows in
                      (("inhom_inequalities", given.rows), ("inhom_equations", given.linear))]
            marks = spaced(int(j in keep) for j in range(1, d + 1))
            peers.append(_normaliz(
                d, [(kind, list(rows)) for kind, rows in blocks],
                f"projection_coordinates\n{marks}\nProjectCone\nSupportHyperplanes",
                _read_normaliz_projection))
        return peers
    # The peers' measures are ours in full dimension, which the inputs have.
    peers = [_normaliz(d + 1, [("inequalities" if given.representation == "H" else "cone",
                                list(given.rows))],
                       f"grading\n{spaced([1] + [0] * d)}\nNoGradingDenom\nVolume",
                       _number_in("peer.out", r"volume \(lattice normalized\) = (\S+)",
                                  factorial(d)))]
    if given.representation == "V":
        # Generators would otherwise choose the lattice.
        peers[0].files["peer.in"] += "lattice {0}\n{1}\n".format(
            d + 1, "\n".join(spaced(int(i == j) for j in range(d + 1)) for i in range(d + 1)))
        peers.append(Peer("lrs", ["lrs", "peer.ext"], {"peer.ext": text + "volume\n"},
                          _number_in("stdout", r"\*Volume= *(\S+)")))
    return peers


def _size(answer: Answer) -> str:
    if isinstance(answer, Fraction):
        return str(answer) if len(str(answer)) <= 24 else f"{float(answer):.6g}"
    return f"{sum(map(len, answer))} rows"


def measure(job: Job, name: str, _earlier: Entry | None) -> Entry:
    task, source, *ends = name.split()
    if task not in TARGETS or len(ends) != (task == "project"):
        raise ValueError(f"write 'reduce INPUT', 'volume INPUT' or 'project INPUT 1-3': {name}")
    first, last = map(int, ends[0].split("-")) if ends else (1, 0)
    keep = list(range(first, last + 1))
    given = job.config.instance(source).load()
    entry = job.start({"rows": len(given.rows) + len(given.linear)}, None)
    with scratch() as folder:
        (folder / "input").write_text(given.text("benchmark instance"))
        flags = ["--keep", *map(str, keep)] if keep else ["--format", "json"] * (task == "volume")
        timing = job.time([job.optface, task, "input", *flags, "--threads", "1", "--quiet"],
                          job.suite.cap, folder)
        if not timing.finished:
            job.record(entry, "optface", timing, {})
            entry.faults.append(f"optface {timing.status} {timing.error}".strip())
            return entry
        ours = (Fraction(json.loads((folder / "stdout").read_text())["volume"])
                if task == "volume" else _rows_on_stdout(folder))
        job.record(entry, "optface", timing, {"answer": _size(ours)})

        limit = job.suite.cap
        if job.suite.adaptive:
            limit = min(limit, max(job.suite.floor, SPARE * TARGETS[task] * timing.median))
        for peer in _peers(task, given, keep):
            if not shutil.which(peer.command[0]):
                continue
            for file, content in peer.files.items():
                (folder / file).write_text(content)
            timing = job.time(peer.command, limit, folder)
            job.record(entry, peer.name, timing, {})
            if timing.finished and (theirs := peer.read(folder)) != ours:
                entry.faults.append(f"{peer.name} differs: {_size(theirs)} against {_size(ours)}")
    return entry


def _lead(entry: Entry) -> str:
    """The fastest peer's time over ours."""
    timings = [m.timing for name, m in entry.measured.items()
               if name != "optface" and m.timing.status != "failed"]
    if not timings or not (ours := entry.seconds("optface")):
        return ""
    best = min(timings, key=lambda timing: timing.median)
    return "> " * (not best.finished) + figure(best.median / ours)


def tables(results: Results) -> list[str]:
    blocks = []
    for task in TARGETS:
        entries = {name: e for name, e in results.entries.items() if name.split()[0] == task}
        peers = sorted({name for e in entries.values() for name in e.measured} - {"optface"})
        rows = [[name, f"{e.facts['rows']:,}", e.measured["optface"].answer.get("answer", ""),
                 *(time_cell(e.measured.get(program)) for program in ["optface", *peers]), _lead(e)]
                for name, e in entries.items()]
        if rows:
            blocks.append(table(["Task", "Input rows", "Answer", "optface, s",
                                 *(f"{peer}, s" for peer in peers), "Lead"], rows))
    return blocks
