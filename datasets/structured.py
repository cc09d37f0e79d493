"""Polyhedra with a combinatorial definition, and what is known about their other description."""

from collections.abc import Iterable, Iterator
from itertools import chain, combinations, permutations, product
from math import comb, factorial

from datasets.family import Known, family, require
from datasets.polyhedron import Polyhedron, Row, hull_of


def _vertices(count: int, mark: str = "formula", rays: int = 0) -> Known:
    return Known({"vertices": count, "rays": rays, "lines": 0}, mark)


def _facets(count: int, mark: str = "formula", equations: int = 0) -> Known:
    return Known({"facets": count, "equations": equations}, mark)


def _row(constant: int, dimension: int, terms: Iterable[tuple[int, int]]) -> Row:
    row = [constant] + [0] * dimension
    for variable, coefficient in terms:
        row[1 + variable] = coefficient
    return row


def _nonnegative(d: int) -> list[Row]:
    return [_row(0, d, [(i, 1)]) for i in range(d)]


@family(lambda d: _vertices(2**d))
def cube(d: int) -> Polyhedron:
    """The unit cube of dimension d."""
    return Polyhedron("H", d + 1, _nonnegative(d) + [_row(1, d, [(i, -1)]) for i in range(d)])


@family(lambda d: _vertices(2 * d))
def cross(d: int) -> Polyhedron:
    """The cross-polytope of dimension d, by its 2^d facets."""
    return Polyhedron("H", d + 1, [(1, *signs) for signs in product((-1, 1), repeat=d)])


@family(lambda d, k: _vertices(2**(d - k) * 2 * k))
def cube_cross(d: int, k: int) -> Polyhedron:
    """A (d-k)-cube times a k-cross-polytope: each vertex is on d - k + 2^(k-1) facets."""
    require(k <= d, "k <= d")
    return Polyhedron("H", d + 1, [(*row, *[0] * k) for row in cube(d - k).rows]
                      + [(1, *[0] * (d - k), *row[1:]) for row in cross(k).rows])


@family(lambda d: _vertices(d * d + 1))
def dwarfed_cube(d: int) -> Polyhedron:
    """The unit cube cut by sum x <= 3/2."""
    return Polyhedron("H", d + 1, [*cube(d).rows, [3] + [-2] * d])


@family(lambda d: _vertices(2**d))
def klee_minty(d: int) -> Polyhedron:
    """The Klee-Minty cube x >= 0, x_i + 2 sum_(j<i) 10^(i-j) x_j <= 100^i."""
    upper = [_row(100**i, d, [(j, -2 * 10**(i - j)) for j in range(i)] + [(i, -1)])
             for i in range(d)]
    return Polyhedron("H", d + 1, upper + _nonnegative(d))


def _cyclic_facets(n: int, d: int) -> int:
    down, up = d // 2, (d + 1) // 2
    return comb(n - up, down) + comb(n - down - 1, up - 1)


@family(lambda n, d: _facets(_cyclic_facets(n, d)))
def cyclic(n: int, d: int) -> Polyhedron:
    """The points (t, t^2, .., t^d) for t = 1..n."""
    require(n > d, "n > d")
    return Polyhedron("V", d + 1, [[t**i for i in range(d + 1)] for t in range(1, n + 1)])


@family(lambda n, d, k: _facets(k * _cyclic_facets(n, d)))
def cyclic_product(n: int, d: int, k: int) -> Polyhedron:
    """The product of k copies of cyclic:n:d, by its n^k vertices."""
    points = [row[1:] for row in cyclic(n, d).rows]
    return Polyhedron("V", k * d + 1, [(1, *chain(*p)) for p in product(points, repeat=k)])


@family(lambda n: _vertices(factorial(n)))
def permutahedron(n: int) -> Polyhedron:
    """The hull of the permutations of 1..n, by an equation and 2^n - 2 facets."""
    rows = [_row(sum(range(n - k + 1, n + 1)), n, [(i, -1) for i in subset])
            for k in range(n - 1, 0, -1) for subset in combinations(range(n), k)]
    return Polyhedron("H", n + 1, rows, [[-comb(n + 1, 2)] + [1] * n])


@family(lambda n: _facets(2**n - 2))
def permuted_points(n: int) -> Polyhedron:
    """The permutations of 1..n without their last entry: a permutahedron of full dimension."""
    require(n >= 2, "n >= 2")
    return hull_of(p[:-1] for p in permutations(range(1, n + 1)))


def _tables(m: int, n: int, row_sum: int, column_sum: int) -> Polyhedron:
    """Nonnegative m x n tables. The last column's sum follows from the others."""
    sums = [_row(-row_sum, m * n, [(i * n + j, 1) for j in range(n)]) for i in range(m)]
    sums += [_row(-column_sum, m * n, [(i * n + j, 1) for i in range(m)]) for j in range(n - 1)]
    return Polyhedron("H", m * n + 1, _nonnegative(m * n), sums)


@family(lambda n: _vertices(factorial(n)))
def birkhoff(n: int) -> Polyhedron:
    """The doubly stochastic n x n matrices."""
    return _tables(n, n, 1, 1)


@family(lambda n: _vertices(factorial(n)))
def birkhoff_solid(n: int) -> Polyhedron:
    """birkhoff:n without its last row and column, which gives it full dimension."""
    require(n >= 2, "n >= 2")
    m = n - 1
    sums = [_row(1, m * m, [(i * m + j, -1) for j in range(m)]) for i in range(m)]
    sums += [_row(1, m * m, [(i * m + j, -1) for i in range(m)]) for j in range(m)]
    return Polyhedron("H", m * m + 1, [*_nonnegative(m * m), *sums, [2 - n] + [1] * (m * m)])


