"""The time to start: each command of optface on a tiny input, beside lrs on a tiny input."""

from bench.harness.config import ROOT
from bench.harness.job import Job, scratch
from bench.harness.results import Entry

POLYHEDRON = str(ROOT / "datasets/examples/pyramid.ine")
ARGUMENTS = {"version": ["--version"], "enumerate": ["enumerate", POLYHEDRON],
             "solve": ["solve", str(ROOT / "datasets/examples/transport.lp")]}


def measure(job: Job, name: str, _earlier: Entry | None) -> Entry:
    if name not in ARGUMENTS:
        raise ValueError(f"'{name}' is not one of {', '.join(ARGUMENTS)}")
    entry = Entry({})
    with scratch() as folder:
        for program, command in (("optface", [job.optface, *ARGUMENTS[name]]),
                                 ("lrs", ["lrs", POLYHEDRON])):
            timing = job.time(command, job.suite.cap, folder)
            job.record(entry, program, timing, {})
            if not timing.finished:
                entry.faults.append(f"{program} did not finish: {timing.error}")
    return entry
