"""Reading a file within the limits, and writing one so that it is either whole or untouched."""

import errno
import os
import shutil
import sys
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from rufpp.core import limits
from rufpp.core.errors import InputError, printable, printable_lines

FilePath = str | os.PathLike[str]

STANDARD_STREAM = "-"
CHUNK_BYTES = 2**20


def is_file(given: object) -> bool:
    """Whether this is a path or an open file."""
    return isinstance(given, str | os.PathLike) or callable(getattr(given, "read", None))


def is_standard_stream(given: object) -> bool:
    return isinstance(given, str) and given == STANDARD_STREAM


def file_name(given: object) -> str:
    """What a message calls an input: a path, an open file, or an object such as a data frame."""
    if isinstance(given, str | os.PathLike):
        return "standard input" if given == STANDARD_STREAM else printable(os.fsdecode(given))
    name = getattr(given, "name", None) if is_file(given) else None
    return printable(name) if isinstance(name, str) else f"the {type(given).__name__}"


def read_all(read: Callable[[int], Any]) -> bytearray:
    """All that a stream gives, within the limit. Text comes as UTF-8."""
    data = bytearray()
    while chunk := read(CHUNK_BYTES):  # a pipe has no size to ask for
        data += chunk.encode(errors="surrogateescape") if isinstance(chunk, str) else chunk
        limits.require(len(data), limits.FILE_BYTES, "bytes in a file")
    return data


def read_bytes(path: FilePath) -> bytearray:
    """The content of the file, or of standard input for `-`. Errors do not name the file."""
    if path == STANDARD_STREAM and sys.stdin is None:
        raise InputError("it is closed")
    try:
        if path != STANDARD_STREAM:
            limits.require(os.path.getsize(path), limits.FILE_BYTES, "bytes in a file")
        with nullcontext(sys.stdin.buffer) if path == STANDARD_STREAM else open(path, "rb") as file:
            return read_all(file.read)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror or error}") from None


def make_directory(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = os.strerror(errno.ENOTDIR) if error.errno == errno.EEXIST else error.strerror
        raise InputError(f"cannot make {printable(str(path))}: {cause}") from None


def require_writable(path: FilePath | None) -> None:
    """Refuse a mistyped output before long work, rather than lose the result after it."""
    if path is None or path == STANDARD_STREAM:
        return
    target = os.path.realpath(path)
    if os.path.isdir(target):
        raise _cannot_write(path, os.strerror(errno.EISDIR))
    if not (os.path.exists(path) or os.path.isdir(os.path.dirname(target))):
        raise _cannot_write(path, os.strerror(errno.ENOENT))


def _cannot_write(path: FilePath, cause: str | None) -> InputError:
    name = printable(os.fspath(path)) or "a file with no name"
    return InputError(f"cannot write {name}: {cause}")


def write_or_print(content: str, path: FilePath | None) -> None:
    """Write the file or, for `-` or no path, the same bytes to standard output."""
    if path is not None and path != STANDARD_STREAM:
        write_atomically(path, content)
    elif sys.stdout.isatty():
        print(printable_lines(content), end="")
    elif hasattr(sys.stdout, "buffer"):
        sys.stdout.flush()
        unwritten = memoryview(content.encode(errors="backslashreplace"))
        while unwritten:  # a write may stop short, as when the pipe closes under it
            unwritten = unwritten[sys.stdout.buffer.write(unwritten) :]
    else:
        print(content, end="")


def write_atomically(path: FilePath, content: str | bytes) -> None:
    """Write beside the file, then rename over it. Text is written as UTF-8, line ends as given."""
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as device:  # a pipe or a device must not be replaced
                shown = device.isatty() and isinstance(content, str)
                device.write(printable_lines(data.decode()).encode() if shown else data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _cannot_write(path, error.strerror) from None


def _replace(target: Path, data: bytes) -> None:
    if target.exists() and not os.access(target, os.W_OK):  # renaming would not mind
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = target.with_name(f".rufpp-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
