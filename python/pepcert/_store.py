"""The folder in which a sweep keeps its certificates."""

import hashlib
import json
import re
import warnings
from dataclasses import asdict
from fractions import Fraction
from pathlib import Path

from . import _native
from ._bridge import Error, Json, encoded
from ._commands import check
from ._files import save
from ._method import Method
from ._results import Bound, Certificate, Design, worst_case
from ._task import Task


def _texts(sources: list[Json]) -> list[object]:
    """A method without the names of its files, so that a folder may move."""
    return [(source["text"], source.get("imports", {})) for source in sources]


class Store:
    def __init__(self, folder: Path, method: Method) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._folder, self._method = folder, method.name
        self._inputs = method._inputs

    def _path(self, task: Task) -> Path:
        # Folders that users have keep their results only while this digest stays as it is.
        question = task.common | {"method": _texts(task.sources), "horizon": task.N}
        question |= {"command": "design", **asdict(task.search)} if task.search else {"command": "bound"}
        digest = hashlib.sha256(json.dumps(question, sort_keys=True).encode()).hexdigest()[:12]
        stem = re.sub(r"[^\w-]", "_", f"{self._method}-{task.common['measure']}")[:100]
        return self._folder / f"{stem}-{task.N}-{digest}.json"

    def write(self, task: Task, result: Bound) -> None:
        if result.certified:
            if isinstance(result, Design):
                save(self._path(task).with_suffix(".pep"), result.text, self._inputs)
            result.save(self._path(task))

    def read(self, task: Task) -> Bound | None:
        """The stored result, if the exact checker accepts it as an answer to this task."""
        path = self._path(task)
        try:
            return self._checked(task, path) if path.exists() else None
        except (Error, OSError, UnicodeError) as cause:
            warnings.warn(f"{path} is computed again: {cause}", RuntimeWarning, stacklevel=4)
            return None

    def _checked(self, task: Task, path: Path) -> Bound:
        text = path.read_text(encoding="utf-8-sig")
        verdicts = check(Certificate(text))
        if not verdicts.verified:
            raise Error("the checker rejects it")
        stored = json.loads(text)
        evidence = stored["evidence"]
        given = task.common["set"]
        values = {name: str(Fraction(value)) for name, value in evidence.get("settings", {}).items()}
        tunables = {name: value for name, value in values.items() if name not in given}
        found = [_texts(stored["sources"]), evidence["kind"], evidence.get("horizon"), evidence.get("measure")]
        wanted = [_texts(task.sources), "bound", task.N, task.common["measure"]]
        is_same = found == wanted and given.items() <= values.items() and (task.search or not tunables)
        if not (is_same and evidence.get("upper")):
            raise Error("it answers another question")
        upper, lower, first = (
            evidence["upper"]["value"],
            (evidence.get("lower") or {}).get("value"),
            verdicts.results[0],
        )
        answer: Json = {
            **{"method": self._method, "N": task.N, "measure": task.common["measure"]},
            **{"settings": given, "status": "certified", "reason": None, "notes": [f"read from {path}"]},
            **{"value": float(Fraction(upper)), "upper": upper, "lower": lower, "certificate": text},
            **{"statement": first.statement.partition("parameters, ")[2], "assumptions": first.assumptions},
            "report": str(verdicts),
        }
        if task.search:
            filled = path.with_suffix(".pep").read_text(encoding="utf-8")
            declared = _native.tunables(encoded(task.sources), task.N, encoded({"set": values}))
            answer["tunables"] = {name: tunables[name] for name, _ in declared if name in tunables}
            answer |= {
                "text": filled,
                "start": {"value": None},
                "seed": task.search.seed,
                "stopped": task.common["time"],
            }
        return worst_case(answer, self._inputs)
