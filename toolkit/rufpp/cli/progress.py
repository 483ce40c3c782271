"""A line of progress on a terminal, for work that turns out to take a while."""

import shutil
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rufpp.core.errors import printable

PATIENCE = 1.0  # seconds before anything is shown
REFRESH = 0.25


@contextmanager
def progress(doing: str) -> Iterator[Callable[[str], None]]:
    """Show what is being done, and for how long. Yields a function that rewords the line."""
    started = time.monotonic()
    finished = threading.Event()

    def reword(text: str) -> None:
        nonlocal doing
        doing = text

    def show() -> None:
        if finished.wait(PATIENCE):
            return
        while not finished.is_set():
            line = f"{time.monotonic() - started:4.0f} s  {printable(doing)}"
            sys.stderr.write(f"\r{line[: shutil.get_terminal_size().columns - 1]}\x1b[K")
            sys.stderr.flush()
            finished.wait(REFRESH)
        sys.stderr.write("\r\x1b[K")
        sys.stderr.flush()

    if not sys.stderr.isatty():
        yield reword
        return
    painter = threading.Thread(target=show, daemon=True)
    painter.start()
    try:
        yield reword
    finally:
        finished.set()
        painter.join()
