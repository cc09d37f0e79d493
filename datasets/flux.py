"""A flux balance model in SBML: its linear program as free MPS, and its flux cone.

Bounds and objective are read from fbc 1 or 2, or from the level 2 annotation that preceded them.
Numbers keep their text, so the program is exactly the model's.
"""

import math
from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

from datasets.polyhedron import Polyhedron

Attributes = dict[str, str]


def _attributes(element: ElementTree.Element) -> Attributes:
    return {key.rpartition("}")[2]: value for key, value in element.attrib.items()}


def _all(parent: ElementTree.Element, path: str) -> list[Attributes]:
    """The attributes of the elements at a path, in whatever namespaces."""
    anywhere = "/".join("{*}" + step for step in path.split("/"))
    return [_attributes(element) for element in parent.iterfind(".//" + anywhere)]


def _bounds(model: ElementTree.Element) -> tuple[dict[str, str], dict[str, str]]:
    values = {p["id"]: p["value"] for p in _all(model, "model/listOfParameters/parameter")}
    reactions = _all(model, "reaction")
    lower, upper = ({r["id"]: values[r[key]] for r in reactions if key in r}
                    for key in ("lowerFluxBound", "upperFluxBound"))
    for bound in _all(model, "fluxBound") + _all(model, "fluxBalance/*/constraint"):
        if not bound["operation"].startswith("less"):
            lower[bound["reaction"]] = bound["value"]
        if not bound["operation"].startswith("greater"):
            upper[bound["reaction"]] = bound["value"]
    return lower, upper


def _stoichiometry(reaction: ElementTree.Element) -> dict[str, Decimal]:
    net: dict[str, Decimal] = defaultdict(Decimal)
    for side, sign in (("listOfReactants", -1), ("listOfProducts", 1)):
        for term in _all(reaction, f"{side}/speciesReference"):
            net[term["species"]] += sign * Decimal(term.get("stoichiometry", "1"))
    return net


def _balanced(model: ElementTree.Element) -> set[str]:
    return {s["id"] for s in _all(model, "species") if s.get("boundaryCondition") != "true"}


def cone(sbml: bytes) -> Polyhedron:
    """The steady states, with each reversible reaction split. The rays are the elementary modes."""
    model = ElementTree.fromstring(sbml)
    lower, _ = _bounds(model)
    reactions = [(_stoichiometry(reaction), float(lower.get(_attributes(reaction)["id"], "-inf")))
                 for reaction in model.iterfind(".//{*}reaction")]
    columns = [(net, 1) for net, _ in reactions] + [(net, -1) for net, low in reactions if low < 0]
    n = len(columns)
    return Polyhedron("H", n + 1, [[int(i == j) for j in range(-1, n)] for i in range(n)],
                      [[0, *(sign * Fraction(net[species]) for net, sign in columns)]
                       for species in sorted(_balanced(model))])


def to_mps(sbml: bytes, name: str, infinity: float = math.inf) -> str:
    """Modellers write a large number for "no bound": from `infinity` on, a bound is dropped."""
    model = ElementTree.fromstring(sbml)
    balanced = _balanced(model)
    (objective,) = _all(model, "objective")
    weights = {term["reaction"]: term["coefficient"] for term in _all(model, "fluxObjective")}
    lower, upper = _bounds(model)

    rows, entries, bounds = set(), [], []
    for reaction in model.iterfind(".//{*}reaction"):
        flux = _attributes(reaction)["id"]
        terms = {s: x for s, x in _stoichiometry(reaction).items() if x and s in balanced}
        rows |= set(terms)
        entries.append(f" {flux} growth {weights.get(flux, 0)}")
        entries += [f" {flux} {species} {amount}" for species, amount in terms.items()]
        low, high = lower.get(flux, "-inf"), upper.get(flux, "inf")
        bounds.append(f" LO b {flux} {low}" if float(low) > -infinity else f" MI b {flux}")
        if float(high) < infinity:
            bounds.append(f" UP b {flux} {high}")
    sense = "MAX" if objective["type"] == "maximize" else "MIN"
    return "\n".join([f"NAME {name}", "OBJSENSE", f"    {sense}", "ROWS", " N growth",
                      *(f" E {row}" for row in sorted(rows)), "COLUMNS", *entries,
                      "RHS", "BOUNDS", *bounds, "ENDATA", ""])
