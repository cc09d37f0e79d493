"""CoPE-FBA: the optimal flux spaces of metabolic models, and their subnetworks."""

from pathlib import Path

from bench.harness.results import Json
from bench.harness.cells import table
from datasets import record as known
from papers.lab import Lab, public_file, require
from papers.study import Experiment, Record, Study

MODELS = ("cope_toy_2012", "cope_toy_2015", "iJR904_glucose", "iAF1260_anaerobic")
RECALLED_VERTICES = {"iJR904_glucose": 17_280, "iAF1260_anaerobic": 31_104}
KINDS = ("vertices", "rays", "lines")


def _subnetwork(block: Json) -> Json:
    return {"dimension": block["dimension"], "vertices": int(block["counts"]["vertices"]),
            "rays": int(block["counts"]["rays"]), "reactions": sorted(block["varying"])}


def describe_flux_space(lab: Lab, name: str) -> Json:
    path, facts = public_file(f"fba/{name}.xml.gz"), known.read("fba")[f"{name}.mps"]
    answer = lab.certified("solve", path, "--list", "0",
                           reading=["--infinity", str(facts["infinity"])])
    space = answer["primal"]
    counts = {kind: int(space["counts"][kind]) for kind in KINDS}
    require(answer["objective"] == facts["objective"], "the value is not that of datasets/known")
    require(counts == {kind: int(facts["primal"][kind]) for kind in KINDS},
            f"the counts {counts} are not those of datasets/known")
    require(counts["vertices"] == RECALLED_VERTICES.get(name, counts["vertices"]),
            "the number of vertices is not the published one")
    literal = lab.certified("solve", path, "--list", "0")["primal"]["counts"]
    blocks = sorted(map(_subnetwork, space["blocks"]),
                    key=lambda b: (-b["vertices"], -b["dimension"], b["reactions"]))
    return {"infinity": facts["infinity"], "dimension": space["dimension"],
            "varying": len(space["varying"]), **counts, "blocks": blocks,
            "line_reactions": sorted(sorted(line) for line in space["lines"]),
            "literal_vertices": int(literal["vertices"])}


def _overview(name: str, space: Json) -> list[str]:
    choices = [block["vertices"] for block in space["blocks"] if block["vertices"] > 1]
    published = f"{RECALLED_VERTICES[name]:,} (recalled)" if name in RECALLED_VERTICES else ""
    return [name, published, f"{space['vertices']:,} = " + " × ".join(map(str, choices)),
            str(len(choices)),
            *(str(space[key]) for key in ("rays", "lines", "dimension", "varying"))]


def _parts(name: str, space: Json) -> str:
    def listed(reactions: list[str]) -> str:
        return ", ".join(f"`{reaction}`" for reaction in reactions)

    rows = [[listed(b["reactions"]), "subnetwork" if b["vertices"] > 1 else "cone",
             *(str(b[key]) for key in ("dimension", "vertices", "rays"))] for b in space["blocks"]]
    rows += [[listed(line), "line", "1", "", ""] for line in space["line_reactions"]]
    return f"### {name}\n\n" + table(["Reactions", "Kind", "Dimension", "Vertices", "Rays"], rows)


def sections(record: Record) -> dict[str, str]:
    spaces = record["fluxes"]
    return {
        "counts": table(["Model", "Published vertices", "Ours", "Subnetworks", "Rays", "Lines",
                         "Dimension", "Varying fluxes"],
                        [_overview(name, space) for name, space in spaces.items()]),
        "literal": table(["Model", "`--infinity`", "Vertices with it", "without it"],
                         [[name, str(s["infinity"]), f"{s['vertices']:,}",
                           f"{s['literal_vertices']:,}"] for name, s in spaces.items()]),
        "subnetworks": "\n\n".join(_parts(name, space) for name, space in spaces.items())}


STUDY = Study("optimal flux spaces of metabolic models, and their subnetworks",
              Path(__file__).parent,
              [Experiment("fluxes", name, describe_flux_space) for name in MODELS], sections)
