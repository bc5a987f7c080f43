"""Methods, from the catalogue, from files and from text."""

import json
import os
import re
from dataclasses import dataclass, field
from typing import TypeAlias

from . import _native
from ._bridge import Json, encoded, unicode
from ._files import Inputs, files_among


@dataclass(frozen=True, kw_only=True)
class Method:
    """A method with all that it imports. Once loaded it needs no file, also in another process."""

    name: str
    measures: tuple[str, ...]
    _sources: list[Json] = field(repr=False, hash=False)
    _inputs: Inputs = field(default=(), repr=False, compare=False)

    @property
    def text(self) -> str:
        """The source text."""
        return str(self._sources[0]["text"])

    def _json(self) -> str:
        return encoded(self._sources)

    def _repr_markdown_(self) -> str:
        return f"```\n{self.text}\n```"


Source: TypeAlias = Method | str | os.PathLike[str]


def is_text(source: object) -> bool:
    if not isinstance(source, str):
        return False
    return "\n" in source or "\r" in source or (bool(re.match(r"\s*method\s", source)) and not os.path.exists(source))


def load(method: Source) -> Method:
    """Reads source text, a `.pep` file or a method of the catalogue."""
    if isinstance(method, Method):
        return method
    if not isinstance(method, str | os.PathLike):
        raise TypeError(f"a method is a name, a path or source text, not {type(method).__name__}")
    read = _native.parse if is_text(method) else _native.load
    name, measures, text = read(unicode(os.fspath(method)))
    sources = json.loads(text)
    inputs = files_among(source["name"] for source in sources)
    return Method(name=name, measures=tuple(measures), _sources=sources, _inputs=inputs)


def show(method: Source, *, flat: bool = False) -> str:
    """The text of a method. `flat` writes out its imports, abbreviations and steps, with types and without proofs."""
    return str(json.loads(_native.show(load(method)._json(), encoded({"flat": bool(flat)})))["text"])


def catalogue() -> dict[str, str]:
    """The name of each built-in method, with one sentence on it."""
    return {method["name"]: method["summary"] for method in json.loads(_native.catalogue())["methods"]}
