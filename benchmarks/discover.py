"""Strips the claims from the catalogue, and counts the proved rates that `pepcert discover` recovers.

Usage: python3 benchmarks/discover.py [PATH_TO_PEPCERT [METHOD...]]      (by default it makes a release build)
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
HORIZON = 10
SECONDS = 60
# A rate within this share of the catalogue's is as good.
SAME_RATE = 1e-3
# A claim runs on over the indented lines, the `by` and the closing brace that follow it.
CLAIM = re.compile(r"^(?:lemma|theorem|erratum|cite)\b.*\n(?:(?:[ }]|by\b).*\n)*", re.MULTILINE)


@dataclass
class Row:
    method: str
    seconds: float
    #: The rate that was found over the catalogue's, at N = HORIZON.
    ratio: float | None = None
    loss: float | None = None
    remark: str = ""


def ask(program: str, catalogue: Path, *arguments: str) -> Any:
    environment = {**os.environ, "PEPCERT_CATALOGUE": str(catalogue)}
    output = subprocess.run([program, *arguments, "--json"], capture_output=True, text=True, env=environment)
    return json.loads(output.stdout or "{}")


def proved_rate(program: str, catalogue: Path, method: str) -> float | None:
    # A list of horizons comes with the proved rates.
    results = ask(program, catalogue, "bound", method, "-N", f"1,{HORIZON}", "--time", "5")
    rate: float | None = results[-1].get("proved_rate") if isinstance(results, list) else None
    return rate


def strip(folder: Path) -> None:
    for source in (ROOT / "proofs").rglob("*.pep"):
        (folder / source.name).write_text(CLAIM.sub("", source.read_text(encoding="utf-8")), encoding="utf-8")


def recover(program: str, stripped: Path, method: str, published: float, out: Path) -> Row:
    start = time.perf_counter()
    found = ask(program, stripped, "discover", method, "--time", str(SECONDS), "--out", str(out))
    row = Row(method, time.perf_counter() - start)
    if found.get("status") != "verified":
        row.remark = found.get("stopped", "refused")
        return row
    rate = proved_rate(program, stripped, str(out))
    row.ratio = rate and rate / published
    row.loss = found["loss"]
    row.remark = found["statement"].partition(":")[2].strip()
    return row


def main() -> None:
    if len(sys.argv) == 1:
        subprocess.run(["cargo", "build", "--release", "--package", "pepcert"], cwd=ROOT, check=True)
    program = sys.argv[1] if len(sys.argv) > 1 else str(ROOT / "target/release/pepcert")
    sources = sorted((ROOT / "proofs").rglob("*.pep"))
    methods = sys.argv[2:] or [source.stem for source in sources if source.parent.name != "errata"]
    rows = []
    with tempfile.TemporaryDirectory() as stripped, tempfile.TemporaryDirectory() as results:
        strip(Path(stripped))
        for method in methods:
            published = proved_rate(program, ROOT / "proofs", method)
            if published:
                row = recover(program, Path(stripped), method, published, Path(results, "rate.pep"))
                figures = " ".join(f"{value:8.3f}" if value else "       -" for value in (row.ratio, row.loss))
                print(f"{method:32} {row.seconds:5.1f} s {figures}  {row.remark}", flush=True)
                rows.append(row)
    found = [row for row in rows if row.ratio]
    recovered = [row for row in found if row.ratio and row.ratio <= 1 + SAME_RATE]
    print(f"Of {len(rows)} proved rates, {len(recovered)} are matched or beaten, {len(found) - len(recovered)} weaker.")


if __name__ == "__main__":
    main()
