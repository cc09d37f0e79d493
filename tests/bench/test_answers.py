"""Fingerprints ignore how a set is written, and nothing else."""

import random
import unittest
from fractions import Fraction
from typing import Literal

from bench.harness.answers import Answer, Fingerprinter, fingerprint
from bench.harness.formats import Listing
from datasets import families
from datasets.polyhedron import Polyhedron, spaced

Rows = list[list[Fraction]]


def answer(given: Literal["H", "V"], rows: str, linear: str = "") -> Answer:
    listing = Listing(*([r.encode() for r in text.split(";") if r] for text in (rows, linear)))
    return fingerprint(Polyhedron(given, len(listing.rows[0].split()), []), listing)


def random_rows(rng: random.Random, count: int) -> Rows:
    return [[Fraction(rng.randint(-99, 99), rng.randint(1, 4)) for _ in range(6)]
            for _ in range(count)]


def rewritten(rng: random.Random, rows: Rows, span: Rows) -> Rows:
    """The rows in another order, scaled, and moved along the span."""
    result = []
    for row in rng.sample(rows, len(rows)):
        for line in span:
            step = rng.randint(-3, 3)
            row = [x + step * y for x, y in zip(row, line)]
        scale = Fraction(rng.randint(1, 2**70), rng.randint(1, 9))
        result.append([scale * x for x in row])
    return result


def digest(rows: Rows, span: Rows) -> str:
    return answer("V", ";".join(map(spaced, rows)), ";".join(map(spaced, span))).fingerprint


class Fingerprints(unittest.TestCase):
    def test_equal_for_the_same_set_and_different_after_any_change(self) -> None:
        for seed in range(60):
            rng = random.Random(seed)
            rows, span = random_rows(rng, 6), random_rows(rng, seed % 3)
            original = digest(rows, span)
            other_basis = [[-x for x in rewritten(rng, [line], span[:i])[0]]
                           for i, line in enumerate(span)][::-1]
            self.assertEqual(digest(rewritten(rng, rows, span), other_basis), original, seed)
            first, second, *rest = rows
            changes = [[second, *rest], rows + random_rows(rng, 1),
                       [[-x for x in first], second, *rest],
                       [[first[0] + 1, *first[1:]], second, *rest],
                       [[first[0] + 1, *first[1:]], [second[0] - 1, *second[1:]], *rest]]
            for changed in changes:
                self.assertNotEqual(digest(changed, span), original, seed)
            self.assertNotEqual(digest(rows, span + random_rows(rng, 1)), original, seed)

    def test_the_trivial_inequality_is_no_facet_in_any_form(self) -> None:
        plain = answer("V", "0 1 0", "-1 0 1")
        self.assertEqual(plain.counts, {"facets": 1, "equations": 1})
        for trivial in ("1 0 0", "0 0 5"):
            self.assertEqual(answer("V", f"0 1 0;{trivial}", "-1 0 1"), plain)

    def test_the_origin_is_a_vertex_and_repeats_are_counted(self) -> None:
        found = answer("H", "1 0 0;1 1/2 0;2 1 0;0 1 1;0 3 3")
        self.assertEqual(found.counts, {"vertices": 2, "rays": 1, "lines": 0})
        self.assertEqual(found.repeated, 2)

    def test_a_short_row_is_refused(self) -> None:
        with self.assertRaises(ValueError):
            answer("H", "1 0 0;1 1")

    def test_degeneracy_of_an_octahedron_and_reuse_of_answers(self) -> None:
        of = Fingerprinter(families.generate("cross:3"))
        first = of(Listing([b"1 1 0 0", b"1 0 -1 0"], []))
        self.assertEqual(first.degeneracy, 1.33)
        self.assertIs(of(Listing([b"1 0 -1 0", b"1 1 0 0"], [])), first)
        self.assertNotEqual(of(Listing([b"1 0 1 0", b"1 1 0 0"], [])), first)
