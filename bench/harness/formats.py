"""How each kind of program takes a polyhedron, and how it lists the answer."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from math import lcm
from pathlib import Path

from datasets.polyhedron import Polyhedron, Row, spaced


@dataclass(frozen=True)
class Listing:
    """An answer's rows as text, a row a line. Those in `linear` are lines or equations."""

    rows: list[bytes]
    linear: list[bytes]


@dataclass(frozen=True)
class Format:
    input_name: str
    output_name: str  # of a program that names its own output
    write: Callable[[Polyhedron], str]
    read: Callable[[Path, Polyhedron], Listing]


def integral(row: Row) -> list[int]:
    scale = lcm(*(x.denominator for x in row))
    return [int(x * scale) for x in row]


def write_ine(polyhedron: Polyhedron) -> str:
    return polyhedron.text("benchmark instance")


def read_ine(path: Path, given: Polyhedron) -> Listing:
    lines = path.read_bytes().split(b"\n")
    if b"begin" not in lines or b"end" not in lines:
        raise ValueError("the answer has no rows between 'begin' and 'end'")
    begin, end = lines.index(b"begin"), lines.index(b"end")
    rows = [line for line in lines[begin + 2:end] if line and not line.startswith(b"*")]
    declared = lines[begin + 1].split()[0]
    if declared.isdigit() and int(declared) != len(rows):
        raise ValueError(f"the answer declares {int(declared)} rows and has {len(rows)}")
    linear = {int(i) - 1 for line in lines[:begin] if line.startswith(b"linearity")
              for i in line.split()[2:]}
    spans = [rows.pop(i) for i in sorted(linear, reverse=True)]
    if given.representation == "H" and (rows or spans) and not _has_point(rows):
        rows.append(spaced(_unit(given)).encode())  # cddlib leaves out the apex of a cone
    return Listing(rows, spans)


def _unit(polyhedron: Polyhedron) -> list[int]:
    """As a generator the origin, as an inequality 1 >= 0."""
    return [1] + [0] * (polyhedron.columns - 1)


def _has_point(rows: list[bytes]) -> bool:
    return any(row.split(None, 1)[0] != b"0" for row in rows)


def write_normaliz(polyhedron: Polyhedron) -> str:
    """The cone over the polyhedron, with only its other description asked for and printed."""
    rows = list(polyhedron.rows)
    if polyhedron.representation == "H" or not any(row[0] for row in rows):
        rows.append(_unit(polyhedron))
    plain, linear, goals = {
        "H": ("inequalities", "equations", ["ExtremeRays", "NoSuppHypsOutput"]),
        "V": ("cone", "subspace", ["SupportHyperplanes", "NoExtRaysOutput"]),
    }[polyhedron.representation]
    lines = [f"amb_space {polyhedron.columns}"]
    for kind, block in ((plain, rows), (linear, polyhedron.linear)):
        if block:
            lines += [f"{kind} {len(block)}", *(spaced(integral(row)) for row in block)]
    return "\n".join([*lines, *goals, ""])


def read_normaliz(path: Path, given: Polyhedron) -> Listing:
    lines = path.read_bytes().split(b"\n")
    headings = [(i, line) for i, line in enumerate(lines) if line.endswith(b":")]

    def block(title: bytes) -> list[bytes]:
        for i, heading in headings:
            if match := re.fullmatch(rb"(\d+) " + title + b":", heading):
                return lines[i + 1:i + 1 + int(match[1])]
        return []

    if given.representation == "V":
        return Listing(block(b"support hyperplanes"), block(b"equations"))
    rays = block(b"extreme rays")
    if not _has_point(rays):
        return Listing([], [])  # the cone over an empty polyhedron may still have rays
    return Listing(rays, block(b"basis elements of maximal subspace"))


FORMATS = {
    "ine": Format("input.ine", "stdout", write_ine, read_ine),
    "normaliz": Format("input.in", "input.out", write_normaliz, read_normaliz),
}
