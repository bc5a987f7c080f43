"""Fails if a trusted crate has floating point, `unsafe`, or a dependency that is not on the list, or if docs/trust.md
misstates the lines to be trusted."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TRUSTED = ["algebra", "core", "method", "kernel", "fixed", "check"]
# The rows of the table in docs/trust.md, and the share by which its rounded figures may be off.
TRUSTED_FOR_RESULTS = [["algebra", "core", "kernel"], ["algebra", "core", "kernel", "method", "check"], TRUSTED]
LINES_OFF = 0.03
# The checker links these, but a fault in one can only lose a result.
LINKED = ["script", "elaborate"]
# Exact numbers and the reading of JSON, with what these need.
ALLOWED = {
    *(f"pepcert-{name}" for name in TRUSTED + LINKED),
    *("num-bigint", "num-integer", "num-rational", "num-traits", "autocfg"),
    *("serde", "serde_core", "serde_derive", "serde_json", "itoa", "memchr", "ryu", "zmij"),
    *("proc-macro2", "quote", "syn", "unicode-ident"),
}
COMMENT_OR_TEXT = re.compile(r"""//[^\n]*|/\*.*?\*/|'(?:\\.|[^'\\])'|r(#*)".*?"\1|"(?:\\.|[^"\\])*\"""", re.DOTALL)
FORBIDDEN = {
    "floating point": re.compile(
        r"(?<![A-Za-z])f(?:16|32|64|128)\b|\bFloat|(?<![\w.])\d[\d_]*(?:\.(?![.\w])|\.\d|[eE][-+]?\d)"
    ),
    "unsafe code": re.compile(r"\bunsafe\b"),
    "code from another file": re.compile(r"\binclude!|#\[path\b"),
}


def faults_in(source: str) -> list[tuple[int, str]]:
    """The line and the kind of each forbidden thing in Rust source."""
    code = COMMENT_OR_TEXT.sub(lambda found: "\n" * found.group().count("\n"), source)
    return [
        (number, kind)
        for number, line in enumerate(code.split("\n"), 1)
        for kind, pattern in FORBIDDEN.items()
        if pattern.search(line)
    ]


def dependencies(crate: str) -> set[str]:
    """Everything that the crate links or builds with, under any feature."""
    command = f"cargo tree --locked --package pepcert-{crate} --all-features --edges normal,build --prefix none"
    tree = subprocess.run(command.split(), cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout
    return {line.split()[0] for line in tree.splitlines() if line}


def lines_in(crates: list[str]) -> int:
    paths = [path for crate in crates for path in (ROOT / "crates" / crate / "src").rglob("*.*")]
    return sum(len(path.read_text(encoding="utf-8").splitlines()) for path in paths)


def faults_of_page() -> list[str]:
    """What docs/trust.md has wrong. Prints the lines to be trusted."""
    page = (ROOT / "docs/trust.md").read_text(encoding="utf-8")
    faults = []
    stated = [int(count.replace(",", "")) for count in re.findall(r"\|[^|\n]+\|[^|\n]+\| ([\d,]+) \|\n", page)]
    for crates, count in zip(TRUSTED_FOR_RESULTS, stated, strict=True):
        lines = lines_in(crates)
        print(f"{lines:6} lines in {', '.join(crates)}")
        if abs(lines - count) > LINES_OFF * lines:
            faults.append(f"docs/trust.md says {count} lines where there are {lines}")
    return faults


def main() -> int:
    for sample in ["let x: f64;", "a.to_f64()", "let x = 0.5;", "1e-9", "unsafe { }"]:
        if not faults_in(sample):
            raise AssertionError(f"the patterns miss `{sample}`")
    faults = faults_of_page()
    for crate in TRUSTED + LINKED:
        for path in sorted((ROOT / "crates" / crate / "src").rglob("*.rs")):
            found = faults_in(path.read_text(encoding="utf-8"))
            faults += [f"{path.relative_to(ROOT)}:{line}: {kind}" for line, kind in found]
        faults += [f"pepcert-{crate} depends on {name}" for name in sorted(dependencies(crate) - ALLOWED)]
    if unexpected := dependencies("kernel") & {f"pepcert-{name}" for name in ["method", "fixed", *LINKED]}:
        faults.append(f"the kernel depends on {', '.join(sorted(unexpected))}")
    print("\n".join(faults) or "The trusted crates have no floating point, no unsafe code and no solver.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
