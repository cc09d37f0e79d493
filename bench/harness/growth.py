"""Time and memory on a generated program, at its size and at ten times that size."""

import json

from bench.harness.job import Job, scratch
from bench.harness.results import Entry
from datasets import programs

LARGER = " at 10n"
SOLVE = ["solve", "model.lp", "--side", "both", "--threads", "1"]
TASKS = {
    "summary": [*SOLVE, "--summary"],
    "default": SOLVE,
    "certificate": [*SOLVE, "--format", "json", "--certificate", "proof"],
    "verify": ["verify", "model.lp", "proof"],
}


def _has_known_counts(name: str, text: str) -> bool:
    known = programs.known(name)
    counts = json.loads(text)["dual" if name.startswith("lp-prices") else "primal"]["counts"]
    return not known or counts == {kind: str(count) for kind, count in known.items()}


def measure(job: Job, name: str, _earlier: Entry | None) -> Entry:
    entry = Entry({})
    for member, suffix in ((name, ""), (name + "0", LARGER)):
        with scratch() as folder:
            (folder / "model.lp").write_text(programs.generate(member))
            for task, words in TASKS.items():
                if task == "verify" and not entry.seconds("certificate" + suffix):
                    continue
                timing = job.time([job.optface, *words], job.suite.cap, folder)
                job.record(entry, task + suffix, timing, {})
                if timing.status == "failed":
                    entry.faults.append(f"{task} failed on {member}: {timing.error}")
                elif timing.finished and task == "certificate" and not _has_known_counts(
                        member, (folder / "stdout").read_text()):
                    entry.faults.append(f"the counts of {member} are not the known ones")
    return entry
