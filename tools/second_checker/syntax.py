"""Reads a method, with its imports and steps written out. Text is held as tokens with one space between them."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import accumulate, pairwise
from typing import Any

from .reals import NUMBER, Rejected, require
from .tables import NEEDS, STEPS

NAME = r"[^\W\d_][\w'.]*"
MARKS = {"−": "-", "≤": "<=", "≥": ">=", "≠": "!=", "×": "*", "·": "*", "⋅": "*", "**": "^", "µ": "μ", "\r": "\n"}
OPERATORS = "+ - * / ^ < <= > >= == != = , :".split()
BUILT_IN = "inner norm grad prox resolvent sqrt floor min max sum product".split()
# `j = a to b` becomes `j in a | b`, and `scalar c` becomes `~c`.
PYTHON = {word: word for word in [*OPERATORS, *"()[]"]} | {"^": "**", "=": "in", "to": "|", "scalar": "~"}
# The statements that give no value a name.
UNNAMED = ("assume", "measure", "claim", "unused")
# The first group is the statement's name. `@` stands for a name, and `%` for any indices.
GRAMMAR = {
    "method": r"method ().+?(?: if (.+))?",
    "param": r"param @% = (.+?)(?: where (.+))?",
    "tunable": r"tunable @% = (.+?)(?: where (.+))?",
    "member": r"(?:function|operator) @ : @(?: \( (.+) \))?",
    "sum": r"(?:function|operator) @ = (.+)",
    "solution": r"point @% = (minimizer|zero) \( (.+) \)",
    "step": r"point @% = @ \( (.+) \)",
    "point": r"point @%",
    "for": r"for @ = (.+?) (to|downto) (.+) {",
    "if": r"()(?:(?:else )?if (.+)|else) {",
    "assume": r"assume (?:@ : )?([^:]+)",
    "let": r"let @%(?: \( (.+?) \))? = (.+)",
    "measure": r"measure ([^:]+) : (.+?)(?= per | given )(?: per (.+?))?(?: given (.+))?",
    "claim": r"(?:lemma|theorem|erratum) @(?: \( (.+?) \))?(?: for (.+?))?(?: if (.+?))? : (.+?)(?: by .+)?",
    "import": r"import ()(.+?)(?: as @)?(?: with (.+))?",
    "define": r"@% = (.+)",
    "unused": r"()(?:cite|output|by|base) .+",
}


@dataclass
class Statement:
    kind: str
    name: str
    parts: list[str]
    keyword: str = ""
    imports: int = 0  # Through how many it has come.
    body: list["Statement"] = field(default_factory=list)


def tokens(text: str) -> list[str]:
    return re.findall(rf'#.*|"[^"\n]*"|{NUMBER}|{NAME}|[<>=!]=|\S|\n', text)


def depths(words: list[str]) -> list[int]:
    return list(accumulate((word in "([") - (word in ")]") for word in words))


def lines(text: str) -> Iterator[str]:
    """Each is a statement, with its `{` if it has one, or a `}`."""
    for mark, plain in MARKS.items():
        text = text.replace(mark, plain)
    line: list[str] = []
    words = [word for word in tokens(text.removeprefix("\ufeff")) if word[0] != "#"]
    for token, following in pairwise([*words, "\n", ""]):
        if token == "\n" and following in ("\n", "{"):
            continue
        line += [token] if token not in "\n}" else []
        if token in "{}" or (token == "\n" and line and line[-1] not in OPERATORS and depths(line)[-1] == 0):
            yield from filter(None, [" ".join(line), "}" if token == "}" else ""])
            line = []
    require(not line, "the text ends inside a statement")


def split(text: str) -> list[str]:
    """At the commas outside all brackets."""
    words = zip(text.split(), depths(text.split()), strict=True)
    return " ".join("\n" if pair == (",", 0) else pair[0] for pair in words).split(" \n ") if text else []


def substitute(text: str, new: dict[str, str]) -> str:
    return " ".join(new.get(token, token) for token in tokens(text))


@cache
def parse(text: str) -> list[Any]:
    """Expressions with commas between them, as Python's trees. Numbers pass its parser as strings, and names in hex."""
    words = [f"('{t}')" if re.fullmatch(NUMBER, t) else PYTHON.get(t, f"_{t.encode().hex()}") for t in tokens(text)]
    tree: Any = ast.parse(f"[{' '.join(words)}]", mode="eval")
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            node.id = bytes.fromhex(node.id[1:]).decode()
    return list(tree.body.elts)


def statement(line: str) -> Statement:
    for kind, pattern in GRAMMAR.items():
        if match := re.fullmatch(pattern.replace("@", f"({NAME})").replace("%", r"(?: \[ (.+?) \])?"), line):
            require(match[1] not in BUILT_IN or kind not in ("let", "member", "sum"), f"`{match[1]}` is built in")
            require(line[-1] != "{" or kind in ("for", "if", "claim", "unused"), f"cannot read `{line}`")
            name = (match[1] or "").replace(" - ", "-") or ("assumption" if kind == "assume" else "")
            return Statement(kind, name, list(match.groups("")[1:]), line.split()[0])
    raise Rejected(f"cannot read `{line}`")


