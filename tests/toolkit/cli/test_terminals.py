"""What reaches a terminal can be read there, and cannot steer it."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
RUFPP = [sys.executable, "-m", "rufpp"]
CONVERT = [*RUFPP, "convert", ROOT / "tests/cases/inputs/escape.json", "--to", "csv"]


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.parametrize("output", ["-", "/dev/stdout"])
def test_an_escape_is_shown_as_text(output):
    ours, theirs = os.openpty()
    subprocess.run([*CONVERT, "-o", output], stdout=theirs, check=True)
    os.close(theirs)
    shown = b""
    with suppress(OSError):  # how Linux says that the terminal has closed
        while chunk := os.read(ours, 1000):
            shown += chunk
    os.close(ours)
    assert rb"\x1b[31mred" in shown and b"\x1b" not in shown


def test_a_pipe_gets_the_id_as_it_is():
    assert b"\x1b[31mred" in subprocess.check_output(CONVERT)


def test_ascii_is_readable():
    ran = subprocess.run(
        [*RUFPP, "solve", "-", "--capacity", "9", "--algorithm", "alpha-small"],
        input="name,size\ncafé 2¹⁰ ≤ 日,1".encode(),
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
    )
    shown = ran.stdout.decode("ascii")
    assert "*OPT" in shown and "alpha = " in shown and "cafe 2^10 <= <U+65E5>" in shown
    assert "\\" not in shown
