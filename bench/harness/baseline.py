"""Times this build of optface against another, the baseline, and compares their answers.

A round runs each build once, and the builds take turns to go first. The ratio of the two times
is taken within each round, so that a machine whose speed drifts is the same to both.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

from bench.harness import models
from bench.harness.config import Program
from bench.harness.conversion import Case
from bench.harness.job import Job, scratch
from bench.harness.process import Timing
from bench.harness.results import Entry, Json, of_baseline

CAP = 15  # seconds for the baseline; this build gets twice as many, so a stop proves it slower

Run = Callable[[Job, bool], tuple[Timing, Json]]  # reads the answer only if the flag is set


@dataclass(frozen=True)
class Rounds:
    least: int = 3
    most: int = 15
    seconds: float = 0.5  # past `least`, rounds go on until the baseline has had this long


def _builds(job: Job, name: str) -> dict[str, Job]:
    """A job of single runs for each build, under the name of its measurement."""
    single = replace(job.suite, repeats=1)
    places = {**job.places, "optface": job.places["baseline"]}
    return {of_baseline(name): replace(job, suite=single, places=places),
            name: replace(job, suite=replace(single, cap=2 * single.cap))}


def _compare(job: Job, rounds: Rounds, entry: Entry, name: str, run: Run) -> None:
    builds = _builds(job, name)
    found: dict[str, tuple[Timing, Json]] = {}
    for label, build in builds.items():
        if all(timing.finished for timing, _ in found.values()):
            found[label] = run(build, True)
    turns = [(builds[label], timing) for label, (timing, _) in found.items()]
    baseline = turns[0][1].seconds
    while all(timing.finished for _, timing in turns) and (
            len(baseline) < rounds.least
            or len(baseline) < rounds.most and sum(baseline) < rounds.seconds):
        turns.reverse()
        for build, timing in turns:
            again, _ = run(build, False)
            timing.status, timing.error = again.status, again.error
            timing.seconds += again.seconds
    for label, (timing, answer) in found.items():
        job.record(entry, label, timing, answer)


def measure_conversion(rounds: Rounds, job: Job, name: str, earlier: Entry | None) -> Entry:
    case = Case(job, job.config.instance(name), earlier)

    def runs_of(program: Program) -> Run:
        def run(build: Job, reading: bool) -> tuple[Timing, Json]:
            with scratch() as folder:
                timing, output = case.run(build, program, build.suite.cap, folder)
                return timing, case.answer(program, timing, output, folder) if reading else {}
        return run

    for program in job.programs():
        if "{optface}" in program.command:
            _compare(job, rounds, case.entry, program.name, runs_of(program))
    case.entry.faults = case.faults()
    return case.entry


def measure_summary(rounds: Rounds, job: Job, name: str, earlier: Entry | None) -> Entry:
    path, facts = models.find(name, "netlib")
    entry = Entry({"file": path.name})
    with scratch() as folder:
        model = folder / "model.mps"
        model.write_text(models.unpacked(path))
        _compare(job, rounds, entry, "optface",
                 lambda build, _: models.summarise(build, model, folder))
    entry.faults = models.faults(entry, facts)
    answers = [m.answer for m in entry.measured.values() if m.timing.finished]
    if any(answer != answers[0] for answer in answers):
        entry.faults.append("the two builds' summaries differ")
    return entry
