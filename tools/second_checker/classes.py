"""The classes that a file declares. In their texts each name `a` of their own is `class::a`, so no file can see it."""

import ast
import re
from dataclasses import dataclass
from itertools import pairwise

from .reals import Rejected, require
from .tables import CLASSES
from .words import NAME, parse, split, substitute

MEMBER, ADJOINT = "class::", "class::.adjoint"
CALLS = "inner norm grad sqrt floor min max".split()


@dataclass(frozen=True)
class Fact:
    """At its own point u, the member's answers are written `u::gradient` and `u::value`."""

    name: str
    points: tuple[str, ...]
    solutions: frozenset[str]
    text: str

    def mentions(self, *words: str) -> bool:
        return any(word in words for word in self.text.split())

    def asks_elsewhere(self) -> bool:
        return self.mentions(MEMBER, ADJOINT)


@dataclass(frozen=True)
class Declared:
    name: str
    keyword: str
    parameters: tuple[str, ...]
    where: str
    base: "Declared | str"
    arguments: str  # Those of the base.
    facts: tuple[Fact, ...]


# What the names of classes mean in one file, beside the built-in ones. `None` is for two different imported classes.
Known = dict[str, Declared | None]


def find(known: Known, name: str) -> Declared | str:
    found = known.get(name, name)
    require(found, f"two imports have a class `{name}`, and write it differently")
    return found or name


def closed(text: str, names: list[str], member: str = "") -> str:
    """With its names marked. Any other name is refused."""
    require(len({*names, member}) == len(names) + 1, "a class has one name twice")
    new = {name: f"class::{name}" for name in names}
    if member:
        new |= {member: MEMBER, f"{member}.adjoint": ADJOINT}
    for word, following in pairwise([*text.split(), ""]):
        is_known = word in new or (word in CALLS and following == "(") or not re.fullmatch(NAME, word)
        require(is_known, f"this checker does not follow `{word}` in a class")
    return substitute(text, new)


def read_fact(line: str, keyword: str, member: str, parameters: list[str]) -> Fact:
    match = re.fullmatch(rf"fact ({NAME})(?: \( ([^()]+) \))? : (.+)", line)
    if match is None:
        raise Rejected(f"cannot read `{line}`")
    name, arguments, text = match.groups("")
    points = [argument.removeprefix("solution ") for argument in split(arguments)]
    require(all(re.fullmatch(NAME, point) for point in points), f"an argument of `{name}` is no point")
    text = f" {closed(text, parameters + points, member)} "
    for u in (f"class::{point}" for point in points):
        text = text.replace(f" {MEMBER} ( {u} )", f" {u}::value" if keyword == "function" else f" {u}::gradient")
        if keyword == "function":
            text = text.replace(f" grad ( {MEMBER} , {u} )", f" {u}::gradient")
    [tree] = parse(text)
    require(len(tree.ops) == 1 and not isinstance(tree.ops[0], ast.NotEq), f"`{name}` is not one comparison")
    solutions = {f"class::{point}" for point in points if f"solution {point}" in split(arguments)}
    return Fact(name, tuple(f"class::{point}" for point in points), frozenset(solutions), text.strip())


def read_class(name: str, parameters: str, where: str, body: list[str], known: Known) -> Declared:
    match = re.fullmatch(rf"(function|operator) ({NAME}) : ({NAME})(?: \( (.+) \))?", body[0] if body else "")
    if match is None:
        raise Rejected(f"`{name}` does not begin with its member and its base")
    keyword, member, base_name, arguments = match.groups("")
    names, base = split(parameters), find(known, base_name)
    require(all(re.fullmatch(NAME, own) for own in names), f"a parameter of `{name}` is no name")
    if isinstance(base, str):
        require(any(call.split("(")[0] == base for call in CLASSES[keyword]), f"there is no class `{base}`")
    facts = tuple(read_fact(line, keyword, member, names) for line in body[1:])
    require(len({fact.name for fact in facts}) == len(facts), f"`{name}` has two facts with one name")
    marked = tuple(f"class::{own}" for own in names)
    return Declared(name, keyword, marked, closed(where, names), base, closed(arguments, names), facts)
