"""All optimal solutions of a linear program, and conversion of polyhedra, in exact rationals.

    >>> import optface
    >>> result = optface.linprog([-1, -1], A_ub=[[1, 1]], b_ub=[0.1])
    >>> result.objective, result.primal.vertices.size
    (Fraction(-1, 10), 2)

A float means its shortest decimal, so 0.1 is 1/10. Results are Fractions.
"""

from . import _core
from ._check import Check
from ._errors import FileError, NotComputed, ReadWarning, RoundingWarning, Stopped
from ._estimate import CountEstimate, Estimate, TimeEstimate, estimate
from ._model import Model
from ._operations import Reduction, Volume, project, reduce, volume
from ._polyhedron import Conversion, Counts, Polyhedron, Row, convert, count, stream
from ._reasons import Conflict, Member, Piece, Response, Sensitivity
from ._result import Picture, Result
from ._sets import Block, OptimalSet, Projection, Range, Vectors
from ._solve import linprog, solve
from ._verify import Verdict, verify

__version__ = _core.version()

__all__ = [
    "Block", "Conversion", "Counts", "FileError", "Model", "NotComputed", "OptimalSet", "Picture",
    "Polyhedron", "Projection", "Range", "ReadWarning", "Result", "Row", "Stopped", "Vectors",
    "Verdict", "Check", "convert", "count", "linprog", "solve", "stream", "verify",
    "Conflict", "Member", "Piece", "Response", "Sensitivity", "RoundingWarning",
    "Reduction", "Volume", "project", "reduce", "volume",
    "CountEstimate", "Estimate", "TimeEstimate", "estimate",
]

# Tracebacks, help() and pickles then give the public names, and the files stay free to change.
for _name in __all__:
    globals()[_name].__module__ = __name__
