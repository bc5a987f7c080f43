"""What verify, bound, design, discover and structure return."""

import json
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Literal

import numpy as np

from . import _display
from ._bridge import Array, Error, Json
from ._files import Inputs, save


@dataclass(frozen=True, repr=False)
class Certificate:
    """Evidence that `pepcert.check`, `pepcert verify` and `pepcert-check` judge without any other file."""

    json: str
    _inputs: Inputs = field(default=(), compare=False, kw_only=True)

    @property
    def text(self) -> str:
        """The `.pep` text that it is about."""
        return str(json.loads(self.json)["sources"][0]["text"])

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Writes the JSON, but not over a file of its method."""
        return save(path, self.json, self._inputs)

    def __repr__(self) -> str:
        return f"<Certificate of {len(self.json)} bytes>"


def certificate(text: str | None, inputs: Inputs) -> Certificate | None:
    return None if text is None else Certificate(text, _inputs=inputs)


def fraction(text: str | None) -> Fraction | None:
    return None if text is None else Fraction(text)


@dataclass(frozen=True, kw_only=True, eq=False)
class Samples:
    """What one function or operator answers, with one row for each point."""

    names: tuple[str | None, ...]
    points: Array
    gradients: Array
    #: None for an operator.
    values: Array | None
    formula: str | None


@dataclass(frozen=True, kw_only=True, eq=False)
class Instance:
    """A worst case or a counterexample, rounded to floats."""

    dimension: int
    #: The largest coordinate left out, relative to the longest vector of its kind.
    omitted: float
    points: dict[str, Array]
    members: dict[str, Samples]


def instance(answer: Json | None) -> Instance | None:
    def samples(table: Json) -> Samples:
        def column(key: str) -> Array:
            return np.array([row[key] for row in table["samples"]], dtype=float)

        names, values = tuple(row["at"] for row in table["samples"]), None if table["operator"] else column("value")
        return Samples(
            names=names, points=column("point"), gradients=column("gradient"), values=values, formula=table["formula"]
        )

    if answer is None:
        return None
    points = {point["name"]: np.array(point["point"], dtype=float) for point in answer["points"]}
    members = {table["name"]: samples(table) for table in answer["members"]}
    return Instance(dimension=answer["dimension"], omitted=answer["omitted"], points=points, members=members)


@dataclass(frozen=True, kw_only=True)
class Finding:
    """The verdict on one statement."""

    name: str
    kind: str
    status: Literal["verified", "rejected", "refuted", "unknown"]
    statement: str
    assumptions: tuple[str, ...]
    cites: tuple[str, ...]
    #: Why it is not verified, with an excerpt of the source.
    message: str | None
    #: For a claim proved `by auto`, the proof that was found, ready to stand in its place.
    suggestion: str | None = field(repr=False)
    instance: Instance | None = field(repr=False, compare=False)
    counterexample: Certificate | None = field(repr=False)

    def __str__(self) -> str:
        lines = [f"{self.status:9}{self.kind} {self.name}: {self.statement}"]
        return "\n".join([*lines, *(f"  rests on: {text}" for text in self.assumptions), *filter(None, [self.message])])

    def _repr_markdown_(self) -> str:
        heading = f"{self.kind} `{self.name}`: **{self.status}**"
        return _display.card(heading, self.statement, self.assumptions, code=self.message)


@dataclass(frozen=True, kw_only=True)
class Verification:
    """The verdicts on a method's claims, or on a certificate. It is true if `verified` is."""

    method: str
    #: What every statement ranges over.
    setting: tuple[str, ...]
    results: tuple[Finding, ...]
    certificate: Certificate | None
    #: Imported claims that are verified in their own file, but not as it is imported here.
    not_carried_over: tuple[Finding, ...] = ()

    @property
    def verified(self) -> bool:
        """Whether there is a statement, and the exact checker has accepted every one."""
        return bool(self.results) and all(finding.status == "verified" for finding in self.results)

    def __bool__(self) -> bool:
        return self.verified

    def __getitem__(self, name: str) -> Finding:
        named = {finding.name: finding for finding in self.results}
        if name not in named:
            raise KeyError(f"no statement is named {name!r}; there are: {', '.join(named) or 'none'}")
        return named[name]

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.results)

    def __contains__(self, name: object) -> bool:
        return any(name in (finding.name, finding) for finding in self.results)

    def __str__(self) -> str:
        lines = [f"{self.method}: {'; '.join(self.setting)}", *map(str, self.results or ["no claims"])]
        return "\n".join([*lines, *self._notes()])

    def _notes(self) -> list[str]:
        return [f"note: the imported {own.kind} {own.name} is not verified here" for own in self.not_carried_over]

    def _repr_markdown_(self) -> str:
        cards = [finding._repr_markdown_() for finding in self.results] or ["no claims"]
        return "\n\n".join(
            [f"**{self.method}**: " + "; ".join(map(_display.code, self.setting)), *cards, *self._notes()]
        )


