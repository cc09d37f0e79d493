"""Results as Markdown. A stopped run is a lower bound, and so is a ratio that rests on one."""

from statistics import geometric_mean, median

from bench.harness import estimates, operations
from bench.harness.cells import (count_cell, figure, folded, label, megabytes, table, time_cell,
                                 time_ratio)
from bench.harness.conversion_tables import conversions
from bench.harness.growth import LARGER
from bench.harness.limits import longest_delay, peaks
from bench.harness.models import PROGRAMS, SIDES
from bench.harness.results import Entry, Measurement, Results, of_baseline

MIXED_RUNS = "† Not all from the same run: some programs were timed again later."
TOLERATED = 1.1  # of the baseline's time


def _is_all_exact(measurement: Measurement | None) -> bool:
    answer = measurement.answer if measurement else {}
    return answer.get("start") == "exact" and not answer["hint_iterations"]


def netlib(results: Results) -> list[str]:
    entries = results.entries
    programs = [p for p in PROGRAMS if p in results.programs]
    ours = [p for p in programs if p != "esolver"]
    titles = {p: p if p in ("optface", "esolver") else f"`--start {p}`" for p in programs}
    text = []
    for program in ours:
        pairs = [(entry.seconds(program), entry.seconds("esolver")) for entry in entries.values()]
        if ratios := [over / under for over, under in pairs if over and under]:
            text.append(f"On the {len(ratios)} of {len(entries)} models that both finished, "
                        f"{titles[program]} took {figure(geometric_mean(ratios))} times the time "
                        f"of esolver in geometric mean, and {figure(max(ratios))} times at the "
                        f"most.")
    if exact := [name for name, e in entries.items() if _is_all_exact(e.measured.get("optface"))]:
        text.append(f"By default, {len(exact)} models used no floating point: {', '.join(exact)}.")
    for program in programs:
        timings = {name: e.measured[program].timing for name, e in entries.items()
                   if program in e.measured}
        if unfinished := [name for name, timing in timings.items() if not timing.finished]:
            text.append(f"{titles[program]} did not finish {', '.join(unfinished)}.")
        if peaks := [(t.peak_bytes, name) for name, t in timings.items() if t.finished]:
            peak, model = max(peaks)
            text.append(f"The peak memory of {titles[program]} was {figure(peak / 1e6)} MB "
                        f"({model}).")
    if not any(entry.faults for entry in entries.values()):
        text.append("Every value found equals the recorded one exactly.")
    rows = [[label(name, e), *(cell(e.measured.get(p)) for cell in (time_cell, megabytes)
                               for p in programs), *(time_ratio(e, p, "esolver") for p in ours)]
            for name, e in entries.items()]
    head = ["Model", *(f"{titles[p]}, {unit}" for unit in ("s", "MB") for p in programs),
            *(f"{titles[p]} / esolver" for p in ours)]
    return [" ".join(text), folded("Each model", table(head, rows))]


def against_clp(results: Results) -> list[str]:
    rows = []
    for name, entry in results.entries.items():
        varying = next((f"{m.answer['varying']:,}" for m in entry.measured.values()
                        if "varying" in m.answer), "")
        rows.append([label(name, entry), varying,
                     *(cell(entry.measured.get(p)) for cell in (time_cell, megabytes)
                       for p in ("optface", "clp")), time_ratio(entry, "optface", "clp")])
    return [table(["Model", "Varying", "optface, s", "Clp, s", "optface, MB", "Clp, MB",
                   "Time ratio"], rows)]


def questions(results: Results) -> list[str]:
    rows = [[name, question, time_cell(measurement),
             time_cell(entry.measured.get(f"cobra {question}")),
             time_ratio(entry, question, f"cobra {question}")]
            for name, entry in results.entries.items()
            for question, measurement in entry.measured.items() if not question.startswith("cobra")]
    return [table(["Model", "Question", "optface, s", "COBRApy, s", "Time ratio"], rows)]


def _census_cells(entry: Entry, side: str) -> list[str]:
    measurement = entry.measured.get(side)
    found = measurement.answer.get(side, {}) if measurement else {}
    counts = ["", ""]
    if entry.seconds(side):
        counts = [count_cell(found["vertices"]), count_cell(found["rays"])]
        if side not in entry.facts["counted_before"]:
            counts[0] = f"**{counts[0]}**"
    return [found.get("dimension", ""), *counts, time_cell(measurement)]


