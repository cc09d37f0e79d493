"""The answers that need no enumeration, --first and --blocks, each beside the summary."""

import json
from collections.abc import Sequence
from pathlib import Path

from bench.harness import models
from bench.harness.job import Job, scratch
from bench.harness.results import Entry, Json

VERTICES = 10


def instances(named: Sequence[str]) -> list[str]:
    """The public models, and then those that the suite names."""
    return [*models.known_models("netlib", "fba"), *named]


def _time(job: Job, entry: Entry, label: str, model: Path, options: list[str],
          folder: Path) -> Json:
    """Returns the answer, which is empty unless the run has finished."""
    output = folder / "answer.json"
    timing = job.time([job.optface, "solve", str(model), *options, "--threads", "1", "--quiet",
                       "--format", "json", "-o", str(output)], job.suite.cap, folder, output=output)
    answer: Json = json.loads(output.read_text()) if timing.finished else {}
    job.record(entry, label, timing,
               {side: _counts(answer[side]) for side in models.SIDES if side in answer})
    if timing.status == "failed":
        entry.faults.append(f"{label} failed: {timing.error}")
    return answer


def _counts(found: Json) -> Json:
    counts = {key: len(found[key]) for key in ("vertices", "blocks") if key in found}
    if "blocks" in found:
        counts["facets"] = sum(block["facets"] for block in found["blocks"])
    return counts


def measure_first(job: Job, name: str, _earlier: Entry | None) -> Entry:
    entry = job.start({}, None)
    with scratch() as folder:
        model = models.model_file(name, folder)
        _time(job, entry, "summary", model, ["--summary", "--side", "both"], folder)
        answer = _time(job, entry, "first", model, ["--first", str(VERTICES), "--side", "both"],
                       folder)
    facts = models.known_models("netlib", "fba").get(name, ("", {}))[1]
    for side in models.SIDES if answer else ():
        distinct = len({json.dumps(vertex) for vertex in answer[side]["vertices"]})
        known = facts.get(side, {}).get("vertices", len(answer[side]["vertices"]))
        if distinct != min(int(known), VERTICES):
            entry.faults.append(f"{distinct} distinct {side} vertices, of {known}")
    return entry


def measure_blocks(job: Job, name: str, _earlier: Entry | None) -> Entry:
    entry = job.start({}, None)
    with scratch() as folder:
        model = models.model_file(name, folder)
        _time(job, entry, "summary", model, ["--summary", "--side", "both"], folder)
        for side in models.SIDES:
            found = _time(job, entry, side, model, ["--blocks", "--side", side], folder).get(side)
            if found and found["dimension"] != len(found["lines"]) + sum(
                    block["dimension"] for block in found["blocks"]):
                entry.faults.append(f"the {side} blocks and lines do not add up to the dimension")
    return entry
