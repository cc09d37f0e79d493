"""Members of the families of polyhedra, by name."""

from datasets import scattered, structured
from datasets.family import FAMILIES, Family, Known
from datasets.polyhedron import Polyhedron

__all__ = ["FAMILIES", "Known", "generate", "known", "scattered", "structured"]


def _look_up(name: str) -> tuple[Family, list[int], int]:
    """The family, the sizes and the seed."""
    head, *words = name.split(":")
    if head not in FAMILIES:
        raise ValueError(f"no family '{head}'; there are: {', '.join(FAMILIES)}")
    found = FAMILIES[head]
    sizes = len(found.parameters)
    if (not sizes <= len(words) <= sizes + found.is_random
            or not all(word.isdecimal() and int(word) for word in words)):
        raise ValueError(f"write {found.usage(head)} with positive integers")
    numbers = [*map(int, words), 1]
    return found, numbers[:sizes], numbers[sizes]


def generate(name: str) -> Polyhedron:
    """The member that a name such as "cyclic:28:14" stands for."""
    found, sizes, seed = _look_up(name)
    return found.member(sizes, seed)


def known(name: str) -> Known | None:
    found, sizes, _ = _look_up(name)
    return found.count(*sizes)
