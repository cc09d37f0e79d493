"""Koch 2004: the exact optimal values of the Netlib models."""

from decimal import Context, Decimal
from fractions import Fraction
from pathlib import Path

from bench.harness import models
from bench.harness.results import Json
from bench.harness.cells import table
from papers import netlib
from papers.lab import Lab, require
from papers.study import Record, Study

DIGITS = 18
LONGEST_FRACTION = 40  # characters, for the table


def certify_value(lab: Lab, name: str) -> Json:
    """A certificate proves the value whichever set it describes, and grows with that set."""
    path, facts = models.find(name, "netlib")
    side = min(models.SIDES, key=lambda side: int(facts.get(side, {}).get("dimension", 0)))
    value = Fraction(lab.certified("solve", path, "--summary", "--side", side)["objective"])
    require(value == Fraction(facts["objective"]), "the value is not that of datasets/known")
    rounded = Context(prec=DIGITS).divide(Decimal(value.numerator), Decimal(value.denominator))
    return {"rounded": f"{rounded:f}",
            "exact": str(value) if len(str(value)) <= LONGEST_FRACTION else None,
            "digits": [len(str(abs(value.numerator))), len(str(value.denominator))],
            "mark": facts["mark"]}


def sections(record: Record) -> dict[str, str]:
    values = record["value"]
    marks = [result["mark"] for result in values.values()]
    longest = max(values, key=lambda name: int(values[name]["digits"][1]))
    rows = [[name, r["rounded"], r["exact"] or "{:,} digits over {:,}".format(*r["digits"]),
             f"equal ({r['mark']})"] for name, r in values.items()]
    return {"values": (
        f"All {len(values)} values are certified. Each equals its reference as a fraction: "
        f"{marks.count('run')} marked *run*, and {marks.count('seen')} marked *seen*. The longest "
        f"denominator, of {longest}, has {values[longest]['digits'][1]:,} digits.\n\n"
        + table(["Model", f"Ours, to {DIGITS} digits", "Ours, exactly", "Reference"], rows))}


STUDY = Study("the exact optimal values of Netlib, each certified", Path(__file__).parent,
              netlib.experiments("value", certify_value), sections)
