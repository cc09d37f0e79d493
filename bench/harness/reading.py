"""Reading time and memory against size, for each format, beside another program's reader.

An instance is FORMAT:SCALE. At scale 1 a program has more rows, more columns and more coefficients
than any Netlib model, and a polyhedron has as many coefficients.
"""

import gzip
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from bench.harness.job import Job, scratch
from bench.harness.results import Entry

SIZE = 17_000  # rows, and columns, at scale 1
DENSITY = 10  # coefficients in each row and in each column
STRIDE = 7
VALUES = ("1", "-1", "2.5", "-0.301", "12", "1.0625e-3", "-47.25")
LIBSBML = "import libsbml, sys; sys.exit(libsbml.readSBML('model').getNumErrors() > 0)"


def _line(k: int, n: int) -> Iterator[tuple[int, str]]:
    """The places and values of the coefficients in row or column k of n."""
    return (((k + STRIDE * t * t) % n, VALUES[(k + t) % len(VALUES)]) for t in range(DENSITY))


def _mps(n: int) -> Iterator[str]:
    yield "NAME generated\nROWS\n N cost\n"
    yield from (f" L r{i}\n" for i in range(n))
    yield "COLUMNS\n"
    for j in range(n):
        yield f" x{j} cost -1.{j}\n" + "".join(f" x{j} r{i} {v}\n" for i, v in _line(j, n))
    yield "RHS\n"
    yield from (f" rhs r{i} {i}\n" for i in range(n))
    yield "BOUNDS\n"
    yield from (f" UP bounds x{j} {j + 1}\n" for j in range(n))
    yield "ENDATA\n"


def _lp(n: int) -> Iterator[str]:
    yield "Maximize\n"
    yield from (f" + 1.{j} x{j}\n" for j in range(n))
    yield "Subject To\n"
    for i in range(n):
        terms = " ".join(f"{'+' * (v[0] != '-')}{v} x{j}" for j, v in _line(i, n))
        yield f" r{i}: {terms} <= {i}\n"
    yield "Bounds\n"
    yield from (f" x{j} <= {j + 1}\n" for j in range(n))
    yield "End\n"


def _sbml(n: int) -> Iterator[str]:
    home = "http://www.sbml.org/sbml/level3/version1"
    yield (f'<?xml version="1.0" encoding="UTF-8"?>\n<sbml xmlns="{home}/core" level="3" '
           f'version="1" xmlns:fbc="{home}/fbc/version2" fbc:required="false">\n'
           '<model fbc:strict="true">\n<listOfCompartments><compartment id="c" constant="true"/>'
           '</listOfCompartments>\n<listOfSpecies>\n')
    yield from (f'<species id="r{i}" compartment="c" hasOnlySubstanceUnits="false" '
                'boundaryCondition="false" constant="false"/>\n' for i in range(n))
    yield ('</listOfSpecies>\n<listOfParameters><parameter id="low" value="0" constant="true"/>'
           '<parameter id="high" value="INF" constant="true"/></listOfParameters>\n'
           '<listOfReactions>\n')
    for j in range(n):
        products = "".join(f'<speciesReference species="r{i}" stoichiometry="{v}" '
                           'constant="true"/>\n' for i, v in _line(j, n))
        yield (f'<reaction id="x{j}" reversible="false" fast="false" fbc:lowerFluxBound="low" '
               f'fbc:upperFluxBound="high"><listOfProducts>\n{products}</listOfProducts>'
               '</reaction>\n')
    yield "</listOfReactions>\n</model>\n</sbml>\n"


def _ine(n: int) -> Iterator[str]:
    yield f"H-representation\nbegin\n{n} {DENSITY} rational\n"
    for i in range(n):
        yield " ".join(f"{j + 1}/{STRIDE}" if j % 3 else f"-{j + 1}" for j, _ in _line(i, n)) + "\n"
    yield "end\n"


@dataclass(frozen=True)
class Format:
    write: Callable[[int], Iterator[str]]
    peer: str
    command: tuple[str, ...]


FORMATS = {
    "mps": Format(_mps, "glpsol", ("glpsol", "--check", "--freemps", "model")),
    "mps.gz": Format(_mps, "glpsol", ("glpsol", "--check", "--freemps", "model.gz")),
    "lp": Format(_lp, "glpsol", ("glpsol", "--check", "--lp", "model")),
    "sbml": Format(_sbml, "libSBML", (sys.executable, "-c", LIBSBML)),
    "ine": Format(_ine, "cddlib", ("{bin}/cdd_read",)),
}


def measure(job: Job, name: str, _earlier: Entry | None) -> Entry:
    kind, _, scale = name.partition(":")
    if kind not in FORMATS or (n := round(SIZE * float(scale))) < STRIDE * DENSITY**2:
        raise ValueError(f"'{name}' is not FORMAT:SCALE, with one of {', '.join(FORMATS)} and a "
                         "scale from 0.05")
    text = "".join(FORMATS[kind].write(n)).encode()
    entry = Entry({"format": kind, "coefficients": n * DENSITY, "bytes": len(text)})
    with scratch() as folder:
        packed = kind.endswith(".gz")
        model = folder / ("model.gz" if packed else "model")
        model.write_bytes(gzip.compress(text, 1) if packed else text)
        ours = [str(job.places["bin"] / "read_only"), *["--polyhedron"] * (kind == "ine")]
        timing = job.time([*ours, model.name], job.suite.cap, folder)
        job.record(entry, "optface", timing, {})
        found = (folder / "stdout").read_text().strip()
        expected = f"{n} {DENSITY if kind == 'ine' else n} {n * DENSITY}"
        if timing.status == "failed":
            entry.faults.append(f"optface failed: {timing.error}")
        elif timing.finished and found != expected:
            entry.faults.append(f"rows, columns and coefficients are {found}, not {expected}")
        theirs = [word.format_map(job.places) for word in FORMATS[kind].command]
        limit = min(job.suite.floor, job.suite.cap) if job.suite.adaptive else job.suite.cap
        job.record(entry, FORMATS[kind].peer, job.time(theirs, limit, folder, stdin=model), {})
    return entry
