"""Large models against Clp: ranges against its loop, and summaries against one of its optima."""

import gzip
import json
import math
import re
from fractions import Fraction
from pathlib import Path

from bench.harness import models
from bench.harness.job import Job, scratch
from bench.harness.results import Entry, Json

PROGRAMS = ("optface", "clp")
VALUE_TOLERANCE = 1e-6
# Clp may miss the optimum by its own tolerance, and a range can magnify that.
RANGE_TOLERANCE = 1e-3

Ranges = dict[str, tuple[float, float]]


def write_model(name: str, folder: Path) -> Path:
    """A plain copy of models.model_file() in the folder."""
    path = models.model_file(name, folder)
    data = path.read_bytes()
    model = folder / f"model{Path(path.name.removesuffix('.gz')).suffix}"
    model.write_bytes(gzip.decompress(data) if path.suffix == ".gz" else data)
    return model


def _for_clp(model: Path) -> list[str]:
    """The arguments for a model. Clp's MPS reader must be told the format and the sense."""
    text = model.read_text()
    if model.suffix == ".lp":
        return [str(model)]
    sense = re.search(r"(?m)^OBJSENSE\s+(\w+)\n", text)
    text = re.sub(r"(?m)^NAME.*", "NAME model FREE", text.replace(sense[0], "") if sense else text)
    copy = model.with_name("free.mps")
    copy.write_text(text)
    return [str(copy), *["--maximize"] * bool(sense and sense[1].startswith("MAX"))]


def _close(ours: float, theirs: float, tolerance: float) -> bool:
    return math.isclose(ours, theirs, rel_tol=tolerance, abs_tol=tolerance)


def ranges_in(document: Json) -> Ranges:
    def end(text: str | None, missing: float) -> float:
        return missing if text is None else float(Fraction(text))
    return {name: (end(lower, -math.inf), end(upper, math.inf))
            for name, (lower, upper) in document["primal"].get("ranges", {}).items()}


def differing(ours: Ranges, theirs: Ranges) -> list[str]:
    """The variables on which the two disagree. One that optface leaves out does not vary."""
    def agrees(name: str, lower: float, upper: float) -> bool:
        least, greatest = ours.get(name, (upper, lower))
        return _close(least, lower, RANGE_TOLERANCE) and _close(greatest, upper, RANGE_TOLERANCE)
    return [*(name for name in ours if name not in theirs),
            *(name for name, ends in theirs.items() if not agrees(name, *ends))]


def measure(with_ranges: bool, job: Job, name: str, earlier: Entry | None) -> Entry:
    entry = job.start({}, earlier)
    ranges: dict[str, Ranges] = {}
    with scratch() as folder:
        model = write_model(name, folder)
        if job.selects("optface"):
            output = folder / "answer.json"
            wanted = ["--ranges"] if with_ranges else ["--side", "both"]
            timing = job.time([job.optface, "solve", str(model), "--summary", *wanted, "--threads",
                               "1", "--quiet", "--format", "json", "-o", str(output)],
                              job.suite.cap, folder, output=output)
            answer: Json = {}
            if timing.finished:
                document = json.loads(output.read_text())
                answer = {"value": float(Fraction(document["objective"])),
                          "varying": len(document["primal"]["varying"])}
                ranges["optface"] = ranges_in(document)
            elif timing.status == "failed":
                entry.faults.append(f"optface failed: {timing.error}")
            job.record(entry, "optface", timing, answer)
        if job.selects("clp"):
            timing = job.time([str(job.places["bin"] / "clp_solve"), *_for_clp(model),
                               *["--ranges"] * with_ranges], job.suite.cap, folder)
            answer = {}
            if timing.finished:
                text = (folder / "stdout").read_text().rpartition("optimum ")[2]
                value, *lines = text.splitlines()
                answer = {"value": float(value)}
                ranges["clp"] = {variable: (float(lower), float(upper))
                                 for variable, lower, upper in map(str.split, lines)}
            job.record(entry, "clp", timing, answer)

    values = [m.answer["value"] for m in entry.measured.values() if m.answer]
    if len(values) == 2 and not _close(values[0], values[1], VALUE_TOLERANCE):
        entry.faults.append(f"the optimal values differ: {values[0]} and {values[1]}")
    if with_ranges and len(ranges) == 2 and (names := differing(ranges["optface"], ranges["clp"])):
        entry.faults.append(f"{len(names)} ranges differ from Clp's, first that of {names[0]}")
    return entry
