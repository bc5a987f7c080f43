"""Saving. A result remembers the files that it came from, and the guard of the command line keeps it off them."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TypeAlias

from . import _native

#: Absolute paths, since the working directory may change before a result is saved.
Inputs: TypeAlias = tuple[str, ...]


def files_among(names: Iterable[str | os.PathLike[str]]) -> Inputs:
    return tuple(os.path.realpath(name) for name in names if os.path.isfile(name))


def save(path: str | os.PathLike[str], text: str, inputs: Inputs) -> Path:
    """A reader, or a run that is killed, leaves the old file or the new one and never a part."""
    _native.write(os.fspath(path), text, list(inputs))
    return Path(path)
