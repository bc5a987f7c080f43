"""Lower ends and counterexamples: runs the method on an instance, whose vectors have coordinates."""

import ast
from collections.abc import Callable
from functools import reduce
from itertools import product
from typing import Any

from .classes import Fact
from .quadratics import UNIT, is_nonnegative, products, vanishes, variable
from .reals import ONE, ZERO, Rejected, integer, number, require, sign, smaller
from .run import Form, Member, Run, Sample, Scope, Vector, dot, fields, inner
from .syntax import Statement, walk
from .tables import CONDITIONS
from .words import parse


def measured(form: Any) -> Any:
    return sum((c if key == "constant" else c * dot(*key) for key, c in Form.of(form).terms.items()), ZERO)


def is_true(signs: set[int], difference: Any) -> bool:
    if isinstance(difference, Vector):
        require(signs == {0}, "vectors are compared by `==` only")
        return not any(map(sign, difference.terms.values()))
    return sign(measured(difference)) in signs


def turned(x: Vector) -> Vector:
    """By a right angle, in each pair of axes."""
    return Vector({i ^ 1: -c if i % 2 else c for i, c in x.terms.items()})


def on_graph(formula: list[Any], x: Vector, clamped: Vector) -> Sample:
    slope, turn, _, softness = formula
    value = slope / 2 * inner(x, x) + inner(clamped, x) - softness / 2 * inner(clamped, clamped)
    return Sample(x, slope * x + turn * turned(x) + clamped, value)


def pieces(formula: list[Any], index: int) -> list[tuple[Sample, list[Vector]]]:
    """The straight pieces of the graph in one coordinate, or in two if it turns, each with its variables' region."""
    _, turn, limit, softness = formula
    t = 2 * index + 1
    if not limit:
        x = variable(t) + variable(t + 1, 1) if turn else variable(t)
        return [(on_graph(formula, x, Vector({})), [])]
    own, end = Vector({t: ONE}), limit * variable(0)
    middle = on_graph(formula, softness * variable(t), variable(t)), [limit * UNIT - own, limit * UNIT + own]
    rays = [
        (on_graph(formula, variable(t), side * end), [side * own - softness * limit * UNIT]) for side in (ONE, -ONE)
    ]
    return [middle, *rays]


def clamp(x: Vector, softness: Any, limit: Any) -> Vector:
    """Of `x / softness`, in each coordinate."""
    if not softness or not limit:
        return Vector({i: limit and limit * sign(c) for i, c in x.terms.items()})
    return Vector({i: -smaller(-smaller(c / softness, limit), limit) for i, c in x.terms.items()})


