"""Fills a folder with the public models and polytopes, for use as OPTFACE_DATA."""

import argparse
import csv
import gzip
import hashlib
import os
import sys
import urllib.request
from dataclasses import dataclass
from pathlib import Path

from datasets import families, flux, record

GITHUB = "https://raw.githubusercontent.com"
SOURCES = Path(__file__).parent / "sources.tsv"
E_COLI_CORE = Path("/usr/share/python-cobra/data/e_coli_core.xml")  # Debian's python-cobra-data
GENERATED = {"km20.ine": "klee-minty:20"}


@dataclass(frozen=True)
class Source:
    file: str
    repository: str
    commit: str
    path: str
    sha256: str

    @property
    def compressed_here(self) -> bool:
        return self.file.endswith(".gz") and not self.path.endswith(".gz")

    def matches(self, original: bytes) -> bool:
        return hashlib.sha256(original).hexdigest() == self.sha256


def read_sources(table: Path) -> list[Source]:
    with table.open(newline="") as rows:
        return [Source(**row) for row in csv.DictReader(rows, delimiter="\t")]


def store(path: Path, content: bytes) -> None:
    """An interrupted run leaves no short file under the final name."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(path.name + ".part")
    partial.write_bytes(content)
    partial.replace(path)


def fetch(source: Source, mirror: str, folder: Path) -> str:
    target = folder / source.file
    if target.exists():
        kept = target.read_bytes()
        if not source.matches(gzip.decompress(kept) if source.compressed_here else kept):
            raise ValueError("the file already there has another checksum; remove it to refetch")
        return "present"
    url = f"{mirror}/{source.repository}/{source.commit}/{source.path}"
    with urllib.request.urlopen(url, timeout=60) as response:
        original = response.read()
    if not source.matches(original):
        raise ValueError(f"{url} has the wrong checksum")
    store(target, gzip.compress(original, mtime=0) if source.compressed_here else original)
    return "fetched"


def flux_model(folder: Path, name: str) -> bytes | None:
    download = folder / "fba" / f"{name}.xml.gz"
    if download.exists():
        return gzip.decompress(download.read_bytes())
    return E_COLI_CORE.read_bytes() if name == E_COLI_CORE.stem and E_COLI_CORE.exists() else None


def derive(folder: Path) -> None:
    """Writes the files that have no download: generated polytopes and flux models as MPS."""
    for file, member in GENERATED.items():
        store(folder / "polytopes" / file, families.generate(member).text(member).encode())
    for file, facts in record.read("fba").items():
        name = Path(file).stem
        if sbml := flux_model(folder, name):
            store(folder / "fba" / file, flux.to_mps(sbml, name, facts["infinity"]).encode())
        elif name == E_COLI_CORE.stem:
            print(f"fba/{file}: left out; it needs Debian's python-cobra-data", file=sys.stderr)


def write_expected(folder: Path) -> None:
    for part in record.FOLDERS:
        present = {file: facts for file, facts in record.read(part).items()
                   if (folder / part / file).exists()}
        store(folder / part / "expected.json", record.text(present).encode())


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/fetch-data", description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", default=os.environ.get("OPTFACE_DATA"),
                        help="where the files go (default: $OPTFACE_DATA)")
    parser.add_argument("--mirror", default=GITHUB, metavar="URL|FOLDER",
                        help="holds REPOSITORY/COMMIT/PATH for each file (default: %(default)s)")
    parser.add_argument("--sources", type=Path, default=SOURCES, metavar="TSV",
                        help="the files and their checksums (default: datasets/sources.tsv)")
    arguments = parser.parse_args()
    if not arguments.folder:
        parser.error("name a folder, or set OPTFACE_DATA")
    mirror = arguments.mirror
    if "://" not in mirror:
        mirror = Path(mirror).resolve().as_uri()

    failures = 0
    for source in read_sources(arguments.sources):
        try:
            print(f"{source.file}: {fetch(source, mirror, arguments.folder)}")
        except (OSError, EOFError, ValueError) as error:
            print(f"{source.file}: {error}", file=sys.stderr)
            failures += 1
    if failures:
        print(f"{failures} files failed; run again to fetch only those", file=sys.stderr)
        return 1
    derive(arguments.folder)
    write_expected(arguments.folder)
    print(f"Done. Use it with: export OPTFACE_DATA={arguments.folder.resolve()}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
