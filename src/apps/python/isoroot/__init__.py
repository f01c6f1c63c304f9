"""Every real root of a polynomial system, each in a proved box.

>>> import isoroot
>>> result = isoroot.solve("x^2 + y^2 = 1; y = x^3")
>>> result.completeness, result.values.shape
('proved', (2, 2))

Each box holds exactly one real root, and the boxes are disjoint. Whether there are other roots is
a separate verdict, `Result.completeness`.
"""

from . import _native
from ._equations import Rate
from ._errors import InputError, InputWarning
from ._optimizing import fit, maximize, minimize
from ._optimum import Optimizer, Optimum
from ._range_result import Branch, Event, Piece, RangeResult, UnresolvedRange
from ._ranging import solve_range
from ._result import IncompleteWarning, Result
from ._roots import NonrealRoot, RealRoot, Side, Unresolved
from ._running import Progress
from ._solving import certify, solve, sweep

__version__ = _native.version
__all__ = [
    "Branch", "Event", "IncompleteWarning", "InputError", "InputWarning", "NonrealRoot",
    "Optimizer", "Optimum", "Piece", "Progress", "RangeResult", "Rate", "RealRoot", "Result",
    "Side", "Unresolved", "UnresolvedRange", "certify", "fit", "maximize", "minimize", "solve",
    "solve_range", "sweep",
]
