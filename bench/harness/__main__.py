"""Times optface beside lrs, cddlib, Normaliz, qhull and other peers, and checks that they agree."""

import argparse
import dataclasses
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from bench.harness import (against_clp, baseline, certificates, config, conversion, estimates,
                           growth, limits, models, operations, questions, reading, report, results,
                           routes, shortcuts, startup, tables)
from bench.harness.config import ROOT, Config, Suite, Unavailable
from bench.harness.job import Job
from bench.harness.results import Entry, Results

EXAMPLES = """examples:
  scripts/bench                                    the quick suite, a minute or two
  scripts/bench timed --instances perm9,mit        part of a suite
  scripts/bench timed --programs auto              time one program again, keep the others
  scripts/bench quick --instances cube:12,my.ine   any member of a family, or any file
  scripts/bench timed netlib --baseline OLD_BUILD  this build against another, with no peers
  scripts/bench report --publish                   redraw the pages in bench/results

exit status: 0 all answers agree, 1 they do not or optface failed, 2 bad call"""

Measure = Callable[[Job, str, Entry | None], Entry]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__, epilog=EXAMPLES,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("suites", nargs="*", default=["quick"], metavar="SUITE",
        help="a suite of the TOML file, or netlib, census, certificates, reading, routes, "
             "first, blocks, ranges, dispatch, questions, operations, estimates, growth, limits, "
             "startup or report")
    for option, meaning in [("--instances", "these instead of the suite's"),
                            ("--except", "the suite's instances without these"),
                            ("--programs", "time only these, and keep the others' results")]:
        add(option, type=lambda text: text.split(","), default=[], metavar="A,B", help=meaning)
    add("--cap", type=float, metavar="SECONDS", help="the longest that a run may take")
    add("--floor", type=float, metavar="SECONDS", help="the adaptive cap stops no run before this")
    add("--lead", type=float, metavar="N", help="it may stop a run at N times the reference's time")
    add("--full", action="store_true", help="no adaptive cap: every program gets the whole cap")
    add("--repeats", type=int, metavar="N",
        help="the most runs of a short measurement; with --baseline, the number of rounds")
    add("--shuffle", type=int, metavar="SEED", help="shuffle the rows; saved as SUITE-shuffled")
    add("--resume", action="store_true", help="skip the instances that already have results")
    add("--config", type=Path, default=ROOT / "bench/suite.toml", metavar="TOML")
    add("--build", type=Path, default=ROOT / "build/release", metavar="FOLDER",
        help="the build to time (default: build/release)")
    add("--baseline", type=Path, metavar="FOLDER",
        help="time it against this other build, and not the peers; saved as SUITE-baseline")
    place = parser.add_mutually_exclusive_group()
    place.add_argument("--results", type=Path, default=ROOT / "build/bench", metavar="FOLDER",
                       help="for the JSON, the pages and the figures (default: build/bench)")
    place.add_argument("--publish", action="store_true",
                       help="save to bench/results")
    return parser


def _plan(settings: Config, name: str) -> tuple[Suite, Measure, Sequence[str], Sequence[str]]:
    """A suite, how it measures one input, its inputs, and the programs that it can time."""
    if name in settings.suites:
        suite = settings.suites[name]
        return suite, conversion.measure, suite.instances, list(settings.programs)
    if name not in settings.modes:
        choices = ", ".join([*settings.suites, *settings.modes, "report"])
        raise ValueError(f"no suite '{name}'; there are: {choices}")
    suite = settings.modes[name]
    if name == "netlib":
        return suite, models.measure_summary, [*models.known_models(name)], models.PROGRAMS
    if name in ("ranges", "dispatch"):
        measure: Measure = partial(against_clp.measure, name == "ranges")
        return suite, measure, suite.instances, against_clp.PROGRAMS
    if name == "census":
        return suite, models.measure_census, [*models.known_models("netlib", "fba")], models.SIDES
    if name in ("first", "blocks"):
        measure = shortcuts.measure_first if name == "first" else shortcuts.measure_blocks
        return suite, measure, shortcuts.instances(suite.instances), []
    if name == "questions":
        return suite, questions.measure, suite.instances, []
    if name == "operations":
        return suite, operations.measure, suite.instances, []
    if name == "estimates":
        return suite, estimates.measure, suite.instances, []
    if name == "reading":
        return suite, reading.measure, suite.instances, []
    if name == "growth":
        return suite, growth.measure, suite.instances, []
    if name == "routes":
        return suite, routes.measure, suite.instances, []
    if name == "limits":
        return suite, limits.measure, list(limits.CASES), []
    if name == "startup":
        return suite, startup.measure, list(startup.ARGUMENTS), []
    return suite, certificates.measure, list(suite.methods), []


