"""The counterexamples of Matschke, Santos and Weibel to the Hirsch conjecture."""

from collections import Counter
from collections.abc import Sequence
from operator import mul
from pathlib import Path

from bench.harness.answers import parse_row
from bench.harness.formats import integral
from bench.harness.job import scratch
from bench.harness.results import Json
from bench.harness.cells import table
from datasets import families, polyhedron
from datasets.polyhedron import Polyhedron
from papers.lab import Lab, public_file, require
from papers.study import Experiment, Record, Study

Lists = Sequence[Sequence[int]]

# Vertices and distance. The cube is a control: a spindle that just meets the bound.
EXPECTED = {"cube:10": ((1024, "formula"), (10, "formula")),
            "hirsch20": ((36_425, "run"), (21, "seen")),
            "hirsch23": ((73_224, "run"), (24, "seen"))}


def check_incidence(given: Polyhedron, vertices: Sequence[Sequence[str]], tight: Lists) -> None:
    """A vertex is on the rows that are listed for it, and on no others."""
    rows = [integral(row) for row in given.rows]
    for vertex, listed in zip(vertices, tight, strict=True):
        x = parse_row(" ".join(["1", *vertex]).encode())
        require([i for i, row in enumerate(rows) if not sum(map(mul, row, x))] == listed,
                f"the vertex {vertex} is not on just the rows {listed}")


def check_graph(masks: Sequence[int], neighbours: Lists, dimension: int) -> None:
    """In a simple polytope, a vertex has one edge for each of its facets, and no other."""
    for mask, others in zip(masks, neighbours, strict=True):
        left = [mask & ~masks[other] for other in others]
        require(mask.bit_count() == len(others) == len(set(left)) == dimension
                and all(facet.bit_count() == 1 for facet in left),
                "the polytope is not simple, or the edges of a vertex are wrong")


def distances(neighbours: Lists, start: int) -> dict[int, int]:
    found = {start: 0}
    queue = [start]
    for vertex in queue:
        for other in neighbours[vertex]:
            if other not in found:
                found[other] = found[vertex] + 1
                queue.append(other)
    return found


def find_apexes(masks: Sequence[int], facets: int) -> tuple[int, int]:
    """Two vertices that share no facet. Of several pairs, the one on the earliest rows."""
    number = {mask: vertex for vertex, mask in enumerate(masks)}
    everything = 2**facets - 1
    opposed = [mask for mask in masks if everything ^ mask in number]
    require(bool(opposed), "the polytope is no spindle")
    return number[min(opposed)], number[everything ^ min(opposed)]


def measure_spindle(lab: Lab, name: str) -> Json:
    text = (families.generate(name).text(name) if ":" in name
            else public_file(f"polytopes/{name}.ine").read_text())
    given = polyhedron.parse(text)
    with scratch() as folder:
        (folder / "input.ine").write_text(text)
        answer = lab.certified("enumerate", folder / "input.ine", "--incidence", "--adjacency")
    require(not (given.linear or answer["rays"] or answer["lines"]), "it is no full polytope")
    dimension, facets = given.columns - 1, len(given.rows)
    tight, neighbours = answer["incidence"], answer["adjacency"]
    masks = [sum(1 << i for i in rows) for rows in tight]
    check_incidence(given, answer["vertices"], tight)
    check_graph(masks, neighbours, dimension)
    require(len({i for rows in tight for i in rows}) == facets, "a row is no facet")

    start, end = find_apexes(masks, facets)
    away = distances(neighbours, start)
    found, expected = (len(masks), away[end]), tuple(value for value, _ in EXPECTED[name])
    require(found == expected, f"the vertices and the distance are {found}, not {expected}")
    layers = Counter(away.values())
    return {"dimension": dimension, "facets": facets, "vertices": len(masks),
            "edges": sum(map(len, neighbours)) // 2, "distance": away[end],
            "apex_rows": [i + 1 for i in tight[start]],
            "layers": [layers[distance] for distance in range(len(layers))]}


def sections(record: Record) -> dict[str, str]:
    spindles = record["spindle"]
    rows = [[name, str(s["dimension"]), str(s["facets"]), "{:,} ({})".format(*EXPECTED[name][0]),
             f"{s['vertices']:,}", f"{s['edges']:,}", str(s["facets"] - s["dimension"]),
             "{} ({})".format(*EXPECTED[name][1]), f"**{s['distance']}**"]
            for name, s in spindles.items()]
    layers = [[str(k), *(f"{s['layers'][k]:,}" if k < len(s["layers"]) else ""
                         for s in spindles.values())]
              for k in range(max(len(s["layers"]) for s in spindles.values()))]
    return {"spindles": table(["Polytope", "d", "n", "Known vertices", "Ours", "Edges",
                               "Bound n − d", "Known distance", "Ours"], rows),
            "layers": table(["Steps", *spindles], layers)}


STUDY = Study("two polytopes whose graphs break the Hirsch bound", Path(__file__).parent,
              [Experiment("spindle", name, measure_spindle, name != "hirsch23")
               for name in EXPECTED], sections)
