"""From a file to text, whichever program saved it."""

import codecs
import io
import os
import re
from collections.abc import Iterator
from importlib import import_module
from typing import IO, Any

from rufpp.core import limits
from rufpp.core.errors import InputError, quoted, shown
from rufpp.core.files import FilePath, file_name, read_all, read_bytes

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark begins it
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
NOT_TEXT = {
    b"PK\x03\x04": "it is a workbook or a zip archive; save the sheet as CSV, or unpack it",
    b"\xd0\xcf\x11\xe0": "it is a workbook; save the sheet as CSV",
    b"\x28\xb5\x2f\xfd": "it is compressed with Zstandard; unpack it",
    b"PAR1\x15": "it is Parquet; save it as CSV, or pass its data frame to rufpp.load",
    b"\x93NUMPY": "it is a NumPy array; save it as text, or pass it to rufpp.load",
}
COMPRESSED = {rb"\x1f\x8b": "gzip", rb"\xfd7zXZ": "lzma", rb"BZh\d1AY&SY": "bz2"}
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")


def read_text(path: FilePath | IO[Any], notes: list[str], encoding: str | None = None) -> str:
    """The file's text. A byte-order mark decides the encoding, then `encoding`, then the bytes."""
    if isinstance(path, str | os.PathLike):
        data = read_bytes(path)
    else:
        data, encoding = _read_open(path, encoding)
    data = _unpacked(data)
    for start, advice in NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(advice)
    marked = next((name for mark, name in MARKS.items() if data.startswith(mark)), None)
    if known := marked or encoding or _unmarked_utf16(data[: io.DEFAULT_BUFFER_SIZE]):
        text = _decode(data, known)
    else:
        try:
            text = data.decode()
        except UnicodeDecodeError as error:
            text = _decode(data, "Windows-1252")
            line = len(data[: error.start + 1].splitlines())
            notes.append(
                f"line {line} of {file_name(path)} is not UTF-8, so the file was read as "
                "Windows-1252; if names look wrong, give --encoding"
            )
    text = text.lstrip("\ufeff").removesuffix("\x1a")  # DOS ends a file with Ctrl-Z
    if not text or text.isspace():
        raise InputError("it is empty")
    return text


def _read_open(file: IO[Any], encoding: str | None) -> tuple[bytearray, str | None]:
    """The bytes and their encoding. A file that is open as text has been decoded already."""
    try:
        return read_all(file.read), None if isinstance(file.read(0), str) else encoding
    except InputError:
        raise
    except (OSError, ValueError, EOFError) as error:
        raise InputError(f"cannot read it: {shown(error)}") from None


def _unpacked(data: bytearray) -> bytearray:
    """The limit on a file's bytes holds for what it unpacks to."""
    for start, module in COMPRESSED.items():
        if re.match(start, data):
            try:
                with import_module(module).open(io.BytesIO(data)) as file:
                    return read_all(file.read)
            except (InputError, MemoryError):
                raise
            except Exception as error:  # each library has errors of its own
                raise InputError(f"it is compressed, but damaged: {shown(error)}") from None
    return data


def _unmarked_utf16(start: bytearray) -> str | None:
    """Digits and separators in UTF-16 have a zero in every other byte."""
    for name, high_bytes in ("utf-16-le", start[1::2]), ("utf-16-be", start[::2]):
        if 2 * high_bytes.count(0) > len(high_bytes):
            return name
    return None


def _decode(data: bytearray, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise InputError(f"--encoding {quoted(encoding)} is not a known text encoding") from None
    except UnicodeError as error:
        offset = getattr(error, "start", 0)
        raise InputError(
            f"byte {offset + 1:,} is not valid in {encoding}; "
            "save the file as UTF-8, or name its encoding with --encoding"
        ) from None


def lines(text: str) -> Iterator[str]:
    """The lines with their ends. Unlike `str.splitlines`, only CR and LF end a line."""
    limits.require(max(text.count("\n"), text.count("\r")), limits.LINES, "lines")
    return (match[0] for match in _LINE.finditer(text))
