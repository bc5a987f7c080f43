"""Verify, bound, design and run first-order optimization methods, with exact certificates.

>>> import pepcert
>>> pepcert.bound("gd", 5).upper
Fraction(1, 22)

Importing the package also lets PEPit solve with `problem.solve(wrapper="pepcert")`.
"""

from . import _native, pepit
from ._bridge import Error, Span
from ._commands import bound, check, design, discover, structure, verify
from ._explain import Explanation, explain
from ._method import Method, catalogue, load, show
from ._results import Bound, Certificate, Design, Discovery, Finding, Instance, Samples, Structure, Verification
from ._run import Run, run
from ._sweep import Failure, Sweep, sweep
from .pepit._hook import register as _register

__version__: str = _native.VERSION
__all__ = [
    "Bound",
    "Certificate",
    "Design",
    "Discovery",
    "Error",
    "Explanation",
    "Failure",
    "Finding",
    "Instance",
    "Method",
    "Run",
    "Samples",
    "Span",
    "Structure",
    "Sweep",
    "Verification",
    "bound",
    "catalogue",
    "check",
    "design",
    "discover",
    "explain",
    "load",
    "pepit",
    "run",
    "show",
    "structure",
    "sweep",
    "verify",
]

# A pickle names the module of each class, and the private modules may change.
for _name in filter(str.istitle, __all__):
    globals()[_name].__module__ = __name__

_register()
