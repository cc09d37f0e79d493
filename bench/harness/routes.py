"""Two routes to an optimal set: directly from table (8), or by filtering all of the feasible set.

Both run the same command. Without its objective, every feasible point of a program is optimal.
"""

import gzip
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from bench.harness import models
from bench.harness.job import Job, scratch
from bench.harness.results import Entry, Json
from datasets import families
from datasets.polyhedron import number, spaced

Vector = Mapping[str, str]
Generators = dict[str, list[Vector]]

KINDS = ("vertices", "rays", "lines")
TIED = 3  # so many coordinates of a family's member share each cost


@dataclass(frozen=True)
class Problem:
    """A program that minimises `costs`, as the text of a file with and without that objective."""

    suffix: str
    optimal: str
    feasible: str
    costs: Mapping[str, Fraction]


def load(name: str) -> Problem:
    """A Netlib model, or a member of a family whose costs are 0, 0, 0, 1, 1, 1, 2, ..."""
    if ":" not in name:
        packed = models.find(name, "netlib")[0].read_bytes()
        mps = models.without_blanks_in_names(gzip.decompress(packed).decode())
        flat = re.sub(r"(?m)^ROWS.*\n", r"\g<0> N  NOTHING\n", mps)  # the first N row counts
        return Problem(".mps", mps, flat, models.objective_entries(mps, "COLUMNS"))
    given = families.generate(name)
    costs = {f"x{j + 1}": Fraction(j // TIED) for j in range(given.columns - 1)}
    text = given.text(name) + "minimize 0 {}\n"
    return Problem(".ine", text.format(spaced(costs.values())),
                   text.format(spaced([0] * len(costs))), costs)


def filtered(feasible: Generators, costs: Mapping[str, Fraction]) -> Generators:
    """The generators of the face on which the costs are least."""
    exact = {name: number(str(c)) for name, c in costs.items() if c}

    def cost(vector: Vector) -> int | Fraction:
        return sum(exact[name] * number(x) for name, x in vector.items() if name in exact)

    values = list(map(cost, feasible["vertices"]))
    least = min(values)
    return {"vertices": [x for x, value in zip(feasible["vertices"], values) if value == least],
            "rays": [ray for ray in feasible["rays"] if cost(ray) == 0],
            "lines": feasible["lines"]}


def in_order(generators: Generators) -> list[list[list[tuple[str, str]]]]:
    return [sorted(sorted(vector.items()) for vector in generators[kind]) for kind in KINDS]


def _list_all(job: Job, entry: Entry, route: str, text: str, suffix: str) -> Generators | None:
    with scratch() as folder:
        model, output = folder / f"model{suffix}", folder / "answer.json"
        model.write_text(text)
        timing = job.time([job.optface, "solve", str(model), "--list", "all", "--method", "bas",
                           "--start", "exact", "--threads", "1", "--stats", "--quiet",
                           "--format", "json", "-o", str(output)],
                          job.suite.cap, folder, output=output)
        answer: Json = {}
        generators = None
        if timing.finished:
            primal = json.loads(output.read_text())["primal"]
            generators = {kind: primal[kind] for kind in KINDS}
            work = models.statistics((folder / "stderr").read_text())
            answer = {"vertices": len(primal["vertices"]), "dimension": primal["dimension"],
                      "pivots": work["simplex pivots"] + work["pivots"]}
        elif timing.status == "failed":
            entry.faults.append(f"{route} failed: {timing.error}")
    job.record(entry, route, timing, answer)
    return generators


def measure(job: Job, name: str, _earlier: Entry | None) -> Entry:
    problem, entry = load(name), Entry()
    direct = _list_all(job, entry, "direct", problem.optimal, problem.suffix)
    feasible = _list_all(job, entry, "filter", problem.feasible, problem.suffix)
    if direct and feasible and in_order(direct) != in_order(filtered(feasible, problem.costs)):
        entry.faults.append("the two routes give different optimal sets")
    return entry
