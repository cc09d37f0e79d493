"""scripts/fetch-data, with a local folder as the mirror, and the flux models that it derives."""

import gzip
import hashlib
import json
import os
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

from datasets import fetch, flux, record

SBML = b"""<sbml xmlns="urn:core" xmlns:fbc="urn:fbc"><model>
<listOfSpecies><species id="A"/><species id="X" boundaryCondition="true"/></listOfSpecies>
<listOfParameters><parameter id="zero" value="0"/><parameter id="big" value="1000"/>
</listOfParameters>
<listOfReactions>
<reaction id="take">
  <listOfReactants><speciesReference species="X" stoichiometry="1"/></listOfReactants>
  <listOfProducts><speciesReference species="A" stoichiometry="0.1"/></listOfProducts></reaction>
<reaction id="grow" fbc:lowerFluxBound="zero" fbc:upperFluxBound="big">
  <listOfReactants><speciesReference species="A" stoichiometry="3"/></listOfReactants>
  <listOfProducts><speciesReference species="A" stoichiometry="1"/></listOfProducts></reaction>
</listOfReactions>
<fbc:listOfFluxBounds><fbc:fluxBound fbc:reaction="take" fbc:operation="lessEqual" fbc:value="7"/>
</fbc:listOfFluxBounds>
<fbc:listOfObjectives><fbc:objective fbc:type="maximize"><fbc:listOfFluxObjectives>
<fbc:fluxObjective fbc:reaction="grow" fbc:coefficient="1"/>
</fbc:listOfFluxObjectives></fbc:objective></fbc:listOfObjectives></model></sbml>"""

FILES = {"netlib/afiro.mps.gz": ("afiro.mps.gz", gzip.compress(b"a model")),
         "polytopes/m6.ine": ("ine/m6.ine", b"a polytope"),
         "fba/cope_toy_2012.xml.gz": ("models/toy.xml", SBML)}


def meaning(mps: str) -> dict[tuple[str, str], Fraction | None]:
    """The nonzero entries, and the bounds other than the default, of MPS with one pair a line."""
    found: dict[tuple[str, str], Fraction | None] = {}
    columns, _, bounds = mps.partition("COLUMNS\n")[2].partition("RHS\nBOUNDS\n")
    for column, row, value in map(str.split, columns.splitlines()):
        found[column, row] = Fraction(value)
    for kind, _, column, *number in map(str.split, bounds.splitlines()[:-1]):
        for side in {"FX": ["LO", "UP"], "FR": ["LO"], "MI": ["LO"]}.get(kind, [kind]):
            found[column, side] = Fraction(number[0]) if number else None
    return {key: value for key, value in found.items() if value != 0 or key[1] == "UP"}


class Fetch(unittest.TestCase):
    def setUp(self) -> None:
        self.top = Path(self.enterContext(tempfile.TemporaryDirectory(suffix=" with a blank")))
        self.data = self.top / "data"
        self.upstream = self.top / "mirror/owner/name/c0ffee"
        table = "file\trepository\tcommit\tpath\tsha256\n"
        for file, (path, content) in FILES.items():
            fetch.store(self.upstream / path, content)
            table += f"{file}\towner/name\tc0ffee\t{path}\t{hashlib.sha256(content).hexdigest()}\n"
        (self.top / "sources.tsv").write_text(table)

    def fetch(self) -> subprocess.CompletedProcess[str]:
        script = Path(__file__).resolve().parents[2] / "scripts/fetch-data"
        return subprocess.run([str(script), str(self.data), "--mirror",
                               str(self.top / "mirror"), "--sources", f"{self.top}/sources.tsv"],
                              capture_output=True, text=True, timeout=60)

    def test_fills_the_folder_and_records_facts_for_the_files_that_are_there(self) -> None:
        self.assertEqual(self.fetch().returncode, 0)
        self.assertEqual((self.data / "polytopes/m6.ine").read_bytes(), b"a polytope")
        self.assertEqual(gzip.decompress((self.data / "fba/cope_toy_2012.xml.gz").read_bytes()),
                         SBML)
        expected = {part: json.loads((self.data / part / "expected.json").read_text())
                    for part in record.FOLDERS}
        self.assertEqual(list(expected["netlib"]), ["afiro.mps.gz"])
        self.assertEqual(expected["netlib"]["afiro.mps.gz"]["objective"], "-406659/875")
        self.assertCountEqual(expected["polytopes"], ["km20.ine", "m6.ine"])
        self.assertIn("cope_toy_2012.mps", expected["fba"])

    def test_a_second_run_downloads_nothing(self) -> None:
        self.fetch()
        (self.top / "mirror").rename(self.top / "gone")
        again = self.fetch()
        self.assertEqual((again.returncode, again.stdout.count("present")), (0, len(FILES)))

    def test_wrong_and_missing_files_fail_and_are_not_stored(self) -> None:
        (self.upstream / "ine/m6.ine").write_bytes(b"another polytope")
        (self.upstream / "afiro.mps.gz").unlink()
        result = self.fetch()
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, "polytopes/m6.ine: .* wrong checksum")
        self.assertIn("netlib/afiro.mps.gz: ", result.stderr)
        self.assertEqual([path.name for path in self.data.glob("*/*")], ["cope_toy_2012.xml.gz"])

    def test_a_changed_file_is_reported_and_left_alone(self) -> None:
        fetch.store(self.data / "polytopes/m6.ine", b"my edits")
        self.assertEqual(self.fetch().returncode, 1)
        self.assertEqual((self.data / "polytopes/m6.ine").read_bytes(), b"my edits")

    def test_every_recorded_file_has_a_source(self) -> None:
        files = {source.file.replace(".xml.gz", ".mps")
                 for source in fetch.read_sources(fetch.SOURCES)}
        files |= {f"polytopes/{file}" for file in fetch.GENERATED} | {"fba/e_coli_core.mps"}
        self.assertEqual(files, {f"{part}/{file}" for part in record.FOLDERS
                                 for file in record.read(part)})


class Flux(unittest.TestCase):
    def test_balances_inner_species_and_drops_stand_in_bounds(self) -> None:
        self.assertEqual(meaning(flux.to_mps(SBML, "toy", infinity=1000)),
                         {("take", "A"): Fraction(1, 10), ("grow", "A"): -2, ("grow", "growth"): 1,
                          ("take", "LO"): None, ("take", "UP"): 7})
        self.assertEqual(meaning(flux.to_mps(SBML, "toy"))["grow", "UP"], 1000)

    @unittest.skipUnless("OPTFACE_DATA" in os.environ, "needs OPTFACE_DATA")
    def test_derives_the_programs_in_the_data_folder(self) -> None:
        folder = Path(os.environ["OPTFACE_DATA"])
        for file, facts in record.read("fba").items():
            with self.subTest(file):
                sbml = fetch.flux_model(folder, Path(file).stem)
                if not sbml:
                    self.skipTest(f"no SBML for {file}")
                derived = flux.to_mps(sbml, "", facts["infinity"])
                self.assertEqual(derived.count("\n E "), facts["rows"])
                self.assertTrue(meaning(derived) == meaning((folder / "fba" / file).read_text()))
