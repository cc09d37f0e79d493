"""What a certificate costs to write and to check, beside the plain run and the best peer."""

from bench.harness.config import Program
from bench.harness.conversion import Case
from bench.harness.job import Job, scratch
from bench.harness.results import Entry


def measure(job: Job, name: str, _earlier: Entry | None) -> Entry:
    instance = job.config.instance(name)
    method = job.suite.methods.get(name, job.config.reference)
    plain = job.config.programs[method].command
    cap = job.suite.cap
    case = Case(job, instance, None)
    case.entry.facts["method"] = method
    with scratch() as folder:
        case.time(Program("plain", plain), cap, folder)
        case.time(Program("certified", plain + " --certificate proof"), cap, folder)
        if case.entry.seconds("certified"):
            timing = job.time([job.optface, "verify", "input.ine", "proof"], cap, folder)
            job.record(case.entry, "verify", timing,
                       {"certificate_bytes": (folder / "proof").stat().st_size})
    if instance.first and job.selects(instance.first):
        with scratch() as folder:
            case.time(job.config.programs[instance.first], cap, folder)
    case.entry.faults = case.faults()
    return case.entry