def _transportation_vertices(m: int, n: int) -> Known | None:
    q, remainder = divmod(n - 1, m)
    if remainder or m < 2:
        return None
    return _vertices(n**(m - 2) * factorial(n) // factorial(q)**m)


@family(_transportation_vertices)
def transportation(m: int, n: int) -> Polyhedron:
    """The central transportation polytope: m x n tables with row sums n and column sums m."""
    return _tables(m, n, n, m)


def _cuts(n: int) -> list[list[int]]:
    """The cuts of the complete graph, the empty one first."""
    return [[(side >> i ^ side >> j) & 1 for i, j in combinations(range(n), 2)]
            for side in range(2**(n - 1))]


def _triangles(n: int, signs: Iterable[tuple[int, int, int, int]]) -> Polyhedron:
    """For each triangle, a row for each (constant, and a coefficient for each of its edges)."""
    require(n >= 3, "n >= 3")
    edge = {pair: i for i, pair in enumerate(combinations(range(n), 2))}
    rows = [_row(constant, len(edge), zip((edge[e] for e in combinations(triangle, 2)), sign))
            for triangle, (constant, *sign) in product(combinations(range(n), 3), signs)]
    return Polyhedron("H", len(edge) + 1, rows)


_TRIANGLE_INEQUALITIES = [(0, -1, 1, 1), (0, 1, -1, 1), (0, 1, 1, -1)]


@family({4: _facets(16, "run"), 5: _facets(56, "run"), 6: _facets(368, "run"),
         7: _facets(116_764, "seen")}.get)
def cut_polytope(n: int) -> Polyhedron:
    """The hull of the cuts of the complete graph on n points."""
    return Polyhedron("V", comb(n, 2) + 1, [(1, *cut) for cut in _cuts(n)])


@family({5: _facets(40, "seen"), 6: _facets(210, "seen"), 7: _facets(38_780, "seen")}.get)
def cut_cone(n: int) -> Polyhedron:
    """The cone of those cuts."""
    return Polyhedron("V", comb(n, 2) + 1, [(int(not any(cut)), *cut) for cut in _cuts(n)])


@family({4: _vertices(8, "run"), 5: _vertices(32, "run"), 6: _vertices(544, "run")}.get)
def metric_polytope(n: int) -> Polyhedron:
    """The metrics on n points in which no triangle has a perimeter above 2."""
    return _triangles(n, [*_TRIANGLE_INEQUALITIES, (2, -1, -1, -1)])


@family({n: _vertices(1, "seen", rays) for n, rays in [(5, 25), (6, 296), (7, 55_226)]}.get)
def metric_cone(n: int) -> Polyhedron:
    """The cone of all metrics on n points."""
    return _triangles(n, _TRIANGLE_INEQUALITIES)


@family({5: _facets(20, "run", 5), 6: _facets(100, "run", 6), 7: _facets(3437, "seen", 7)}.get)
def salesman(n: int) -> Polyhedron:
    """The hull of the tours of the complete graph on n points."""
    require(n >= 3, "n >= 3")
    tours = [{frozenset(step) for step in zip((0, *order), (*order, 0))}
             for order in permutations(range(1, n)) if order[0] < order[-1]]
    edges = [frozenset(pair) for pair in combinations(range(n), 2)]
    return Polyhedron("V", len(edges) + 1, [[1] + [int(e in t) for e in edges] for t in tours])


_BELL = {(2, 2): _facets(24, "run"), (2, 3): _facets(48, "run"), (3, 3): _facets(684, "run"),
         (3, 4): _facets(12_480, "recalled")}


@family(lambda a, b: _BELL.get((a, b)))
def bell(a: int, b: int) -> Polyhedron:
    """The local correlations of two parties with a and b yes-or-no measurements."""
    return hull_of([*x, *y, *(i * j for i in x for j in y)]
                   for x in product((0, 1), repeat=a) for y in product((0, 1), repeat=b))


@family({2: _facets(24, "run"), 3: _facets(1116, "run")}.get)
def bell_outcomes(k: int) -> Polyhedron:
    """The same for two measurements each, with k outcomes."""
    require(k >= 2, "k >= 2")
    party = [[int(outcome == value) for outcome in pair for value in range(1, k)]
             for pair in product(range(k), repeat=2)]
    return hull_of([*x, *y, *(i * j for i in x for j in y)] for x in party for y in party)


def _packings(weights: list[int], capacity: int) -> Iterator[list[int]]:
    if not weights:
        yield []
        return
    for count in range(capacity // weights[0] + 1):
        for rest in _packings(weights[1:], capacity - count * weights[0]):
            yield [count, *rest]


@family()
def knapsack(d: int, b: int) -> Polyhedron:
    """The lattice points x >= 0 with 2 x1 + 3 x2 + 5 x3 + 8 x4 + ... <= b."""
    weights = [2, 3]
    while len(weights) < d:
        weights.append(weights[-2] + weights[-1])
    return hull_of(_packings(weights[:d], b))


@family()
def ball(d: int, r: int) -> Polyhedron:
    """The lattice points within r of the origin."""
    return hull_of(x for x in product(range(-r, r + 1), repeat=d) if sum(t * t for t in x) <= r * r)


@family(lambda d, n: _facets(2 * d))
def grid(d: int, n: int) -> Polyhedron:
    """The n^d lattice points of a cube."""
    require(n >= 2, "n >= 2")
    return hull_of(product(range(n), repeat=d))
