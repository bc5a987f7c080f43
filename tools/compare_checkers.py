"""Fails unless `pepcert-check` and check_bound.py agree on each certificate for one N, and on tampered copies of it.

Usage: python3 tools/compare_checkers.py PEPCERT_CHECK FOLDER...
Each file must be accepted unless its name starts with `wrong`, and each class and step must occur in one of them.
"""

import copy
import json
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

from check_bound import REFUSALS, verdicts
from second_checker.tables import FUNCTIONS, OPERATORS, STEPS
from second_checker.words import lines, split

# A file gets as many tampered copies as fit in this many bytes, and at least two.
TAMPERED_BYTES = 50_000
# Takes a part of the evidence, and changes it. Returns False if it has nothing to change.
Tampering = Callable[[Any, random.Random], object]


def records(part: Any, field: str) -> Iterator[Any]:
    """The objects inside `part` in which this field is not empty."""
    if isinstance(part, dict) and part.get(field) not in (None, [], {}, ""):
        yield part
    for inner in part.values() if isinstance(part, dict) else part if isinstance(part, list) else []:
        yield from records(inner, field)


def changing(field: str, change: Callable[[Any], Any]) -> Tampering:
    """Changes one occurrence of a field; if that is a collection, one of its entries. `None` removes it."""

    def tamper(part: Any, chance: random.Random) -> bool:
        if not (found := list(records(part, field))):
            return False
        holder = chance.choice(found)
        key: Any = field
        if isinstance(entries := holder[field], dict | list):
            holder, key = entries, chance.choice(list(entries) if isinstance(entries, dict) else range(len(entries)))
        if (new := change(holder[key])) is None:
            del holder[key]
        else:
            holder[key] = new
        return True

    return tamper


def plus(amount: str) -> Callable[[str], str]:
    """A scalar expression stays one."""
    return lambda text: f"({text}) + {amount}" if "(" in text else str(Fraction(text) + Fraction(amount))


def moved(sign: int) -> Tampering:
    """Moves an end so far that its statement is false."""

    def tamper(end: Any, _: random.Random) -> bool:
        value = Fraction(end["value"])
        end["value"] = str(value + sign * (1000 * abs(value) + 1 if sign > 0 else abs(value) or 1))
        return True

    return tamper


def scaled(factor: str) -> Tampering:
    return lambda end, _: end.update(value=str(Fraction(end["value"]) * Fraction(factor)))


INSTANCE: dict[str, Tampering] = {
    "a gradient changed": changing("gradient", plus("1/100")),
    "an answer removed": changing("answers", lambda _: None),
    "a steeper slope": changing("slope", plus("1000")),
    "a negative slope": changing("slope", plus("-1000")),
    "a point moved": changing("points", lambda point: [plus("1/8")(point[0] if point else "0"), *point[1:]]),
    "a point removed": changing("points", lambda _: None),
}
TAMPERINGS: dict[str, dict[str, Tampering]] = {
    "upper": {
        "a false value": moved(-1),
        "a slightly smaller value": scaled("0.999999"),
        "a slightly larger value": scaled("1.000000000001"),
        "a multiplier changed": changing("multipliers", plus("1e-30")),
        "a multiplier negated": changing("multipliers", lambda text: f"-({text})"),
        "a multiplier removed": changing("multipliers", lambda _: None),
        "a row of the factor doubled": changing("shift", lambda shift: shift - 1),
        "a row of the factor removed": changing("factor", lambda _: None),
        "an entry of the factor changed": changing("entries", lambda text: "1" + text.lstrip("-")),
        "an entry of the factor misspelt": changing("entries", lambda text: re.sub(r"(\d)(\d)", r"\1_\2", text)),
        "a value with a space": lambda end, _: end.update(value=" " + end["value"]),
        "a weight changed": changing("weights", plus("1e-30")),
        "a null vector removed": changing("null", lambda _: None),
        "a case removed": changing("proofs", lambda _: None),
        "an unknown field": lambda end, _: end.update(note="trust me"),
    },
    "lower": {"a false value": moved(1), "a slightly larger value": scaled("1.000001"), **INSTANCE},
    "instance": INSTANCE,
    "evidence": {
        "another horizon": changing("horizon", lambda horizon: horizon + 1),
        "an unknown parameter": lambda evidence, _: evidence.update(settings={"nothing": "1"}),
    },
    "sources": {
        "another class": changing("text", lambda text: re.sub(r"(:\s*\w+\([^()\n]*)\)", r"\1 * 2)", text)),
        "another step": changing("text", lambda text: re.sub(r"(?m)^(\s*\w+\[k\+1\] = )", r"\g<1>2 * ", text)),
    },
}
# A pattern and its replacement. Each is tried on every file whose own text has the pattern.
REWRITINGS = {
    "a statement for all points reversed": (r"((?:fact|assume) \w+\(.*)>=", r"\1<="),
    "a fact renamed": (r"fact (\w+)", r"fact \1_too"),
    "a fact only at solutions": (r"(fact \w+\()(\w+[,)])", r"\1solution \2"),
    "a stationary point for a minimizer": (r"(?s)((?:\(solution |smooth_star|smooth_quasar).*)minimizer\(", r"\1zero("),
    "a hypothesis for all points added": (r"(?s)\bclass \w+.*", r"\g<0>\nassume idle(w): norm(w)^2 >= 0\n"),
    "a class without facts for the built-in one": (
        r"(function \w+): (\w*weakly_convex.*)",
        r"class narrow {\n\1: \2\n}\n\1: narrow",
    ),
}