def walk(block: list[Statement]) -> list[Statement]:
    return [inner for outer in block for inner in [outer, *walk(outer.body)]]


def signature(calls: dict[str, Any], name: str, arguments: list[Any]) -> tuple[dict[str, Any], Any]:
    """The arguments by their names, and the row of the table for such a call."""
    for call, row in calls.items():
        if (words := tokens(call)[::2])[0] == name and len(words) == len(arguments) + 1:
            return dict(zip(words[1:], arguments, strict=True)), row
    raise Rejected(f"there is no `{name}` with {len(arguments)} arguments")


def written_out(name: str, index: str, step: str, text: str) -> Iterator[Statement]:
    """The points and hypotheses that a step stands for."""
    given, index = [f"( {argument} )" for argument in split(text)], index and f" [ {index} ]"
    new, body = signature(STEPS, step, given[:3] if step == "line_search" else given)
    new |= {"p": name + index, "w": f"{name}.at{index}", "assume": f"assume step_{name} :"}
    yield from (Statement("convex", "", [new[slot]]) for slot in "fh" if slot in new)
    yield from (statement(substitute(line, new)) for line in body)
    yield from (Statement("need", "", [new[slot], relation]) for slot, relation in NEEDS.items() if slot in new)
    if step == "line_search":
        yield from (statement(substitute(body[-1], new | {"d": direction})) for direction in given[3:])
        yield Statement("upper only", "", [])


def adapt(block: list[Statement], prefix: str, changes: str, earlier: list[Statement]) -> dict[str, str]:
    """Fits a file's statements to its importer. Returns the prefixed spellings of the names that get no prefix."""
    replaced = dict(change.split(" = ", 1) for change in split(changes))
    shareable = ("param", "member", "sum", "solution")
    before = {s.name for s in walk(earlier) if s.kind not in UNNAMED}
    setting = [s for s in block if s.kind in shareable and (s.kind != "param" or not s.parts[0])]
    common = {s.name for s in setting} - {target.split()[0] for target in replaced}
    unused = {*replaced} - {"N"}
    own = {s.name for s in walk(block) if s.name and s.kind not in UNNAMED} - common
    words = {word for s in walk(block) for part in s.parts for word in part.split()}
    new = {word: prefix + word for word in words if word in own or word.rpartition(".")[0] in own}
    for s in walk(block):
        is_member, indices = s.kind in ("member", "sum"), s.parts[0] if s.parts else ""
        target = s.name if is_member or not indices else f"{s.name} [ {indices} ]"
        s.imports += 1
        s.name = prefix + s.name if s.kind == "assume" or s.name in own else s.name
        s.parts = [substitute(part, new | {"N": f"( {replaced.get('N', 'N')} )"}) for part in s.parts]
        if s.kind in (*shareable, "tunable", "point") and target in replaced:
            unused.discard(target)
            value = substitute(replaced[target], {index: new[index] for index in indices.split() if index in new})
            where = s.parts[2] if s.kind in ("param", "tunable") else ""
            s.kind, s.parts = ("sum", [value]) if is_member else ("define", [s.parts[0], value, where])
        elif s.kind == "claim" or (prefix and s.kind == "measure"):
            s.kind = "unused"
        elif s.kind in shareable and s.name in before & common:
            first = next(other for other in walk(earlier) if other.name == s.name and other.kind not in UNNAMED)
            is_replaced = not first.imports and s.kind in ("param", "member")
            is_alike = (first.kind, first.parts) == (s.kind, s.parts)
            require(is_replaced or is_alike, f"two declarations of `{s.name}` are written differently")
            s.kind = "shared" if s.kind == "param" else "unused"
    require(not unused, f"an import has nothing to replace by {unused}")
    return {prefix + name: name for name in common}


def load(sources: list[Any], position: int = 0) -> list[Statement]:
    blocks: list[list[Statement]] = [[]]  # Those that are open.
    aliases: dict[str, str] = {}
    proof_depth = 0
    for line in lines(sources[position]["text"]):
        if proof_depth:
            proof_depth += (line[-1] == "{") - (line == "}")
        elif line == "}":
            blocks.pop()
        elif (s := statement(substitute(line, aliases))).kind == "import" and len(blocks) == 1:
            path, prefix, changes = s.parts
            inner = load(sources, sources[position]["imports"][path[1:-1] if '"' in path else path.replace(" ", "")])
            aliases |= adapt(inner, prefix and prefix + ".", changes, blocks[0])
            blocks[0] += inner
        else:
            require(s.keyword != "else" or blocks[-1][-1].kind == "if", "an `else` follows no `if`")
            blocks[-1] += written_out(s.name, *s.parts) if s.kind == "step" else [s]
            blocks += [s.body] if s.kind in ("for", "if") else []
            proof_depth = line[-1] == "{" and s.kind in ("claim", "unused")
    require(len(blocks) == 1 and not proof_depth, "a `{` is not closed")
    require(sum(s.kind == "method" and not s.imports for s in blocks[0]) == 1, "a file needs one `method` line")
    return blocks[0]
