"""Linear programs: the summary of both optimal sets against one exact optimum, and a census."""

import gzip
import hashlib
import json
import re
from fractions import Fraction
from pathlib import Path

from bench.harness.config import Unavailable, data_folder
from bench.harness.job import Job, scratch
from bench.harness.process import Timing
from bench.harness.results import Entry, Json
from datasets import dispatch, record

SIDES = ("primal", "dual")
STARTS: dict[str, list[str]] = {
    "optface": [], "exact": ["--start", "exact"], "hint": ["--start", "hint"]}
PROGRAMS = (*STARTS, "esolver")
STOPPED_BY_LIMIT = 3  # optface's exit status for a partial answer
GRACE_SECONDS = 10  # after its own time limit, before optface is killed
NAME_FIELDS = (slice(4, 12), slice(14, 22), slice(39, 47))


def known_models(*folders: str) -> dict[str, tuple[str, record.Facts]]:
    """The file and the facts of each model, by its short name."""
    return {file.partition(".")[0]: (f"{folder}/{file}", facts)
            for folder in folders for file, facts in record.read(folder).items()}


def find(name: str, *folders: str) -> tuple[Path, record.Facts]:
    models = known_models(*folders)
    if name not in models:
        raise ValueError(f"no model '{name}' in {' or '.join(folders)}")
    file, facts = models[name]
    if not (path := data_folder() / file).exists():
        raise Unavailable(f"{path} is missing")
    return path, facts


def model_file(name: str, folder: Path) -> Path:
    """A generated model, written into the folder; or by its path or short name, a public one."""
    if name.startswith("dispatch:"):
        (path := folder / "model.lp").write_text(dispatch.generate(name))
    elif "/" not in name:
        path = find(name, "netlib", "fba")[0]
    elif not (path := data_folder() / name).exists():
        raise Unavailable(f"{path} is missing")
    return path


def without_blanks_in_names(fixed_mps: str) -> str:
    """QSopt_ex splits a line at blanks, which fixed MPS allows inside names."""
    def mend(line: str) -> str:
        for field in NAME_FIELDS if line.startswith(" ") else ():
            name = re.sub(r"(?<=\S) +(?=\S)", lambda gap: "_" * len(gap[0]), line[field])
            line = line[:field.start] + name + line[field.stop:]
        return line
    return "".join(mend(line) + "\n" for line in fixed_mps.splitlines())


def unpacked(path: Path) -> str:
    return without_blanks_in_names(gzip.decompress(path.read_bytes()).decode())


def objective_entries(mps: str, section: str) -> dict[str, Fraction]:
    """The objective row's entries in COLUMNS or RHS, by the name that opens their line."""
    objective = re.search(r"(?m)^ +N +(\S+)", mps)
    body = re.search(rf"(?ms)^{section}\b(.*?)^\S", mps)
    entries = {}
    for words in map(str.split, body[1].splitlines() if body else []):
        pairs = words[len(words) % 2:]
        for row, value in zip(pairs[::2], pairs[1::2]):
            if objective and row == objective[1]:
                entries[words[0]] = Fraction(value)
    return entries


def objective_constant(mps: str) -> Fraction:
    """Minus the right-hand side of the objective row, which QSopt_ex ignores."""
    return -next(iter(objective_entries(mps, "RHS").values()), Fraction(0))


def statistics(stderr: str) -> dict[str, int]:
    """The counts that --stats prints."""
    return {name: int(value) for name, value in re.findall(r"(?m)^([a-z ]+): (\d+)$", stderr)}


def _digest(value: object) -> str:
    """Stands for an exact value in the results, since one may have thousands of digits."""
    return hashlib.sha256(str(value).encode()).hexdigest()[:16]


def _described(optimal_set: Json) -> Json:
    """What optface found about one optimal set, under the keys of the record."""
    found = {key: str(count) for key, count in optimal_set.get("counts", {}).items()}
    if "dimension" in optimal_set and "varying" in optimal_set:
        found |= {"dimension": str(optimal_set["dimension"]),
                  "varying": str(len(optimal_set["varying"]))}
    return found


def _solve(job: Job, model: Path, options: list[str], limit: float,
           folder: Path) -> tuple[Timing, Json]:
    output = folder / "answer.json"
    command = [job.optface, "solve", str(model), *options, "--threads", "1", "--quiet",
               "--format", "json", "-o", str(output)]
    timing = job.time(command, limit, folder, output=output)
    if timing.exit_code == STOPPED_BY_LIMIT:
        timing.status, timing.error = "stopped", ""
    elif not timing.finished:
        return timing, {}
    document = json.loads(output.read_text()) if output.exists() else {}
    answer = {side: _described(document[side]) for side in SIDES if document.get(side)}
    return timing, {"value": _digest(document.get("objective")), **answer}


def summarise(job: Job, model: Path, folder: Path, *options: str) -> tuple[Timing, Json]:
    return _solve(job, model, ["--summary", "--side", "both", *options], job.suite.cap, folder)


def _esolver(job: Job, model: Path, constant: Fraction, folder: Path) -> tuple[Timing, Json]:
    output = folder / "model.sol"
    timing = job.time(["esolver", "-O", str(output), str(model)], job.suite.cap, folder,
                      output=output)
    if not timing.finished:
        return timing, {}
    if output.exists() and (value := re.search(r"Value = (\S+)", output.read_text())):
        return timing, {"value": _digest(Fraction(value[1]) + constant)}
    timing.status, timing.error = "failed", "no optimal value"
    return timing, {}


def faults(entry: Entry, facts: record.Facts) -> list[str]:
    found = []
    for name, measurement in entry.measured.items():
        if measurement.timing.status == "failed" and name != "esolver":
            found.append(f"{name} failed: {measurement.timing.error}")
        if not measurement.timing.finished:
            continue
        answer = measurement.answer
        if answer["value"] != _digest(facts["objective"]):
            found.append(f"{name} finds another optimal value")
        found += [f"{name} finds {side} {key} {value}, not {facts[side][key]}"
                  for side in SIDES for key, value in answer.get(side, {}).items()
                  if str(facts.get(side, {}).get(key, value)) != value]
    return found


def measure_summary(job: Job, name: str, earlier: Entry | None) -> Entry:
    path, facts = find(name, "netlib")
    mps = unpacked(path)
    entry = job.start({"file": path.name}, earlier)
    with scratch() as folder:
        model = folder / "model.mps"
        model.write_text(mps)
        for program in filter(job.selects, STARTS):
            timing, answer = summarise(job, model, folder, "--stats", *STARTS[program])
            if timing.finished:
                counts = statistics((folder / "stderr").read_text())
                answer["hint_iterations"] = counts.get("hint iterations", 0)
                answer["start"] = json.loads((folder / "answer.json").read_text())["start"]
            job.record(entry, program, timing, answer)
        if job.selects("esolver"):
            job.record(entry, "esolver", *_esolver(job, model, objective_constant(mps), folder))
    entry.faults = faults(entry, facts)
    return entry


def measure_census(job: Job, name: str, earlier: Entry | None) -> Entry:
    path, facts = find(name, "netlib", "fba")
    counted_before = [side for side in SIDES if "vertices" in facts.get(side, {})]
    entry = job.start({"file": path.name, "counted_before": counted_before}, earlier)
    for side in filter(job.selects, SIDES):
        options = ["--side", side, "--list", "0", "--time-limit", str(job.suite.cap)]
        with scratch() as folder:
            limit = job.suite.cap + GRACE_SECONDS
            job.record(entry, side, *_solve(job, path, options, limit, folder))
    entry.faults = faults(entry, facts)
    return entry
