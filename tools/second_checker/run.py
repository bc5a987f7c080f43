"""Runs a method. The two ends differ only in where points and answers come from, and in what a hypothesis does."""

import ast
import operator
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial, reduce
from typing import Any, Self

from . import reals
from .classes import ADJOINT, MEMBER, Declared, Fact
from .points import UNCLEAR, Identities, Spelling
from .reals import CLOCK, ONE, ZERO, Arithmetic, Real, Rejected, Scalar, integer, number, require, sign
from .syntax import Statement, load, signature, walk
from .tables import CLASSES, CONDITIONS
from .words import parse, substitute

ARITHMETIC: Any = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}
# The signs of the left side less the right that a comparison allows.
SIGNS: Any = {ast.Lt: {-1}, ast.LtE: {-1, 0}, ast.Eq: {0}, ast.NotEq: {-1, 1}, ast.GtE: {0, 1}, ast.Gt: {1}}
# Indices and arguments. The pair of a tree and its scope is evaluated wherever it is used.
Scope = dict[str, Any]
# One comparison: the tree on its left, its signs, and the tree on its right.
Link = tuple[Any, set[int], Any]


def fields(record: Any, needed: str, **defaults: Any) -> list[Any]:
    """The values of the needed fields, then of the optional ones."""
    require(set(needed.split()) <= record.keys() <= {*needed.split(), *defaults}, f"wrong fields: {[*record]}")
    return [(defaults | record)[name] for name in [*needed.split(), *defaults]]


def links(text: str) -> Iterator[Link]:
    for tree in parse(text):
        sides = [tree.left, *tree.comparators]
        yield from ((sides[i], SIGNS[type(op)], sides[i + 1]) for i, op in enumerate(tree.ops))


def element(name: str, indices: list[Any]) -> str:
    return f"{name}{[integer(index) for index in indices]}" if indices else name


class Combination(Arithmetic):
    """Of anything, with scalar coefficients. Two are the same only if they are one object."""

    def __init__(self, terms: dict[Any, Any]) -> None:
        self.terms, self.made, self.name = {key: c for key, c in terms.items() if c}, next(CLOCK), ""

    @classmethod
    def of(cls, value: Any) -> Self:
        value = value.point if cls is Vector and isinstance(value, Zero) else value
        require(isinstance(value, cls | Scalar if cls is Form else cls) or value == 0, f"a {cls.__name__} is needed")
        return value if isinstance(value, cls) else cls({"constant": value})

    def __add__(self, other: Any) -> Self:
        ours, theirs = self.terms, self.of(other).terms
        return type(self)(ours | {key: ours[key] + c if key in ours else c for key, c in theirs.items()})

    def __mul__(self, factor: Any) -> Self:
        require(isinstance(factor, Scalar), "a product needs a scalar")
        return type(self)({key: factor * c for key, c in self.terms.items()})

    __radd__, __rmul__ = __add__, __mul__


class Vector(Combination):
    """Of free vectors or of coordinates, which are numbered."""


class Form(Combination):
    """Of the constant, unknown scalars, and pairs of vectors, which stand for their inner products."""


class Zero(Fraction):
    """The number 0 under a name. As a vector it is one point, however often it is read."""

    def __init__(self) -> None:
        self.point = Vector({})


def dot(u: Vector, v: Vector) -> Any:
    return sum((c * v.terms[i] for i, c in u.terms.items() if i in v.terms), ZERO)


def inner(u: Any, v: Any) -> Form:
    return Form({(Vector.of(u), Vector.of(v)): ONE})


@dataclass(eq=False)
class Sample:
    point: Vector
    gradient: Vector
    value: Any = ZERO
    in_domain: bool = True


@dataclass(eq=False)
class Argument:
    """A point that is put for a name. Each has an identity of its own."""

    point: Vector


