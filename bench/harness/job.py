"""What every kind of measurement is given."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from bench.harness import process
from bench.harness.config import Config, Program, Suite
from bench.harness.process import Timing
from bench.harness.results import Entry, Json, Measurement


@dataclass(frozen=True)
class Job:
    config: Config
    suite: Suite
    places: Mapping[str, Path]  # what {optface} and {bin} stand for, and perhaps the baseline
    run: str
    only: Sequence[str] = ()  # if any: time just these programs, and keep the others' results
    shuffle: int | None = None

    @property
    def optface(self) -> str:
        return str(self.places["optface"])

    def time(self, command: Sequence[str], limit: float, folder: Path, *, stdin: Path | None = None,
             output: Path | None = None) -> Timing:
        """Times a command, repeatedly if it is short. Each run starts without `output`."""
        def once() -> Timing:
            if output:
                output.unlink(missing_ok=True)
            return process.run(self.places["bin"] / "stopwatch", command, limit, folder, stdin)
        return process.repeat(once, self.suite.repeats, self.suite.repeat_seconds)

    def programs(self) -> list[Program]:
        """Those to time in a suite of conversions."""
        declared = self.config.programs
        names = self.only or self.suite.programs
        wanted = [declared[name] for name in names] or [p for p in declared.values()
                                                        if not p.on_request]
        return [program for program in wanted if not program.is_missing]

    def selects(self, program: str) -> bool:
        return not self.only or program in self.only

    def start(self, facts: Json, earlier: Entry | None) -> Entry:
        """A new entry, with the earlier results on the same input that will not be replaced."""
        kept = earlier.measured if earlier and earlier.facts == facts else {}
        return Entry(facts, {name: m for name, m in kept.items()
                             if not self.selects(name.partition("@")[0])})

    def record(self, entry: Entry, program: str, timing: Timing, answer: Json) -> None:
        entry.measured[program] = Measurement(self.run, timing, answer)
        outcome = timing.error or f"{'' if timing.finished else '> '}{timing.median:.3f} s"
        cpu = f" (processor {timing.cpu_seconds:.3f} s)" if timing.finished else ""
        print(f"  {program:16} {outcome}{cpu}", flush=True)


@contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="optface-bench-") as folder:
        yield Path(folder)
