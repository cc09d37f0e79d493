"""What is known about the public files: known/FOLDER.json maps a file's name to its facts."""

import json
from pathlib import Path
from typing import Any

FOLDERS = ("netlib", "fba", "polytopes")

Facts = dict[str, Any]


def read(folder: str) -> dict[str, Facts]:
    path = Path(__file__).parent / "known" / f"{folder}.json"
    facts: dict[str, Facts] = json.loads(path.read_text())
    return facts


def text(facts: dict[str, Facts]) -> str:
    """JSON with one file a line."""
    lines = [f" {json.dumps(name)}: {json.dumps(entry)}" for name, entry in facts.items()]
    return "{\n" + ",\n".join(lines) + "\n}\n"