@dataclass(eq=False)
class Member:
    name: str
    constants: Scope
    traits: list[str]  # With `function` or `operator`, and the name of the class.
    conditions: list[tuple[str, ...]]  # The name of the row, where it holds, and its text.
    parts: list["Member"] = field(default_factory=list)  # Its adjoint or its blocks.
    samples: list[Sample] = field(default_factory=list)
    facts: list[tuple[Fact, Scope]] = field(default_factory=list)  # Those of a file, with their parameters.
    renamed: dict[str, str] = field(default_factory=dict)  # The built-in rows whose names such facts have taken.

    def answers_everywhere(self) -> bool:
        return "single" in self.traits or "everywhere" in self.traits

    def row(self, name: str, *points: Vector) -> str:
        return f"{name}({', '.join([self.name, *(x.name for x in points)])})"

    def stated(self, fact: Fact, parameters: Scope, samples: Sequence[Sample]) -> tuple[str, Scope]:
        """The text and the scope of a fact at these samples."""
        scope = dict(parameters)
        for u, s in zip(fact.points, samples, strict=True):
            scope |= {u: s.point, f"{u}::gradient": s.gradient, f"{u}::value": s.value}
        return substitute(fact.text, {MEMBER: self.name, ADJOINT: f"{self.name}.adjoint"}), scope


@dataclass
class Sum:
    terms: list[Member]
    is_function: bool


