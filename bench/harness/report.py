"""Turns a folder of results into figures and Markdown."""

import os
import re
from pathlib import Path

from bench.harness import results, tables


def _section(file: Path, page: Path) -> str:
    found = results.load(file)
    blocks = tables.markdown(found)
    for name in found.figures if len(found.entries) > 1 else ():
        from bench.harness import plots  # matplotlib takes a second to load
        image = file.with_name(f"{file.stem}-{name}.svg")
        plots.draw(found, name, image)
        blocks.append(f"![{file.stem}: {name}]({os.path.relpath(image, page.parent)})")
    return "\n\n".join(blocks)


def with_section(text: str, name: str, body: str) -> str:
    """Puts the body between the markers of that name, which are added if they are new."""
    begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
    if begin not in text:
        text += f"\n## {name}\n\n{begin}\n{end}\n"
    between = re.search(f"(?s){re.escape(begin)}(.*?){re.escape(end)}", text)
    if not between:
        raise ValueError(f"the page has no {end}")
    return f"{text[:between.start(1)]}\n\n{body}\n\n{text[between.end(1):]}"


def update(page: Path, files: list[Path]) -> None:
    text = page.read_text() if page.exists() else "# Benchmark results\n"
    for file in files:
        text = with_section(text, file.stem, _section(file, page))
    page.write_text(text)
