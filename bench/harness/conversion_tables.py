"""The tables of a suite of conversions. A ratio that rests on a stopped run is a lower bound."""

from collections.abc import Sequence
from statistics import geometric_mean

from bench.harness.cells import figure, folded, label, megabytes, table, time_cell, time_ratio
from bench.harness.results import Entry, Json, Results

ESTABLISHED = ("lrs", "cddlib", "normaliz", "ppl")  # the peers of Avis and Jordan's comparisons

Ratio = tuple[float, bool]  # and whether it is only a lower bound


def any_answer(results: Results, entry: Entry) -> Json | None:
    return next((m.answer for name, m in entry.measured.items()
                 if "counts" in m.answer and name not in results.inexact), None)


def output_rows(results: Results, entry: Entry) -> int | None:
    known = any_answer(results, entry) or entry.facts["known"]
    return sum(known["counts"].values()) if known else None


def _exact_peers(results: Results) -> list[str]:
    return [name for name in results.programs if name not in (*results.ours, *results.inexact)]


def _agrees(results: Results, entry: Entry, program: str) -> bool:
    """Whether an inexact program's answer is right, as far as that can be told."""
    exact, answer = any_answer(results, entry), entry.measured[program].answer
    return not exact or "counts" not in answer or answer["fingerprint"] == exact["fingerprint"]


def _speedup(results: Results, entry: Entry, peers: Sequence[str],
             stopped_too: bool = True) -> Ratio | None:
    """The least time of one of the peers over the reference's."""
    timings = [m.timing for name, m in entry.measured.items() if name in peers
               and (m.timing.finished or stopped_too and m.timing.status == "stopped")
               and (name not in results.inexact or _agrees(results, entry, name))]
    reference = entry.seconds(results.reference)
    if not timings or not reference:
        return None
    best = min(timings, key=lambda timing: (timing.median, not timing.finished))
    return best.median / reference, not best.finished


def _times_as_fast(ratio: Ratio | None) -> str:
    return f"{'≥ ' * ratio[1]}{figure(ratio[0])}×" if ratio else ""


def _mean_speedup(results: Results, peers: Sequence[str], called: str) -> list[str]:
    ratios = {name: ratio for name, entry in results.entries.items()
              if (ratio := _speedup(results, entry, peers))}
    if not ratios:
        return []
    mean = geometric_mean(r[0] for r in ratios.values()), any(r[1] for r in ratios.values())
    least = min(ratios, key=ratios.__getitem__)
    return [f"Speed of `{results.reference}` against the fastest {called}, on {len(ratios)} of "
            f"{len(results.entries)} instances: {_times_as_fast(mean)} in geometric mean, and "
            f"{_times_as_fast(ratios[least])} at the least ({least})."]


def _summary(results: Results) -> list[str]:
    exact = _exact_peers(results)
    text = _mean_speedup(results, exact, "exact peer")
    if set(exact) > set(ESTABLISHED):
        text += _mean_speedup(results, ESTABLISHED, "of lrs, cddlib, Normaliz and PPL")
    text += _mean_speedup(results, results.inexact, "inexact peer (≈)")
    unfinished = [name for name, entry in results.entries.items()
                  if not entry.seconds(results.reference)]
    if text and unfinished:
        text.append(f"`{results.reference}` did not finish {', '.join(unfinished)}.")
    return text


def _agreement(results: Results, entry: Entry) -> str:
    answers = sum("counts" in m.answer and name not in results.inexact
                  for name, m in entry.measured.items())
    return "**fault**" if entry.faults else str(answers)


def _time_cells(results: Results, entry: Entry) -> list[str]:
    """The best exact time is bold. An inexact program's other answer is marked."""
    best = min(filter(None, (entry.seconds(p) for p in results.programs
                             if p not in results.inexact)), default=None)
    cells = []
    for program in results.programs:
        cell = time_cell(entry.measured.get(program))
        if program not in results.inexact:
            cell = f"**{cell}**" if best and entry.seconds(program) == best else cell
        elif entry.seconds(program) and not _agrees(results, entry, program):
            cell += ", wrong"
        elif (rows := entry.measured[program].answer.get("rows") if cell else None):
            cell += f", {rows:,} rows" * (rows != output_rows(results, entry))
        cells.append(cell)
    return cells


def scaling(results: Results) -> list[str]:
    programs = results.programs
    pairs = [f"{above} / {below}" for above, below in results.ratios]
    rows = [[label(name, e), *(time_cell(e.measured.get(p)) for p in programs),
             *(time_ratio(e, *pair) for pair in results.ratios), _agreement(results, e)]
            for name, e in results.entries.items()]
    peaks = [[name, *(megabytes(e.measured.get(p)) for p in programs)]
             for name, e in results.entries.items()]
    jobs = [[name, p, f"{stats['jobs']:,.0f}", figure(1e3 * stats["job seconds"] / stats["jobs"]),
             figure(stats["message bytes"] / stats["jobs"] / 1e3)]
            for name, e in results.entries.items() for p, m in e.measured.items()
            if (stats := m.answer.get("stats", {})).get("jobs")]
    return [table(["Instance", *programs, *pairs, "Equal answers"], rows),
            folded("Peak memory of the largest process, MB", table(["Instance", *programs], peaks)),
            *[table(["Instance", "Program", "Jobs", "ms a job", "kB a job"], jobs)] * bool(jobs)]


def conversions(results: Results) -> list[str]:
    if results.ratios:
        return scaling(results)
    programs, exact = results.programs, _exact_peers(results)
    comparisons = {title: (peers, stopped_too) for title, peers, stopped_too in [
        ("Over the best that finished", exact, False), ("Over every exact peer", exact, True),
        ("Over ≈", results.inexact, True)] if set(peers) & set(programs)}
    times, memory = [], []
    for name, entry in results.entries.items():
        answer = any_answer(results, entry)
        rows = sum(answer["counts"].values()) if answer else 0
        times.append([label(name, entry), f"{rows:,}" if answer else "",
                      f"{answer['degeneracy']:g}" if answer and "degeneracy" in answer else "",
                      *_time_cells(results, entry),
                      *(_times_as_fast(_speedup(results, entry, *comparison))
                        for comparison in comparisons.values()), _agreement(results, entry)])
        bas = entry.measured.get("bas")
        memory.append([name, *(megabytes(entry.measured.get(p)) for p in programs),
                       figure(bas.timing.peak_bytes / rows)
                       if bas and bas.timing.finished and rows else ""])
    titles = [name + " ≈" * (name in results.inexact) for name in programs]
    peaks = table(["Instance", *titles, "bas, bytes a row"], memory)
    head = ["Instance", "Output rows", "Degeneracy", *titles, *comparisons, "Equal answers"]
    return [table(head, times), *_summary(results),
            folded("Peak memory, MB", peaks) if len(memory) > 1 else "Peak memory, MB:\n\n" + peaks]