class Run(ABC):
    def __init__(self, sources: list[Any], horizon: int, settings: dict[str, str], bits: int) -> None:
        require(0 < integer(bits) <= 100_000, "the precision is out of range")
        Real.places = max(bits, 64) + 64
        reals.result.cache_clear()
        self.statements, _ = load(sources)
        self.settings = settings
        self.values: dict[str, Any] = {"N": Fraction(integer(horizon))}
        self.lets: dict[str, tuple[Statement, Scope]] = {}
        self.identities = Identities()
        self.is_spelling = False  # Then a vector is evaluated as a `Spelling`, and nothing is asked.
        self.aliases: dict[str, object] = {}  # The identities of the names for other names and for answers.
        self.first_answers: dict[object, Vector] = {}
        self.members: list[Member] = []
        self.solutions: list[tuple[Vector, Sum]] = []  # Those of functions are minimizers.
        self.settable = {s.name for s in walk(self.statements) if s.kind in ("param", "tunable")}
        seen: Counter[str] = Counter()
        for s in (s for s in walk(self.statements) if s.kind == "assume"):
            seen[s.name] += 1
            s.name += f"_{seen[s.name]}" * (seen[s.name] > 1)
        self.execute(self.statements, {}, [])
        require(horizon >= 0 and settings.keys() <= self.settable, "a negative horizon or an unknown parameter")

    @abstractmethod
    def point(self, name: str, stationary: list[Member]) -> Vector:
        """An arbitrary point, at which the gradients of these terms add up to zero."""

    @abstractmethod
    def ask(self, member: Member, x: Vector, for_gradient: bool) -> Sample: ...

    @abstractmethod
    def proximal(self, terms: list[Member], step: Any, x: Vector) -> Vector: ...

    @abstractmethod
    def again(self, members: list[Member], first: Vector, ask: Callable[[], Vector]) -> Vector:
        """The answer to a repeated question. For a proximal step, `members` are its terms; else there are none."""

    @abstractmethod
    def least(self, parts: list[Form]) -> Form: ...

    @abstractmethod
    def assume(self, name: str, signs: set[int], difference: Any) -> None: ...

    @abstractmethod
    def assume_everywhere(self, statement: Statement, name: str, scope: Scope) -> None:
        """For one pass through an `assume` with arguments."""

    def named(self, kind: str, name: str) -> list[str]:
        """A file's own statement hides one that it imports."""
        found = [s for s in self.statements if (s.kind, s.name) == (kind, name)]
        found = [s for s in found if s.imports == min(other.imports for other in found)]
        require(len(found) == 1, f"there is no {kind} `{name}`, or more than one")
        return found[0].parts

    def measure(self, name: str) -> tuple[Form, Form]:
        """Its objective and its `per`. Its conditions are assumed."""
        objective, per, given = self.named("measure", name)
        forms = Form.of(self.one(objective, {})), Form.of(self.one(per or "1", {}))
        for i, comparison in enumerate(self.comparisons(given, {})):
            self.assume(f"given#{i}", *comparison)
        return forms

    def assign(self, name: str, value: Any) -> None:
        require(name not in self.values and name not in self.lets, f"`{name}` is assigned twice")
        self.values[name] = value = Zero() if type(value) is Fraction and not value else value
        if isinstance(value, Vector | Zero):
            Vector.of(value).name = Vector.of(value).name or name

    def execute(self, block: list[Statement], scope: Scope, passes: list[Fraction]) -> None:
        is_open = False  # Whether an `else` here would be taken.
        for s in block:
            match s.kind, s.parts:
                case "param" | "tunable" | "define" | "shared", [indices, *_]:
                    self.define(s, self.all(indices, scope), scope)
                case "point", [indices]:
                    self.assign(name := element(s.name, self.all(indices, scope)), self.point(name, []))
                case "solution", [indices, how, text]:
                    name, total = element(s.name, self.all(indices, scope)), self.sum(text, how == "minimizer")
                    self.assign(name, self.point(name, total.terms))
                    self.solutions.append((self.values[name], total))
                case "member", [kind, arguments]:
                    self.declare(s.keyword, s.name, s.of_class or kind, self.all(arguments, scope))
                case "sum", [text]:
                    self.assign(s.name, self.sum(text, s.keyword == "function"))
                case "for", [first, word, last]:
                    a, b = map(integer, self.all(f"{first}, {last}", scope))
                    for k in map(Fraction, range(a, b + 1) if word == "to" else range(a, b - 1, -1)):
                        self.execute(s.body, scope | {s.name: k}, [*passes, k])
                    inside = {name: entry for name, entry in self.lets.items() if s.name in entry[1]}
                    self.lets |= {name: (let, own | {s.name: None}) for name, (let, own) in inside.items()}
                case "if", [condition]:
                    is_open |= s.keyword == "if"
                    if is_open and self.holds(condition, scope):
                        self.execute(s.body, scope, passes)
                        is_open = False
                case "assume", [arguments, _, _] if arguments:
                    self.assume_everywhere(s, element(s.name, passes), scope)
                case "assume", [_, _, text]:
                    for i, comparison in enumerate(self.comparisons(text, scope)):
                        self.assume(element(s.name, passes) + f"#{i}" * (i > 0), *comparison)
                case "let", _:
                    require(self.lets.get(s.name, (s,))[0] is s and s.name not in self.values, "a name is taken")
                    self.lets[s.name] = s, scope
                case "method", [condition]:
                    require(self.holds(condition, scope), "the method is not defined for this N")
                case "need", [text, relation]:
                    if not self.mentions_points(text, scope):
                        require(self.holds(f"{text} {relation} 0", scope), f"a step needs {text} {relation} 0")
                case "convex", [text]:
                    require(all("convex" in f.traits for f in self.sum(text, True).terms), "a step needs convexity")
                case _:
                    require(s.kind in ("measure", "claim", "unused", "local", "upper only"), f"cannot run {s.parts}")

    def define(self, s: Statement, indices: list[Any], scope: Scope) -> None:
        [whole], where = parse(s.parts[1]), "".join(s.parts[2:])
        is_list = isinstance(whole, ast.List) and s.kind != "define" and not indices
        for i, tree in enumerate(whole.elts if is_list else [whole]):
            name = element(s.name, [i] if is_list else indices)
            if s.kind in ("param", "tunable"):
                self.settable.add(name)
                text = self.settings.get(name, self.settings.get(s.name))
                self.assign(name, self.scalar(tree, scope) if text is None else number(text))
            elif s.kind == "define":
                self.assign(name, value := self.value(tree, scope))
                if isinstance(value, Vector | Zero) and self.has_choice(self.members):
                    self.aliases[name] = getattr(self.spelled(tree, scope), "identity", None)
            require(self.holds(where, scope | {s.name: self.values[name]}), f"`{name}` is out of its range")

    def has_choice(self, members: list[Member]) -> int:
        return sum("single" not in member.traits for member in members)

    def spelled(self, tree: Any, scope: Scope) -> Any:
        before, self.is_spelling = self.is_spelling, True
        try:
            return self.value(tree, scope)
        finally:
            self.is_spelling = before

    def mentions_points(self, text: str, scope: Scope) -> bool:
        [tree] = parse(text)
        return not isinstance(self.spelled(tree, scope), Scalar)

    def once(self, question: tuple[object, ...], members: list[Member], ask: Callable[[], Vector]) -> Vector:
        require(UNCLEAR not in question, "a subgradient is asked at a sum with a zero vector")
        if question in self.first_answers:
            return self.again(members, self.first_answers[question], ask)
        return self.first_answers.setdefault(question, ask())

    def gradient(self, member: Member, x: Vector, identity: Callable[[], object]) -> Vector:
        def ask() -> Vector:
            return self.ask(member, x, True).gradient

        return self.once((member, identity()), [], ask) if self.has_choice([member]) else ask()

    def declare(self, keyword: str, name: str, kind: Declared | str, arguments: list[Any]) -> Member:
        if isinstance(kind, Declared):
            return self.narrow(keyword, name, kind, arguments)
        has_blocks = kind == "block_smooth_convex"
        constants, (needs, traits, names) = signature(CLASSES[keyword], kind, [] if has_blocks else arguments)
        constants = {"mu": ZERO, "L": ONE, "gamma": ONE} | constants
        require(self.holds(needs, constants), f"the class of `{name}` has invalid parameters")
        conditions = [(row if i else "interpolation", *CONDITIONS[row]) for i, row in enumerate(names.split())]
        self.members.append(member := Member(name, constants, [keyword, kind, *traits.split()], conditions))
        self.assign(name, Sum([member], keyword == "function"))
        if kind == "linear" and not name.endswith(".adjoint"):
            member.parts = [self.declare(keyword, f"{name}.adjoint", kind, arguments)]
        elif has_blocks:
            require(2 <= len(arguments) <= 9, "the number of blocks is out of range")
            member.parts = [self.declare("part", f"{name}.block{i}", "block", [L]) for i, L in enumerate(arguments, 1)]
            self.assign(f"{name}.blocks", Sum(member.parts, False))
        return member

    def narrow(self, keyword: str, name: str, kind: Declared, arguments: list[Any]) -> Member:
        """A member of the base, which also has the facts of the class."""
        parameters = dict(zip(kind.parameters, arguments, strict=True))
        is_valid = keyword == kind.keyword and all(isinstance(argument, Scalar) for argument in arguments)
        require(is_valid and self.holds(kind.where, parameters), f"the class of `{name}` has invalid parameters")
        member = self.declare(keyword, name, kind.base, self.all(kind.arguments, parameters))
        member.traits = [trait for trait in member.traits if trait != "exact"]
        base = kind.base if isinstance(kind.base, str) else kind.base.name
        for fact in kind.facts:
            require("single" in member.traits or not fact.asks_elsewhere(), f"`{fact.name}` asks at another point")
            hidden = f"{base}.{fact.name}"
            member.renamed.setdefault(fact.name, hidden)
            member.facts = [(replace(f, name=hidden) if f.name == fact.name else f, own) for f, own in member.facts]
            member.facts.append((fact, parameters))
        return member

    def sum(self, text: str, is_function: bool) -> Sum:
        terms = [member for part in self.all(text.replace("+", ","), {}) for member in part.terms]
        require(len({*terms}) == len(terms), "a sum has a term twice")
        require(not is_function or all("function" in member.traits for member in terms), "a function is needed")
        return Sum(terms, is_function)

    def comparisons(self, text: str, scope: Scope) -> Iterator[tuple[set[int], Any]]:
        return (self.compare(link, scope) for link in links(text))

    def compare(self, link: Link, scope: Scope) -> tuple[set[int], Any]:
        """The signs that the left side less the right may have, and that difference. The larger side is asked first."""
        left, signs, right = link
        if -1 in signs and 1 not in signs:
            larger = self.value(right, scope)
            return signs, self.value(left, scope) - larger
        return signs, self.value(left, scope) - self.value(right, scope)

    def holds(self, text: str, scope: Scope) -> bool:
        """For comparisons of scalars."""
        return all(sign(difference) in signs for signs, difference in self.comparisons(text, scope))

    def all(self, text: str, scope: Scope) -> list[Any]:
        return [self.value(tree, scope) for tree in parse(text)]

    def one(self, text: str, scope: Scope) -> Any:
        [value] = self.all(text, scope)
        return value

    def scalar(self, tree: Any, scope: Scope) -> Any:
        require(isinstance(value := self.value(tree, scope), Scalar), "a scalar is needed")
        return value

    def value(self, tree: Any, scope: Scope) -> Any:
        match tree:
            case ast.Name(name) if name in scope:
                local = scope[name]
                if isinstance(local, Argument):
                    return self.read(local.point, local)
                return self.value(*local) if isinstance(local, tuple) else self.read(local, local)
            case ast.Constant(text):
                return number(str(text))
            case ast.BinOp(ast.Call(ast.Name("norm"), [u]), ast.Pow(), ast.Constant("2")):
                return Form({}) if self.is_spelling else inner(u := self.value(u, scope), u)
            case ast.BinOp(base, ast.Pow(), exponent):
                return reals.power(self.scalar(base, scope), integer(self.value(exponent, scope)))
            case ast.BinOp(left, op, right):
                return ARITHMETIC[type(op)](self.value(left, scope), self.value(right, scope))
            case ast.UnaryOp(ast.USub() | ast.UAdd() as op, operand):
                return -self.value(operand, scope) if isinstance(op, ast.USub) else self.value(operand, scope)
            case ast.Call(ast.Name(how), [ast.Compare(ast.Name(j), [ast.In()], [span]), body]):
                return self.fold(how, [self.value(body, scope | {j: k}) for k in self.span(span, scope)])
        return self.reference(tree, scope)

    def reference(self, tree: Any, scope: Scope) -> Any:
        """For a name, with any indices and arguments."""
        head, arguments = getattr(tree, "func", tree), getattr(tree, "args", [])
        name, index = getattr(head, "value", head).id, getattr(head, "slice", ast.Tuple([]))
        indices = [self.value(part, scope) for part in getattr(index, "elts", [index])]
        if name in self.lets:
            let, outer = self.lets[name]
            bound = [*zip(parse(let.parts[0]), indices, strict=True)]
            bound += zip(parse(let.parts[1]), [(argument, scope) for argument in arguments], strict=True)
            return self.one(let.parts[2], outer | {slot.id: value for slot, value in bound})
        if head is tree:
            name = element(name, indices)
            return self.read(self.values[name], self.aliases.get(name) or name)
        name, values = element(name, indices), [self.value(argument, scope) for argument in arguments]
        if name == "any" and name not in self.values:
            [point] = values
            return ONE * (point if self.is_spelling else Vector.of(point))
        if self.is_spelling and (answer := self.spelled_call(name, values)):
            return answer
        return self.call(name, values, lambda: self.identities.of(self.spelled(arguments[-1], scope)))

    def read(self, value: Any, identity: object) -> Any:
        return Spelling.of(identity) if self.is_spelling and isinstance(value, Vector) else value

    def spelled_call(self, name: str, arguments: list[Any]) -> Any:
        """Nothing for a function of numbers."""
        match name, self.values.get(name), arguments:
            case (_, Sum(_, True), [_]) | ("inner", _, [_, _]):
                return Form({})
            case (_, Sum(terms, False), [x, *step]) | ("grad" | "prox" | "resolvent", _, [Sum(terms), *step, x]):
                return Spelling.of(self.identities.find((len(step), *terms, self.identities.of(x)), step))
        return None

    def span(self, tree: Any, scope: Scope) -> list[Fraction]:
        require(isinstance(tree.op, ast.BitOr), "a range is needed")
        first, last = (integer(self.value(end, scope)) for end in (tree.left, tree.right))
        return [*map(Fraction, range(first, last + 1))]

    def fold(self, how: str, parts: list[Any]) -> Any:
        if how == "sum" and parts and self.is_spelling:
            return ONE * reduce(operator.add, parts)
        if how in ("sum", "product"):
            return reduce(operator.add, parts, ZERO) if how == "sum" else reduce(operator.mul, parts, ONE)
        side = {"min": ONE, "max": -ONE}[how]
        if all(isinstance(part, Scalar) for part in parts):
            return reduce(reals.smaller, [part * side for part in parts]) * side
        if self.is_spelling or not parts[1:]:
            return Form.of(parts[0])
        return self.least([Form.of(part) * side for part in parts]) * side

    def call(self, name: str, arguments: list[Any], identity: Callable[[], object]) -> Any:
        """`identity` gives that of the last argument."""
        match name, self.values.get(name), arguments:
            case (_, Sum(terms, True), [x]):
                return sum((self.ask(member, Vector.of(x), False).value for member in terms), Form({}))
            case (_, Sum(terms, False), [x]) | ("grad", _, [Sum(terms, True), x]):
                return reduce(operator.add, [self.gradient(member, Vector.of(x), identity) for member in terms])
            case ("prox", _, [Sum(terms, True), step, x]) | ("resolvent", _, [Sum(terms, False), step, x]):
                special = [text for _, where, text in terms[0].conditions if where == "resolvent" and not terms[1:]]
                is_defined = all("convex" in member.traits for member in terms) or special
                needs = ", ".join(["step > 0", *special])
                require(is_defined and self.holds(needs, terms[0].constants | {"step": step}), f"`{name}` is undefined")
                take = partial(self.proximal, terms, step, Vector.of(x))
                if self.has_choice(terms) < 2:
                    return take()
                return self.once((self.identities.find((1, *terms, identity()), [step]),), terms, take)
            case ("inner", _, [u, v]):
                return inner(u, v)
            case ("sqrt" | "floor", _, [Fraction() | Real() as a]):
                return reals.root(a) if name == "sqrt" else reals.floor(a)
            case ("min" | "max", _, [_, _]):
                return self.fold(name, arguments)
        raise Rejected(f"`{name}` cannot take these arguments")

    def at(self, member: Member, u: Sample, v: Sample) -> Scope:
        """The names that a condition has for two samples."""
        scope = {"u": u.point, "v": v.point, "gu": u.gradient, "gv": v.gradient, "fu": u.value, "fv": v.value}
        return member.constants | scope | {"D": (*parse("fu - fv - inner(gv, u - v)"), scope)}

    def solutions_of(self, member: Member) -> list[Vector]:
        """Of the member alone. A stationary point of a function need not be a minimizer."""
        takes_zeros = bool({"operator", "convex", "invex"} & {*member.traits})
        return [x for x, total in self.solutions if total.terms == [member] and (total.is_function or takes_zeros)]

    def axioms(self, member: Member) -> Iterator[tuple[str, str, Scope]]:
        """The name, the text and the scope of each comparison that the class imposes on the samples."""
        conditions, solutions = member.conditions, self.solutions_of(member)
        if conditions[0][2] == CONDITIONS["smooth_strong"][1] and self.holds("mu == L", member.constants):
            conditions = [("cocoercive", *CONDITIONS["smooth_convex"])]
            for u, v in zip(member.samples[1:], member.samples, strict=False):
                self.assume("", {0}, u.gradient - v.gradient - member.constants["L"] * (u.point - v.point))
        for i, u in enumerate(member.samples):
            for j, v in enumerate(member.samples):
                applies = {"pairs": i != j, "each": i == j, "solution": i != j and u.point in solutions}
                applies["later sample"] = i > j and u.in_domain and v.in_domain
                applies["later point"] = u.point.made > v.point.made
                points = [u.point] if u is v else [u.point, v.point]
                for row, text in ((row, text) for row, where, text in conditions if applies.get(where)):
                    yield member.row(member.renamed.get(row, row), *points), text, self.at(member, u, v)
