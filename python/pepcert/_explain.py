"""Proofs for people to read."""

import html
import os
from dataclasses import dataclass, field
from pathlib import Path

from ._bridge import Error
from ._commands import judged
from ._files import Inputs, save
from ._method import Source
from ._results import Certificate, Verification, verification


@dataclass(frozen=True, kw_only=True, repr=False)
class Explanation:
    """The setting, the method, and each accepted statement with its proof, in three formats."""

    text: str
    #: An article for pdflatex, whose body can go into an appendix.
    latex: str
    #: One page with typeset mathematics, which needs no other file.
    html: str
    #: The verdicts, also on the statements that are left out because they were not accepted.
    verification: Verification
    _inputs: Inputs = field(default=(), compare=False)

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Writes LaTeX to a `.tex` file, the page to an `.html` file, and text to any other."""
        formats = {".tex": self.latex, ".html": self.html, ".htm": self.html}
        return save(path, formats.get(Path(path).suffix.lower(), self.text), self._inputs)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Explanation of {self.verification.method}>"

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles out of the notebook.
        return f'<iframe sandbox style="width:100%;height:40em;border:0" srcdoc="{html.escape(self.html)}"></iframe>'


def explain(method: Source | Certificate) -> Explanation:
    """Writes the verified claims of a method, or what a certificate shows, as a proof that a referee can follow."""
    answer, inputs = judged(method, explain=True)
    verdicts = verification(answer, inputs)
    if answer["documents"] is None:
        raise Error(f"the checker has not accepted it, so there is no proof to explain\n{verdicts}")
    text, latex, page = answer["documents"]
    return Explanation(text=text, latex=latex, html=page, verification=verdicts, _inputs=inputs)
