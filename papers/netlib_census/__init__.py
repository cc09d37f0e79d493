"""A census of the optimal sets of the Netlib models, primal and dual."""

import json
import re
from collections.abc import Callable
from math import log10
from pathlib import Path
from typing import Any

from bench.harness import models
from bench.harness.models import SIDES
from bench.harness.results import Json
from bench.harness.cells import count_cell, table
from papers import netlib
from papers.lab import Contradiction, Lab, require
from papers.study import Record, Study

FOLDER = Path(__file__).parent

# The sets that are too large to count, each with the lower bounds that a run must reach.
GOALS: dict[str, Json] = json.loads((FOLDER / "goals.json").read_text())
TIME_LIMITS = [2.0**k for k in range(-1, 10)]

# Counted in seconds. But JSON and certificates list each vertex of each block, which here takes
# gigabytes, so the counts are read from the text answer.
COUNTS_LEFT_UNPROVED = {"perold primal", "pilot primal"}


def _summary(optimal_set: Json) -> Json:
    return {"dimension": optimal_set["dimension"], "varying": len(optimal_set["varying"]),
            "lines": len(optimal_set["lines"])}


def _counts(optimal_set: Json) -> dict[str, int]:
    counts = optimal_set.get("counts", {})
    return {"blocks": len(optimal_set.get("blocks", [])),
            "vertices": int(counts.get("vertices", 1)), "rays": int(counts.get("rays", 0))}


def _exact_counts(dimensions: list[int], vertices: str, rays: str) -> Json:
    return {"blocks": len(dimensions), "vertices": vertices, "rays": int(rays), "exact": True,
            "largest_block": max(dimensions, default=0)}


def counts_in_text(answer: str) -> Json:
    counts = re.search(r"set has ([\d,]+) vert\w+, ([\d,]+|no) rays? and", answer)
    if not counts:
        raise Contradiction("the text answer gives no exact counts")
    dimensions = re.findall(r"(?m)^Block \d+, dimension (\d+)", answer)
    return _exact_counts(list(map(int, dimensions)),
                         *(n.replace(",", "").replace("no", "0") for n in counts.groups()))


def reach_goal(lab: Lab, path: Path, side: str, goal: Json) -> Json:
    """Doubles the time limit until a run shows that much. Only the goal is the result."""
    least = {"blocks": goal["blocks"], "vertices": 10 ** goal["exponent"], "rays": goal["rays"]}
    found = _counts({})
    limits = iter(TIME_LIMITS)
    while any(found[key] < least[key] for key in least):
        if (limit := next(limits, None)) is None:
            raise Contradiction(f"the {side} set shows only {found}, short of its goal")
        answer = lab.answer("solve", path, "--side", side, "--list", "0", "--time-limit",
                            str(limit), may_stop=True)
        found = _counts(answer.get(side, {}))
    return least | {"vertices": str(least["vertices"]), "exact": False}


def describe_set(lab: Lab, name: str, side: str) -> Json:
    path, facts = models.find(name, "netlib")
    solve = ("solve", path, "--side", side)
    goal = GOALS.get(f"{name} {side}")
    proves_counts = not goal and f"{name} {side}" not in COUNTS_LEFT_UNPROVED
    described = lab.certified(*solve, *(["--list", "0"] if proves_counts else ["--summary"]))[side]
    if goal:
        counts = reach_goal(lab, path, side, goal)
    elif proves_counts:
        counts = _exact_counts([block["dimension"] for block in described["blocks"]],
                               described["counts"]["vertices"], described["counts"]["rays"])
    else:
        counts = counts_in_text(lab.run(*solve, "--list", "0").stdout)
    found = _summary(described) | counts | {"proved": "all" if proves_counts else "summary"}
    _compare_with_peers(found, facts.get(side, {}))
    return found | {"counted_by_peers": "vertices" in facts.get(side, {})}


