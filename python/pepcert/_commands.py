"""verify, check, bound, design, discover and structure."""

import json
import os
from collections.abc import Mapping, Sequence
from typing import Literal, cast, overload

from . import _native
from ._bridge import (
    Json,
    Number,
    Progress,
    Value,
    check_progress,
    common,
    count,
    encoded,
    exact,
    name_of,
    named,
    settings,
    unicode,
)
from ._files import Inputs, files_among
from ._method import Source, is_text, load
from ._results import (
    Bound,
    Certificate,
    Design,
    Discovery,
    Structure,
    Verification,
    discovery,
    geometry,
    verification,
    worst_case,
)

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
    return Certificate(_native.read(os.fspath(certificate)), _inputs=files_among([certificate]))


def judged(source: Source | Certificate, explain: bool = False) -> tuple[Json, Inputs]:
    """The verdicts, and the files that were read for them."""
    is_file = isinstance(source, str | os.PathLike) and not is_text(source)
    is_stored = _is_json(source) or (is_file and str(source).lower().endswith(".json"))
    if is_stored or isinstance(source, Certificate | Bound | Verification):
        stored = _read(cast(Certificate | str, source))
        return json.loads(_native.check(unicode(stored.json), explain)), stored._inputs
    loaded = load(source)
    return json.loads(_native.verify(loaded._json(), explain)), loaded._inputs


def verify(method: Source | Certificate) -> Verification:
    """Proves the claims of a method for every N, or checks a certificate again."""
    return verification(*judged(method))


def check(certificate: Certificate | str | os.PathLike[str]) -> Verification:
    """Puts a certificate, its JSON text or its file to the exact checker. No search takes part."""
    return verification(json.loads(_native.check(unicode(_read(certificate).json), False)), inputs=())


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
    proved_rate: bool = False,
    progress: Progress | None = None,
    **parameters: Value,
) -> Bound:
    """The worst case after N iterations, with an exact certificate.

    Parameters are given as `L=2` or `set={"h[0]": "3/2"}`. After `time` seconds the solver stops and certifies what it
    has. `sparse` looks for a proof with few inequalities, and `instance` for a worst case in few dimensions.
    `proved_rate` also verifies the method's theorems, for the least bound that they give at this N.
    """
    loaded = load(method)
    check_progress(progress)
    options = common(measure, settings(set, parameters), time) | {
        "engine": name_of("engine", engine),
        "sparse": bool(sparse),
        "instance": bool(instance),
        "multipliers": True,
        "proved_rate": bool(proved_rate),
    }
    answer = _native.bound(loaded._json(), count("N", N), encoded(options), progress)
    return worst_case(json.loads(answer), loaded._inputs)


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
    progress: Progress | None = None,
    **parameters: Value,
) -> Design:
    """Searches for the tunables with the smallest worst case after N iterations, and certifies them.

    `start` is such as `{"h": [1.4, 2]}`, and `local` only descends from it. The search ends after `patience` rounds
    that bring nothing, or after `time` seconds. It is saved to `checkpoint` as it goes, and resumes from there.
    """
    loaded = load(method)
    check_progress(progress)
    options = common(measure, settings(set, parameters), time) | {
        "start": settings(start.tunables if isinstance(start, Design) else start),
        "seed": count("seed", seed, 2**64 - 1),
        "patience": None if patience is None else count("patience", patience),
        "local": bool(local),
        "checkpoint": None if checkpoint is None else os.fspath(checkpoint),
    }
    answer = _native.design(loaded._json(), count("N", N), encoded(options), progress)
    return cast(Design, worst_case(json.loads(answer), loaded._inputs))


def _range(name: str, given: object) -> tuple[str, str, str, int | None]:
    if not isinstance(given, tuple | list) or len(given) not in (2, 3):
        raise TypeError(f"the range of {name} must be (low, high) or (low, high, count), not {given!r}")
    points = count(f"the count of {name}", given[2]) if len(given) == 3 else None
    return unicode(name), str(exact(name, given[0])), str(exact(name, given[1])), points


@overload
def discover(
    method: Source,
    *,
    measure: str | None = None,
    set: Mapping[str, Value] | None = None,
    history: int | None = None,
    time: float | None = None,
    ranges: None = None,
    progress: Progress | None = None,
    **parameters: Value,
) -> Discovery: ...
@overload
def discover(
    method: Source,
    *,
    measure: str | None = None,
    set: Mapping[str, Value] | None = None,
    history: int | None = None,
    time: float | None = None,
    ranges: Mapping[str, Sequence[Number]],
    progress: Progress | None = None,
    **parameters: Value,
) -> tuple[Discovery, ...]: ...
def discover(
    method: Source,
    *,
    measure: str | None = None,
    set: Mapping[str, Value] | None = None,
    history: int | None = None,
    time: float | None = None,
    ranges: Mapping[str, Sequence[Number]] | None = None,
    progress: Progress | None = None,
    **parameters: Value,
) -> Discovery | tuple[Discovery, ...]:
    """Searches for a potential over `history` iterations that proves a rate for every N.

    With `ranges` for one or two parameters, such as `{"mu": (0.1, 0.5, 3)}`, it finds the linear rate at each of their
    evenly spaced points, and `time` is for each. The first range varies slowest.
    """
    loaded = load(method)
    check_progress(progress)
    values = settings(set, parameters)
    options = common(measure, values, time)
    if history is not None:
        options["history"] = count("history", history)
    if ranges is None:
        return discovery(json.loads(_native.discover(loaded._json(), encoded(options), progress)), loaded.name, values)
    axes = [_range(name, given) for name, given in named("ranges", ranges).items()]
    points = json.loads(_native.discover_over(loaded._json(), axes, encoded(options), progress))
    return tuple(discovery(point, loaded.name, values | point["set"]) for point in points)


def structure(
    method: Source,
    N: int | None = None,
    *,
    set: Mapping[str, Value] | None = None,
    time: float | None = None,
    **parameters: Value,
) -> Structure:
    """Derives the auxiliary sequence of a momentum method from a run of N iterations, by default 10, and tries to
    verify for every N that it moves in parallel with the step or collinearly with the long step."""
    loaded = load(method)
    options = common(None, settings(set, parameters), time)
    if N is not None:
        options["horizon"] = count("N", N)
    return geometry(json.loads(_native.structure(loaded._json(), encoded(options))))
