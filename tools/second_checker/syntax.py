"""Reads a method, with its imports and steps written out."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from .classes import Declared, Known, find, read_class
from .reals import Rejected, require
from .tables import NEEDS, STEPS
from .words import NAME, lines, split, substitute, tokens

BUILT_IN = "inner norm grad prox resolvent sqrt floor min max sum product".split()
# The statements that give no value a name.
UNNAMED = ("assume", "measure", "claim", "unused", "local")
DECLARING = ("param", "tunable", "member", "sum", "solution", "step", "point", "let", "define")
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
    "assume": r"assume (?:@(?: \( ([^()]+) \)(?: if ([^:]+))?)? : )?([^:]+)",
    "class": r"class @(?: \( ([^()]+) \))?(?: where (.+))? {",
    "let": r"let @%(?: \( (.+?) \))? = (.+)",
    "measure": r"measure ([^:]+) : (.+?)(?= per | given )(?: per (.+?))?(?: given (.+))?",
    "claim": r"(?:lemma|theorem|erratum) @(?: \( (.+?) \))?(?: for (.+?))?(?: if (.+?))? : (.+?)(?: by .+)?",
    "import": r"import ()(.+?)(?: as @)?(?: with (.+))?",
    "define": r"@% = (.+)",
    "local": r"local ()(.+)",
    "unused": r"()(?:cite|output|by|base) .+",
}


@dataclass
class Statement:
    kind: str
    name: str
    parts: list[str]
    keyword: str = ""
    imports: int = 0  # Through how many it has come.
    method: str = ""  # That of its file, as it stands before `::`.
    body: list["Statement"] = field(default_factory=list)
    of_class: Declared | None = None  # That of a member, if a file declares it.


def statement(line: str) -> Statement:
    for kind, pattern in GRAMMAR.items():
        if match := re.fullmatch(pattern.replace("@", f"({NAME})").replace("%", r"(?: \[ (.+?) \])?"), line):
            require(match[1] not in BUILT_IN or kind not in ("let", "member", "sum"), f"`{match[1]}` is built in")
            require(line[-1] != "{" or kind in ("for", "if", "class", "claim", "unused"), f"cannot read `{line}`")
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


def hide(block: list[Statement], importers: set[str]) -> None:
    """Renames what a file keeps `local`, and each `let` whose name is among its importer's own."""
    statements = walk(block)
    local = {name for s in block if s.kind == "local" and not s.imports for name in split(s.parts[0])}
    declared = [s for s in statements if s.kind in (*DECLARING, "shared")]
    hidden = local | (importers - {s.name for s in declared if s.kind != "let"})
    new = {s.name: f"{s.method}::{s.name}" for s in reversed(declared) if s.name in hidden}
    require(all(s.kind in ("let", "define", "point") for s in declared if s.name in new), "this cannot be `local`")
    require(not {*new.values()} & {s.name for s in declared}, "two imported methods have one name")
    for s in statements:
        if s.kind == "measure" and s.name in {name.replace(" - ", "-") for name in local}:
            s.kind = "unused"
        s.name = s.name if s.kind in UNNAMED else new.get(s.name, s.name)
        s.parts = [substitute(part, new) for part in s.parts]


def refuse_namesakes(block: list[Statement]) -> None:
    """Two declarations of one name must assign elements of one sequence. Any other hiding is not followed here."""
    shapes: dict[str, object] = {}
    for s in walk(block):
        indices = len(split(s.parts[0])) if s.parts else 0
        if s.kind in ("let", "member", "sum"):
            shape: object = id(s)
        elif s.kind in DECLARING:
            shape = 1 if s.kind == "param" and s.parts[1].startswith("[") else indices
        else:
            continue
        require(
            shapes.setdefault(s.name, shape) == shape, f"this checker cannot tell two things called `{s.name}` apart"
        )
    plain = [s.name for s in block if s.kind in DECLARING and shapes[s.name] == 0]
    named = [s.name for s in walk(block) if s.kind == "assume" and not re.search(r"\b(step_|assumption$)", s.name)]
    for names in (plain, named):
        twice = [name for name, count in Counter(names).items() if count > 1]
        require(not twice, f"this checker cannot tell two things with one name apart: {twice}")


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
        is_start = s.kind == "define" and indices and s.imports == 1 and any(s is outer for outer in block)
        if (s.kind in (*shareable, "tunable", "point") or is_start) and target in replaced:
            unused.discard(target)
            value = substitute(replaced[target], {index: new[index] for index in indices.split() if index in new})
            where = s.parts[2] if s.kind in ("param", "tunable") else ""
            if indices and value == target and not prefix and s.name in before:
                s.kind = "unused"
                continue
            s.kind, s.parts = ("sum", [value]) if is_member else ("define", [s.parts[0], value, where])
        elif s.kind == "claim" or (prefix and s.kind == "measure"):
            s.kind = "unused"
        elif s.kind in shareable and s.name in before & common:
            first = next(other for other in walk(earlier) if other.name == s.name and other.kind not in UNNAMED)
            is_replaced = not first.imports and s.kind in ("param", "member")
            is_alike = (first.kind, first.parts, first.of_class) == (s.kind, s.parts, s.of_class)
            require(is_replaced or is_alike, f"two declarations of `{s.name}` are written differently")
            s.kind = "shared" if s.kind == "param" else "unused"
    require(not unused, f"an import has nothing to replace by {unused}")
    require(not any("::" in s.name and s.name in before for s in walk(block)), "two imported methods have one name")
    return {prefix + name: name for name in common}