def census(results: Results) -> list[str]:
    sets = [(f"{name} {side}", bool(entry.seconds(side)), side in entry.facts["counted_before"])
            for name, entry in results.entries.items() for side in entry.measured]
    new = [name for name, counted, before in sets if counted and not before]
    missed = [name for name, counted, before in sets if before and not counted]
    text = (f"{sum(counted for _, counted, _ in sets)} of {len(sets)} optimal sets were counted. "
            f"For {len(new)} of them, in bold, `datasets/known` has no count from other programs"
            + f": {', '.join(new)}" * bool(new) + "."
            + f" Known, but not counted in the time: {', '.join(missed)}." * bool(missed))
    head = ["Model", *(title for side in SIDES
                       for title in (f"{side.capitalize()} dimension", "vertices", "rays", "s"))]
    rows = [[label(name, entry), *_census_cells(entry, "primal"), *_census_cells(entry, "dual")]
            for name, entry in results.entries.items()]
    return [text, folded("Each model", table(head, rows))]


def first_vertices(results: Results) -> list[str]:
    def is_quick(entry: Entry) -> bool:
        first, summary = entry.seconds("first"), entry.seconds("summary")
        return bool(first and summary and first <= 2 * summary + 1)

    slow = [name for name, entry in results.entries.items() if not is_quick(entry)]
    text = (f"On {len(results.entries) - len(slow)} of {len(results.entries)} models, "
            "`--first 10 --side both` took at most twice the summary's time plus a second."
            + f" It did not on {', '.join(slow)}." * bool(slow))
    rows = [[name, *(time_cell(entry.measured[key]) for key in ("summary", "first")),
             *(str(entry.measured["first"].answer.get(side, {}).get("vertices", ""))
               for side in SIDES)] for name, entry in results.entries.items()]
    head = ["Model", "Summary, s", "First vertices, s", "Primal vertices", "Dual vertices"]
    return [text, folded("Each model", table(head, rows))]


def block_shapes(results: Results) -> list[str]:
    def cells(entry: Entry, side: str) -> list[str]:
        counts = entry.measured[side].answer.get(side, {})
        return [str(counts.get("blocks", "")), str(counts.get("facets", "")),
                time_cell(entry.measured[side])]

    sets = 2 * len(results.entries)
    missed = [f"{name} {side}" for name, entry in results.entries.items() for side in SIDES
              if not entry.seconds(side)]
    text = (f"`--blocks` finished on {sets - len(missed)} of {sets} optimal sets."
            + f" It did not on {', '.join(missed)}." * bool(missed))
    rows = [[name, time_cell(entry.measured["summary"]), *cells(entry, "primal"),
             *cells(entry, "dual")] for name, entry in results.entries.items()]
    head = ["Model", "Summary, s", "Primal blocks", "facets", "s", "Dual blocks", "facets", "s"]
    return [text, folded("Each model", table(head, rows))]


def certificates(results: Results) -> list[str]:
    rows = []
    for name, entry in results.entries.items():
        peer = next((p for p in entry.measured if p not in ("plain", "certified", "verify")), "")
        verify = entry.measured.get("verify")
        rows.append([name, entry.facts["method"], time_cell(entry.measured.get("plain")),
                     time_cell(entry.measured.get("certified")),
                     time_ratio(entry, "certified", "plain"),
                     figure(verify.answer["certificate_bytes"] / 1e3) if verify else "",
                     time_cell(verify), f"{peer} {time_cell(entry.measured.get(peer))}",
                     time_ratio(entry, "verify", peer)])
    return [table(["Instance", "Method", "Plain, s", "With certificate, s", "Ratio", "Size, kB",
                   "verify, s", "Peer, s", "verify / peer"], rows)]


def reading(results: Results) -> list[str]:
    rows = []
    for name, entry in results.entries.items():
        ours, count = entry.measured["optface"], entry.facts["coefficients"]
        peer = next(p for p in entry.measured if p != "optface")
        each = [ours.timing.median * 1e9 / count, ours.timing.peak_bytes / count]
        rows.append([name, f"{count:,}", figure(entry.facts["bytes"] / 1e6), time_cell(ours),
                     megabytes(ours), *(figure(x) * ours.timing.finished for x in each), peer,
                     time_cell(entry.measured[peer]), megabytes(entry.measured[peer])])
    return [table(["Format and scale", "Coefficients", "Text, MB", "optface, s", "MB",
                   "ns a coefficient", "bytes a coefficient", "Peer", "s", "MB"], rows)]


def growth(results: Results) -> list[str]:
    rows = []
    for name, entry in results.entries.items():
        for task in (task for task in entry.measured if task + LARGER in entry.measured):
            small, large = entry.measured[task], entry.measured[task + LARGER]
            finished = small.timing.finished and large.timing.finished
            rows.append([name, task, time_cell(small), time_cell(large),
                         time_ratio(entry, task + LARGER, task), megabytes(small), megabytes(large),
                         figure(large.timing.peak_bytes / small.timing.peak_bytes)
                         if finished else ""])
    return [table(["Program", "Run", "At n, s", "At 10n, s", "Time ratio", "At n, MB", "At 10n, MB",
                   "Memory ratio"], rows)]