class Lower(Run):
    def __init__(self, sources: list[Any], horizon: int, settings: Any, instance: Any) -> None:
        self.dimension, bits, self.points, self.entries = fields(instance, "dimension bits points members")
        require(integer(self.dimension) > 0, "the dimension is out of range")
        self.is_on_graph = False  # Then vectors have variables in their coordinates.
        super().__init__(sources, horizon, settings, bits)
        require(all(s.kind != "upper only" for s in walk(self.statements)), "this method has no instances")

    def vector(self, coordinates: list[str]) -> Vector:
        require(isinstance(coordinates, list) and len(coordinates) <= self.dimension, "a vector has the wrong length")
        return Vector(dict(enumerate(map(number, coordinates))))

    def formula(self, member: Member) -> list[Any]:
        """Its slope, turn, limit and softness; nothing for a member with answers."""
        if [*(entry := self.entries[member.name.removesuffix(".adjoint")])] == ["answers"]:
            return []
        slope, turn, *rest = map(number, fields(fields(entry, "formula")[0], "slope turn limit softness"))
        return [slope, -turn if member.name.endswith(".adjoint") else turn, *rest]

    def answer(self, member: Member) -> tuple[Vector, Form]:
        has_value = "function" in member.traits and "indicator" not in member.traits
        answer = self.entries[member.name]["answers"][len(member.samples)]
        gradient, *value = fields(answer, "gradient value" if has_value else "gradient")
        return self.vector(gradient), Form.of(number(*value) if value else ZERO)

    def record(self, member: Member, x: Vector, clamped: Vector | None = None) -> Sample:
        if formula := self.formula(member):
            _, _, limit, softness = formula
            s = on_graph(formula, x, clamped if clamped and limit else clamp(x, softness, limit))
            member.samples.append(Sample(x, s.gradient, Form.of(measured(s.value))))
        else:
            member.samples.append(Sample(x, *self.answer(member)))
        return member.samples[-1]

    def again(self, members: list[Member], first: Vector, ask: Callable[[], Vector]) -> Vector:
        answer = ask()
        pairs = [[self.ask(member, x, True).gradient for x in (first, answer)] for member in members]
        require(not any((a - b).terms for a, b in pairs or [[first, answer]]), "one question has two answers")
        return answer

    def point(self, name: str, stationary: list[Member]) -> Vector:
        x = self.vector(self.points[name])
        x.name = name
        self.assume(f"that {name} is a solution", {0}, sum((self.record(m, x).gradient for m in stationary), ZERO))
        return x

    def ask(self, member: Member, x: Vector, for_gradient: bool) -> Sample:
        if self.is_on_graph:
            formula = self.formula(member)
            require(not formula[2], "a fact that asks at other points needs a linear formula")
            return on_graph(formula, x, Vector({}))
        return next((s for s in member.samples if s.point is x), None) or self.record(member, x)

    def proximal(self, terms: list[Member], step: Any, start: Vector) -> Vector:
        formulas = [formula for member in terms if (formula := self.formula(member))]
        x = start - step * sum((self.answer(member)[0] for member in terms if not self.formula(member)), Vector({}))
        a, b = ONE + step * sum((f[0] for f in formulas), ZERO), step * sum((f[1] for f in formulas), ZERO)
        [(limit, softness)] = [f[2:] for f in formulas if f[2]] or [[ZERO, ZERO]]
        require(not limit or (not b and sign(a) > 0), "a proximal point has no closed form")
        clamped = clamp(x, a * softness + step, limit)
        x = (a * (x - step * clamped) - b * turned(x)) / (a * a + b * b)
        for member in terms:
            self.record(member, x, clamped)
        return x

    def least(self, parts: list[Form]) -> Form:
        require(not self.is_on_graph, "no formula is shown to meet a fact with `min` or `max`")
        return Form.of(reduce(smaller, map(measured, parts)))

    def assume(self, name: str, signs: set[int], difference: Any) -> None:
        require(is_true(signs, difference), f"the instance does not meet {name or 'a class'}")

    def assume_everywhere(self, statement: Statement, name: str, scope: Scope) -> None:
        raise Rejected(f"no instance is shown to meet {name} at all points")

    def demand(self, name: str, text: str, scope: dict[str, Any]) -> None:
        for comparison in self.comparisons(text, scope):
            self.assume(name, *comparison)

    def check_members(self) -> None:
        for f in self.members:
            minima = [self.ask(f, x, True) for x, total in self.solutions if total.is_function and f in total.terms]
            if self.formula(f):
                self.check_formula(f, minima)
            else:
                self.check_answers(f, minima)

    def check_formula(self, f: Member, minima: list[Sample]) -> None:
        slope, turn, limit, softness = self.formula(f)
        may_turn = "operator" in f.traits and self.dimension == 2 and not limit
        require(limit >= 0 and softness >= 0 and (may_turn or not turn), f"{f.name} has no such formula")
        require(slope >= 0 or not minima, "a minimizer is not shown to be global")
        scope = dict(slope=slope, turn=turn, limit=limit, softness=softness, dimension=self.dimension * ONE)
        for p, q in [(slope, ONE), (slope * softness + 1, softness)] if limit else [(slope, ONE)]:
            for text in (text for _, where, text in f.conditions if where == "formula"):
                self.demand(f"the class of {f.name}", text, f.constants | scope | {"p": p, "q": q})
        self.is_on_graph = True
        for fact, parameters in f.facts:
            require(self.meets(f, fact, parameters), f"the formula of {f.name} is not shown to meet `{fact.name}`")
        self.is_on_graph = False

    def meets(self, f: Member, fact: Fact, parameters: Scope) -> bool:
        """A fact is a constant plus one polynomial for each coordinate, which gets an equal share of the constant."""
        slope, turn, limit, _ = formula = self.formula(f)
        has_one_zero = slope >= 0 if limit else slope or turn
        fixed = fact.solutions if has_one_zero else frozenset()
        require(not limit or len(fact.points) - len(fixed) <= 2, f"`{fact.name}` has too many points for this formula")
        origin: Any = [(on_graph(formula, Vector({}), Vector({})), [])]
        for choice in product(*(origin if u in fixed else pieces(formula, i) for i, u in enumerate(fact.points))):
            [(signs, slack)] = self.comparisons(*f.stated(fact, parameters, [sample for sample, _ in choice]))
            slack = inner(slack, slack) if isinstance(slack, Vector) and signs == {0} else Form.of(slack)
            constant, region = slack.terms.get("constant", ZERO), [edge for _, edges in choice for edge in edges]
            if sign(constant) not in signs or (signs == {0} and not vanishes(products(slack))):
                return False
            side = -ONE if -1 in signs else ONE
            share = side * constant / (self.dimension * (ONE if 0 in signs else 2 * ONE))
            if not is_nonnegative([(share, UNIT, UNIT), *products(side * slack)], region):
                return False
        return True

    def check_answers(self, f: Member, minima: list[Sample]) -> None:
        require("exact" in f.traits, f"{f.name} needs a formula")
        require(len(self.entries[f.name]["answers"]) == len(f.samples), f"{f.name} has answers left over")
        for row in self.axioms(f):
            self.demand(*row)
        # The least of `fu - norm(gu)^2/(2*L)` is the minimum of some interpolant, here of f less one tangent. If f
        # need not be smooth, the larger of an interpolant and that tangent is one.
        above_tangent = CONDITIONS["smooth_convex" if "smooth" in f.traits else "convex"][1]
        for u, v in product(f.samples, [] if "convex" in f.traits else minima):
            self.demand("that a minimizer is global", above_tangent, self.at(f, u, v))
            require(len(minima) == 1, f"{f.name} is not shown to have these minimizers")
        if "quadratic_growth" in f.traits:
            lowest = [s.value for s in f.samples if not s.gradient.terms][0]
            for u, v in product([s for s in f.samples if is_true({-1, 0}, s.value - lowest)], f.samples):
                self.demand("growth", CONDITIONS["growth"][1], self.at(f, u, v))

    def check_value(self, measure: str, value: str) -> None:
        objective, per = map(measured, self.measure(measure))
        self.check_members()
        require(sign(per) > 0 and sign(objective - number(value) * per) >= 0, "the measure is smaller")

    def check_false(self, claim: str, variables: dict[str, str]) -> None:
        arguments, ranges, conditions, conclusions = self.named("claim", claim)
        tunables = {s.name for s in walk(self.statements) if s.kind == "tunable"}
        require(not tunables & {name.split("[")[0] for name in self.settings}, "a tunable is set")
        scope: dict[str, Any] = {}
        for tree in [*parse(arguments), *parse(ranges)]:
            match tree:
                case ast.Name(name):
                    scope[name] = self.point(name, [])
                case ast.UnaryOp(ast.Invert(), ast.Name(name)):
                    scope[name] = number(variables[name])
                case ast.Compare(ast.Name(name), [ast.In()], [span]):
                    scope[name] = number(variables[name])
                    require(scope[name] in self.span(span, scope), "an index is out of its range")
                case _:
                    raise Rejected("cannot read the claim")
        self.demand("the claim's conditions", conditions, scope)
        outcomes = [is_true(*comparison) for comparison in self.comparisons(conclusions, scope)]
        require(not all(outcomes), "the claim holds on this instance")
        self.check_members()