def copies(certificate: Any, name: str, size: int) -> Iterator[tuple[str, str, Any]]:
    """The part that is changed, how, and the copy. The false values come first."""
    chance = random.Random(name)
    plans = [
        (part, how)
        for part in TAMPERINGS
        if part in {**certificate, **certificate["evidence"]}
        for how in TAMPERINGS[part]
    ]
    chance.shuffle(plans)
    plans.sort(key=lambda plan: plan[1] != "a false value")
    for part, how in plans[: max(2, TAMPERED_BYTES // size)]:
        tampered = copy.deepcopy(certificate)
        tampered["evidence"].pop({"upper": "lower", "lower": "upper"}.get(part), None)  # It would only cost time.
        if TAMPERINGS[part][how]({**tampered, **tampered["evidence"]}[part], chance) is not False:
            yield part, how, tampered
    first, *others = certificate["sources"]
    for how, (pattern, replacement) in REWRITINGS.items():
        if (text := re.sub(pattern, replacement, first["text"])) != first["text"]:
            yield "sources", how, certificate | {"sources": [first | {"text": text}, *others]}


def by_python(certificate: Any) -> list[bool]:
    """For each end, or for the counterexample, whether it is accepted."""
    try:
        return [reason is None for reason in verdicts(certificate).values()]
    except REFUSALS:
        return []


def by_rust(program: str, certificate: Any, path: Path) -> list[bool]:
    path.write_text(json.dumps(certificate), encoding="utf-8")
    done = subprocess.run([program, str(path)], capture_output=True, encoding="utf-8", check=False)
    if done.returncode not in (0, 1, 2):
        raise RuntimeError(f"pepcert-check ended with status {done.returncode}: {done.stderr}")
    return [word != "rejected" for word in re.findall(r"(?m)^  (verified|refuted|rejected) ", done.stdout)]


def called(text: str) -> set[tuple[str, str, int]]:
    """The classes and steps that a text uses, each with the word of its statement and its number of arguments."""
    found = (re.fullmatch(r"(function|operator|point) .+? [:=] (\w+)(?: \( (.+) \))?", line) for line in lines(text))
    calls = (call.groups("") for call in found if call)
    return {(word, name, len(split(given)) * (name != "block_smooth_convex")) for word, name, given in calls}


def main(program: str, folders: list[str], scratch: Path) -> int:
    files, counts, faults = 0, {True: 0, False: 0}, 0
    tables = {"function": FUNCTIONS, "operator": OPERATORS, "point": STEPS}
    unseen = called("\n".join(f"{word} p = {call}" for word, table in tables.items() for call in table))
    for path in sorted(path for folder in folders for path in Path(folder).rglob("*.json")):
        original = json.loads(path.read_bytes())
        if original.get("evidence", {}).get("kind") not in ("bound", "counterexample"):
            continue
        files += 1
        unseen = unseen.difference(*(called(source["text"]) for source in original["sources"]))
        for part, how, certificate in [("", "as it is", original), *copies(original, path.name, path.stat().st_size)]:
            python, rust = by_python(certificate), by_rust(program, certificate, scratch)
            is_accepted = bool(rust) and all(rust)
            if (any(python) or any(rust)) and python != rust:
                print(f"{path}, {part} {how}: Python says {python} and Rust {rust}", flush=True)
                faults += 1
            elif (not part and is_accepted == path.name.startswith("wrong")) or (
                how == "a false value" and is_accepted
            ):
                print(f"{path}, {part} {how}: both checkers say {rust}", flush=True)
                faults += 1
            counts[is_accepted] += bool(part)
    for word, name, arguments in sorted(unseen):
        print(f"no file has the {word} `{name}` with {arguments} arguments")
        faults += 1
    print(f"{files} files, {counts[False]} tampered copies rejected, {counts[True]} still valid, {faults} faults")
    return 1 if faults or not counts[False] else 0


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(main(sys.argv[1], sys.argv[2:], Path(folder) / "copy.json"))
