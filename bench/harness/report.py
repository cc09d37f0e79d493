"""Turns a file of results into a Markdown page and figures beside it."""

import os
from pathlib import Path

from bench.harness import results, tables
from bench.harness.config import ROOT


def write(file: Path) -> Path:
    """Replaces the page of the same name, and returns it."""
    found = results.load(file)
    guide = os.path.relpath(ROOT / "bench/README.md", file.parent)
    blocks = [f"# Benchmark results: {file.stem}",
              f"`scripts/bench` generates this page from [{file.name}]({file.name}). "
              f"[The benchmark]({guide}#reading-the-tables) says how to read it.",
              *tables.markdown(found)]
    for name in found.figures if len(found.entries) > 1 else ():
        from bench.harness import plots  # matplotlib takes a second to load
        image = file.with_name(f"{file.stem}-{name}.svg")
        plots.draw(found, name, image)
        blocks.append(f"![{file.stem}: {name}]({image.name})")
    page = file.with_suffix(".md")
    page.write_text("\n\n".join(blocks) + "\n")
    return page
