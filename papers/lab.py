"""Runs optface for the studies, on one thread, and has its answers verified."""

import dataclasses
import json
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.harness import config
from bench.harness.config import ROOT, Suite, Unavailable, data_folder
from bench.harness.job import Job, scratch
from bench.harness.models import STOPPED_BY_LIMIT
from bench.harness.results import Json

BENCHMARK = config.read(ROOT / "bench/suite.toml")
NO_CAP = 86_400  # seconds, for a run of the harness on which a result rests


class Contradiction(Exception):
    """optface failed, a proof was rejected, or a result is not what an independent source says."""


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise Contradiction(otherwise)


def public_file(name: str) -> Path:
    if not (path := data_folder() / name).exists():
        raise Unavailable(f"{path} is missing")
    return path


@dataclass(frozen=True)
class Lab:
    programs: Path  # the folder that holds optface and stopwatch

    def run(self, *arguments: str | Path,
            may_stop: bool = False) -> subprocess.CompletedProcess[str]:
        words = list(map(str, arguments))
        if words[0] != "verify":
            words += ["--threads", "1"]
        done = subprocess.run([self.programs / "optface", *words], capture_output=True, text=True)
        require(done.returncode == 0 or may_stop and done.returncode == STOPPED_BY_LIMIT,
                f"optface {' '.join(words)} exits with {done.returncode}: "
                + (done.stderr + done.stdout)[-400:].strip())
        return done

    def answer(self, *arguments: str | Path, may_stop: bool = False) -> Json:
        found: Json = json.loads(self.run(*arguments, "--format", "json", may_stop=may_stop).stdout)
        return found

    def certified(self, command: str, source: Path, *flags: str,
                  reading: Sequence[str] = ()) -> Json:
        """An answer that `verify` confirms. The flags in `reading` are for both commands."""
        with scratch() as folder:
            saved, proof = folder / "answer.json", folder / "proof"
            self.run(command, source, *flags, *reading, "--format", "json", "-o", saved,
                     "--certificate", proof)
            self.run("verify", source, proof, "--answer", saved, *reading)
            found: Json = json.loads(saved.read_text())
        return found

    def job(self, suite: Suite) -> Job:
        """For the benchmark harness: one run of each program, and no duels with the peers."""
        return Job(dataclasses.replace(BENCHMARK, duels=[]),
                   dataclasses.replace(suite, cap=NO_CAP, repeats=1),
                   {"bin": self.programs, "optface": self.programs / "optface"}, run="")
