"""Every code sample in the README, the manual and the tutorials runs and prints what is shown."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from checkout import BUILD, ROOT, Checkout
from pages import PageError, steps_of

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("engine/**/*.md")),
         *sorted(ROOT.glob("datasets/**/*.md"))]


def follow(page: str) -> int:
    if not steps_of(page):
        return 0
    with tempfile.TemporaryDirectory() as folder:
        return Checkout(Path(folder)).follow(page)


def prose_of(page: Path) -> str:
    return re.sub(r"(?s)```.*?```", "", page.read_text(encoding="utf-8"))


def links_of(page: Path) -> list[tuple[Path, str]]:
    """The file that each local link leads to, and the heading that it names, if any."""
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", re.sub("`[^`]*`", "", prose_of(page)))
    return [((page.parent / file).resolve() if file else page, heading) for file, heading in links]


def headings_of(page: Path) -> list[str]:
    """As they stand in a link."""
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"(?m)^#+ (.*)", prose_of(page))]


class Manual(unittest.TestCase):
    def test_samples(self) -> None:
        ran = 0
        for page in PAGES:
            with self.subTest(page=str(page.relative_to(ROOT))):
                try:
                    ran += follow(page.read_text(encoding="utf-8"))
                except PageError as error:
                    raise self.failureException(f"{page.relative_to(ROOT)}:{error}") from None
        self.assertGreater(ran, 0)

    def test_links_lead_to_files_and_headings(self) -> None:
        for page in [*PAGES, *ROOT.glob("bench/**/*.md"), *ROOT.glob("papers/**/*.md")]:
            for target, heading in links_of(page):
                with self.subTest(page=str(page.relative_to(ROOT)), target=target.name):
                    self.assertTrue(target.exists())
                    if heading:
                        self.assertIn(heading, headings_of(target))

    def test_the_index_links_to_every_page(self) -> None:
        index = ROOT / "engine/docs/README.md"
        linked = {target for target, _ in links_of(index)}
        self.assertEqual(set(index.parent.glob("*/*.md")) - linked, set())

    def test_pictures_are_current(self) -> None:
        pictures = sorted(ROOT.glob("datasets/examples/*.svg"))
        self.assertTrue(pictures)
        for picture in pictures:
            command = [str(BUILD / "bin/optface"), "solve", str(picture.with_suffix(".lp")),
                       "-o", "/dev/null", "--plot", "-"]
            if picture.stem == "workshop":
                command += ["--side", "dual"]
            with self.subTest(picture=picture.name):
                drawn = subprocess.run(command, capture_output=True, check=True).stdout
                self.assertTrue(drawn == picture.read_bytes(), f"redraw it: {' '.join(command)}")


class NothingSlipsBy(unittest.TestCase):
    def test_a_sound_page_passes(self) -> None:
        self.assertEqual(follow(
            "<!-- test: file a.txt -->\n```text\none\ntwo 2\nthree\n```\n"
            "```sh\ncat a.txt\n```\n\n```text\n...\ntwo ...\nthree\n```\n"
            "```python\nprint(1 + 2)\n```\n```text\n3\n```\n"
            "<!-- test: exit 2 -->\n```sh\noptface solve none.lp\n```\n"
            "```text\noptface: none.lp: ...\n```\n"), 3)

    def test_each_fault_is_caught(self) -> None:
        for page, cause in [
            ("```\necho\n```\n", "no tag"),
            ("- item\n  ~~~\n  echo\n  ~~~\n", "no tag"),
            ("```bash\necho\n```\n", "nothing runs"),
            ("```sh\necho\n", "not closed"),
            ("Run:\n\n    echo\n", "indented"),
            ("```text\n$ echo\n```\n", "command in an excerpt"),
            ("<!-- test: skip -->\n```sh\necho\n```\n", "unknown note"),
            ("```sh\nfalse | cat\ntrue\n```\n", "exit status 1"),
            ("```python\nassert False\n```\n", "exit status 1"),
            ("```cpp\nint main() { return x; }\n```\n", "exit status 1"),
            ("```sh\necho 1; echo 2\n```\n\n```text\n1\n```\n", "real output"),
            ("```sh\necho 1\n```\nSo\n<!-- test: output -->\n```text\n2\n```\n", "real output"),
            ("<!-- test: file a.cpp -->\n```cpp\nx\n```\n", "no later sample"),
            ("<!-- test: run by tests/none.py -->\n```sh\necho\n```\n", "no test"),
            ("<!-- test: run by scripts/lint -->\n```sh\nmpirun\n```\n", "does not mention"),
            ("```sh\ncmake --preset relaese\n```\n", "no configure preset"),
            ("```sh\nsudo apt install libflnit-dev\n```\n", "cannot install"),
        ]:
            with self.subTest(page=page), self.assertRaisesRegex(PageError, cause):
                follow(page)
