"""Gives each hostile certificate of the tests to a checker, under a cap on memory and time, and prints a table.

Usage: python benchmarks/hostile.py [--only TEXT] COMMAND...

COMMAND is `target/release/pepcert-check` or `target/release/pepcert verify`. The exit status is 1 unless every case is
refused with the message that it expects.
"""

import json
import os
import re
import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

CASES = Path(__file__).resolve().parent.parent / "crates/check/tests/all/hostile.txt"
MEMORY_BYTES = 4 << 30
SECONDS = 40
REPEAT = re.compile(r"<<(\d+)\|((?:(?!<<).)*?)>>", re.DOTALL)


def repeated(found: re.Match[str]) -> str:
    return "".join(found[2].replace("$", str(at)).replace("@", str(at + 1)) for at in range(int(found[1])))


def expanded(text: str) -> str:
    while "<<" in text:
        text = REPEAT.sub(repeated, text)
    return text.replace("~", "\n")


def evidence(text: str) -> str:
    match text.split(maxsplit=3):
        case ["UPPER", n, bits]:
            upper = {"value": "0", "bits": int(bits), "proof": {"sum": {"multipliers": {}, "factor": []}}}
            return json.dumps({"kind": "bound", "horizon": int(n), "measure": "m", "upper": upper})
        case ["LOWER", n, dimension, bits]:
            members = {"f": {"formula": {"slope": "1/2", "turn": "0", "limit": "0", "softness": "0"}}}
            instance = {"dimension": int(dimension), "bits": int(bits), "points": {"x[0]": ["1"]}, "members": members}
            lower = {"value": "0", "instance": instance}
            return json.dumps({"kind": "bound", "horizon": int(n), "measure": "m", "lower": lower})
        case ["PROOF", *_]:
            proof = {"direct": {"steps": json.loads(f'[{text.removeprefix("PROOF")} {{"conclude": []}}]')}}
            return json.dumps({"kind": "proofs", "obligations": [], "claims": [{"name": "t", "proof": proof}]})
    return text


def cases() -> Iterator[tuple[str, str, str]]:
    """The name, a piece of the refusal, and the certificate."""
    for case in CASES.read_text().split("\n== ")[1:]:
        head, _, rest = case.partition("\n")
        (name, refusal), (method, stated) = head.split(": "), f"\n{rest}".split("\n--\n")
        sources = json.dumps([{"name": "hostile", "text": f"method hostile{expanded(method)}"}])
        start = '{"format": "pepcert-certificate", "version": 1'
        yield name, refusal, f'{start}, "sources": {sources}, "evidence": {evidence(expanded(stated))}}}'


def cap() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))


def main(arguments: list[str]) -> int:
    only, command = (arguments[1], arguments[2:]) if arguments[0] == "--only" else ("", arguments)
    print("| Case | kB | CPU seconds | Peak MB | Refused |\n|---|---|---|---|---|")
    failures = 0
    for name, refusal, certificate in (case for case in cases() if re.search(only, case[0])):
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as output:
            path = Path(folder, "hostile.json")
            path.write_text(certificate)
            child = subprocess.Popen([*command, path], stdout=output, stderr=output, preexec_fn=cap)
            _, status, usage = os.wait4(child.pid, 0)
            child.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            said = output.read().decode()
        is_refused = child.returncode in (1, 2) and refusal in said
        failures += not is_refused
        outcome = "yes" if is_refused else f"no: status {child.returncode}, {said[-200:]!r}"
        seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1e3
        print(f"| {name} | {len(certificate) / 1e3:.1f} | {seconds:.2f} | {megabytes:.0f} | {outcome} |", flush=True)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
