"""Checks pepcert certificates for one N, with Python's standard library alone.

Usage: python3 tools/check_bound.py CERTIFICATE...
The exit status is 0 if all the evidence is accepted, 1 if some is rejected, and 2 for a file that cannot be read.
"""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from second_checker.lower import Lower
from second_checker.reals import Rejected, integer, require
from second_checker.run import fields
from second_checker.upper import Upper

# A missing name, a wrong type or a division by zero is left to Python to notice.
REFUSALS = (Rejected, ArithmeticError, AttributeError, LookupError, RecursionError, SyntaxError, TypeError, ValueError)
sys.set_int_max_str_digits(0)


def objection(check: Callable[[], object]) -> str | None:
    try:
        check()
    except REFUSALS as error:
        return str(error) if isinstance(error, Rejected) else f"a name is unknown or a value malformed: {error!r}"
    return None


def verdicts(certificate: Any) -> dict[str, str | None]:
    """For each end, or for the counterexample, why it is rejected; `None` if it is accepted."""
    name, version, sources, evidence = fields(certificate, "format version sources evidence")
    require((name, integer(version)) == ("pepcert-certificate", 1), "this is no certificate of version 1")
    for _, _, imports in (fields(source, "name text", imports={}) for source in sources):
        require(all(integer(position) >= 0 for position in imports.values()), "an import has no source")
    require(evidence["kind"] in ("bound", "counterexample"), "only bounds and counterexamples are checked here")
    if evidence["kind"] == "counterexample":
        _, claim, n, settings, variables, instance = fields(evidence, "kind claim horizon settings variables instance")
        reason = objection(lambda: Lower(sources, n, settings, instance).check_false(claim, variables))
        return {f"{claim} is false for N = {n}": reason}
    _, n, measure, settings, upper, lower = fields(
        evidence, "kind horizon measure", settings={}, upper=None, lower=None
    )
    found = {}
    if upper is not None:
        reason = objection(lambda: Upper(sources, n, settings, measure, upper))
        found[f"{measure} <= {upper['value']} for N = {n}"] = reason
    if lower is not None:
        value, instance = fields(lower, "value instance")
        reason = objection(lambda: Lower(sources, n, settings, instance).check_value(measure, value))
        found[f"{measure} >= {value} for N = {n}"] = reason
    require(found, "the bound has no end")
    return found


def main(path: str) -> int:
    try:
        found = verdicts(json.loads(Path(path).read_bytes()))
    except (OSError, *REFUSALS) as error:
        print(f"error: {path}: {error!r}", file=sys.stderr)
        return 2
    for statement, reason in found.items():
        print(f"{path}: accepted {statement!r}" if reason is None else f"{path}: rejected {statement!r}: {reason!r}")
    return int(any(reason is not None for reason in found.values()))


if __name__ == "__main__":
    sys.exit(max(map(main, sys.argv[1:])) if sys.argv[1:] and sys.argv[1] not in ("-h", "--help") else __doc__)
