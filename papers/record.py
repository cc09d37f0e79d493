"""A study's recorded results, and the page and plots that are drawn from them.

    results.json: {"format": 1, "parts": {part: {experiment: its result}}}
"""

import json
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from papers.study import Record, Study

FORMAT = 1
LONGEST_SHOWN = 100


def load(study: Study) -> Record:
    path = study.folder / "results.json"
    if not path.exists():
        return {}
    try:
        document = json.loads(path.read_text())
    except json.JSONDecodeError as error:
        raise ValueError(f"{path}: {error}") from error
    if document.get("format") != FORMAT:
        raise ValueError(f"{path} does not hold results in format {FORMAT}")
    parts: Record = document["parts"]
    return parts


def _text(record: Record) -> str:
    """JSON with one experiment a line."""
    parts = [f" {json.dumps(part)}: {{\n" + ",\n".join(
        f"  {json.dumps(name)}: {json.dumps(result)}" for name, result in results.items()) + "\n }"
        for part, results in record.items()]
    return f'{{"format": {FORMAT}, "parts": {{\n' + ",\n".join(parts) + "\n}}\n"


def merged(study: Study, old: Record, new: Record) -> Record:
    """The newest result of each experiment that the study has, in the study's order."""
    record: Record = {}
    for experiment in study.experiments:
        results = old.get(experiment.part, {}) | new.get(experiment.part, {})
        if experiment.name in results:
            record.setdefault(experiment.part, {})[experiment.name] = results[experiment.name]
    return record


def differences(place: str, recorded: object, found: object) -> Iterator[str]:
    if isinstance(recorded, dict) and isinstance(found, dict):
        for key in recorded | found:
            yield from differences(f"{place} {key}", recorded.get(key), found.get(key))
    elif isinstance(recorded, list) and isinstance(found, list) and len(recorded) == len(found):
        for number, pair in enumerate(zip(recorded, found), 1):
            yield from differences(f"{place} {number}", *pair)
    elif recorded != found:
        old, new = (json.dumps(value)[:LONGEST_SHOWN] for value in (recorded, found))
        yield f"{place}: recorded {old}, found {new}"


def with_section(text: str, name: str, body: str) -> str:
    """Puts the body between the markers of that name, which are added if they are new."""
    begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
    if begin not in text:
        text += f"\n## {name}\n\n{begin}\n{end}\n"
    between = re.search(f"(?s){re.escape(begin)}(.*?){re.escape(end)}", text)
    if not between:
        raise ValueError(f"the page has no {end}")
    return f"{text[:between.start(1)]}\n\n{body}\n\n{text[between.end(1):]}"


def page_faults(study: Study, record: Record) -> Iterator[str]:
    """The page must show the record, and the record must have each experiment and no other."""
    planned = {(experiment.part, experiment.name) for experiment in study.experiments}
    present = {(part, name) for part, results in record.items() for name in results}
    for part, name in sorted(planned ^ present):
        yield f"{part} {name}: " + ("not recorded" if (part, name) in planned else "no experiment")
    if planned != present:
        return
    page = (study.folder / "README.md").read_text()
    try:
        sections = study.sections(record)
    except (KeyError, TypeError, ValueError) as error:
        yield f"results.json cannot be drawn: {error!r}"
        return
    for name, body in sections.items():
        if with_section(page, name, body) != page:
            yield f"README.md: the section '{name}' does not show what results.json holds"


def save(study: Study, record: Record, folder: Path) -> None:
    """Writes the results, and once they are all there, the page and the plots."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "results.json").write_text(_text(record))
    if sum(map(len, record.values())) < len(study.experiments):
        return
    page = (study.folder / "README.md").read_text()
    for name, body in study.sections(record).items():
        page = with_section(page, name, body)
    (folder / "README.md").write_text(page)
    for file, draw in study.plots.items():
        from bench.harness import plots  # matplotlib takes a second to load
        plots.save(partial(draw, record), folder / file)
