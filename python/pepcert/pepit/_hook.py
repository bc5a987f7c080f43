"""How PEPit finds the wrapper, and how a script finds its result."""

import importlib
import importlib.util
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from .._bridge import Error
from .._results import Bound
from ._residues import watch


def result(problem: Any) -> Bound:
    """The exact ends and the certificate from the last solve of a PEPit problem."""
    found = getattr(getattr(problem, "wrapper", None), "result", None)
    if not isinstance(found, Bound):
        raise Error('this problem was not last solved with wrapper="pepcert"')
    return found


def _wrapper(verbose: int = 1) -> object:
    return importlib.import_module("pepcert.pepit._wrapper").PepcertWrapper(verbose)


def _install(wrappers: ModuleType) -> None:
    wrappers.WRAPPERS["pepcert"] = _wrapper
    watch()


class _Registrar:
    """Adds the wrapper when PEPit is imported, so that importing pepcert alone does not load PEPit and pandas."""

    is_asking = False

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name != "PEPit.wrappers" or self.is_asking:
            return None
        self.is_asking = True
        try:
            spec = importlib.util.find_spec(name)
        finally:
            self.is_asking = False
        if spec is not None and spec.loader is not None:
            execute = spec.loader.exec_module

            def execute_and_register(module: ModuleType) -> None:
                execute(module)
                if module.__name__ == name:
                    _install(module)

            spec.loader.exec_module = execute_and_register  # type: ignore[method-assign]
        return spec


def register() -> None:
    if "PEPit.wrappers" in sys.modules:
        _install(sys.modules["PEPit.wrappers"])
    else:
        sys.meta_path.insert(0, _Registrar())
