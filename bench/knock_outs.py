"""Times COBRApy's optimize() and optface's summary after each of many knock-outs, as JSON.

usage: knock_outs.py FOLDER_OF_THE_PACKAGE MODEL
"""

import importlib
import json
import random
import sys
import time
from collections.abc import Callable
from typing import Any, Optional

import cobra  # type: ignore

SERIES = 20
ZERO = 1e-6


def timed(call: Callable[[], Optional[float]]) -> dict[str, Optional[float]]:
    start, cpu_start = time.perf_counter(), time.process_time()
    value = call()
    return {"value": value, "seconds": time.perf_counter() - start,
            "cpu_seconds": time.process_time() - cpu_start}


def draw_series(model: Any) -> dict[str, list[Any]]:
    """Most reactions carry no flux, and are cheap to lose. So the two other kinds get a series."""
    fluxes = model.optimize().fluxes
    reactions = random.Random(1).sample(list(model.reactions), len(model.reactions))
    detours: list[Any] = []
    lethal: list[Any] = []
    for reaction in reactions:
        if abs(fluxes[reaction.id]) > ZERO and min(len(detours), len(lethal)) < SERIES:
            with model:
                reaction.knock_out()
                (detours if model.slim_optimize(0) > ZERO else lethal).append(reaction)
    return {"knock-out": reactions[:SERIES], "knock-out, detour": detours[:SERIES],
            "knock-out, lethal": lethal[:SERIES]}


def main(package: str, path: str) -> None:
    sys.path.insert(0, package)
    optface = importlib.import_module("optface")
    model = cobra.io.read_sbml_model(path)

    def theirs() -> Optional[float]:
        solution = model.optimize()
        return float(solution.objective_value) if solution.status == "optimal" else None

    def ours() -> Optional[float]:
        result = optface.solve(model, summary=True)
        return float(result.objective) if result.success else None

    found: dict[str, dict[str, object]] = {}
    for question, reactions in draw_series(model).items():
        for side in theirs, ours:  # the wild type
            side()
        for reaction in reactions:
            with model:
                reaction.knock_out()
                found.setdefault(question, {})[reaction.id] = {"cobra": timed(theirs),
                                                               "optface": timed(ours)}
    print(json.dumps(found))


if __name__ == "__main__":
    main(*sys.argv[1:])
