"""Runs programs on one polyhedron and compares their answers."""

import hashlib
import re
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path

from bench.harness import caps
from bench.harness.answers import Fingerprinter
from bench.harness.config import Instance, Program, expand
from bench.harness.formats import FORMATS, Format
from bench.harness.job import Job, scratch
from bench.harness.process import Timing
from bench.harness.results import Entry, Json
from datasets.polyhedron import Polyhedron


class Case:
    """One polyhedron, with its rows in the same order for every program."""

    def __init__(self, job: Job, instance: Instance, earlier: Entry | None) -> None:
        given = instance.load()
        self.job = job
        self.given = given if job.shuffle is None else given.shuffled(job.shuffle)
        self._files = cache(self._files_in)
        (text,) = self._files(FORMATS["ine"]).values()
        self.entry = job.start(_facts(instance, self.given, text), earlier)
        self._fingerprint = Fingerprinter(self.given)

    def _files_in(self, layout: Format) -> dict[str, str]:
        return layout.write(self.given)

    def run(self, job: Job, program: Program, limit: float, folder: Path) -> tuple[Timing, Path]:
        """A command without {input} or {stem} reads standard input; see Format for output."""
        layout = _layout(program)
        files = self._files(layout)
        for name, text in files.items():
            (folder / name).write_text(text)
        source = folder / next(iter(files))
        output = folder / ("output" if "{output}" in program.command else layout.output_name)
        command = expand(program.command, {**job.places, "input": source, "output": output,
                                           "stem": source.with_suffix("")})
        command += layout.options(self.given)
        return job.time(command, limit, folder, stdin=source, output=output), output

    def take_turns(self, programs: list[Program], rounds: int) -> None:
        """Repeats in rounds, so that a machine whose speed drifts is the same to all."""
        timings = [self.entry.measured[program.name].timing for program in programs]
        while all(timing.finished and len(timing.seconds) < rounds
                  and sum(timing.seconds) + timing.median <= self.job.suite.repeat_seconds
                  for timing in timings):
            for program, timing in zip(programs, timings):
                with scratch() as folder:
                    again, _ = self.run(self.job, program, self.job.suite.cap, folder)
                timing.status, timing.error = again.status, again.error
                timing.seconds += again.seconds

    def answer(self, program: Program, timing: Timing, output: Path, folder: Path) -> Json:
        """What a run wrote. If that cannot be read, the timing is marked as failed."""
        answer: Json = {}
        if timing.finished:
            try:
                if program.format == "counts":
                    answer = {"counts": {kind: int(n) for kind, n in _figures(output).items()}}
                elif _layout(program).rounded:
                    answer = {"rows": len(_layout(program).read(output, self.given).rows)}
                else:
                    answer = asdict(self._fingerprint(_layout(program).read(output, self.given)))
                if "--stats" in program.command:
                    answer["stats"] = _figures(folder / "stderr")
            except (OSError, ValueError, IndexError, ZeroDivisionError) as error:
                timing.status, timing.error = "failed", f"unreadable answer: {error}"[:200]
        return answer

    def time(self, program: Program, limit: float, folder: Path) -> None:
        timing, output = self.run(self.job, program, limit, folder)
        answer = self.answer(program, timing, output, folder)
        self.job.record(self.entry, program.name, timing, answer)

    def faults(self) -> list[str]:
        """A peer may fail. No exact program may answer differently, or against a sure count."""
        faults = []
        groups: dict[str, list[str]] = {}
        known = self.entry.facts["known"]
        for name, measurement in self.entry.measured.items():
            program = self.job.config.programs.get(name, Program(name, "", ours=True))
            if measurement.timing.status == "failed" and program.ours:
                faults.append(f"{name} failed: {measurement.timing.error}")
            answer = measurement.answer
            if "counts" not in answer or not program.exact:
                continue
            if "fingerprint" in answer:
                groups.setdefault(answer["fingerprint"], []).append(name)
            if answer.get("repeated") and not program.may_repeat:
                faults.append(f"{name} repeats {answer['repeated']} rows")
            if known and known["mark"] != "recalled" and answer["counts"] != known["counts"]:
                faults.append(f"{name} finds {answer['counts']}, not {known['counts']}")
        if len(groups) > 1:
            faults.append("the answers differ: " + " against ".join(map("=".join, groups.values())))
        return faults


def _layout(program: Program) -> Format:
    return FORMATS["ine" if program.format == "counts" else program.format]


def _figures(path: Path) -> dict[str, float]:
    """The lines "name: number" of a file."""
    return {name: float(number)
            for name, number in re.findall(r"(?m)^([a-zA-Z ]+): ([0-9.]+)$", path.read_text())}


def _facts(instance: Instance, given: Polyhedron, text: str) -> Json:
    known = instance.known()
    return {"generated": instance.generate, "representation": given.representation,
            "rows": len(given.rows) + len(given.linear), "columns": given.columns,
            "sha256": hashlib.sha256(text.encode()).hexdigest()[:16],
            "known": asdict(known) if known else None}


def measure(job: Job, name: str, earlier: Entry | None) -> Entry:
    instance = job.config.instance(name)
    rounds = job.suite.repeats if job.suite.ratios else 1
    if rounds > 1:
        job = replace(job, suite=replace(job.suite, repeats=1))
    case = Case(job, instance, earlier)
    programs = caps.running_order(job, instance)
    for program in programs:
        with scratch() as folder:
            case.time(program, caps.limit(job, instance, program, case.entry), folder)
    case.take_turns(programs, rounds)
    case.entry.faults = case.faults()
    return case.entry