def outside_proofs(text: str) -> Iterator[tuple[str, list[str]]]:
    """Each line, with its body if it begins a class."""
    depth = 0
    for line in (rest := lines(text)):
        if depth:
            depth += (line[-1] == "{") - (line == "}")
        elif line[-1] == "{" and statement(line).kind == "class":
            body = [next(rest, "")]
            while body[-1] not in ("}", ""):
                body.append(next(rest, ""))
            require(body.pop(), "a `{` is not closed")
            yield line, body
        else:
            yield line, []
            depth = line[-1] == "{" and statement(line).kind in ("claim", "unused")
    require(not depth, "a `{` is not closed")


def load(sources: list[Any], position: int = 0) -> tuple[list[Statement], Known]:
    grouped = list(outside_proofs(sources[position]["text"]))
    stated = [line for line, _ in grouped]
    require(not any("::" in " ".join([line, *body]) for line, body in grouped), "this checker does not follow `::`")
    own = {s.name for s in map(statement, (line for line in stated if line != "}")) if s.kind in DECLARING}
    blocks: list[list[Statement]] = [[]]  # Those that are open.
    aliases: dict[str, str] = {}
    classes: Known = {}
    own_classes: set[str] = set()
    for line, body in grouped:
        if line == "}":
            blocks.pop()
        elif (s := statement(substitute(line, aliases))).kind == "import" and len(blocks) == 1:
            path, prefix, changes = s.parts
            file = sources[position]["imports"][path[1:-1] if '"' in path else path.replace(" ", "")]
            inner, theirs = load(sources, file)
            for name, declared in theirs.items():
                if (name := f"{prefix}.{name}" if prefix else name) not in own_classes:
                    classes[name] = declared if classes.get(name, declared) == declared else None
            hide(inner, set() if prefix else own)
            aliases |= adapt(inner, prefix and prefix + ".", changes, blocks[0])
            blocks[0] += inner
        elif s.kind == "class":
            s = statement(line)
            require(len(blocks) == 1 and s.name not in own_classes, f"the class `{s.name}` cannot be declared here")
            classes[s.name] = read_class(s.name, s.parts[0], s.parts[1], body, classes)
            own_classes.add(s.name)
        else:
            if s.kind == "member" and isinstance(found := find(classes, statement(line).parts[0]), Declared):
                s.of_class = found
            if s.kind == "assume":
                is_captured = any(aliases.get(word) in s.parts[0].split() for word in line.split())
                require(not is_captured, f"an argument of `{s.name}` has the name of something imported")
            require(s.keyword != "else" or blocks[-1][-1].kind == "if", "an `else` follows no `if`")
            blocks[-1] += written_out(s.name, *s.parts) if s.kind == "step" else [s]
            blocks += [s.body] if s.kind in ("for", "if") else []
    require(len(blocks) == 1, "a `{` is not closed")
    require(sum(s.kind == "method" and not s.imports for s in blocks[0]) == 1, "a file needs one `method` line")
    refuse_namesakes(blocks[0])
    title = next(line for line in stated if re.match(r"method [^=\[]", line))
    method = re.sub(r"[^A-Za-z0-9]", "_", title.removeprefix("method ").split(" if ")[0].replace(" ", ""))
    for s in walk(blocks[0]):
        s.method = s.method or method
    local = {name for s in blocks[0] if s.kind == "local" and not s.imports for name in split(s.parts[0])}
    return blocks[0], {name: declared for name, declared in classes.items() if name not in local}
