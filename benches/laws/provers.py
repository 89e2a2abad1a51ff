"""Runs a prover on one claim, under a limit of processor time."""

import json
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

MAX_SECONDS = 5


def run(
    command: Sequence[str], given: str = "", until: str | None = None, seconds: int = MAX_SECONDS
) -> list[str] | None:
    """The lines that a program prints, up to the line `until`. None if it runs out of time first."""
    limited = ["sh", "-c", f'ulimit -c 0; ulimit -t {seconds}; exec "$@"', "sh", *command]
    with tempfile.TemporaryFile("w+") as source:
        source.write(given)
        source.seek(0)
        with subprocess.Popen(
            limited, stdin=source, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        ) as process:
            lines = []
            for line in process.stdout or ():
                lines.append(line.strip())
                if lines[-1] == until:
                    process.kill()
                    return lines
    return None if -process.returncode in (signal.SIGKILL, signal.SIGXCPU) else lines


def seconds_spent() -> float:
    """The processor time of all the programs that have been run."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def casteljau(binary: str, claim: str, assumptions: Sequence[str], seconds: int = MAX_SECONDS) -> str:
    """The status of the claim, `refused` for assumptions that nothing satisfies, or another error."""
    command = [binary, "prove", "--json", f"--claim={claim}", *(f"--assume={a}" for a in assumptions)]
    lines = run(command, seconds=seconds)
    if lines is None:
        return "undecided"
    for line in lines:
        if line.startswith("{"):
            return str(json.loads(line)["status"])
    message = next((line for line in lines if line.startswith("error")), " ".join(lines))
    return "refused" if "satisfy the assumptions" in message else message


def z3(questions: Iterable[str], until: str | None = None) -> list[str]:
    """The answers `sat`, `unsat` or `unknown`, or none if the time runs out."""
    # The package z3-solver puts the program beside its Python.
    program = shutil.which("z3", path=Path(sys.executable).parent) or "z3"
    answers = run([program, "-in"], "".join(questions), until) or []
    if set(answers) - {"sat", "unsat", "unknown"}:
        raise RuntimeError(f"z3 printed {answers}")
    return answers
