"""How each kind of program takes a polyhedron, and how it lists the answer."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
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
    output_name: str  # of a program that names its own output
    write: Callable[[Polyhedron], dict[str, str]]  # the files by name; the first is the input
    read: Callable[[Path, Polyhedron], Listing]
    rounded: bool = False  # the rows of an answer can only be counted
    options: Callable[[Polyhedron], list[str]] = lambda given: []


def integral(row: Row) -> list[int]:
    scale = lcm(*(x.denominator for x in row))
    return [x.numerator * (scale // x.denominator) for x in row]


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


def _cone_rows(polyhedron: Polyhedron) -> list[Row]:
    """The rows of the cone over the polyhedron, without the linear ones."""
    rows = list(polyhedron.rows)
    if polyhedron.representation == "H" or not any(row[0] for row in rows):
        rows.append(_unit(polyhedron))
    return rows


def _cone_listing(given: Polyhedron, rays: list[bytes], lines: list[bytes]) -> Listing:
    """The cone over an empty polyhedron may still have rays."""
    is_empty = given.representation == "H" and not _has_point(rays)
    return Listing([], []) if is_empty else Listing(rays, lines)


def write_normaliz(polyhedron: Polyhedron) -> str:
    """The cone over the polyhedron, with only its other description asked for and printed."""
    rows = _cone_rows(polyhedron)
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
    return _cone_listing(given, block(b"extreme rays"),
                         block(b"basis elements of maximal subspace"))


def _matrix(rows: Sequence[Row]) -> str:
    return "\n".join([f"{len(rows)} {len(rows[0])}", *map(spaced, rows), ""])


def write_4ti2(polyhedron: Polyhedron) -> dict[str, str]:
    """A row that only says "x >= 0" becomes a sign, which costs 4ti2 no slack variable."""
    signs, rows = [0] * polyhedron.columns, []
    for row in map(integral, _cone_rows(polyhedron)):
        if row.count(0) == len(row) - 1 and max(row) > 0:
            signs[row.index(max(row))] = 1
        else:
            rows.append(row)
    equations = [*map(integral, polyhedron.linear)] or [[0] * polyhedron.columns] * (not rows)
    return {"input.mat": _matrix(rows + equations), "input.sign": _matrix([signs]),
            "input.rel": _matrix([[1] * len(rows) + [0] * len(equations)])}  # it misreads ">"


def read_4ti2(path: Path, given: Polyhedron) -> Listing:
    def rows(file: Path) -> list[bytes]:
        return [line for line in file.read_bytes().split(b"\n")[1:] if line.strip()]
    free = path.with_suffix(".qfree")
    return _cone_listing(given, rows(path), rows(free) if free.exists() else [])


def write_qhull(polyhedron: Polyhedron) -> str:
    """Points; or half-spaces, after a point that they contain well inside.

    That point is the origin, unless the last axis is a ray: then it lies far up that ray.
    """
    d, rows = polyhedron.columns - 1, polyhedron.rows
    if polyhedron.linear or not all(row[0] > 0 for row in rows):
        raise ValueError("qhull needs points, or half-spaces with the origin inside")
    numbers: list[Row]
    if polyhedron.representation == "V":
        head = [str(d)]
        numbers = [row[1:] if row[0] == 1 else [Fraction(x, row[0]) for x in row[1:]]
                   for row in rows]
    else:
        height = max(row[0] for row in rows) if all(row[-1] > 0 for row in rows) else 0
        head = [f"{d} 1", spaced([0] * (d - 1) + [int(height)]), str(d + 1)]
        numbers = [[-x for x in (*row[1:], row[0])] for row in rows]
    lines = (" ".join(str(x if isinstance(x, int) else float(x)) for x in row) for row in numbers)
    return "\n".join([*head, str(len(rows)), *lines, ""])


def read_qhull(path: Path, given: Polyhedron) -> Listing:
    return Listing(path.read_bytes().splitlines()[2:], [])


FORMATS = {
    "ine": Format("stdout", lambda given: {"input.ine": write_ine(given)}, read_ine),
    "normaliz": Format("input.out", lambda given: {"input.in": write_normaliz(given)},
                       read_normaliz),
    "4ti2": Format("input.ray", write_4ti2, read_4ti2),
    "qhull": Format("stdout", lambda given: {"input": write_qhull(given)}, read_qhull, rounded=True,
                    options=lambda given: ["n"] if given.representation == "V" else ["H", "Fp"]),
}
