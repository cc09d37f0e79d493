"""Figures of conversions. A program has one colour in all of them; ours are drawn solid."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from matplotlib import rc_context, ticker  # type: ignore[import]
from matplotlib.figure import Figure  # type: ignore[import]

from bench.harness.results import Entry, Results
from bench.harness.conversion_tables import any_answer, output_rows

Axes = Any

COLOURS = {"auto": "#000000", "bas": "#D55E00", "dd": "#0072B2", "lrs": "#E69F00",
           "cddlib": "#CC79A7", "normaliz": "#009E73", "ppl": "#56B4E9"}
STYLE = {"axes.spines.top": False, "axes.spines.right": False, "axes.grid": True,
         "grid.color": "#e8e8e8", "axes.axisbelow": True, "font.size": 9, "legend.frameon": False,
         "svg.fonttype": "none", "svg.hashsalt": "optface"}


def new_figure(height: float) -> Figure:
    """As wide as a page of Markdown; the height is in inches."""
    return Figure(figsize=(7.5, height))


def _style(results: Results, program: str) -> dict[str, Any]:
    ours = program in results.ours
    return {"color": COLOURS.get(program, f"C{results.programs.index(program)}"), "label": program,
            "linestyle": "-" if ours else "--", "linewidth": 1.8 if ours else 1.2,
            "zorder": 4 if program == results.reference else 3}


def logarithmic(axes: Axes, which: str = "xy") -> None:
    for name in which:
        axes.set(**{f"{name}scale": "log"})
        axis = getattr(axes, f"{name}axis")
        low, high = axis.get_view_interval()
        axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5) if high < 60 * low else (1,)))
        axis.set_major_formatter(ticker.StrMethodFormatter("{x:,.10g}"))
        axis.set_minor_formatter(ticker.NullFormatter())


def _legend(figure: Figure, axes: Axes) -> None:
    figure.legend(*axes.get_legend_handles_labels(), loc="lower center", ncol=8)
    figure.tight_layout(rect=(0, 0.3 / figure.get_figheight(), 1, 1))


def profile(results: Results) -> Figure:
    """Dolan and Moré's performance profile, of exact programs. A stopped run is unsolved."""
    ratios: dict[str, list[float]] = {program: [] for program in results.programs
                                      if program not in results.inexact}
    for entry in results.entries.values():
        times = {p: seconds for p in ratios if (seconds := entry.seconds(p))}
        for program, seconds in times.items():
            ratios[program].append(seconds / min(times.values()))
    right = 1.5 * max((r for found in ratios.values() for r in found), default=1)
    figure = new_figure(4.2)
    axes = figure.subplots()
    for program, found in ratios.items():
        solved = [0, *range(1, len(found) + 1), len(found)]
        axes.step([1, *sorted(found), right], solved, where="post", **_style(results, program))
    logarithmic(axes, "x")
    axes.yaxis.set_major_locator(ticker.MaxNLocator(integer=True))
    axes.set(xlabel="time over that of the fastest program", ylabel="instances finished within it",
             ylim=(-0.2, len(results.entries) + 0.3),
             title="Performance profile (a stopped run counts as not finished)")
    _legend(figure, axes)
    return figure


def _curves(axes: Axes, results: Results, points: Sequence[tuple[float, Entry]]) -> None:
    """Each program's time against x, with a hollow triangle where it was stopped."""
    for program in results.programs:
        style = _style(results, program)
        timings = [(x, entry.measured[program].timing) for x, entry in
                   sorted(points, key=lambda point: point[0]) if program in entry.measured]
        done = [(x, timing.median) for x, timing in timings if timing.finished]
        axes.plot([x for x, _ in done], [y for _, y in done], marker="o", markersize=3, **style)
        for x, timing in timings:
            if timing.status == "stopped":
                axes.plot(x, timing.median, "^", color=style["color"], fillstyle="none",
                          markersize=5 + results.programs.index(program))
    logarithmic(axes)


def _by_family(results: Results) -> dict[str, list[Entry]]:
    groups: dict[str, list[Entry]] = {}
    for entry in results.entries.values():
        groups.setdefault(entry.facts["generated"].partition(":")[0] or "files", []).append(entry)
    return groups


def sizes(results: Results) -> Figure:
    groups = _by_family(results)
    across = min(4, len(groups))
    down = -(-len(groups) // across)
    figure = Figure(figsize=(max(7.5, 2.7 * across), 2.7 * down + 0.7))
    for place, (family, entries) in enumerate(groups.items()):
        axes = figure.add_subplot(down, across, place + 1)
        _curves(axes, results, [(e.facts["rows"] + (output_rows(results, e) or 0), e)
                                for e in entries])
        axes.set(title=family, xlabel="input and output rows",
                 ylabel="" if place % across else "seconds")
    figure.suptitle("Time against size (△: stopped, so the time is higher)")
    _legend(figure, figure.axes[0])
    return figure


def _ratio_bars(axes: Axes, points: Sequence[tuple[float, str, Entry]]) -> None:
    """A bar from 1 for each instance. An arrowhead shows that the slower method was stopped."""
    labels: list[str] = []
    for x, name, entry in sorted(points, key=lambda point: point[0]):
        bas, dd = (entry.measured[method].timing for method in ("bas", "dd"))
        if "failed" in (bas.status, dd.status) or not (bas.finished or dd.finished):
            continue
        ratio = bas.median / dd.median
        colour = COLOURS["bas" if ratio < 1 else "dd"]
        axes.plot([1, ratio], [len(labels)] * 2, color=colour, linewidth=2)
        axes.plot(ratio, len(labels), ">" if not bas.finished else "<" if not dd.finished else "o",
                  color=colour, markersize=8)
        labels.append(f"{name}  ({x:.3g})")
    axes.axvline(1, color="#666666", linewidth=0.8)
    axes.set_yticks(range(len(labels)), labels)
    axes.invert_yaxis()
    logarithmic(axes, "x")


def degeneracy(results: Results) -> Figure:
    """Times along one family, or for a mixed suite the ratio of the two methods."""
    points = [(answer["degeneracy"], name, entry) for name, entry in results.entries.items()
              if (answer := any_answer(results, entry))
              and {"bas", "dd"} <= set(entry.measured)]
    figure = new_figure(4.6)
    axes = figure.subplots()
    families = list(_by_family(results))
    if len(families) == 1:
        _curves(axes, results, [(x, entry) for x, _, entry in points])
        axes.set(title=f"{families[0]} as degeneracy grows (△: stopped)", ylabel="seconds",
                 xlabel="degeneracy: input rows incident with an output row, over the dimension")
        _legend(figure, axes)
    else:
        _ratio_bars(axes, points)
        axes.set(title="b.a.s. wins on the left, double description on the right",
                 xlabel="time of bas over time of dd (an arrowhead is a bound)",
                 ylabel="instance (degeneracy)")
        figure.tight_layout()
    return figure


FIGURES: dict[str, Callable[[Results], Figure]] = {
    "profile": profile, "sizes": sizes, "degeneracy": degeneracy}


def save(make: Callable[[], Figure], path: Path) -> None:
    with rc_context(STYLE):
        make().savefig(path, dpi=110, metadata={"Date": None})


def draw(results: Results, name: str, path: Path) -> None:
    save(lambda: FIGURES[name](results), path)
