"""How long the shortest commands take, beside Python starting and doing nothing."""

import subprocess
import sys
import time
from pathlib import Path

from measuring import heading, row

ROOT = Path(__file__).resolve().parent.parent
SOLVERS = {"crosshair", "cvc5", "highspy", "hypothesis", "numpy", "ortools", "z3"}
COMMANDS = ["-c pass", "-m rufpp --help", "-m rufpp solve examples/valley.json"]
REPEATS = 10


def run(command: str) -> str:
    arguments = [sys.executable, *command.split()]
    return subprocess.run(arguments, cwd=ROOT, check=True, capture_output=True, text=True).stderr


def seconds(command: str) -> float:
    started = time.perf_counter()
    run(command)
    return time.perf_counter() - started


def main() -> None:
    fastest = {command: min(seconds(command) for _ in range(REPEATS)) for command in COMMANDS}
    heading("command", "time", "ratio", "solvers imported")
    for command, taken in fastest.items():
        solvers = ", ".join(sorted(SOLVERS & set(run(f"-X importtime {command}").split())))
        ratio = taken / fastest[COMMANDS[0]]
        row(f"`python {command}`", f"{taken:.3f} s", f"{ratio:.1f}", solvers or "none")


if __name__ == "__main__":
    main()
