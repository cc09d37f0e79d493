"""The questions that follow a solve: on a flux model against COBRApy, and on dispatch models."""

import importlib.util
import json
import math
import shutil
import statistics
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

from bench.harness import against_clp
from bench.harness.config import Unavailable, data_folder
from bench.harness.job import Job, scratch
from bench.harness.process import Timing
from bench.harness.results import Entry, Json

FLUX_MODEL = "iJO1366"
GROWTH, EXCHANGE = "R_BIOMASS_Ec_iJO1366_core_53p95M", "R_EX_ac_e"
PEER = Path(__file__).resolve().parents[1] / "cobra_answers.py"
KNOCK_OUTS = PEER.with_name("knock_outs.py")
DIVERSE, SAMPLES = 10, 1000
GROWTH_ERROR = 1e-6  # ten times the tolerance of COBRApy's solver
SOLVER_ERROR = 1e-4  # the furthest that a solver's printed solution may lie from the set


def _ask(job: Job, entry: Entry, question: str, model: Path, flags: list[str]) -> Json:
    """Returns the answer, which is empty unless the run has finished."""
    output = model.with_name("answer.json")
    timing = job.time([job.optface, "solve", str(model), *flags, "--threads", "1", "--quiet",
                       "--format", "json", "-o", str(output)], job.suite.cap, model.parent,
                      output=output)
    job.record(entry, question, timing, {})
    if timing.status == "failed":
        entry.faults.append(f"{question} failed: {timing.error}")
    answer: Json = json.loads(output.read_text()) if timing.finished else {}
    return answer


def _ask_cobra(job: Job, entry: Entry, question: str, model: Path) -> Json:
    """The time is that of the analysis alone, without starting Python or reading the model."""
    timing = job.time([sys.executable, str(PEER), question, str(model)], job.suite.cap,
                      model.parent)
    answer: Json = {}
    if timing.finished:
        answer = json.loads((model.parent / "stdout").read_text().splitlines()[-1])
        timing = Timing("finished", [answer["seconds"]], timing.peak_bytes,
                        cpu_seconds=answer["cpu_seconds"])
    job.record(entry, f"cobra {question}", timing, {})
    return answer


def _measure_knock_outs(job: Job, entry: Entry, model: Path) -> None:
    """Both sides run in one process. A time is the median over a series of knock-outs."""
    package = job.places["bin"].parent / "python"
    timing = job.time([sys.executable, str(KNOCK_OUTS), str(package), str(model)], job.suite.cap,
                      model.parent)
    if not timing.finished:
        job.record(entry, "knock-out", timing, {})
        entry.faults.append(f"the knock-outs did not finish: {timing.error}")
        return
    found = json.loads((model.parent / "stdout").read_text().splitlines()[-1])
    for question, series in found.items():
        for side, label in (("optface", question), ("cobra", f"cobra {question}")):
            seconds, cpu_seconds = (statistics.median(run[side][key] for run in series.values())
                                    for key in ("seconds", "cpu_seconds"))
            typical = Timing("finished", [seconds], timing.peak_bytes, cpu_seconds=cpu_seconds)
            job.record(entry, label, typical, {})
        for name, run in series.items():
            ours, theirs = run["optface"]["value"], run["cobra"]["value"]
            if ours != theirs and (None in (ours, theirs) or abs(ours - theirs) > GROWTH_ERROR):
                entry.faults.append(f"without {name} the growth is {ours}, and COBRApy's {theirs}")


def _measure_flux(job: Job, entry: Entry, folder: Path) -> None:
    package = importlib.util.find_spec("cobra")
    if not package or not package.origin:
        raise Unavailable("COBRApy is not installed")
    model = Path(shutil.copy(Path(package.origin).parent / f"data/{FLUX_MODEL}.xml.gz", folder))

    ours = _ask(job, entry, "ranges", model, ["--within", "10%", "--summary", "--ranges"])
    theirs = _ask_cobra(job, entry, "ranges", model)
    if ours and theirs:
        ranges = {name: (lower, upper) for name, (lower, upper) in theirs["ranges"].items()}
        if names := against_clp.differing(against_clp.ranges_in(ours), ranges):
            entry.faults.append(f"{len(names)} ranges differ from COBRApy's, first {names[0]}")

    ours = _ask(job, entry, "min-abs", model, ["--then", "min-abs", "--summary"])
    theirs = _ask_cobra(job, entry, "min-abs", model)
    if ours and theirs and not math.isclose(value := Fraction(ours["then"][0]), theirs["value"],
                                            rel_tol=against_clp.VALUE_TOLERANCE):
        entry.faults.append(f"the least total flux is {float(value)}, and COBRApy's is "
                            f"{theirs['value']}")

    # Within 100% of the optimum, this is the production envelope.
    ours = _ask(job, entry, "project", model,
                ["--within", "100%", "--project", "--only", GROWTH, "--only", EXCHANGE])
    if ours and len(ours["primal"]["projection"]["vertices"]) < 3:
        entry.faults.append("the production envelope has no area")
    _measure_knock_outs(job, entry, model)


def _solution_of(name: str, model: Path) -> Path:
    """HiGHS's, if it lies beside the model. Otherwise GLPK's."""
    if not name.startswith("dispatch:"):
        if (beside := data_folder() / name.replace(".lp.gz", ".highs.sol")).exists():
            return beside
    solution = model.with_name("solution.txt")
    subprocess.run(["glpsol", "--lp", model, "-w", solution], check=True, capture_output=True)
    return solution


def _infeasible_model(name: str, model: Path) -> Path:
    """The one beside the model, or the model with a load that the network cannot carry."""
    if not name.startswith("dispatch:"):
        return against_clp.write_model(name.replace(".lp", "_infeasible.lp"), model.parent)
    before, label, rest = model.read_text().partition("bal(3_6):")
    terms, _, rest = rest.partition("= ")
    model.write_text(f"{before}{label}{terms}= 235\n" + rest.partition("\n")[2])
    return model


def _measure_dispatch(job: Job, entry: Entry, name: str, folder: Path) -> None:
    model = against_clp.write_model(name, folder)
    rows = model.read_text().count("bal(")
    for question, flags, count, wanted in [
        ("ranges", ["--within", "1%", "--summary", "--ranges", "--only", "p(*"], None, 0),
        ("diverse", ["--diverse", str(DIVERSE)], ("primal", "diverse"), DIVERSE),
        ("sample", ["--sample", str(SAMPLES)], ("primal", "samples"), SAMPLES),
        ("sensitivity", ["--sensitivity", "--only", "*bal(*"], ("sensitivity", "rows"), rows),
    ]:
        answer = _ask(job, entry, question, model, flags)
        if answer and count and (found := len(answer[count[0]][count[1]])) != wanted:
            entry.faults.append(f"{question} gave {found} items, and not {wanted}")
    answer = _ask(job, entry, "check", model, ["--check", str(_solution_of(name, model))])
    if answer and Fraction(answer["check"]["distance"]) > SOLVER_ERROR:
        entry.faults.append("the solver's solution is far from the optimal set")
    answer = _ask(job, entry, "conflict", _infeasible_model(name, model), ["--summary"])
    if answer and not answer.get("conflict"):
        entry.faults.append("the infeasible model got no conflict")


def measure(job: Job, name: str, _earlier: Entry | None) -> Entry:
    entry = job.start({}, None)
    with scratch() as folder:
        if name == FLUX_MODEL:
            _measure_flux(job, entry, folder)
        else:
            _measure_dispatch(job, entry, name, folder)
    return entry