def routes(results: Results) -> list[str]:
    rows = [[name, *(f"{m.answer['vertices']:,}" if m.answer else "" for m in e.measured.values()),
             *map(time_cell, e.measured.values()), time_ratio(e, "filter", "direct")]
            for name, e in results.entries.items()]
    return [table(["Program", "Optimal vertices", "All vertices", "Direct, s", "Listing all, s",
                   "Time ratio"], rows)]


def _ratios_by_round(entry: Entry, program: str) -> list[float]:
    """This build's times over the baseline's, if both finished."""
    if not (entry.seconds(program) and entry.seconds(of_baseline(program))):
        return []
    ours, theirs = (entry.measured[name].timing.seconds for name in (program, of_baseline(program)))
    return [over / under for over, under in zip(ours, theirs)]


def baseline(results: Results) -> list[str]:
    rows, medians, slower, uncompared = [], [], [], []
    for name, entry in results.entries.items():
        for program in (p for p in results.ours if of_baseline(p) in entry.measured):
            ours, theirs = entry.measured.get(program), entry.measured[of_baseline(program)]
            cells = ["", "", ""]
            if ratios := _ratios_by_round(entry, program):
                medians.append(ratio := median(ratios))
                cells = [f"{ratio:.2f}", f"{min(ratios):.2f} to {max(ratios):.2f}",
                         str(len(ratios))]
                if ratio > TOLERATED:
                    slower.append(f"{name} {program} ({cells[0]})")
                    cells[0] = f"**{cells[0]}**"
            elif ours and not ours.timing.finished:
                slower.append(f"{name} {program} (unfinished)")
            else:
                uncompared.append(f"{name} {program}")
            rows.append([name, program, time_cell(ours), time_cell(theirs), *cells,
                         megabytes(ours), megabytes(theirs)])
    text = []
    if medians:
        text.append(f"In {len(medians)} comparisons, this build took {geometric_mean(medians):.2f} "
                    f"times the baseline's time in geometric mean, and {max(medians):.2f} at most.")
    text.append(f"More than {TOLERATED - 1:.0%} slower: {', '.join(slower) or 'none'}.")
    if uncompared:
        text.append(f"Not compared, as the baseline did not finish: {', '.join(uncompared)}.")
    if not any(entry.faults for entry in results.entries.values()):
        text.append("Wherever both builds finished, their answers are equal.")
    head = ["Instance", "Program", "This build, s", "Baseline, s", "Ratio", "Range of ratios",
            "Rounds", "This build, MB", "Baseline, MB"]
    return [" ".join(text), table(head, rows)]


def provenance(results: Results) -> str:
    """A line for each distinct machine and set of versions."""
    lines = {}
    for start, run in results.runs.items():
        versions = "".join(f", {name} {version}" for name, version in run["versions"].items()
                           if name in results.programs and name not in results.ours)
        versions += f", baseline at {run['baseline']}" if "baseline" in run else ""
        lines[f"{start[:10]}: {run['processor']}, {run['cores']} cores, "
              f"{run['memory_bytes'] / 2**30:.0f} GiB, {run['system']}; "
              f"optface at {run['commit']}{versions}."] = True
    return "<sub>" + "<br>".join(lines) + "</sub>"


def startup(results: Results) -> list[str]:
    rows = []
    for name, entry in results.entries.items():
        ours, theirs = entry.seconds("optface"), entry.seconds("lrs")
        if ours and theirs:
            rows.append([name, *(f"{1000 * t:.1f}" for t in (ours, theirs, ours - theirs))])
    return [table(["Command", "optface, ms", "lrs, ms", "Difference, ms"], rows)]


def limits(results: Results) -> list[str]:
    rows = [[name, f"{longest_delay(entry):.2f}",
             ", ".join(f"{peak:.0f} of {limit}" for limit, peak in peaks(entry))]
            for name, entry in results.entries.items()]
    return [table(["Phase", "Longest delay of a stop, s", "Peak memory and its limit, MB"], rows)]


def markdown(results: Results) -> list[str]:
    """The paragraphs and tables of one file of results."""
    body = {"conversion": conversions, "netlib": netlib, "census": census,
            "certificates": certificates, "reading": reading, "baseline": baseline,
            "first": first_vertices, "blocks": block_shapes, "limits": limits,
            "ranges": against_clp, "dispatch": against_clp, "questions": questions,
            "operations": operations.tables,
            "estimates": estimates.tables,
            "growth": growth, "routes": routes, "startup": startup}[results.kind](results)
    faults = [f"**Fault** on {name}: {fault}." for name, entry in results.entries.items()
              for fault in entry.faults]
    mixed = any(entry.mixes_runs for entry in results.entries.values())
    return [*faults, *body, *[MIXED_RUNS] * mixed, provenance(results)]
