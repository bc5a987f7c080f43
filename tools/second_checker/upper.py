"""The upper end: runs the method on free vectors, lists the rows, and checks a proof."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations, count, permutations, product
from typing import Any

from .reals import ONE, ZERO, Scalar, integer, integers, number, require, sign, smaller
from .run import Form, Member, Run, Sample, Scope, Vector, dot, fields, inner
from .syntax import lines, parse
from .tables import CONDITIONS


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
        super().__init__(sources, horizon, settings, bits)
        objective, per = self.measure(measure)
        self.finish(self.mentioned([objective]), self.mentioned([per, *(row["a"] for _, row in self.rows.values())]))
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
        is_reused = for_gradient and x in self.reused
        is_supplied = any(result is x and member in terms for terms, _, _, result in self.steps)
        if is_reused and "single" not in member.traits and not is_supplied:
            x = ONE * x if any(s.point is x for s in member.samples) else x
        sample = self.sample(member, x, for_gradient)
        if is_reused or (for_gradient and sample.point is not x):
            self.reused.add(sample.gradient)
        return sample

    def sample(self, member: Member, x: Vector, for_gradient: bool) -> Sample:
        in_domain = for_gradient or "single" in member.traits or "everywhere" in member.traits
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
        for i, x in enumerate(sorted({s.point for _, s in samples if not s.point.name}, key=lambda x: x.made)):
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

    def further(self, f: Member) -> Iterator[tuple[str, str, Scope]]:
        """The rows that are no characteristic inequalities."""
        for u in f.samples:
            if "indicator" in f.traits and not u.in_domain:
                yield f"nonnegative({f.name}({u.point.name}))", "fu >= 0", self.at(f, u, u)
        for u, v in product(f.samples, f.parts[0].samples if len(f.parts) == 1 else []):
            yield f"adjoint({f.name}, {u.point.name}, {v.point.name})", CONDITIONS["symmetric"][1], self.at(f, u, v)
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
        products = [(rest[key] / (2 * ONE), *map(self.free, key)) for key in rest if isinstance(key, tuple)]
        self.check_positive(products, null, [fields(row, "vector shift entries") for row in factor])

    def weighted(self, multipliers: dict[str, str], equalities: set[str]) -> Iterator[tuple[Any, Form]]:
        for name, text in multipliers.items():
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

    def check_positive(self, products: list[Any], null: list[Any], factor: list[Any]) -> None:
        """For S, the sum of `c * (u v^T + v u^T)` over the products."""

        def times(d: Vector) -> dict[int, Any]:
            terms = (c * along * b for c, u, v in products for a, b in [(u, v), (v, u)] if (along := dot(d, a)))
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
