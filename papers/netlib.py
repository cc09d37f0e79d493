"""The Netlib models, for the three studies that go through them."""

from collections.abc import Callable

from bench.harness.models import known_models
from bench.harness.results import Json
from papers.lab import Lab
from papers.study import Experiment

FACTS = {name: facts for name, (_, facts) in known_models("netlib").items()}

# Small ones, with every kind of optimal set among them.
QUICK = {"afiro", "blend", "bore3d", "brandy", "capri", "e226", "israel", "kb2", "recipe", "sc205",
         "sc50a", "sc50b", "scagr7", "scfxm1", "share1b", "stair", "vtpbase"}


def experiments(part: str, run: Callable[[Lab, str], Json]) -> list[Experiment]:
    return [Experiment(part, name, run, name in QUICK) for name in FACTS]
