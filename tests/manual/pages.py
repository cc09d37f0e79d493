"""The fenced blocks of a Markdown page, and what each is for.

engine/docs/internals/testing-the-manual.md gives the rules.
"""

import re
from dataclasses import dataclass, field
from typing import Optional

PROGRAMS = ("sh", "python", "cpp")
EXCERPTS = ("text", "json")

OPENING = re.compile(r"([ >]*)(`{3,}|~{3,})([^`]*)")
NOTE = re.compile(r"\s*<!-- test: (.*?) -->\s*")
NOTES = re.compile(r"file \S+|run by \S+|output|output in any order|not output|exit \d+")


class PageError(Exception):
    pass


@dataclass
class Fence:
    line: int
    tag: str
    text: str
    note: str = ""
    follows_a_fence: bool = False  # with nothing but blank lines and a note between
    outputs: list["Fence"] = field(default_factory=list)

    def argument(self, keyword: str) -> Optional[str]:
        """What follows the keyword, if the note starts with it."""
        return self.note[len(keyword) + 1:] if self.note.startswith(keyword + " ") else None


def fences_of(page: str) -> list[Fence]:
    fences: list[Fence] = []
    note, adjacent, previous = "", False, ""
    lines = enumerate(page.splitlines(), 1)
    for number, line in lines:
        if opening := OPENING.fullmatch(line):
            indent, marker, tag = opening.groups()
            body = []
            for _, inner in lines:
                if re.fullmatch(f"[ >]*{marker}{marker[0]}* *", inner):
                    break
                body.append(inner[len(indent):] + "\n")
            else:
                raise PageError(f"{number}: the fence is not closed")
            fences.append(Fence(number, tag.strip(), "".join(body), note, adjacent))
            note, adjacent = "", True
        elif noted := NOTE.fullmatch(line):
            note = noted[1]
            if not NOTES.fullmatch(note):
                raise PageError(f"{number}: unknown note '{note}'")
        elif line.strip():
            if note:
                raise PageError(f"{number}: a note must come just before a fence")
            if line.startswith(("    ", "\t")) and not previous.strip():
                raise PageError(f"{number}: an indented block; fence it and tag it")
            adjacent = False
        previous = line
    return fences


def steps_of(page: str) -> list[Fence]:
    """The samples and files of a page in order, each sample with the output shown for it."""
    steps: list[Fence] = []
    previous = None
    for fence in fences_of(page):
        if not fence.tag:
            raise PageError(f"{fence.line}: the fence has no tag")
        last = steps[-1] if steps and steps[-1].tag in PROGRAMS else None
        if last and (last.argument("file") or last.argument("run by")):
            last = None
        if fence.tag in PROGRAMS or fence.argument("file") or fence.argument("run by"):
            steps.append(fence)
        elif fence.tag not in EXCERPTS:
            raise PageError(f"{fence.line}: nothing runs a '{fence.tag}' fence")
        elif re.search(r"^\$ ", fence.text, re.MULTILINE):
            raise PageError(f"{fence.line}: a command in an excerpt; give it an sh fence")
        elif fence.note.startswith("output") and not last:
            raise PageError(f"{fence.line}: no sample runs before this output")
        elif last and (fence.note.startswith("output")
                       or not fence.note and fence.follows_a_fence and previous is last):
            last.outputs.append(fence)
        previous = fence
    return steps


def shows(shown: Fence, real: str) -> bool:
    """Whether this is the output. "..." stands for any lines, or for any part of one."""
    wanted = [line.rstrip() for line in shown.text.strip("\n").splitlines()]
    found = [line.rstrip() for line in real.strip("\n").splitlines()]
    if shown.note == "output in any order":
        return sorted(wanted) == sorted(found)
    pattern = "".join(r"(?:.*\n)*?" if line.strip() == "..."
                      else ".*".join(map(re.escape, line.split("..."))) + r"\n" for line in wanted)
    return re.fullmatch(pattern, "".join(line + "\n" for line in found)) is not None
