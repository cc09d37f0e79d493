"""Writes one member of a family as an .ine, .ext or .lp file on standard output."""

import argparse
import json
import sys
from dataclasses import asdict

from datasets import dispatch, families, programs


def main() -> None:
    listing = [f"  {family.usage(name):22} {family.summary}"
               for name, family in families.FAMILIES.items()]
    listing += [f"  {name + ':n':22} {build.__doc__}" for name, build in programs.PROGRAMS.items()]
    listing.append(f"  {'dispatch:SIZE[:SEED]':22} power dispatch: {', '.join(dispatch.SIZES)}")
    parser = argparse.ArgumentParser(
        prog="python3 -m datasets.generate", description=__doc__,
        epilog="\n".join(["families:", *listing]),
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("name", help="a family and its sizes, such as cyclic:28:14")
    parser.add_argument("--shuffle", type=int, metavar="SEED", help="put the rows in random order")
    parser.add_argument("--known", action="store_true",
                        help="print the known counts of the answer instead, as JSON, or null")
    arguments = parser.parse_args()
    try:
        head = arguments.name.partition(":")[0]
        if head == "dispatch" or head.startswith("lp-"):
            if arguments.known or arguments.shuffle is not None:
                parser.error("--known and --shuffle are for polyhedra")
            generate = dispatch.generate if head == "dispatch" else programs.generate
            sys.stdout.write(generate(arguments.name))
            return
        polyhedron = families.generate(arguments.name)
    except ValueError as error:
        parser.error(str(error))
    if arguments.known:
        known = families.known(arguments.name)
        print(json.dumps(asdict(known) if known else None))
        return
    if arguments.shuffle is not None:
        polyhedron = polyhedron.shuffled(arguments.shuffle)
    sys.stdout.write(polyhedron.text(arguments.name))


if __name__ == "__main__":
    main()
