"""Cuts text into lines and expressions. Text is held as tokens with one space between them."""

import ast
import re
from collections.abc import Iterator
from functools import cache
from itertools import accumulate, pairwise
from typing import Any

from .reals import NUMBER, require

NAME = r"[^\W\d_](?:[\w'.]|::)*"
MARKS = {"−": "-", "≤": "<=", "≥": ">=", "≠": "!=", "×": "*", "·": "*", "⋅": "*", "**": "^", "µ": "μ", "\r": "\n"}
OPERATORS = "+ - * / ^ < <= > >= == != = , :".split()
# `j = a to b` becomes `j in a | b`, and `scalar c` becomes `~c`.
PYTHON = {word: word for word in [*OPERATORS, *"()[]"]} | {"^": "**", "=": "in", "to": "|", "scalar": "~"}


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
