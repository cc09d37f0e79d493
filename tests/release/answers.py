"""What the manual promises of a JSON answer: its keys, their types, and the determined values."""

import re
from fractions import Fraction

VECTORS = {"base", "interior", "vertices", "rays", "lines", "offsets", "first_offsets"}
RELATIONS = ("incidence", "adjacency", "input_incidence", "input_adjacency")
# A remark depends on the basis, and the cutting of offsets on resident memory.
OPTIONAL = {"remark", "offsets", "first_offsets", "omitted_offsets"}
# How far a stopped run gets depends on the machine.
UNREACHED = {"objective", "sense", "start", "primal", "dual", "dimension", "varying", "interior",
             "lines", "base", "blocks"}


def type_faults(stored, fresh, optional, path="", key=""):
    """Yields each stored key that is now missing or of another type. New keys are allowed."""
    if type(stored) is not type(fresh):
        yield f"{path} was {type(stored).__name__} and is {type(fresh).__name__}"
    elif isinstance(stored, dict) and key in VECTORS:
        for name, value in fresh.items():
            if not isinstance(value, str) or not re.fullmatch(r"-?[1-9]\d*(/\d+)?", value):
                yield f"{path}/{name} is no nonzero rational"
    elif isinstance(stored, dict) and key != "ranges":  # those are compared by value
        for name, value in stored.items():
            if name in fresh:
                yield from type_faults(value, fresh[name], optional, f"{path}/{name}", name)
            elif name not in optional:
                yield f"{path}/{name} is missing"
    elif isinstance(stored, list) and stored:
        for item in fresh:
            yield from type_faults(stored[0], item, optional, f"{path}[]", key)


def reduced(row, basis):
    row = [Fraction(x) for x in row]
    for lead, other in basis.items():
        row = [x - row[lead] * y for x, y in zip(row, other)]
    return tuple(row)


def echelon(rows):
    """The reduced echelon form, by leading column."""
    basis = {}
    for row in rows:
        row = reduced(row, basis)
        lead = next(j for j, x in enumerate(row) if x)
        new = {lead: tuple(x / row[lead] for x in row)}
        basis = {j: reduced(other, new) for j, other in basis.items()} | new
    return basis


def direction(row):
    return tuple(x / max(map(abs, row)) for x in row)


def conversion(answer):
    """Rows are taken in any order, modulo lines or equations, and but for vertices at any scale."""
    facts = {("counts", name): count for name, count in answer["counts"].items()}
    basis = echelon(answer.get("lines", []) + answer.get("equations", []))
    rows = [("vertex", reduced(row, basis)) for row in answer.get("vertices", [])]
    rows += [(key, direction(reduced(row, basis)))
             for key in ("rays", "facets") for row in answer.get(key, [])]
    facts |= {"span": basis, "rows": sorted(rows)}
    for key in set(RELATIONS) & set(answer):
        of_input, lists_input = key.startswith("input"), key in ("incidence", "input_adjacency")
        facts[key] = {i if of_input else rows[i]: sorted(j if lists_input else rows[j] for j in js)
                      for i, js in enumerate(answer[key])}
    return facts


def unordered(vectors):
    return sorted(sorted(vector.items()) for vector in vectors)


def block(found):
    offsets = len(found.get("offsets") or found["first_offsets"])
    return (sorted(found["varying"]), found["dimension"], found["complete"],
            found["counts"]["vertices"], found["counts"]["rays"], unordered(found["rays"]),
            offsets + int(found.get("omitted_offsets", 0)))


def optimal_set(found):
    """The generators depend on the model alone; their order, `base` and `interior` do not."""
    facts = {key: found[key] for key in ("complete", "dimension", "ranges") if key in found}
    facts |= {("counts", name): count for name, count in found["counts"].items()}
    facts |= {key: unordered(found[key]) for key in ("rays", "lines") if key in found}
    facts["varying"] = sorted(found["varying"])
    if "vertices" in found:
        listed = len(found["vertices"])
        whole = listed == int(found["counts"]["vertices"])
        facts["vertices"] = unordered(found["vertices"]) if whole else listed
        facts["blocks"] = sorted(map(block, found["blocks"]))
    if shadow := found.get("shadow"):
        facts["shadow"] = shadow["axes"], conversion({"counts": {}, **shadow})
    return facts


def determined(answer):
    facts = {key: answer.get(key) for key in ("format", "version", "complete", "stopped")}
    if not answer["complete"]:
        return facts
    if answer["format"] == "optface-enumerate":
        return facts | conversion(answer)
    facts |= {key: answer.get(key) for key in ("status", "objective", "sense")}
    for side in {"primal", "dual"} & set(answer):
        facts |= {(side, key): value for key, value in optimal_set(answer[side]).items()}
    if "tables" in answer:  # tables (8) and (10) depend on the basis
        facts["table 4"] = any(table["number"] == 4 for table in answer["tables"])
    return facts


def faults(stored, fresh):
    """How the fresh answer would break a program that was written against the stored one."""
    optional = OPTIONAL if stored["complete"] else OPTIONAL | UNREACHED
    if found := list(type_faults(stored, fresh, optional)):
        return found
    now = determined(fresh)
    return [f"{key} was {value} and is {now.get(key)}"
            for key, value in determined(stored).items() if now.get(key) != value]
