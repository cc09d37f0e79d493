"""In which order the programs run on an instance, and for how long.

Until an exact peer has finished, each peer gets the whole cap, so that there is an independent
answer and a real time to compare with. After that a program is stopped once it is slower than that
peer or `lead` times slower than the reference, but never before `floor` seconds, and never before
the duels that it takes part in are decided.
"""

from bench.harness.config import Instance, Program
from bench.harness.job import Job
from bench.harness.results import Entry


def running_order(job: Job, instance: Instance) -> list[Program]:
    """The reference, the likely best peer, our other methods, the other peers."""
    return sorted(job.programs(),
                  key=lambda p: (p.name != job.config.reference, p.name != instance.first,
                                 not p.ours))


def _adaptive_limit(job: Job, program: Program, entry: Entry, cap: float) -> float:
    peers = [entry.seconds(name) for name, other in job.config.programs.items()
             if other.exact and not other.ours]
    best_peer = min(filter(None, peers), default=None)
    if program.name == job.config.reference or (best_peer is None and not program.ours):
        return cap
    reference = entry.seconds(job.config.reference)
    beaten_at = min(best_peer or cap, job.suite.lead * reference if reference else cap)
    return min(cap, max(job.suite.floor, beaten_at))


def limit(job: Job, instance: Instance, program: Program, entry: Entry) -> float:
    cap = instance.cap or job.suite.cap
    if not job.suite.adaptive:
        return cap
    limits = [_adaptive_limit(job, program, entry, cap)]
    for duel in job.config.duels:
        if duel.instances and instance.name not in duel.instances:
            continue
        if program.name == duel.ours:
            limits.append(cap if duel.instances else min(cap, entry.seconds(duel.peer) or 0))
        if program.name == duel.peer and (ours := entry.seconds(duel.ours)):
            limits.append(min(duel.cap or cap, duel.factor * ours))
    return max(limits)
