"""The upper end: runs the method on free vectors, lists the rows, and checks a proof."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations, count, permutations, product
from typing import Any

from .classes import Fact
from .quadratics import products, vanishes, variable
from .reals import ONE, ZERO, Scalar, integer, integers, number, require, sign, smaller
from .run import Argument, Form, Link, Member, Run, Sample, Scope, Vector, dot, fields, inner, links
from .syntax import Statement, walk
from .tables import CONDITIONS
from .words import lines, parse, split


class NoAnswer(Exception):
    """A statement about all points asks for an answer that need not exist."""


class Upper(Run):
    """In a form, a sample stands for its value, and a `min` is the form of its parts, which are numbered."""

    def __init__(self, sources: list[Any], horizon: int, settings: Any, measure: str, end: Any) -> None:
        value, bits, proof, self.repeats = fields(end, "value bits proof", repeats="relaxed")
        require(self.repeats in ("relaxed", "shared"), "`repeats` has an unknown value")
        require(64 <= bits <= 32768 and horizon <= 10000, "the precision or the horizon is out of range")
        self.axes: list[Vector] = []
        self.solved: dict[int, Vector] = {}
        self.steps: list[tuple[list[Member], Any, Vector, Vector]] = []
        self.reused: set[Vector] = set()  # Each stands for several points of the method.
        self.minima: dict[object, list[Form]] = {}
        self.rows: dict[str, tuple[str, Scope]] = {}  # The text of a comparison, and its scope.
        self.postponed: list[tuple[Statement, str, Scope, Any]] = []  # Each with the `let`s of its time.
        self.stated: list[tuple[str, list[Vector], tuple[str, Scope]]] = []  # `@` in a name stands for the points.
        self.is_asking_everywhere = False  # Then to ask for an answer does not make it exist.
        super().__init__(sources, horizon, settings, bits)
        objective, per = self.measure(measure)
        self.list_assumptions()
        self.list_facts(self.in_hypotheses(per))
        self.finish(self.mentioned([objective]), self.in_hypotheses(per))
        self.check(proof, number(value) * per - objective, set())

    def fresh(self) -> Vector:
        self.axes.append(Vector({len(self.axes): ONE}))
        return self.axes[-1]

    def free(self, x: Vector) -> Vector:
        """Written out in the vectors that are still free."""
        while solved := x.terms.keys() & self.solved.keys():
            x = x + x.terms[max(solved)] * self.solved[max(solved)]
        return x

    def record(self, member: Member, x: Vector, gradient: Vector, in_domain: bool = True) -> Sample:
        member.samples.append(sample := Sample(x, gradient, ZERO, in_domain))
        sample.value = Form({sample: ONE})
        return sample

    def point(self, name: str, stationary: list[Member]) -> Vector:
        x, gradients = self.fresh(), [self.fresh() for _ in stationary[1:]]
        for member, gradient in zip(stationary, [*gradients, Vector({}) - sum(gradients, ZERO)], strict=False):
            self.record(member, x, gradient)
        return x

    def again(self, members: list[Member], first: Vector, ask: Callable[[], Vector]) -> Vector:
        return first if self.repeats == "shared" else ask()

    def ask(self, member: Member, x: Vector, for_gradient: bool) -> Sample:
        if self.is_asking_everywhere and for_gradient and not member.answers_everywhere():
            if not any(s.in_domain and not self.free(s.point - x).terms for s in member.samples):
                raise NoAnswer
        is_reused = for_gradient and x in self.reused
        is_supplied = any(result is x and member in terms for terms, _, _, result in self.steps)
        if is_reused and "single" not in member.traits and not is_supplied:
            x = ONE * x if any(s.point is x for s in member.samples) else x
        sample = self.sample(member, x, for_gradient)
        if is_reused or (for_gradient and sample.point is not x):
            self.reused.add(sample.gradient)
        return sample

    def sample(self, member: Member, x: Vector, for_gradient: bool) -> Sample:
        in_domain = for_gradient or member.answers_everywhere()
        near = member.samples if "single" in member.traits or not for_gradient else []
        same = [s for s in member.samples if s.point is x] or [s for s in near if not self.free(s.point - x).terms]
        if same:
            same[0].in_domain |= in_domain
            return same[0]
        if "linear" in member.traits:  # Gaussian elimination on the points, which the answers follow.
            basis: list[tuple[int, Vector, Vector]] = []
            for u, answer in [*((self.free(s.point), s.gradient) for s in member.samples), (self.free(x), Vector({}))]:
                for pivot, v, image in basis:
                    c = u.terms.get(pivot, ZERO) / v.terms[pivot]
                    u, answer = u - c * v, answer - c * image
                basis += [(max(u.terms), u, answer)] if u.terms else []
            if not u.terms:
                return Sample(x, -answer)
        return self.record(member, x, self.fresh(), in_domain)

    def proximal(self, terms: list[Member], step: Any, x: Vector) -> Vector:
        if self.is_asking_everywhere and sum(not member.answers_everywhere() for member in terms) > 1:
            raise NoAnswer
        for others, length, start, result in self.steps if self.has_choice(terms) < 2 else []:
            if others == terms and not length - step and not self.free(start - x).terms:
                self.reused.add(result)
                return result
        gradients = [self.fresh() for _ in terms]
        self.steps.append((terms, step, x, result := x - step * sum(gradients, ZERO)))
        for member, gradient in zip(terms, gradients, strict=True):
            self.record(member, result, gradient)
        return result

    def least(self, parts: list[Form]) -> Form:
        self.minima[key := object()] = parts
        return Form({key: ONE})

    def assume(self, name: str, signs: set[int], difference: Any) -> None:
        if isinstance(difference, Scalar):
            self.rows |= {} if sign(difference) in signs else {name: ("a >= 0", {"a": Form.of(-ONE)})}
        elif isinstance(difference, Vector):
            require(signs == {0}, "vectors are compared by `==` only")
            if terms := (difference := self.free(difference)).terms:
                self.solved[max(terms)] = -difference / terms[max(terms)]
        else:
            require(signs != {-1, 1}, "a hypothesis has `!=`")
            row = Form.of(difference) * (-ONE if -1 in signs else ONE)
            self.rows[name] = "a == 0" if signs == {0} else "a >= 0", {"a": row}
            match [*row.terms.items()]:
                case [((u, v), c)] if u is v and (sign(c) < 0 or signs == {0}):
                    self.assume(name, {0}, u)

    def assume_everywhere(self, statement: Statement, name: str, scope: Scope) -> None:
        self.postponed.append((statement, name, scope, dict(self.lets)))

    def state(self, name: str, points: list[Vector], link: Link, scope: Scope) -> None:
        """Takes a statement about all points at these. Its row is named once they are."""
        try:
            self.assume("", *self.compare(link, scope))
        except NoAnswer:
            return
        if "" in self.rows:
            self.stated.append((name, points, self.rows.pop("")))

    def points_of_run(self) -> list[Vector]:
        points = {s.point for member in self.members for s in member.samples}
        families = {name.split("[")[0] for name, value in self.values.items() if isinstance(value, Vector)}
        named = {Vector.of(value) for name, value in self.values.items() if name.split("[")[0] in families}
        return sorted(points or named, key=lambda x: x.made)

    def list_assumptions(self) -> None:
        if not self.postponed:
            return
        points, lets = self.points_of_run(), self.lets
        order = [id(s) for s in walk(self.statements)]
        self.is_asking_everywhere = True
        for statement, name, scope, own_lets in sorted(self.postponed, key=lambda entry: order.index(id(entry[0]))):
            self.lets = own_lets
            arguments, conditions, text = statement.parts
            if not self.is_usable(split(arguments), conditions, scope):
                continue
            label = f"assume {name}" if name in ("minimum", "orthogonal") else name
            for i, link in enumerate(links(text)):
                for chosen in product(points, repeat=len(split(arguments))):
                    own = scope | dict(zip(split(arguments), map(Argument, chosen), strict=True))
                    self.state(f"{label}(@)" + f"#{i}" * (i > 0), [*chosen], link, own)
        self.is_asking_everywhere, self.lets = False, lets

    def is_usable(self, arguments: list[str], conditions: str, scope: Scope) -> bool:
        """Whether all arguments are points, and the conditions are true comparisons of scalars."""
        if any(argument.startswith("scalar ") for argument in arguments):
            return False
        scope = scope | {argument: Argument(Vector({})) for argument in arguments}
        sides = [side for left, _, right in links(conditions) for side in (left, right)]
        return all(isinstance(self.spelled(side, scope), Scalar) for side in sides) and self.holds(conditions, scope)

    def list_facts(self, finite: set[Any]) -> None:
        """Only relative facts stay with their members, and get their rows with those of the built-in class."""
        listed = []
        for f in self.members:
            relative = []
            for fact, parameters in f.facts:
                if self.is_relative(f, fact, parameters):
                    relative.append((fact, parameters))
                else:
                    listed.append((f, fact, parameters, [self.range_of(f, fact, u, finite) for u in fact.points]))
            f.facts = relative
        for f, fact, parameters, ranges in listed:
            for samples in product(*ranges):
                text, scope = f.stated(fact, parameters, samples)
                [link] = links(text)
                name = f"{fact.name}({f.name}, @)" if samples else f.row(fact.name)
                self.state(name, [s.point for s in samples], link, scope)

    def range_of(self, f: Member, fact: Fact, u: str, finite: set[Any]) -> list[Sample]:
        """The subgradient of a sample outside the domain is that of another function, which need not meet the fact."""
        if u in fact.solutions:
            return [s for s in f.samples if s.point in self.solutions_of(f)]
        return [s for s in f.samples if s.in_domain or (s in finite and not fact.mentions(f"{u}::gradient"))]

    def is_relative(self, f: Member, fact: Fact, parameters: Scope) -> bool:
        """Whether it is an inequality in `u - v`, `gu - gv` and `D` alone, like those of the built-in classes."""
        is_plain = len(fact.points) == 2 and not (
            fact.solutions or fact.asks_elsewhere() or fact.mentions("min", "max")
        )
        if not (is_plain and fact.mentions("<=", ">=") and f.answers_everywhere() and "spectral" not in f.traits):
            return False
        one, u, gu, fu, v, gv, fv = map(variable, range(7))
        general = [Sample(u, gu, inner(fu, one)), Sample(v, gv, inner(fv, one))]
        moved = [Sample(u - v, gu - gv, inner(fu - fv, one) - inner(gv, u - v)), Sample(u - u, u - u, Form({}))]
        before, after = (self.slack(f, fact, parameters, samples) for samples in (general, moved))
        return "constant" not in before.terms and vanishes(products(before - after))

    def slack(self, f: Member, fact: Fact, parameters: Scope, samples: list[Sample]) -> Form:
        [(_, difference)] = self.comparisons(*f.stated(fact, parameters, samples))
        return Form.of(difference)

    def in_hypotheses(self, per: Form) -> set[Any]:
        rows = [*self.rows.values(), *(row for _, _, row in self.stated)]
        return self.mentioned([per, *(scope["a"] for _, scope in rows)])

    def mentioned(self, forms: list[Form]) -> set[Any]:
        keys = {key for form in forms for key in form.terms}
        return keys.union(*(self.mentioned(self.minima[key]) for key in keys & self.minima.keys()))

    def finish(self, in_objective: set[Any], in_hypotheses: set[Any]) -> None:
        """Splits vectors into blocks, drops samples, gives the names and lists the rows."""
        for f in (member for member in self.members if "block_smooth_convex" in member.traits):
            vectors = [s.gradient for s in f.samples] + [s.point for block in f.parts for s in block.samples]
            for x in sorted(vectors, key=lambda x: x.made):
                self.assume("", {0}, sum((self.ask(block, x, True).gradient for block in f.parts), ZERO) - x)
        for member in self.members:
            for s in member.samples:
                s.in_domain |= s in in_hypotheses
            member.samples = [s for s in member.samples if s.in_domain or s in in_objective]
        samples = [(member, s) for member in self.members for s in member.samples]
        points = {s.point for _, s in samples}.union(*(points for _, points, _ in self.stated))
        for i, x in enumerate(sorted((x for x in points if not x.name), key=lambda x: x.made)):
            x.name = f"point#{i}"
        for member, s in samples:
            call = f"grad({member.name}, " if "function" in member.traits else f"{member.name}("
            s.gradient.name = s.gradient.name or f"{call}{s.point.name})"
        for x, i in zip([x for x in self.axes if not x.name], count()):
            x.name = f"unused#{i}"
        self.zeros = {s for member, s in samples if "indicator" in member.traits and s.in_domain}
        self.cases: dict[str, list[Form]] = {}
        for i, key in enumerate(key for key in self.minima if key in in_objective | in_hypotheses):
            self.cases[f"min#{i}"] = parts = [part - Form({key: ONE}) for part in self.minima[key]]
            self.rows |= {f"min#{i}#{j}": ("a >= 0", {"a": part}) for j, part in enumerate(parts)}
        for member in self.members:
            self.rows |= {name: (text, scope) for name, text, scope in [*self.axioms(member), *self.further(member)]}
        for pattern, chosen, row in self.stated:
            name = pattern.replace("@", ", ".join(x.name for x in chosen))
            require(name not in self.rows, f"this checker cannot tell two rows called `{name}` apart")
            self.rows[name] = row

    def further(self, f: Member) -> Iterator[tuple[str, str, Scope]]:
        """The rows that are no characteristic inequalities."""
        for fact, parameters in f.facts:
            for (i, u), (j, v) in permutations(enumerate(f.samples), 2):
                if i > j or u in self.slack(f, fact, parameters, [u, v]).terms:
                    yield f.row(fact.name, u.point, v.point), *f.stated(fact, parameters, [u, v])
        for u in f.samples:
            if "indicator" in f.traits and not u.in_domain:
                yield f"nonnegative({f.name}({u.point.name}))", "fu >= 0", self.at(f, u, u)
        for u, v in product(f.samples, f.parts[0].samples if len(f.parts) == 1 else []):
            yield (
                f.row(f.renamed.get("adjoint", "adjoint"), u.point, v.point),
                CONDITIONS["symmetric"][1],
                self.at(f, u, v),
            )
        for block, (u, v) in product(f.parts if f.parts[1:] else [], permutations(f.samples, 2)):
            text = f"D >= norm({block.name}(gu) - {block.name}(gv))^2/(2*L)"
            yield f"block_smooth({block.name}, {u.point.name}, {v.point.name})", text, self.at(block, u, v)
        for a, b in combinations(f.parts, 2):
            for u, v in product(a.samples, b.samples):
                name = f"orthogonal({a.name}({u.point.name}), {b.name}({v.point.name}))"
                yield name, "inner(gu, gv) == 0", self.at(f, u, v)
        for xs, total in self.solutions:
            if total.is_function and f is total.terms[0] and any("convex" not in m.traits for m in total.terms):
                at = [{s.point: s for s in member.samples} for member in total.terms]
                for x in {*at[0]}.intersection(*at) - {xs}:
                    gap, gradient = sum(s[x].value - s[xs].value for s in at), sum(s[x].gradient for s in at)
                    if all("smooth" in member.traits for member in total.terms):
                        gap -= inner(gradient, gradient) / sum((2 * ONE * m.constants["L"] for m in total.terms), ZERO)
                    yield f"minimum({xs.name}, {x.name})", "a >= 0", {"a": gap}

    def weight(self, text: str) -> Any:
        [line] = lines(text)
        [tree] = parse(line)
        return self.scalar(tree, {})

    def check(self, proof: Any, goal: Form, equalities: set[str]) -> None:
        if [*proof] == ["cases"]:
            name, proofs = fields(proof["cases"], "of proofs")
            require(len(proofs) == len(self.cases[name]), "a case is missing")
            for i, case in enumerate(proofs):
                self.check(case, goal, equalities | {f"{name}#{i}"})
            return
        multipliers, factor, spectra, null = fields(fields(proof, "sum")[0], "multipliers factor", spectra=[], null=[])
        rest: dict[Any, Any] = defaultdict(Fraction, goal.terms)
        for y, form in [*self.weighted(multipliers, equalities), *((ONE, self.spectrum(s)) for s in spectra)]:
            for key, c in form.terms.items():
                rest[key] -= y * c
        require(sign(rest.pop("constant", ZERO)) >= 0, "the constant is negative")
        require(all(isinstance(key, tuple) or key in self.zeros or not rest[key] for key in rest), "a scalar is left")
        halves = [(rest[key] / (2 * ONE), *map(self.free, key)) for key in rest if isinstance(key, tuple)]
        self.check_positive(halves, null, [fields(row, "vector shift entries") for row in factor])

    def weighted(self, multipliers: dict[str, str], equalities: set[str]) -> Iterator[tuple[Any, Form]]:
        for name, text in multipliers.items():
            require(name in self.rows, f"there is no row `{name}`")
            y, [(signs, difference)] = self.weight(text), self.comparisons(*self.rows[name])
            require(signs == {0} or name in equalities or sign(y) >= 0, f"the multiplier of {name} is negative")
            yield -y if -1 in signs else y, Form.of(difference)

    def spectrum(self, record: Any) -> Form:
        name, weights = fields(record, "function weights")
        [member] = [member for member in self.members if member.name == name and "spectral" in member.traits]
        samples, d, g, L = {s.point.name: s for s in member.samples}, Vector({}), Vector({}), member.constants["L"]
        first = member.samples[0] if "function" in member.traits else Sample(d, g)
        for s, z in ((samples[point], self.weight(z)) for point, z in weights.items()):
            d, g = d + z * (s.point - first.point), g + z * (s.gradient - first.gradient)
        mu = member.constants["mu"] if {"quadratic", "symmetric_linear"} & {*member.traits} else -L
        return inner(g - mu * d, L * d - g)

    def check_positive(self, halves: list[Any], null: list[Any], factor: list[Any]) -> None:
        """For S, the sum of `c * (u v^T + v u^T)` over the halves."""

        def times(d: Vector) -> dict[int, Any]:
            terms = (c * along * b for c, u, v in halves for a, b in [(u, v), (v, u)] if (along := dot(d, a)))
            return sum(terms, Vector({})).terms

        axes = {x.name: i for i, x in enumerate(self.axes) if i not in self.solved}  # The pivots leave it one by one.
        require(len(axes) + len(self.solved) == len(self.axes), "two free vectors have one name")
        for pivot, weights in (fields(vector, "pivot", weights={}) for vector in null):
            d = {axes.pop(pivot): ONE} | {axes[name]: self.weight(z) for name, z in weights.items()}
            require(not times(Vector(d)), f"the vector with the pivot {pivot} is not null")
        require([name for name, _, _ in factor] == [*axes], "the factor has the wrong rows")
        rows = [(axes[name], integer(shift), integers(text)) for name, shift, text in factor]
        for i, shift, entries in rows:
            row, margin = times(self.axes[i]), ZERO
            for j, other, more in rows:
                square = sum((a * b for a, b in zip(entries, more, strict=False)), ZERO)
                m = row.get(j, ZERO) * Fraction(2) ** (shift + other) - square
                margin += m if i == j else smaller(m, -m)
            require(sign(margin) >= 0, f"the row of {self.axes[i].name} is not dominant")
