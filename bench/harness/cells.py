"""The pieces of a Markdown table of results."""

from collections.abc import Iterable, Sequence

from bench.harness.results import Entry, Measurement


def table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = [":--", *["--:"] * (len(head) - 1)]
    return "\n".join("| " + " | ".join(cells) + " |" for cells in [head, rule, *rows])


def folded(title: str, body: str) -> str:
    return f"<details><summary>{title}</summary>\n\n{body}\n\n</details>"


def figure(number: float) -> str:
    """Three significant digits, with no exponent."""
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def label(name: str, entry: Entry) -> str:
    return name + " †" * entry.mixes_runs


def time_cell(measurement: Measurement | None) -> str:
    if not measurement:
        return ""
    timing = measurement.timing
    if timing.status != "finished":
        return "failed" if timing.status == "failed" else f"> {figure(timing.median)}"
    return figure(timing.median) + f" ±{timing.spread:.0%}" * (len(timing.seconds) > 1)


def megabytes(measurement: Measurement | None) -> str:
    finished = measurement and measurement.timing.finished
    return figure(measurement.timing.peak_bytes / 1e6) if measurement and finished else ""


def time_ratio(entry: Entry, above: str, below: str) -> str:
    over, under = entry.seconds(above), entry.seconds(below)
    return figure(over / under) if over and under else ""


def count_cell(digits: str) -> str:
    if len(digits) <= 18:
        return f"{int(digits):,}"
    return f"{digits[0]}.{digits[1:4]}e{len(digits) - 1}"
