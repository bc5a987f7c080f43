"""verify, check, bound, design and discover."""

import os
from collections.abc import Mapping
from fractions import Fraction
from typing import Literal, cast

from ._bridge import Json, Value, call, count, seconds, settings
from ._files import Inputs, files_among
from ._method import Method, Source, is_text, load
from ._results import Bound, Certificate, Design, Discovery, Verification, fraction, verification, worst_case

Engine = Literal["auto", "clarabel", "structured"]


def _is_json(source: object) -> bool:
    return isinstance(source, str) and source.lstrip("\ufeff \t\r\n").startswith("{")


def _read(certificate: Certificate | str | os.PathLike[str]) -> Certificate:
    if isinstance(certificate, Certificate):
        return certificate
    if not isinstance(certificate, str | os.PathLike):
        raise TypeError(f"a certificate is a result's .certificate, JSON or a path, not {type(certificate).__name__}")
    if _is_json(certificate):
        return Certificate(str(certificate))
    return Certificate(call("read", text=os.fspath(certificate))["text"], _inputs=files_among([certificate]))


def judged(source: Source | Certificate, explain: bool = False) -> tuple[Json, Inputs]:
    """The verdicts, and the files that were read for them."""
    is_file = isinstance(source, str | os.PathLike) and not is_text(source)
    is_stored = _is_json(source) or (is_file and str(source).lower().endswith(".json"))
    if is_stored or isinstance(source, Certificate | Bound | Verification):
        stored = _read(cast(Certificate | str, source))
        return call("check", text=stored.json, explain=explain), stored._inputs
    loaded = load(source)
    return call("verify", method=loaded._sources, explain=explain), loaded._inputs


def verify(method: Source | Certificate) -> Verification:
    """Proves the claims of a method for every N, or checks a certificate again."""
    return verification(*judged(method))


def check(certificate: Certificate | str | os.PathLike[str]) -> Verification:
    """Puts a certificate, its JSON text or its file to the exact checker. No search takes part."""
    return verification(call("check", text=_read(certificate).json), inputs=())


def question(method: Method, N: int, measure: str | None, values: dict[str, str], time: float | None) -> Json:
    fields = {"measure": measure, "set": values, "time": seconds(time)}
    return {"method": method._sources, "horizon": count("N", N), **fields}


def bound(
    method: Source,
    N: int,
    *,
    measure: str | None = None,
    set: Mapping[str, Value] | None = None,
    engine: Engine = "auto",
    time: float | None = None,
    sparse: bool = False,
    instance: bool = False,
    **parameters: Value,
) -> Bound:
    """The worst case after N iterations, with an exact certificate.

    Parameters are given as `L=2` or `set={"h[0]": "3/2"}`. After `time` seconds the solver stops and certifies what it
    has. `sparse` looks for a proof with few inequalities, and `instance` for a worst case in few dimensions.
    """
    loaded = load(method)
    request = question(loaded, N, measure, settings(set, parameters), time)
    answer = call("bound", **request, engine=engine, sparse=bool(sparse), instance=bool(instance))
    return worst_case(answer, loaded._inputs)


def design(
    method: Source,
    N: int,
    *,
    measure: str | None = None,
    set: Mapping[str, Value] | None = None,
    start: Mapping[str, Value] | Design | None = None,
    seed: int = 0,
    time: float | None = None,
    patience: int | None = None,
    local: bool = False,
    checkpoint: str | os.PathLike[str] | None = None,
    **parameters: Value,
) -> Design:
    """Searches for the tunables with the smallest worst case after N iterations, and certifies them.

    `start` is such as `{"h": [1.4, 2]}`, and `local` only descends from it. The search ends after `patience` rounds
    that bring nothing, or after `time` seconds. It is saved to `checkpoint` as it goes, and resumes from there.
    """
    loaded = load(method)
    answer = call(
        "design",
        **question(loaded, N, measure, settings(set, parameters), time),
        start=settings(start.tunables if isinstance(start, Design) else start),
        seed=count("seed", seed, 2**64 - 1),
        patience=None if patience is None else count("patience", patience),
        local=bool(local),
        checkpoint=None if checkpoint is None else os.fspath(checkpoint),
    )
    return cast(Design, worst_case(answer, loaded._inputs))


def discover(
    method: Source,
    *,
    measure: str | None = None,
    set: Mapping[str, Value] | None = None,
    history: int | None = None,
    time: float | None = None,
    **parameters: Value,
) -> Discovery:
    """Searches for a potential over `history` iterations that proves a rate for every N."""
    loaded = load(method)
    request = question(loaded, 0, measure, settings(set, parameters), time)
    answer = call("discover", **request, history=None if history is None else count("history", history))
    if (theorem := answer["theorem"]) is None:
        return Discovery(method=loaded.name, status="unknown", reason=answer["reason"])
    return Discovery(
        method=loaded.name,
        status="verified",
        reason=answer["reason"],
        statement=theorem["statement"],
        assumptions=tuple(theorem["assumptions"]),
        rate=fraction(theorem["rate"]),
        power=theorem["power"],
        constant=Fraction(theorem["constant"]),
        text=theorem["text"],
    )
