"""Remez and Shteinberg 1968: a worked example, the direct route, and the sizes of k and l."""

import json
from collections.abc import Sequence
from fractions import Fraction
from math import factorial
from pathlib import Path
from statistics import median
from typing import Any

from bench.harness import models, routes
from bench.harness.models import SIDES
from bench.harness.results import Json
from bench.harness.cells import figure, folded, table
from datasets import families
from papers import netlib
from papers.lab import BENCHMARK, Lab, require
from papers.study import Experiment, Record, Study

FOLDER = Path(__file__).parent
ROUTES = BENCHMARK.modes["routes"]
AFIRO_VERTICES = 1654  # run: Normaliz
SMALL = Fraction(1, 10)  # of the table's columns for k, and of its rows for l

# --- The worked example


def _tuple(vector: Json, names: Sequence[str]) -> str:
    return "(" + ", ".join(vector.get(name, "0") for name in names) + ")"


def formula_eleven(optimal_set: Json, names: Sequence[str]) -> str:
    terms = [f"{weight}{i} {_tuple(vector, names)}"
             for weight, kind in (("λ", "vertices"), ("μ", "rays"))
             for i, vector in enumerate(optimal_set[kind], 1)]
    return f"({', '.join(names)}) = {' + '.join(terms)}"


def work_example(lab: Lab, name: str) -> Json:
    model, flags = FOLDER / f"{name}.lp", ["--side", "both", "--start", "exact"]
    answer = lab.certified("solve", model, *flags)
    text = lab.run("solve", model, *flags, "--explain").stdout
    drawn = text[text.index("Table (4)"):text.index("OPTIMAL SOLUTIONS")].rstrip()
    return {"tables": drawn.splitlines(), "value": answer["objective"],
            "primal": formula_eleven(answer["primal"], ["x1", "x2", "x3", "x4"]),
            "dual": formula_eleven(answer["dual"], ["a", "b", "c"])}


def _fenced(lines: Sequence[str]) -> str:
    return "\n".join(["```text", *lines, "```"])


# --- The two routes


def _vertices_by_formula(member: str) -> tuple[int, int]:
    """The optimal face of a permutahedron is a product of one for each group of tied costs."""
    known = families.known(member)
    assert known
    groups, rest = divmod(int(member.partition(":")[2]), routes.TIED)
    return factorial(routes.TIED) ** groups * factorial(rest), known.counts["vertices"]


def compare_routes(lab: Lab, name: str) -> Json:
    entry = routes.measure(lab.job(ROUTES), name, None)
    require(not entry.faults, "; ".join(entry.faults))
    found = {route: measurement.answer for route, measurement in entry.measured.items()}
    expected = (_vertices_by_formula(name) if ":" in name
                else (int(netlib.FACTS[name]["primal"]["vertices"]), AFIRO_VERTICES))
    counts = found["direct"]["vertices"], found["filter"]["vertices"]
    require(counts == expected, f"the routes list {counts} vertices, not {expected}")
    return found | {"mark": "formula" if ":" in name else "run"}


def _routes_table(results: dict[str, Json]) -> str:
    return table(
        ["Program", "Dimension of K\\*", "of K", "Vertices of K\\*", "of K", "Counts known by",
         "Pivots, direct", "listing K", "Ratio"],
        [[name, *(f"{r[route][key]:,}" for key in ("dimension", "vertices")
                  for route in ("direct", "filter")), r["mark"],
          f"{r['direct']['pivots']:,}", f"{r['filter']['pivots']:,}",
          figure(r["filter"]["pivots"] / r["direct"]["pivots"])] for name, r in results.items()])


# --- The footnote


def count_degeneracies(lab: Lab, name: str) -> Json:
    done = lab.run("solve", models.find(name, "netlib")[0], "--summary", "--side", "both",
                   "--format", "json", "--stats")
    shape, answer = models.statistics(done.stderr), json.loads(done.stdout)
    found = {"columns": shape["table columns"], "k": shape["k"], "rows": shape["table rows"],
             "l": shape["l"], **{side: answer[side]["dimension"] for side in SIDES}}
    require(found["primal"] <= found["k"] and found["dual"] <= found["l"],
            "an optimal set has more dimensions than its table (8) has columns")
    return found


def _shares(results: dict[str, Json], part: str, whole: str) -> list[Fraction]:
    return [Fraction(r[part], r[whole]) for r in results.values()]


def _footnote(results: dict[str, Json]) -> str:
    rows = []
    for title, part, whole in [("k, of the columns", "k", "columns"),
                               ("dimension of K\\*, of the columns", "primal", "columns"),
                               ("l, of the rows", "l", "rows"),
                               ("dimension of the dual set, of the rows", "dual", "rows")]:
        shares = _shares(results, part, whole)
        rows.append([title, str(shares.count(Fraction(0))), str(sum(s <= SMALL for s in shares)),
                     str(sum(2 * s > 1 for s in shares)), f"{float(median(shares)):.1%}",
                     f"{float(max(shares)):.0%} ({list(results)[shares.index(max(shares))]})"])
    keys = ("columns", "k", "primal", "rows", "l", "dual")
    each = table(["Model", "Columns", "k", "Dimension of K\\*", "Rows", "l", "Dual dimension"],
                 [[name, *(f"{r[key]:,}" for key in keys)] for name, r in results.items()])
    return table([f"Share, in {len(results)} models", "Zero in", f"At most {float(SMALL):.0%} in",
                  "Over half in", "Median", "Largest"], rows) + "\n\n" + folded("Each model", each)


def plot_footnote(record: Record) -> Any:
    from bench.harness.plots import new_figure
    results = record["footnote"]
    picture = new_figure(3.6)
    axes = picture.subplots()
    for label, part, whole, colour, line in [
            ("k / columns", "k", "columns", "#D55E00", "-"),
            ("primal dimension / columns", "primal", "columns", "#D55E00", ":"),
            ("l / rows", "l", "rows", "#0072B2", "-"),
            ("dual dimension / rows", "dual", "rows", "#0072B2", ":")]:
        percents = sorted(float(100 * share) for share in _shares(results, part, whole))
        axes.step([*percents, 100], [*range(1, len(results) + 1), len(results)], where="post",
                  label=label, color=colour, linestyle=line)
    axes.set(xlabel="share of table (4), %", ylabel="models with at most that share",
             xlim=(-1, 100), ylim=(0, len(results) + 2), title="Degeneracy of Netlib's optima")
    axes.legend(loc="lower right")
    picture.tight_layout()
    return picture


def sections(record: Record) -> dict[str, str]:
    example = record["worked"]["example"]
    return {"model": _fenced((FOLDER / "example.lp").read_text().splitlines()[1:]),
            "tables": _fenced(example["tables"]),
            "formula": _fenced([f"w = {example['value']}", example["primal"], example["dual"]]),
            "routes": _routes_table(record["routes"]),
            "footnote": _footnote(record["footnote"])}


STUDY = Study(
    "the method's tables, the direct route, and the sizes of k and l", FOLDER,
    [Experiment("worked", "example", work_example),
     *(Experiment("routes", name, compare_routes, quick=name not in ROUTES.instances[-2:])
       for name in ROUTES.instances),
     *netlib.experiments("footnote", count_degeneracies)],
    sections, {"footnote.svg": plot_footnote})
