"""Fingerprints of answers: equal for equal sets of rows, however a program wrote them.

Rows are defined up to a positive factor and modulo the span L of the lines or equations. Take two
pseudo-random integer forms f and g that vanish on L and depend only on L. Then (f.r, g.r) in
lowest terms is the same for every way to write the row r, keeps its sign, and costs one gcd. The
fingerprint is a product over these pairs modulo a prime, so order does not matter, together with
the reduced echelon form of L. With 96-bit coefficients, two sets agree by accident with
negligible probability.
"""

import hashlib
import random
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm
from operator import mul

from bench.harness.formats import Listing, integral
from datasets.polyhedron import Polyhedron, Row

PRIME = 2**127 - 1
SAMPLE = 40  # rows on which degeneracy is measured,
SAMPLE_PRODUCTS = 10**6  # or as many as this many scalar products allow

Echelon = dict[int, list[Fraction]]  # the row of each pivot column


@dataclass
class Answer:
    fingerprint: str
    counts: dict[str, int]
    repeated: int  # rows that the listing has more than once
    degeneracy: float  # input rows incident with an output row, over the dimension; 1 is simple


def _random_integer(label: str) -> int:
    return int.from_bytes(hashlib.sha256(label.encode()).digest()[:12])


def parse_row(line: bytes) -> list[int]:
    """A positive integer multiple of the row."""
    if b"/" not in line:
        return list(map(int, line.split()))
    parts = [token.partition(b"/") for token in line.split()]
    denominators = {text: int(text or 1) for text in {part[2] for part in parts}}
    scale = lcm(*denominators.values())
    factors = {text: scale // value for text, value in denominators.items()}
    return [int(above) * factors[below] for above, _, below in parts]


def echelon(rows: Sequence[Row]) -> Echelon:
    """The reduced row echelon form, which depends only on the span."""
    basis: Echelon = {}
    for given in rows:
        row = [Fraction(x) for x in given]
        for column, other in basis.items():
            row = _eliminate(row, column, other)
        pivot = next((j for j, x in enumerate(row) if x), None)
        if pivot is not None:
            row = [x / row[pivot] for x in row]
            basis = {j: _eliminate(other, pivot, row) for j, other in basis.items()}
            basis[pivot] = row
    return dict(sorted(basis.items()))


def _eliminate(row: list[Fraction], column: int, unit: list[Fraction]) -> list[Fraction]:
    return [x - row[column] * y for x, y in zip(row, unit)] if row[column] else row


def _vanishing_form(span: Echelon, columns: int, label: str) -> list[int]:
    free = [Fraction(0 if j in span else _random_integer(f"{label}{j}")) for j in range(columns)]
    return integral([-sum(map(mul, span[j], free)) if j in span else x for j, x in enumerate(free)])


def _degeneracy(given: Polyhedron, listing: Listing, span: Echelon) -> float:
    dimension = given.columns - 1 - len(echelon(given.linear)) - len(span)
    if not listing.rows or dimension <= 0:
        return 1
    inputs = [integral(row) for row in given.rows]
    size = min(SAMPLE, len(listing.rows), 1 + SAMPLE_PRODUCTS // (1 + len(inputs)))
    sample = random.Random(0).sample(listing.rows, size)
    incident = sum(not sum(map(mul, row, other))
                   for row in map(parse_row, sample) for other in inputs)
    return round(incident / len(sample) / dimension, 2)


def fingerprint(given: Polyhedron, listing: Listing) -> Answer:
    span = echelon([parse_row(line) for line in listing.linear])
    f, g = (_vanishing_form(span, given.columns, label) for label in "fg")
    mixer = _random_integer("mixer")

    def key(row: list[int]) -> int:
        if len(row) != given.columns:
            raise ValueError(f"a row of the answer has {len(row)} numbers, not {given.columns}")
        x: int = sum(map(mul, f, row))
        y: int = sum(map(mul, g, row))
        return (x * mixer + y) // (gcd(x, y) or 1) % PRIME

    affine: set[int] = set()
    homogeneous: set[int] = set()
    for row in map(parse_row, listing.rows):
        (affine if row[0] else homogeneous).add(key(row))
    keys = affine | homogeneous
    repeated = len(listing.rows) - len(keys) + len(listing.linear) - len(span)
    if given.representation == "V":
        keys.discard(key([1] + [0] * (given.columns - 1)))  # 1 >= 0 is no facet
        counts = {"facets": len(keys), "equations": len(span)}
    else:
        counts = {"vertices": len(affine), "rays": len(homogeneous), "lines": len(span)}

    product, offset = 1, _random_integer("offset")
    for value in keys:
        product = product * (value + offset) % PRIME
    digest = hashlib.sha256(repr((product, [integral(row) for row in span.values()])).encode())
    return Answer(digest.hexdigest()[:24], counts, repeated, _degeneracy(given, listing, span))


class Fingerprinter:
    """Reads the numbers of a listing only if no earlier one had the same lines of text."""

    def __init__(self, given: Polyhedron) -> None:
        self._given = given
        self._seen: dict[tuple[int, int], Answer] = {}

    def __call__(self, listing: Listing) -> Answer:
        text = sum(map(hash, listing.rows)), sum(map(hash, listing.linear))
        if text not in self._seen:
            self._seen[text] = fingerprint(self._given, listing)
        return self._seen[text]
