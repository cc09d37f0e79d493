"""Seeded power dispatch models in CPLEX LP format, with the numbers that a modelling tool writes.

Buses on a ring with chords carry a load that follows the day. Flows obey the angles of a DC
network, generators have few distinct costs and limited ramps, and storage loses a tenth each way.
Tied costs make the optimal set large, and reciprocals such as 1.1111111111111112 make its numbers
long. Storage and ramps link the hours into a staircase.
"""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass

Terms = list[tuple[float, str]]


@dataclass(frozen=True)
class Size:
    buses: int
    hours: int
    decimal: bool = False  # loads in hundredths and reactances of four places, not round ones


SIZES = {"day": Size(14, 24), "day_decimal": Size(30, 24, decimal=True),
         "week": Size(30, 168), "week_large": Size(118, 168)}

COSTS = (0, 20, 20, 35, 35, 60)
CAPACITIES = (50, 100, 100)
ROUND_REACTANCES = (0.05, 0.1, 0.2, 0.25)
RAMP = 40
LINE_LIMIT = 80
STORAGE_POWER = 20
STORAGE_ENERGY = 80
EFFICIENCY = 0.9
CHORD = 7  # buses that a chord spans


def _sum(terms: Terms) -> str:
    return "".join(f"\n {coefficient:+} {name}" for coefficient, name in terms)


class _Grid:
    def __init__(self, size: Size, seed: int) -> None:
        draw = random.Random(seed)
        n = size.buses
        self.buses, self.hours = range(n), range(size.hours)
        self.stores = range(0, n, 5)
        self.generators = {(b, k): (draw.choice(COSTS), draw.choice(CAPACITIES))
                           for b in range(0, n, 2) for k in range(2)}
        ends = [(b, (b + 1) % n) for b in self.buses]
        ends += [(b, (b + CHORD) % n) for b in range(0, n, 3)]
        self.reactances = {line: round(draw.uniform(0.03, 0.3), 4) if size.decimal
                           else draw.choice(ROUND_REACTANCES) for line in sorted(ends)}
        self.loads = {
            (b, t): round(35 + 20 * math.sin(math.tau * t / 24) + draw.uniform(-15, 15),
                          2 if size.decimal else -1) for b in self.buses for t in self.hours}

    def objective(self) -> Terms:
        return [(cost, f"p({b}_{k}_{t})") for (b, k), (cost, _) in self.generators.items()
                for t in self.hours if cost]

    def rows(self) -> Iterator[tuple[str, Terms, str]]:
        for (b, t), load in self.loads.items():
            terms: Terms = [(1, f"p({b}_{k}_{t})") for k in range(2) if (b, k) in self.generators]
            terms += [(1 if b == j else -1, f"f({i}_{j}_{t})")
                      for i, j in self.reactances if b in (i, j)]
            if b in self.stores:
                terms += [(1, f"dis({b}_{t})"), (-1, f"ch({b}_{t})")]
            yield f"bal({b}_{t})", terms, f"= {load:g}"
        for (i, j), reactance in self.reactances.items():
            for t in self.hours:
                yield f"kvl({i}_{j}_{t})", [(-1 / reactance, f"th({i}_{t})"),
                                            (1 / reactance, f"th({j}_{t})"),
                                            (1, f"f({i}_{j}_{t})")], "= 0"
        for t in self.hours:
            yield f"ref({t})", [(1, f"th(0_{t})")], "= 0"
        for b in self.stores:
            for t in self.hours:
                yield f"st({b}_{t})", [(1 / EFFICIENCY, f"dis({b}_{t})"),
                                       (-EFFICIENCY, f"ch({b}_{t})"), (1, f"soc({b}_{t})"),
                                       (-1, f"soc({b}_{self.hours[t - 1]})")], "= 0"
        for b, k in self.generators:
            for t in self.hours[1:]:
                change: Terms = [(-1, f"p({b}_{k}_{t - 1})"), (1, f"p({b}_{k}_{t})")]
                yield f"ramp_down({b}_{k}_{t})", change, f">= {-RAMP}"
                yield f"ramp_up({b}_{k}_{t})", change, f"<= {RAMP}"

    def bounds(self) -> Iterator[str]:
        for t in self.hours:
            for (b, k), (_, capacity) in self.generators.items():
                yield f"0 <= p({b}_{k}_{t}) <= {capacity}"
            yield from (f"th({b}_{t}) free" for b in self.buses)
            yield from (f"{-LINE_LIMIT} <= f({i}_{j}_{t}) <= {LINE_LIMIT}"
                        for i, j in self.reactances)
            for b in self.stores:
                yield f"0 <= dis({b}_{t}) <= {STORAGE_POWER}"
                yield f"0 <= ch({b}_{t}) <= {STORAGE_POWER}"
                yield f"0 <= soc({b}_{t}) <= {STORAGE_ENERGY}"


def model(size: Size, seed: int) -> str:
    grid = _Grid(size, seed)
    return "\n".join(["Minimize", f"cost:{_sum(grid.objective())}", "Subject To",
                      *(f"{name}:{_sum(terms)}\n {side}" for name, terms, side in grid.rows()),
                      "Bounds", *(f" {bound}" for bound in grid.bounds()), "End", ""])


def generate(name: str) -> str:
    """The model named dispatch:SIZE or dispatch:SIZE:SEED. The default seed is 1."""
    size, _, seed = name.removeprefix("dispatch:").partition(":")
    if size not in SIZES or not (seed or "1").isdecimal():
        raise ValueError(f"write dispatch:SIZE or dispatch:SIZE:SEED, where SIZE is one of "
                         f"{', '.join(SIZES)}")
    return model(SIZES[size], int(seed or "1"))
