"""Tells what a cancellation has left from a coefficient that is just small, by watching PEPit add.

The float 5.6e-17 does not show whether the script wrote it or `0.1*x + 0.2*x - 0.3*x` left it. So a sum that cancels
is marked when it is made. The mark is the float's type; no value changes, for this or any other solver.
"""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

from ._numbers import RESIDUE

Coefficients: TypeAlias = dict[Any, float]


class Residue(float):
    """A number that is zero if the coefficients that went into it move by `RESIDUE` times their size."""

    def __mul__(self, factor: float) -> "Residue":
        return Residue(float(self) * factor)

    __rmul__ = __mul__

    def __add__(self, other: float) -> float:
        total = float(self) + float(other)
        return Residue(total) if isinstance(other, Residue) else total


def watch() -> None:
    """Marks the residues in the sums of points and of expressions from now on."""
    for module in (sys.modules.get("PEPit.point"), sys.modules.get("PEPit.expression")):
        if module and hasattr(module, "merge_dict"):
            vars(module)["merge_dict"] = _marking(module.merge_dict)


def _marking(merge: Callable[[Coefficients, Coefficients], Coefficients]) -> Callable[..., Coefficients]:
    def merge_and_mark(first: Coefficients, second: Coefficients) -> Coefficients:
        merged = merge(first, second)
        if len(merged) < len(first) + len(second):
            for key, part in second.items():
                total = merged[key]
                if total and abs(total) < RESIDUE * abs(part) and isinstance(total, float):
                    merged[key] = Residue(total)
        return merged

    return merge_and_mark


@dataclass
class Reading:
    """How closely a text follows PEPit's coefficients."""

    #: Whether those that were seen to be residues are zero.
    drops_residues: bool = False
    #: Whether those that only look like residues are zero too. That states another problem than the script's.
    is_lenient: bool = False
    #: How many of the first kind have been met.
    dropped: int = 0

    def coefficients(self, owner: Any) -> Coefficients:
        """Of a point or an expression."""
        whole: Coefficients = owner.decomposition_dict
        if not self.drops_residues:
            return whole
        kept = {key: part for key, part in whole.items() if not isinstance(part, Residue)}
        self.dropped += len(whole) - len(kept)
        return kept
