"""Reads a method's text into nested tuples. Proofs are passed over."""

import re
from collections.abc import Callable
from typing import Any

from .reals import exact, require

Node = Any
RELATIONS = {"<=": {-1, 0}, "<": {-1}, ">=": {0, 1}, ">": {1}, "==": {0}, "!=": {-1, 1}}
PASTED = {"**": "^", "−": "-", "–": "-", "≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "≠": "!=", "×": "*", "·": "*"}
NAME = r"[^\W\d][\w']*(?:\.[^\W\d][\w']*)*"
TOKEN = re.compile(rf'#[^\r\n]*|"[^"\n]*"|{NAME}|[\d.]+(?:[eE][-+]?\d+)?|[<>=!]=|\*\*|[\r\n]|[^\s\ufeff]')


class Parser:
    def __init__(self, text: str) -> None:
        self.tokens: list[str] = []
        self.at = depth = 0
        for token in TOKEN.findall(text):
            token = {**PASTED, "⋅": "*", "\r": "\n"}.get(token, token.replace("\u00b5", "\u03bc"))
            depth += (token in "([") - (token in ")]")
            goes_on = depth > 0 or not self.tokens or self.tokens[-1] in [*"+-*/^:,=", *RELATIONS]
            if not token.startswith("#") and not (token == "\n" and goes_on):
                self.tokens.append(token)
        self.tokens += ["\n", "}"]

    def take(self) -> str:
        self.at += 1
        return self.tokens[self.at - 1]

    def eat(self, token: str, over_lines: bool = False) -> bool:
        ahead = self.at
        while over_lines and self.tokens[ahead] == "\n":
            ahead += 1
        found = self.tokens[ahead] == token and not (over_lines and self.tokens[ahead + 1 : ahead + 2] == ["="])
        self.at = ahead + 1 if found else self.at
        return found

    def after(self, token: str, rule: Callable[[], Node]) -> Node:
        require(self.eat(token, token == "{"), f"expected {token!r}, found {self.tokens[self.at]!r}")
        return rule()

    def closed(self, value: Node, token: str) -> Node:
        return self.after(token, lambda: value)

    def listed(self, rule: Callable[[], Node]) -> list[Node]:
        items = [rule()]
        while self.eat(","):
            items.append(rule())
        return items

    def word(self, *ends: str) -> str:
        start = self.at
        while self.tokens[self.at] not in ("\n", *ends) or self.tokens[self.at - 1] == "-":
            self.at += 1
        return "".join(self.tokens[start : self.at]).strip('"')

    def expression(self, operators: tuple[str, ...] = ("+", "-")) -> Node:
        operand: Any = self.factor if "*" in operators else lambda: self.expression(("*", "/"))
        parts = [(operators[0], operand())]
        while self.tokens[self.at] in operators:
            parts.append((self.take(), operand()))
        return parts[0][1] if len(parts) == 1 else (operators[0], parts)

    def factor(self) -> Node:
        if self.tokens[self.at] in ("+", "-"):
            return self.factor() if self.take() == "+" else ("+", [("-", self.factor())])
        if self.eat("("):
            base = self.closed(self.expression(), ")")
        elif self.eat("["):
            base = ("list", self.closed(self.listed(self.expression), "]"))
        elif self.tokens[self.at][0] in "0123456789.":
            base = ("number", exact(self.take()))
        elif self.tokens[self.at + 1 : self.at + 4 : 2] == ["(", "="]:
            base = self.closed(
                ("fold", self.take(), self.after("(", self.range), self.after(",", self.expression)), ")"
            )
        else:
            base = self.path()
        return ("^", base, self.factor()) if self.eat("^") else base

    def path(self) -> Node:
        require(re.fullmatch(NAME, name := self.take()), f"expected a name, found {name!r}")
        indices = self.closed(self.listed(self.expression), "]") if self.eat("[") else []
        return ("path", name, indices, self.closed(self.listed(self.expression), ")") if self.eat("(") else [])

    def range(self) -> Node:
        name, first = self.take(), self.after("=", self.expression)
        return (
            (name, first, self.expression(), -1)
            if self.eat("downto")
            else (name, first, self.after("to", self.expression), 1)
        )

    def chain(self) -> list[Node]:
        left, links = self.expression(), []
        while self.tokens[self.at] in RELATIONS:
            links.append((left, RELATIONS[self.take()], left := self.expression()))
        require(links, "expected a comparison")
        return links

    def comparisons(self) -> list[Node]:
        return [link for links in self.listed(self.chain) for link in links]

    def clause(self, keyword: str) -> list[Node]:
        return self.comparisons() if self.eat(keyword) else []

    def block(self) -> list[Node]:
        """The statements up to the next `}`."""
        statements = []
        while not self.eat("}", True):
            if self.eat("\n"):
                continue
            statements.append(self.statement())
            require(self.tokens[self.at] in ("\n", "}"), f"unexpected {self.tokens[self.at]!r}")
        return statements

    def argument(self) -> Node:
        """Whether it is a scalar, and its name."""
        return self.tokens[self.at + 1] not in ",)" and self.eat("scalar"), self.take()

    def claim(self) -> Node:
        name = self.take()
        arguments = self.closed(self.listed(self.argument), ")") if self.eat("(") else []
        ranges = self.listed(self.range) if self.eat("for") else []
        return name, arguments, ranges, self.clause("if"), self.after(":", self.comparisons)

    def statement(self) -> Node:
        if self.tokens[self.at + 1] in ("=", "["):
            return "define", self.path(), self.after("=", self.expression)
        match keyword := self.take():
            case "method" | "cite":
                return keyword, self.word("if"), self.clause("if")
            case "import":
                file, prefix = self.word("as", "with"), self.take() + "." if self.eat("as") else ""
                bindings = (
                    self.listed(lambda: (self.path(), self.after("=", self.expression))) if self.eat("with") else []
                )
                return keyword, file, prefix, bindings
            case "param" | "tunable" | "let":
                return keyword, self.path(), self.after("=", self.expression), self.clause("where")
            case "function" | "operator":
                target = self.path()
                return (
                    ("total", target, self.expression())
                    if self.eat("=")
                    else (keyword, target, self.after(":", self.path))
                )
            case "point":
                return keyword, self.path(), self.path() if self.eat("=") else None
            case "for":
                return keyword, self.range(), self.after("{", self.block)
            case "if":
                tests, then = self.comparisons(), self.after("{", self.block)
                otherwise: list[Node] = []
                if self.eat("else", True):
                    otherwise = [self.statement()] if self.tokens[self.at] == "if" else self.after("{", self.block)
                return keyword, tests, then, otherwise
            case "assume":
                is_named = ":" in self.tokens[self.at : self.tokens.index("\n", self.at)]
                return keyword, *(self.claim() if is_named else (None, [], [], [], self.comparisons()))
            case "output":
                return keyword, self.expression()
            case "measure":
                name, objective = self.word(":"), self.after(":", self.expression)
                return keyword, name, objective, self.expression() if self.eat("per") else None, self.clause("given")
        require(keyword in ("lemma", "theorem", "erratum"), f"unknown statement {keyword!r}")
        claim, depth = self.claim(), 0
        require(self.eat("by", True) != (keyword == "erratum"), "a lemma or a theorem has a proof, and an erratum none")
        while depth or self.tokens[self.at] != "\n" or self.eat("base", True) or (depth := self.eat("{", True)):
            depth += {"{": 1, "}": -1}.get(self.take(), 0)
        return "claim", *claim


def parse(text: str) -> list[Node]:
    parser = Parser(text)
    statements = parser.block()
    require(parser.at == len(parser.tokens), "a `}` has no `{`")
    return statements