def _compare_with_peers(found: Json, known: Json) -> None:
    for key in known.keys() & {"dimension", "varying", "lines", "vertices", "rays"}:
        ours, theirs = int(found[key]), int(known[key])
        is_bound = key in ("vertices", "rays") and not found["exact"]
        require(ours <= theirs if is_bound else ours == theirs,
                f"{key}: {ours}, but datasets/known has {theirs}")


def describe_model(lab: Lab, name: str) -> Json:
    return {side: describe_set(lab, name, side) for side in SIDES}


def _row(name: str, s: Json) -> list[str]:
    if s["exact"]:
        counts = [str(s["blocks"]), str(s["largest_block"]), count_cell(s["vertices"]),
                  f"{s['rays']:,}"]
    else:
        exponent = len(s["vertices"]) - 1
        counts = [f"≥ {s['blocks']}" if s["blocks"] > 1 else "?", "?",
                  f"≥ 1e{exponent}" if exponent else "?", f"≥ {s['rays']:,}" if s["rays"] else "?"]
    return [name, "yes" if s["dimension"] == 0 else "no",
            *(f"{s[key]:,}" for key in ("dimension", "varying", "lines")), *counts, s["proved"],
            "run" if s["counted_by_peers"] else ""]


def _totals(census: dict[str, Json]) -> str:
    def row(title: str, test: Callable[[Json], object]) -> list[str]:
        return [title, *(str(sum(bool(test(model[side])) for model in census.values()))
                         for side in SIDES)]

    def largest(title: str, key: str) -> list[str]:
        best = [max((int(m[side][key]), name) for name, m in census.items()
                    if m[side]["exact"] or key == "dimension") for side in SIDES]
        return [title, *(f"{count_cell(str(value))} ({name})" for value, name in best)]

    both = [name for name, m in census.items() if all(m[s]["dimension"] == 0 for s in SIDES)]
    return table([f"Of {len(census)} models", "Primal", "Dual"], [
        row("The optimum is unique", lambda s: s["dimension"] == 0),
        row("It is not", lambda s: s["dimension"] > 0),
        row("The set has lines", lambda s: s["lines"]),
        row("It is known to have rays", lambda s: s["rays"]),
        row("It is known to split into blocks", lambda s: s["blocks"] > 1),
        row("Vertices and rays are counted exactly", lambda s: s["exact"]),
        row("… and the count is certified", lambda s: s["proved"] == "all"),
        row("… and other programs give the same", lambda s: s["exact"] and s["counted_by_peers"]),
        largest("Largest dimension", "dimension"),
        largest("Largest exact number of vertices", "vertices"),
    ]) + f"\n\nBoth optima are unique in {len(both)} models: {', '.join(both)}."


def plot_census(record: Record) -> Any:
    from bench.harness.plots import logarithmic, new_figure
    picture = new_figure(4.2)
    axes = picture.subplots()
    for side, colour in zip(SIDES, ("#D55E00", "#0072B2")):
        for exact, marker, label in ((True, "o", "counted"), (False, "^", "lower bound")):
            sets = [m[side] for m in record["sets"].values()
                    if m[side]["exact"] == exact and m[side]["dimension"] > 0]
            axes.scatter([s["dimension"] for s in sets], [log10(int(s["vertices"])) for s in sets],
                         s=24, marker=marker, edgecolors=colour, label=f"{side}, {label}",
                         facecolors=colour if exact else "none")
    logarithmic(axes, "x")
    axes.set(xlabel="dimension", ylabel="vertices, as a power of ten",
             title="Netlib's optimal sets of more than one point")
    axes.legend(loc="upper left")
    picture.tight_layout()
    return picture


def sections(record: Record) -> dict[str, str]:
    census = record["sets"]
    head = ["Model", "Unique", "Dimension", "Varying", "Lines", "Blocks", "Largest", "Vertices",
            "Rays", "Certified", "Peers"]
    return {"totals": _totals(census),
            **{side: table(head, [_row(name, model[side]) for name, model in census.items()])
               for side in SIDES}}


STUDY = Study("the primal and dual optimal sets of every Netlib model", FOLDER,
              netlib.experiments("sets", describe_model), sections, {"census.svg": plot_census})
