"""`enumerate --estimate` beside the true count, and beside the real run where that is short."""

import json
import math

from bench.harness.cells import figure, table
from bench.harness.job import Job, scratch
from bench.harness.results import Entry, Json, Results

FACTOR = 3
# Counts from the literature, for members of families that have no formula.
PUBLISHED = {"metric-polytope:7": {"vertices": 275_840}, "salesman:8": {"facets": 194_187}}


def measure(job: Job, item: str, _earlier: Entry | None) -> Entry:
    """An item is NAME, for the default budget, or NAME@SECONDS."""
    name, _, budget = item.partition("@")
    instance = job.config.instance(name)
    known = instance.known()
    truth = dict(known.counts) if known else PUBLISHED.get(name)
    entry = job.start({}, None)
    with scratch() as folder:
        source, output = folder / "input", folder / "answer"
        source.write_text(instance.load().text(name))

        def run(label: str, limit: float, *options: str) -> Json:
            timing = job.time([job.optface, "enumerate", str(source), *options, "--quiet", "-o",
                               str(output)], limit, folder, output=output)
            answer = json.loads(output.read_text()) if timing.finished and "json" in options else {}
            job.record(entry, label, timing, answer.get("estimate", {}))
            if timing.status == "failed":
                entry.faults.append(f"{label} failed: {timing.error}")
            return dict(answer)

        found = run("estimate", float(budget or 5) + job.suite.cap, "--estimate", "--format",
                    "json", *(["--time-limit", budget] if budget else [])).get("estimate")
        if not found:
            return entry
        if truth is None:
            truth = run("count", job.suite.cap, "--count", "--format", "json").get("counts")
        if not found["exact"] and (found["seconds"]["likely"] or math.inf) < job.suite.cap:
            run("real", job.suite.cap, "--threads", "1",
                *([] if found["seconds"]["includes_writing"] else ["--count"]))
    if truth:
        kind = max(truth, key=lambda kind: int(truth[kind]))
        entry.facts = {"kind": kind, "truth": int(truth[kind])}
        certain = int(found[kind]["at_least"])
        if certain > int(truth[kind]) or found[kind]["exact"] and certain != int(truth[kind]):
            entry.faults.append(f"it is certain of {certain} {kind}, and there are {truth[kind]}")
    return entry


def _verdicts(forecast: Json, truth: float) -> tuple[bool, bool]:
    """Whether it is within the factor, and whether its interval holds the truth."""
    likely = float(forecast["likely"] or math.inf)
    return (truth / FACTOR <= likely <= truth * FACTOR,
            float(forecast["low"]) <= truth <= float(forecast["high"] or math.inf))


def _cells(forecast: Json) -> list[str]:
    likely, low, high = (forecast[key] and figure(float(forecast[key]))
                         for key in ("likely", "low", "high"))
    return [likely or "", f"{low} to {high}" if high else f"≥ {low}"]


def _share(what: str, verdicts: list[tuple[bool, bool]]) -> str:
    return (f"Of {len(verdicts)} {what}, {sum(near for near, _ in verdicts)} are within a factor "
            f"of {FACTOR}, and {sum(inside for _, inside in verdicts)} have the truth in their "
            "interval.")


def tables(results: Results) -> list[str]:
    rows, counts, times = [], [], []
    for name, entry in results.entries.items():
        if not entry.facts:
            continue
        found, truth = entry.measured["estimate"].answer, entry.facts["truth"]
        count, real = found[entry.facts["kind"]], entry.seconds("real")
        if not count["exact"]:
            counts.append(_verdicts(count, truth))
        if real:
            times.append(_verdicts(found["seconds"], real))
        rows.append([name, f"{truth:,}", *(["exact", ""] if count["exact"] else _cells(count)),
                     *_cells(found["seconds"]), figure(real) if real else ""])
    return [table(["Instance@budget", "True count", "Estimate", "Interval", "Estimated time, s",
                   "Interval, s", "Real time, s"], rows),
            f"{len(rows) - len(counts)} counts are exact. {_share('sampled counts', counts)} "
            "A mere lower bound is never within the factor.",
            _share("estimated times that a real run has checked", times)]
