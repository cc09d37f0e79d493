"""Seeded random polyhedra: many rows in low dimension, and long numbers."""

from fractions import Fraction
from math import hypot
from random import Random

from datasets.family import family, require
from datasets.polyhedron import Polyhedron, hull_of

SPAN = 10**6  # of integer coordinates
PLACES = 10**15  # decimals have as many places as a double is printed with


def _on_sphere(rng: Random, d: int, radius: int) -> list[int]:
    """A lattice point near the sphere. Digits beyond a double's are random too."""
    direction = [rng.gauss(0, 1) for _ in range(d)]
    fine = max(1, radius // PLACES)
    scale = radius // fine / hypot(*direction)
    return [round(x * scale) * fine + rng.randrange(fine) for x in direction]


def _in_box(rng: Random, d: int, span: int) -> list[int]:
    return [rng.randrange(-span, span + 1) for _ in range(d)]


@family()
def box(rng: Random, d: int, n: int) -> Polyhedron:
    """n lattice points in a cube."""
    return hull_of(_in_box(rng, d, SPAN) for _ in range(n))


@family()
def box_decimal(rng: Random, d: int, n: int) -> Polyhedron:
    """n points in a cube, with 15 decimal places."""
    return hull_of([Fraction(x, PLACES) for x in _in_box(rng, d, PLACES)] for _ in range(n))


@family()
def sphere(rng: Random, d: int, n: int) -> Polyhedron:
    """n lattice points near a sphere."""
    return hull_of(_on_sphere(rng, d, SPAN) for _ in range(n))


@family()
def sphere_decimal(rng: Random, d: int, n: int) -> Polyhedron:
    """n points near the unit sphere, with 15 decimal places."""
    return hull_of([Fraction(x, PLACES) for x in _on_sphere(rng, d, PLACES)] for _ in range(n))


@family()
def long_integers(rng: Random, d: int, n: int, digits: int) -> Polyhedron:
    """n lattice points near a sphere, with coordinates of so many digits."""
    return hull_of(_on_sphere(rng, d, 10**digits) for _ in range(n))


@family()
def long_fractions(rng: Random, d: int, n: int, digits: int) -> Polyhedron:
    """n points near the unit sphere; each coordinate has its own denominator of so many digits."""
    radius = 10**digits

    def rounded(x: int) -> Fraction:
        denominator = rng.randrange(radius, 2 * radius)
        return Fraction(x * denominator // radius, denominator)
    return hull_of([*map(rounded, _on_sphere(rng, d, radius))] for _ in range(n))


@family()
def zero_one(rng: Random, d: int, n: int) -> Polyhedron:
    """n different vertices of the unit cube."""
    require(n <= 2**d and d < 63, "n <= 2^d and d < 63")
    return hull_of([bits >> i & 1 for i in range(d)] for bits in rng.sample(range(2**d), n))


@family()
def voronoi(rng: Random, d: int, n: int) -> Polyhedron:
    """The planes that touch a paraboloid above n sites: the lifted Voronoi diagram."""
    sites = (_in_box(rng, d, SPAN) for _ in range(n))
    return Polyhedron("H", d + 2, [[sum(x * x for x in site), *(-2 * x for x in site), 1]
                                   for site in sites])


@family()
def tangent(rng: Random, d: int, n: int) -> Polyhedron:
    """n half-spaces that nearly touch the unit sphere."""
    return Polyhedron("H", d + 1, [[10**4, *_on_sphere(rng, d, 10**4)] for _ in range(n)])


@family()
def redundant(rng: Random, d: int, n: int) -> Polyhedron:
    """n half-spaces at distances from 1 to 10, so that most are redundant."""
    return Polyhedron("H", d + 1, [[rng.randrange(10**4, 10**5), *_on_sphere(rng, d, 10**4)]
                                   for _ in range(n)])
