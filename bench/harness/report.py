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


def update(page: Path, files: list[Path]) -> None:
    """Puts each file's section between its markers in the page, adding them if they are new."""
    text = page.read_text() if page.exists() else "# Benchmark results\n"
    for file in files:
        begin, end = f"<!-- begin {file.stem} -->", f"<!-- end {file.stem} -->"
        if begin not in text:
            text += f"\n## {file.stem}\n\n{begin}\n{end}\n"
        between = re.search(f"(?s){re.escape(begin)}(.*?){re.escape(end)}", text)
        if not between:
            raise ValueError(f"{page} has no {end}")
        text = f"{text[:between.start(1)]}\n\n{_section(file, page)}\n\n{text[between.end(1):]}"
    page.write_text(text)
