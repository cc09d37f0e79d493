"""Short descriptions for repr(), and tables for notebooks. All text is escaped on its way in."""

import contextlib
import decimal
import html
from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Optional, Union

from ._errors import NotComputed

if TYPE_CHECKING:
    from ._polyhedron import Polyhedron
    from ._sets import OptimalSet, Vectors
    from ._solve import Result

MOST_ROWS = 30
MOST_VECTORS = 6  # of each kind, side by side
MOST_COORDINATES = 20

_PLURALS = {"vertex": "vertices", "ray": "rays", "line": "lines", "inequality": "inequalities",
            "equation": "equations", "block": "blocks", "dimension": "dimensions"}


def number(value: Union[int, Fraction]) -> str:
    """Exact if that is short, and otherwise marked as rounded."""
    if value.numerator.bit_length() + value.denominator.bit_length() <= (
            128 if value.denominator == 1 else 40):
        return str(value)
    context = decimal.Context(prec=8, Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)
    return f"≈{context.divide(value.numerator, value.denominator):g}"


def _counted(count: int, noun: str) -> str:
    return f"{number(count)} {noun if count == 1 else _PLURALS[noun]}"


def headline(result: "Result") -> str:
    return _status(result) + (", in the relaxation" if result.relaxed else "")


def _status(result: "Result") -> str:
    if result.objective is not None:
        bound = "" if result.within is None else f", within the bound {number(result.within)}"
        later = "".join(f", then {number(value)}" for value in result.then)
        return f"optimal value {number(result.objective)}{bound}{later}"
    return "stopped before the status was known" if result.status == "unknown" else result.status


def set_summary(found: "OptimalSet") -> str:
    noun = "shadow prices" if found._is_dual else "variables"
    if not found._has_summary:
        return f"INCOMPLETE: nothing is known of the {noun}"
    if found.unique:
        return "the shadow prices are unique" if found._is_dual else "the solution is unique"
    text = f"{len(found.varying)} of {len(found.names)} {noun} vary, in dimension {found.dimension}"
    if found._has_generators:
        text += (f", with {'' if found.complete else 'at least '}"
                 f"{_counted(found.vertex_count, 'vertex')}, {_counted(found.rays.size, 'ray')} "
                 f"and {_counted(found.lines.size, 'line')}")
    return text if found.complete else "INCOMPLETE: " + text


def polyhedron_summary(polyhedron: "Polyhedron") -> str:
    counts = Counter(str(row.kind) for row in polyhedron.rows)
    kinds = (("vertex", "ray", "line") if polyhedron.representation == "generators"
             else ("inequality", "equation"))
    listed = ", ".join(_counted(counts[kind], kind) for kind in kinds)
    return f"{listed} in {_counted(polyhedron.coordinate_count, 'dimension')}"


def framed(content: str) -> str:
    """Keeps MathJax from reading dollar signs in names."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{content}</div>'


def _paragraph(text: str) -> str:
    return f"<p>{html.escape(text[:1].upper() + text[1:])}.</p>"


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]], left_out: int) -> str:
    def cells(tag: str, texts: Sequence[str]) -> str:
        return "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts)

    body = "".join(f"<tr>{cells('th', row[:1])}{cells('td', row[1:])}</tr>" for row in rows)
    if left_out > 0:
        body += f'<tr><td colspan="{len(headings)}">… and {number(left_out)} more</td></tr>'
    return f"<table><thead><tr>{cells('th', headings)}</tr></thead><tbody>{body}</tbody></table>"


def _by_name(names: Sequence[str], columns: dict[str, list[str]]) -> str:
    rows = zip(names[:MOST_ROWS], *columns.values())
    return _table(["", *columns], rows, len(names) - MOST_ROWS)


def _vector_columns(label: str, vectors: "Vectors", names: Sequence[str]) -> dict[str, list[str]]:
    columns = {f"{label}{k}": [number(vector[name]) for name in names]
               for k, vector in enumerate(vectors[:MOST_VECTORS])}
    if vectors.size > MOST_VECTORS:
        columns[f"{label}…"] = ["…"] * len(names)
    return columns


def _end(value: Optional[Fraction], infinite: str) -> str:
    return infinite if value is None else number(value)


def _varying_columns(found: "OptimalSet", names: Sequence[str]) -> dict[str, list[str]]:
    columns = {}
    ranges = found._known_ranges()
    if any(name in ranges for name in names):
        for heading, end, infinite in (("least", 0, "−∞"), ("greatest", 1, "∞")):
            columns[heading] = [_end(ranges[name][end], infinite) if name in ranges else "?"
                                for name in names]
    if found._has_generators:
        columns.update(_vector_columns("vertex ", found.vertices, names))
        columns.update(_vector_columns("ray ", found.rays, names))
    else:
        interior = found.interior
        columns["interior point"] = [number(interior[name]) for name in names]
    return {**columns, **_vector_columns("line ", found.lines, names)}


def set_html(found: "OptimalSet") -> str:
    text = _paragraph(set_summary(found))
    if not found._has_summary:
        return text
    if found.varying:
        text += _by_name(found.varying, _varying_columns(found, found.varying[:MOST_ROWS]))
    varying, base = set(found.varying), found.base
    constant = [name for name, value in base.items() if value and name not in varying]
    if constant:
        values = [number(base[name]) for name in constant[:MOST_ROWS]]
        text += _by_name(constant, {"always" if varying else "value": values})
    if len(constant) + len(varying) < len(base):
        text += _paragraph("all others are 0" if constant or varying else "all are 0")
    return text


def _no_optimum_html(result: "Result") -> str:
    if result.status == "unbounded":
        point, ray = result.point, result.ray
        names = [name for name in ray if ray[name]]
        return _by_name(names, {"point": [number(point[name]) for name in names[:MOST_ROWS]],
                                "ray": [number(ray[name]) for name in names[:MOST_ROWS]]})
    members = result.conflict.members
    rows = ([m.name, m.kind, m.bound, number(m.multiplier)] for m in members[:MOST_ROWS])
    return (_paragraph(f"these bounds conflict, by {number(result.conflict.shortfall)}")
            + _table(["", "kind", "bound", "multiplier"], rows, len(members) - MOST_ROWS))


def result_html(result: "Result") -> str:
    reason = ""
    with contextlib.suppress(NotComputed):
        reason = _no_optimum_html(result)
    return framed(f"<strong>{_paragraph(headline(result))}</strong>" + reason
                  + "".join(map(set_html, result._sets())))


def vectors_html(vectors: "Vectors", names: Sequence[str]) -> str:
    text = _paragraph(f"a list of {number(vectors.size)}, in the coordinates that vary")
    if vectors:
        text += _by_name(names, _vector_columns("", vectors, names[:MOST_ROWS]))
    return framed(text)


def polyhedron_html(polyhedron: "Polyhedron") -> str:
    is_h = polyhedron.representation == "inequalities"
    shown = min(polyhedron.coordinate_count, MOST_COORDINATES)
    more = ["…"] * (shown < polyhedron.coordinate_count)
    headings = ["", *["b"] * is_h, *(f"x{j}" for j in range(shown)), *more, *[""] * is_h]
    signs = {"inequality": ["≥ 0"], "equation": ["= 0"]}
    rows = ([row.kind, *map(number, row.numbers[:shown + is_h]), *more, *signs.get(row.kind, [])]
            for row in polyhedron.rows[:MOST_ROWS])
    return framed(_paragraph(polyhedron_summary(polyhedron))
                  + _table(headings, rows, len(polyhedron.rows) - MOST_ROWS))
