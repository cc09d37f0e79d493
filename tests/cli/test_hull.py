"""--method hull on many degenerate rows: against lrs, and with the other flags."""

import json
import random
import shutil
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

from test_enumerate import OPTFACE, enumerate_, table


def text_of(representation, rows):
    body = "\n".join(" ".join(map(str, row)) for row in rows)
    return (f"{representation}-representation\nbegin\n{len(rows)} {len(rows[0])} rational\n"
            f"{body}\nend\n")


def crowded(seed):
    """Points and rays, or half-spaces, from a small grid. The set is pointed and not flat."""
    rng = random.Random(seed)
    d = rng.randint(2, 4)
    is_bounded = rng.random() < 0.5
    rows = [[rng.randint(1, 2), rng.randint(-3 * is_bounded, 3),
             *(Fraction(rng.randint(-3, 3), rng.randint(1, 2)) for _ in range(d - 1))]
            for _ in range(rng.randint(40, 120))]
    if seed % 2 == 0:
        return text_of("H", rows)
    rays = [] if is_bounded else [[0, 1, *(rng.randint(-1, 1) for _ in range(d - 1))]] * 2
    return text_of("V", [[1, *row[1:]] for row in rows] + rays)


def directions(rows):
    """Without 1 >= 0, which lrs may list."""
    return {tuple(x / max(map(abs, row)) for x in row) for row in rows if any(row[1:])}


class Hull(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.input = self.folder / "input.ine"

    @unittest.skipUnless(shutil.which("lrs"), "lrs is not installed")
    def test_it_agrees_with_lrs(self):
        for seed in range(24):
            with self.subTest(seed=seed):
                self.input.write_text(crowded(seed))
                ours = table(enumerate_(self.input, "--method", "hull").stdout)
                output = subprocess.run(["lrs", self.input], capture_output=True, text=True,
                                        timeout=60, check=True).stdout
                lines = output.split("begin\n")[-1].split("end\n")[0].splitlines()
                theirs = [tuple(map(Fraction, line.split())) for line in lines
                          if line.strip() and not line.startswith("*")]
                self.assertEqual(directions(ours), directions(theirs))
                self.assertEqual(len(ours), len(directions(ours)))

    def test_its_certificates_verify_and_its_incidences_are_right(self):
        proof = self.folder / "proof"
        for seed in range(6):
            with self.subTest(seed=seed):
                self.input.write_text(crowded(seed))
                found = [json.loads(enumerate_(self.input, "--method", method, "--incidence",
                                               "--format", "json", "--certificate", proof).stdout)
                         for method in ("dd", "hull")]
                self.assertEqual(*(sorted(answer["incidence"]) for answer in found))
                checked = subprocess.run([OPTFACE, "verify", self.input, proof],
                                         capture_output=True, timeout=60)
                self.assertEqual(checked.returncode, 0)

    def test_incidences_among_many_rows_are_all_found(self):
        rng = random.Random(2)
        for scale, shift in ((1, 0), (10**30, 0), (1, 10**17)):
            sites = [(rng.randint(-7, 7), rng.randint(-7, 7)) for _ in range(1100)]
            rows = [[1, scale * x + shift, y, x * x + y * y + rng.randint(0, 1)] for x, y in sites]
            answer = json.loads(enumerate_("-", "--incidence", "--format", "json",
                                           input=text_of("V", rows)).stdout)
            self.assertGreater(len(answer["facets"]), 150)
            for facet, tight in zip(answer["facets"], answer["incidence"], strict=True):
                b, x, y, z = map(int, facet)
                self.assertEqual(tight, [i for i, (_, p, q, r) in enumerate(rows)
                                         if b + x * p + y * q + z * r == 0])

    def test_every_way_to_write_a_number_gives_the_same_hull(self):
        rng = random.Random(1)
        points = [[rng.randrange(-10**15, 10**15) for _ in range(3)] for _ in range(300)]
        forms = (lambda x: f"{'-' * (x < 0)}0.{abs(x):015}", lambda x: Fraction(x, 10**15),
                 lambda x: f"{x}e-15", lambda x: f"{x * 10**9}/{10**24}")
        answers = [sorted(table(enumerate_(
            "-", "--method", method, input=text_of("V", [[1, *map(form, p)] for p in points])
        ).stdout)) for form, method in zip(forms, ("hull", "auto", "hull", "dd"))]
        self.assertEqual(answers[:3], [answers[3]] * 3)

    def test_a_product_of_many_rows_is_still_counted_by_multiplying(self):
        sides = [(t * t, -2 * t, 1) for t in range(5000)]
        rows = [[b, x, y, 0, 0] for b, x, y in sides] + [[b, 0, 0, x, y] for b, x, y in sides]
        self.assertEqual(enumerate_("-", "--count", input=text_of("H", rows)).stdout,
                         f"vertices: {4999**2}\nrays: 4\nlines: 0\n")


if __name__ == "__main__":
    unittest.main()
