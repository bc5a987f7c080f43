"""The folder in which a sweep keeps its certificates."""

import hashlib
import json
import re
import warnings
from fractions import Fraction
from pathlib import Path

from ._bridge import Error, Json, call
from ._commands import check
from ._files import save
from ._method import Method
from ._results import Bound, Certificate, Design, worst_case


def _texts(sources: list[Json]) -> list[object]:
    """A method without the names of its files, so that a folder may move."""
    return [(source["text"], source.get("imports", {})) for source in sources]


class Store:
    def __init__(self, folder: Path, method: Method) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._folder, self._method = folder, method.name
        self._inputs = method._inputs

    def _path(self, request: Json) -> Path:
        key = json.dumps(request | {"method": _texts(request["method"])}, sort_keys=True)
        stem = re.sub(r"[^\w-]", "_", f"{self._method}-{request['measure']}")[:100]
        return self._folder / f"{stem}-{request['horizon']}-{hashlib.sha256(key.encode()).hexdigest()[:12]}.json"

    def write(self, request: Json, result: Bound) -> None:
        if result.certified:
            if isinstance(result, Design):
                save(self._path(request).with_suffix(".pep"), result.text, self._inputs)
            result.save(self._path(request))

    def read(self, request: Json) -> Bound | None:
        """The stored result, if the exact checker accepts it as an answer to this request."""
        path = self._path(request)
        try:
            return self._checked(request, path) if path.exists() else None
        except (Error, OSError, UnicodeError) as cause:
            warnings.warn(f"{path} is computed again: {cause}", RuntimeWarning, stacklevel=4)
            return None

    def _checked(self, request: Json, path: Path) -> Bound:
        text = path.read_text(encoding="utf-8-sig")
        verdicts = check(Certificate(text))
        if not verdicts.verified:
            raise Error("the checker rejects it")
        stored = json.loads(text)
        evidence, is_design = stored["evidence"], request["command"] == "design"
        values = {name: str(Fraction(value)) for name, value in evidence.get("settings", {}).items()}
        tunables = {name: value for name, value in values.items() if name not in request["set"]}
        found = [_texts(stored["sources"]), evidence["kind"], evidence.get("horizon"), evidence.get("measure")]
        wanted = [_texts(request["method"]), "bound", request["horizon"], request["measure"]]
        is_same = found == wanted and request["set"].items() <= values.items() and (is_design or not tunables)
        if not (is_same and evidence.get("upper")):
            raise Error("it answers another question")
        upper, lower, first = (
            evidence["upper"]["value"],
            (evidence.get("lower") or {}).get("value"),
            verdicts.results[0],
        )
        answer: Json = {
            **{"method": self._method, "N": request["horizon"], "measure": request["measure"]},
            **{"settings": request["set"], "status": "certified", "reason": None, "notes": [f"read from {path}"]},
            **{"value": float(Fraction(upper)), "upper": upper, "lower": lower, "certificate": text},
            **{"statement": first.statement.partition("parameters, ")[2], "assumptions": first.assumptions},
            "report": str(verdicts),
        }
        if is_design:
            filled = path.with_suffix(".pep").read_text(encoding="utf-8")
            answer |= {"tunables": tunables, "order": self._order(request, tunables), "text": filled}
            answer |= {"start": {"value": None}, "seed": request["seed"], "stopped": request["time"]}
        return worst_case(answer, self._inputs)

    @staticmethod
    def _order(request: Json, tunables: dict[str, str]) -> list[str]:
        question = {key: request[key] for key in ("method", "horizon", "measure")}
        names = call("scalars", **question, set=request["set"] | tunables)
        return [name for name in names["scalars"] if name in tunables]
