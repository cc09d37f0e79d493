"""Results on disk: one JSON file for each suite, rewritten after each instance.

    {"format": 1, "kind": ..., "figures": [...], "reference": ...,
     "runs": {start time: the machine and the versions},
     "entries": {instance: {..., "faults": [...], "measured": {program: a Measurement}}}}
"""

import json
import os
import platform
import re
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from datetime import datetime, timezone
from pathlib import Path
from typing import Any

from bench.harness.config import ROOT, Config, expand
from bench.harness.process import Timing

FORMAT = 1

Json = dict[str, Any]


def of_baseline(program: str) -> str:
    """The name under which the baseline build's runs of a program are kept."""
    return f"{program}@baseline"


@dataclass
class Measurement:
    run: str
    timing: Timing
    answer: Json = field(default_factory=dict)


@dataclass
class Entry:
    """All that was measured on one input. A fault is a disagreement or a failure of ours."""

    facts: Json = field(default_factory=dict)
    measured: dict[str, Measurement] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)

    def seconds(self, program: str) -> float | None:
        """The time of a program that finished."""
        found = self.measured.get(program)
        return found.timing.median if found and found.timing.finished else None

    @property
    def mixes_runs(self) -> bool:
        return len({measurement.run for measurement in self.measured.values()}) > 1


@dataclass
class Results:
    kind: str
    reference: str = ""
    ours: Sequence[str] = ()
    figures: Sequence[str] = ()
    runs: dict[str, Json] = field(default_factory=dict)
    entries: dict[str, Entry] = field(default_factory=dict)
    ratios: list[list[str]] = field(default_factory=list)
    inexact: list[str] = field(default_factory=list)

    @property
    def programs(self) -> list[str]:
        names = {name for entry in self.entries.values() for name in entry.measured}
        return [name for name in self.ours if name in names] + sorted(names - set(self.ours))

    def save(self, path: Path) -> None:
        used = {m.run for entry in self.entries.values() for m in entry.measured.values()}
        document: Json = {"format": FORMAT, **asdict(self)}
        document["runs"] = {run: facts for run, facts in self.runs.items() if run in used}
        lines = [f"  {json.dumps(name)}: {json.dumps(entry)}"
                 for name, entry in document.pop("entries").items()]
        head = json.dumps(document, indent=1).removesuffix("\n}")
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_suffix(".part")
        partial.write_text(head + ',\n "entries": {\n' + ",\n".join(lines) + "\n }\n}\n")
        partial.replace(path)


def load(path: Path) -> Results:
    document = json.loads(path.read_text())
    if document.pop("format", None) != FORMAT:
        raise ValueError(f"{path} does not hold results in format {FORMAT}")
    for name, entry in document["entries"].items():
        measured = {program: Measurement(m["run"], Timing(**m["timing"]), m["answer"])
                    for program, m in entry["measured"].items()}
        document["entries"][name] = Entry(entry["facts"], measured, entry["faults"])
    return Results(**document)


def _first_line(command: Sequence[str]) -> str:
    try:
        output = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=10)
    except (OSError, subprocess.TimeoutExpired):
        return "unknown"
    return output.stdout.partition("\n")[0] or "unknown"


def _commit(folder: Path) -> str:
    return _first_line(["git", "-C", str(folder), "rev-parse", "--short", "HEAD"])


def describe_run(config: Config, places: Mapping[str, Path]) -> tuple[str, Json]:
    """A name for the run that starts now, and what it runs on."""
    versions = {name: program.version for name, program in config.programs.items()
                if not program.is_missing}
    versions["esolver"] = "dpkg-query -W -f=${{Version}} qsopt-ex"
    versions["clp"] = "dpkg-query -W -f=${{Version}} coinor-libclp-dev"
    versions["glpsol"] = "dpkg-query -W -f=${{Version}} glpk-utils"
    versions["libSBML"] = "dpkg-query -W -f=${{Version}} python3-sbml5"
    baseline = {"baseline": _commit(places["baseline"].parent)} if "baseline" in places else {}
    is_linux = platform.system() == "Linux"
    cpuinfo = Path("/proc/cpuinfo").read_text() if is_linux else ""
    processor = re.search(r"model name\s*: (.*)", cpuinfo)
    release = platform.freedesktop_os_release() if is_linux else {}
    return datetime.now(timezone.utc).isoformat(timespec="milliseconds"), {
        "processor": processor[1] if processor else platform.machine(),
        "cores": os.cpu_count(),
        "memory_bytes": os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"),
        "system": release.get("PRETTY_NAME", platform.system()),
        "load": round(os.getloadavg()[0], 2),
        "commit": _commit(ROOT),
        **baseline,
        "versions": {name: _first_line(expand(command, places))
                     for name, command in versions.items() if command},
    }
