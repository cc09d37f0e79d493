"""Reproduces published results, and compares them with the recorded ones."""

import argparse
import json
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from bench.harness.config import ROOT, Unavailable
from papers import avis_jordan, cope_fba, hirsch, koch, netlib_census, record, remez_shteinberg
from papers.lab import Contradiction, Lab
from papers.study import Experiment, Record, Study

STUDIES = {module.STUDY.name: module.STUDY for module in (
    remez_shteinberg, koch, netlib_census, cope_fba, avis_jordan, hirsch)}

AGREES, DIFFERS, BAD_CALL, LACKS_DATA = range(4)

EXAMPLES = """examples:
  scripts/reproduce list
  scripts/reproduce hirsch
  scripts/reproduce all --quick
  scripts/reproduce netlib-census --only afiro,finnis

exit status: 0 every result is as recorded, 1 one is not, 2 bad call,
3 what ran is as recorded, but public data is missing for the rest"""

HOW_TO_GET_DATA = """To get the public data:
  scripts/fetch-data ~/optface-data && export OPTFACE_DATA=~/optface-data"""


@dataclass
class Outcome:
    found: Record = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    skipped: int = 0

    @property
    def results(self) -> int:
        return sum(map(len, self.found.values()))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="scripts/reproduce", description=__doc__, epilog=EXAMPLES,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("studies", nargs="*", default=["list"], metavar="STUDY", help="a study, all, or list")
    add("--quick", action="store_true", help="only the short experiments")
    add("--only", type=lambda text: text.split(","), default=[], metavar="A,B",
        help="only the experiments with these names")
    add("--build", type=Path, default=ROOT / "build/release", metavar="FOLDER",
        help="the build to run (default: build/release)")
    change = parser.add_mutually_exclusive_group().add_argument
    change("--record", action="store_true",
           help="make what is found the record: rewrites the study's results, tables and plots")
    change("--redraw", action="store_true",
           help="run nothing; rewrite the tables and plots from the record")
    return parser


def _chosen(study: Study, options: argparse.Namespace) -> list[Experiment]:
    if options.only:
        return [experiment for experiment in study.experiments if experiment.name in options.only]
    return [experiment for experiment in study.experiments if experiment.quick or not options.quick]


def _run(experiments: Sequence[Experiment], lab: Lab, recorded: Record | None) -> Outcome:
    outcome = Outcome()
    for experiment in experiments:
        place = f"{experiment.part} {experiment.name}"
        try:
            result = json.loads(json.dumps(experiment.run(lab, experiment.name)))
        except Unavailable as reason:
            print(f"{place}: skipped, as {reason}")
            outcome.skipped += 1
            continue
        except Contradiction as contradiction:
            faults = [f"{place}: {contradiction}"]
        else:
            outcome.found.setdefault(experiment.part, {})[experiment.name] = result
            old = result if recorded is None else recorded.get(experiment.part, {}).get(
                experiment.name)
            faults = list(record.differences(place, old, result))
        verdict = "done" if recorded is None else "as recorded"
        print(f"{place}: {'DIFFERS' if faults else verdict}", flush=True)
        outcome.faults += faults
    return outcome


def _reproduce(study: Study, options: argparse.Namespace) -> Outcome:
    print(f"== {study.name}: {study.title}", flush=True)
    recorded = record.load(study)
    lab = Lab(options.build.resolve() / "bin")
    if options.record:
        outcome = _run(_chosen(study, options), lab, None)
        record.save(study, record.merged(study, recorded, outcome.found), study.folder)
        return outcome
    outcome = _run(_chosen(study, options), lab, recorded)
    outcome.faults += record.page_faults(study, recorded)
    if outcome.results == len(study.experiments):
        folder = options.build / "papers" / study.folder.name
        record.save(study, outcome.found, folder)
        print(f"The tables and plots of this run are in {folder}")
    return outcome


def _report(outcomes: dict[str, Outcome], options: argparse.Namespace) -> int:
    print()
    for name, outcome in outcomes.items():
        verdict = "FAILED" if outcome.faults else "recorded" if options.record else "as recorded"
        print(f"{name}: {outcome.results} run, {verdict if outcome.results else 'none compared'}"
              + f"; {outcome.skipped} skipped" * bool(outcome.skipped)
              + f". See papers/{STUDIES[name].folder.name}/README.md", flush=True)
        for fault in outcome.faults:
            print(f"  {fault}", file=sys.stderr)
    skipped = any(outcome.skipped for outcome in outcomes.values())
    if skipped:
        print(HOW_TO_GET_DATA, file=sys.stderr)
    if any(outcome.faults for outcome in outcomes.values()):
        return DIFFERS
    return LACKS_DATA if skipped else AGREES


def _studies(options: argparse.Namespace) -> list[Study]:
    if unknown := set(options.studies) - {*STUDIES, "all"}:
        raise ValueError(f"no study '{min(unknown)}'; there are: {', '.join(STUDIES)}")
    studies = [study for name, study in STUDIES.items() if {name, "all"} & set(options.studies)]
    names = {experiment.name for study in studies for experiment in study.experiments}
    if unknown := set(options.only) - names:
        raise ValueError(f"no experiment '{min(unknown)}'; there are: {', '.join(sorted(names))}")
    return [study for study in studies if _chosen(study, options)]


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    sys.set_int_max_str_digits(0)
    if options.studies == ["list"]:
        for study in STUDIES.values():
            print(f"{study.name:18}{study.title}")
        return AGREES
    try:
        studies = _studies(options)
        if not options.redraw:
            return _report({study.name: _reproduce(study, options) for study in studies}, options)
        for study in studies:
            record.save(study, record.load(study), study.folder)
        return AGREES
    except (OSError, ValueError) as error:
        print(f"scripts/reproduce: {error}", file=sys.stderr)
        return BAD_CALL
    except KeyboardInterrupt:
        print("\nInterrupted.", file=sys.stderr)
        return 130


if __name__ == "__main__":
    sys.exit(main())
