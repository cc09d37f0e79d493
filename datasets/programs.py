"""Linear programs at any size, whose optimal sets are large but simple."""

import random
from collections.abc import Callable, Iterable

PROGRAMS: dict[str, Callable[[int], str]] = {}


def program(build: Callable[[int], str]) -> Callable[[int], str]:
    PROGRAMS[build.__name__.replace("_", "-")] = build
    return build


def generate(name: str) -> str:
    """The LP file that a name such as "lp-blocks:1000" stands for."""
    head, _, size = name.partition(":")
    if head not in PROGRAMS:
        raise ValueError(f"no family '{head}'; there are: {', '.join(PROGRAMS)}")
    if not (size.isdecimal() and int(size)):
        raise ValueError(f"write {head}:n with a positive integer")
    return f"\\ {name}\n" + PROGRAMS[head](int(size))


def known(name: str) -> dict[str, int] | None:
    """The counts of the optimal set, by formula: for lp-prices, those of the dual set."""
    head, _, size = name.partition(":")
    n = int(size)
    counts = {"lp-free": (1, 1, n - 1), "lp-lines": (1, 0, n), "lp-blocks": (2**n, 0, 0),
              "lp-boxes": (10**n, 0, 0), "lp-simplex": (n, 0, 0), "lp-prices": (n, 0, 0)}.get(head)
    return dict(zip(("vertices", "rays", "lines"), counts)) if counts else None


def _text(cost: str, rows: Iterable[str], bounds: Iterable[str] = ()) -> str:
    return "\n ".join([f"minimize\n cost: {cost}\nsubject to", *rows]) + "\n ".join(
        ["\nbounds", *bounds]) + "\nend\n"


def _sum(terms: Iterable[str]) -> str:
    return "\n  + ".join(terms)


@program
def lp_free(n: int) -> str:
    """A ray, and n - 1 variables that nothing bounds."""
    return _text("0 x0", ["c: x0 >= 0"], (f"x{j} free" for j in range(1, n)))


@program
def lp_lines(n: int) -> str:
    """n equations, each in two free variables of its own."""
    return _text("0 x0", (f"r{i}: 2 x{i} + 3 y{i} = {i % 7}" for i in range(n)),
                 (f"{x}{i} free" for i in range(n) for x in "xy"))


@program
def lp_blocks(n: int) -> str:
    """A product of n segments."""
    return _text(_sum(f"x{i} + y{i}" for i in range(n)),
                 (f"r{i}: x{i} + y{i} = 1" for i in range(n)))


@program
def lp_boxes(n: int) -> str:
    """A product of n cubes, each with a corner cut off."""
    return _text("0 x0", (f"r{i}: x{i} + y{i} + z{i} <= 5" for i in range(n)),
                 (f"{x}{i} <= 2" for i in range(n) for x in "xyz"))


@program
def lp_simplex(n: int) -> str:
    """One equation over n columns."""
    return _text("0 x0", [f"c: {_sum(f'x{j}' for j in range(n))} = 1"])


@program
def lp_prices(n: int) -> str:
    """Its dual: n rows that bound one column alike."""
    return _text("x", (f"r{i}: x >= 1" for i in range(n)), ["x free"])


@program
def lp_transport(n: int) -> str:
    """Transport from n sources to n sinks, at seeded random costs."""
    rng = random.Random(1)
    places = range(n)
    return _text(_sum(f"{rng.randint(1, 1000)} x{i}_{j}" for i in places for j in places),
                 [*(f"s{i}: {_sum(f'x{i}_{j}' for j in places)} <= 50" for i in places),
                  *(f"d{j}: {_sum(f'x{i}_{j}' for i in places)} >= 50" for j in places)])