def verification(answer: Json, inputs: Inputs) -> Verification:
    counterexamples = dict(answer["counterexamples"])

    def finding(result: Json) -> Finding:
        return Finding(
            **{key: result[key] for key in ("name", "kind", "status", "statement", "message")},
            assumptions=tuple(result["assumptions"]),
            cites=tuple(result["cites"]),
            suggestion=result.get("suggestion"),
            instance=instance(result.get("instance")),
            counterexample=certificate(counterexamples.get(result["name"]), inputs),
        )

    return Verification(
        method=answer["method"],
        setting=tuple(answer["setting"]),
        results=tuple(map(finding, answer["results"])),
        certificate=certificate(answer["certificate"], inputs),
        not_carried_over=tuple(map(finding, answer["not_carried_over"])),
    )


@dataclass(frozen=True, kw_only=True)
class Bound:
    """The worst case of a measure for one N. `upper` and `lower` are there only if the exact checker accepted them.

    It is true if it is `certified`.
    """

    method: str
    N: int
    measure: str
    settings: dict[str, Fraction]
    status: Literal["certified", "numeric", "unbounded", "infeasible", "unknown"]
    #: The best estimate, which is no proof.
    value: float | None
    upper: Fraction | None
    lower: Fraction | None
    #: Why the status is not "certified".
    reason: str | None
    notes: tuple[str, ...]
    assumptions: tuple[str, ...] = field(repr=False)
    #: The upper end as an inequality of the method.
    statement: str | None = field(repr=False)
    #: The inequalities of the proof, with their weights.
    multipliers: dict[str, Fraction | float] = field(repr=False)
    instance: Instance | None = field(repr=False, compare=False)
    certificate: Certificate | None = field(repr=False)
    #: If it was asked for: the least bound that the method's verified theorems give here, rounded upwards.
    proved_rate: float | None = field(default=None, repr=False)
    _report: str = field(repr=False, compare=False)
    #: The status is unknown because the inequalities gave the solver no finite bound.
    _no_finite_bound: bool = field(default=False, repr=False, compare=False)

    @property
    def certified(self) -> bool:
        return self.status == "certified"

    def __bool__(self) -> bool:
        return self.certified

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Writes the certificate."""
        if self.certificate is None:
            raise Error(f"nothing is certified, so there is no certificate to save: {self.reason or self.status}")
        return self.certificate.save(path)

    def __str__(self) -> str:
        return self._report

    def _repr_markdown_(self) -> str:
        place = "".join(f", {_display.code(name)} = {value}" for name, value in self.settings.items())
        heading = f"{self.method}, {self.measure}, N = {self.N}{place}: **{self.status}**"
        remarks = [_display.enclosure(self.lower, self.value, self.upper), self.reason, *self.notes]
        statement = self.statement
        if (
            statement
            and self.upper
            and self.upper.denominator > 10**6
            and Fraction(repr(float(self.upper))) == self.upper
        ):
            statement = statement.replace(str(self.upper), repr(float(self.upper)))
        return _display.card(heading, statement, self.assumptions, remarks)


@dataclass(frozen=True, kw_only=True)
class Design(Bound):
    """The best steps that a search found, and the worst case of exactly those."""

    tunables: dict[str, Fraction]
    #: The worst case of the steps from which the search started.
    start: float | None
    seed: int
    #: False if the time ran out.
    finished: bool
    #: A `.pep` file with the steps filled in.
    text: str = field(repr=False)

    @property
    def steps(self) -> Array:
        """The tunables, in the order of declaration."""
        return np.array([float(value) for value in self.tunables.values()])

    def _repr_markdown_(self) -> str:
        steps = (f"${_display.latex(name)} = {_display.number(value)}$" for name, value in self.tunables.items())
        return f"{super()._repr_markdown_()}\n\n{', '.join(steps)}"


def _weight(row: Json) -> Fraction | float:
    try:
        return Fraction(row["exact"])
    except ValueError:  # An expression in the method's irrational coefficients.
        return float(row["value"])


def worst_case(answer: Json, inputs: Inputs) -> Bound:
    fields: Json = {
        key: answer[key] for key in ("method", "N", "measure", "status", "value", "reason", "statement")
    } | {
        "settings": {name: Fraction(value) for name, value in answer["settings"].items()},
        "upper": fraction(answer["upper"]),
        "lower": fraction(answer["lower"]),
        "notes": tuple(answer["notes"]),
        "assumptions": tuple(answer["assumptions"]),
        "multipliers": {row["name"]: _weight(row) for row in answer.get("multipliers", ())},
        "instance": instance(answer.get("instance")),
        "certificate": certificate(answer["certificate"], inputs),
        "proved_rate": answer.get("proved_rate"),
        "_report": answer["report"],
        "_no_finite_bound": answer.get("no_finite_bound", False),
    }
    if "tunables" not in answer:
        return Bound(**fields)
    tunables = {name: Fraction(value) for name, value in answer["tunables"].items()}
    search = {"start": answer["start"]["value"], "seed": answer["seed"], "finished": answer["stopped"] is None}
    return Design(**fields, **search, tunables=tunables, text=answer["text"])


@dataclass(frozen=True, kw_only=True)
class Discovery:
    """A rate for every N. If the status is "unknown" nothing is known: a potential of another form may exist.

    It is true if it is `verified`.
    """

    method: str
    status: Literal["verified", "unknown"]
    reason: str
    statement: str | None = None
    assumptions: tuple[str, ...] = ()
    #: For a linear rate, the factor in each iteration.
    rate: Fraction | None = None
    #: If a rate C/N^p is verified at the values that are set, the power p. The statement may be sharper.
    power: int | None = None
    constant: Fraction | None = None
    #: A `.pep` file with the potential and its proof.
    text: str | None = field(default=None, repr=False)
    #: The values that were set, and those of its point of the ranges.
    settings: dict[str, Fraction] = field(default_factory=dict, hash=False)
    #: The parameters that the theorem covers over their ranges.
    symbolic: tuple[str, ...] = ()
    #: The largest ratio of its rate to a certified lower end of the worst case, at a few N.
    loss: float | None = None

    @property
    def verified(self) -> bool:
        return self.status == "verified"

    def __bool__(self) -> bool:
        return self.verified

    def __str__(self) -> str:
        lines = [f"{self.method}: {self.status}", self.statement or self.reason]
        return "\n  ".join([*lines, *(f"rests on: {text}" for text in self.assumptions)])

    def _repr_markdown_(self) -> str:
        remarks = [] if self.statement else [self.reason]
        return _display.card(f"{self.method}: **{self.status}**", self.statement, self.assumptions, remarks)


def discovery(answer: Json, method: str, values: dict[str, str]) -> Discovery:
    """A point of a range that the method refuses has an error in place of a reason."""
    return Discovery(
        method=method,
        status=answer["status"],
        reason=answer.get("reason") or answer["error"],
        statement=answer.get("statement"),
        assumptions=tuple(answer.get("assumptions", ())),
        rate=fraction(answer.get("rate")),
        power=answer.get("power"),
        constant=fraction(answer.get("constant")),
        text=answer.get("text"),
        symbolic=tuple(answer.get("symbolic", ())),
        loss=answer.get("loss"),
        settings={name: Fraction(value) for name, value in values.items()},
    )


@dataclass(frozen=True, kw_only=True)
class Structure:
    """How the auxiliary sequence of a momentum method moves. It is true if it is `verified`."""

    method: str
    N: int
    kind: Literal["parallel", "collinear", "neither"]
    #: "verified" holds for every N, and "computed" is from floating point at this one.
    status: Literal["verified", "computed"]
    #: Why it is neither.
    reason: str | None
    #: The start and the end of the step.
    step: tuple[str, str] | None
    #: The definition of the auxiliary sequence.
    auxiliary: str | None
    #: The theorems that the checker has accepted, and what they rest on.
    statements: tuple[str, ...] = field(repr=False)
    assumptions: tuple[str, ...] = field(repr=False)
    #: Those theorems as a `.pep` file that imports the method.
    claim: str | None = field(repr=False)
    #: The columns "k", "momentum", "correction", "reach" and "advance", with NaN where one has no meaning.
    iterations: dict[str, Array] = field(repr=False, compare=False)
    _report: str = field(repr=False, compare=False)

    @property
    def verified(self) -> bool:
        return self.status == "verified"

    def __bool__(self) -> bool:
        return self.verified

    def __str__(self) -> str:
        return self._report

    def _repr_markdown_(self) -> str:
        heading = f"{self.method}: {self.kind}, **{self.status}**"
        return _display.card(heading, self.auxiliary, self.assumptions, [self.reason], code=self.claim)


def geometry(answer: Json) -> Structure:
    columns = ("k", "momentum", "correction", "reach", "advance")
    return Structure(
        **{key: answer[key] for key in ("method", "N", "status", "reason", "auxiliary", "claim")},
        kind=answer["structure"],
        step=answer["step"] and (answer["step"]["start"], answer["step"]["end"]),
        statements=tuple(answer["statements"]),
        assumptions=tuple(answer["assumptions"]),
        iterations={key: np.array([row[key] for row in answer["iterations"]], dtype=float) for key in columns},
        _report=answer["report"],
    )
