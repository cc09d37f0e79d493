"""The parts of what repr() and notebooks show. All text is escaped on its way in."""

import decimal
import html
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Union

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


def counted(count: int, noun: str) -> str:
    return f"{number(count)} {noun if count == 1 else _PLURALS[noun]}"


def framed(content: str) -> str:
    """Keeps MathJax from reading dollar signs in names."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{content}</div>'


def paragraph(text: str) -> str:
    return f"<p>{html.escape(text[:1].upper() + text[1:])}.</p>"


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], left_out: int) -> str:
    def cells(tag: str, texts: Sequence[str]) -> str:
        return "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts)

    body = "".join(f"<tr>{cells('th', row[:1])}{cells('td', row[1:])}</tr>" for row in rows)
    if left_out > 0:
        body += f'<tr><td colspan="{len(headings)}">… and {number(left_out)} more</td></tr>'
    return f"<table><thead><tr>{cells('th', headings)}</tr></thead><tbody>{body}</tbody></table>"


def by_name(names: Sequence[str], columns: dict[str, list[str]]) -> str:
    rows = zip(names[:MOST_ROWS], *columns.values())
    return table(["", *columns], rows, len(names) - MOST_ROWS)