def _against_baseline(name: str, converts: bool, options: argparse.Namespace) -> Measure:
    if not (options.baseline / "bin/optface").exists():
        raise ValueError(f"{options.baseline} is no build folder: it has no bin/optface")
    if not converts and name != "netlib":
        raise ValueError(f"--baseline is for polyhedra and netlib, not for {name}")
    fixed = options.repeats
    rounds = baseline.Rounds(fixed, fixed) if fixed else baseline.Rounds()
    return partial(baseline.measure_conversion if converts else baseline.measure_summary, rounds)


def _overridden(suite: Suite, options: argparse.Namespace) -> Suite:
    given = {key: value for key in ("cap", "floor", "lead", "repeats")
             if (value := getattr(options, key)) is not None}
    if any(value <= 0 for value in given.values()):
        raise ValueError("--cap, --floor, --lead and --repeats must be positive")
    return dataclasses.replace(suite, adaptive=suite.adaptive and not options.full, **given)


def _run_suite(settings: Config, name: str, options: argparse.Namespace, file: Path) -> list[str]:
    """Measures a suite, saving after each input. Returns the faults."""
    suite, measure, inputs, programs = _plan(settings, name)
    if unknown := set(options.programs) - set(programs):
        raise ValueError(f"{name} cannot time {', '.join(sorted(unknown))} alone")
    converts = name in settings.suites
    if options.shuffle is not None and not converts and name != "certificates":
        raise ValueError(f"--shuffle is for polyhedra, not for {name}")
    folder = options.build.resolve() / "bin"
    places = {"bin": folder, "optface": folder / "optface"}
    ours = [p.name for p in settings.programs.values() if p.ours]
    if options.baseline:
        measure = _against_baseline(name, converts, options)
        suite = dataclasses.replace(suite, cap=baseline.CAP)
        places["baseline"] = options.baseline.resolve() / "bin/optface"
        saved = Results("baseline", ours=ours if converts else ["optface"])
    else:
        saved = Results("conversion" if converts else name, settings.reference, ours,
                        suite.figures if converts else (),
                        ratios=[list(pair) for pair in suite.ratios],
                        inexact=[p.name for p in settings.programs.values() if not p.exact])
    run, machine = results.describe_run(settings, places)
    job = Job(settings, _overridden(suite, options), places, run, options.programs, options.shuffle)

    if file.exists():
        earlier = results.load(file)
        saved.runs, saved.entries = earlier.runs, earlier.entries
    saved.runs[run] = machine | {"shuffle": options.shuffle}
    left_out = {*getattr(options, "except"), *(saved.entries if options.resume else ())}
    rank = {item: place for place, item in enumerate(inputs)}

    faults, skipped = [], []
    wanted = [item for item in options.instances or inputs if item not in left_out]
    for item in wanted:
        print(f"{name}: {item}", flush=True)
        try:
            entry = measure(job, item, saved.entries.get(item))
        except Unavailable as reason:
            print(f"  skipped: {reason}")
            skipped.append(reason)
            continue
        for fault in entry.faults:
            print(f"  FAULT: {fault}")
            faults.append(f"{item}: {fault}")
        saved.entries = dict(sorted((saved.entries | {item: entry}).items(),
                                    key=lambda pair: rank.get(pair[0], len(rank))))
        saved.save(file)
    if skipped and len(skipped) == len(wanted):
        raise ValueError(f"nothing in {name} could be measured: {skipped[0]}")
    if options.baseline:
        print(tables.baseline(saved)[0])
    return faults


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    sys.set_int_max_str_digits(0)
    folder = ROOT / "bench/results" if options.publish else options.results
    faults, pages = [], []
    try:
        settings = config.read(options.config)
        for name in options.suites:
            if name == "report":
                files = sorted(folder.glob("*.json"))
                if not files:
                    raise ValueError(f"{folder} holds no results")
            else:
                suffix = "-shuffled" * (options.shuffle is not None)
                suffix += "-baseline" * bool(options.baseline)
                files = [folder / f"{name}{suffix}.json"]
                faults += _run_suite(settings, name, options, files[0])
            pages += [report.write(file) for file in files if file.exists()]
    except (OSError, ValueError) as error:
        print(f"scripts/bench: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("\nInterrupted. Finished instances are saved; --resume goes on.", file=sys.stderr)
        return 130
    print("Tables and figures:", *pages)
    for fault in faults:
        print(f"FAULT on {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
