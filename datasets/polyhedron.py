"""A polyhedron as the rows of an .ine or .ext file, with no options."""

import random
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

Row = Sequence[int | Fraction]


@dataclass(frozen=True)
class Polyhedron:
    """An H row (b, a) says b + a.x >= 0. A V row (t, v) is the point v/t, or a ray if t = 0.

    The rows in `linear` are equations or lines.
    """

    representation: Literal["H", "V"]
    columns: int
    rows: Sequence[Row]
    linear: Sequence[Row] = ()

    def shuffled(self, seed: int) -> "Polyhedron":
        rng = random.Random(seed)
        return Polyhedron(self.representation, self.columns, rng.sample(self.rows, len(self.rows)),
                          rng.sample(self.linear, len(self.linear)))

    def text(self, title: str) -> str:
        lines = [f"* {title}", f"{self.representation}-representation"]
        if self.linear:
            lines.append(f"linearity {len(self.linear)} {spaced(range(1, len(self.linear) + 1))}")
        rows = [*self.linear, *self.rows]
        lines += ["begin", f"{len(rows)} {self.columns} rational", *map(spaced, rows), "end", ""]
        return "\n".join(lines)


def hull_of(points: Iterable[Row]) -> Polyhedron:
    rows = [(1, *point) for point in points]
    return Polyhedron("V", len(rows[0]), rows)


def spaced(numbers: Iterable[int | Fraction]) -> str:
    return " ".join(map(str, numbers))


def number(token: str) -> int | Fraction:
    return int(token) if token.lstrip("-").isdigit() else Fraction(token)


def parse(text: str) -> Polyhedron:
    """Reads an .ine or .ext file, keeping the options that change the set and no others."""
    text = re.sub(r"(?m)^[ \t]*[*%!#].*$", "", text)
    parts = re.fullmatch(r"(?ms)(.*?)^\s*begin\b(.*?)^\s*end\b(.*)", text)
    if not parts:
        raise ValueError("no rows between 'begin' and 'end'")
    before, body, after = parts.groups()
    options = {words[0]: words[1:] for words in map(str.split, (before + after).splitlines())
               if words}
    for refused in ("project", "eliminate", "extract", "voronoi"):
        if refused in options:
            raise ValueError(f"the option '{refused}' asks for another polyhedron")

    height, width, _, *tokens = body.split()
    m, n = int(height), int(width)
    if len(tokens) < m * n:
        raise ValueError(f"{m} rows of {n} numbers are declared, but {len(tokens)} numbers follow")
    rows: list[Row] = [list(map(number, tokens[i * n:(i + 1) * n])) for i in range(m)]
    if re.search(r"(?m)^\s*nonnegative\b", before):
        rows += [[int(i == j) for j in range(n)] for i in range(1, n)]

    linear = {int(i) - 1 for word in ("linearity", "equality", "partial_enum")
              for i in options.get(word, [])[1:]}
    return Polyhedron("V" if options.keys() & {"V-representation", "hull"} else "H", n,
                      [row for i, row in enumerate(rows) if i not in linear],
                      [rows[i] for i in sorted(linear)])
