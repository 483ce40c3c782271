"""Numbers and names, made short enough for a picture."""

from decimal import MAX_EMAX, MIN_EMIN, Context
from unicodedata import east_asian_width

from rufpp.core.errors import printable
from rufpp_contracts.flows import Number

LONGEST = 8  # characters of a number that is written out in full
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def brief(number: Number) -> str:
    """Exact if that is short, as in 1.75, 11/28 and 10³⁰; else three digits, marked with ≈."""
    if number.denominator == 1 and 0 <= number < 10**LONGEST:
        return str(number.numerator)
    if max(abs(number.numerator), number.denominator) < 10**LONGEST:
        decimal = Context(prec=LONGEST).divide(number.numerator, number.denominator)
        if decimal == number and len(f"{decimal:f}") <= LONGEST:
            return f"{decimal:f}"
        if number.denominator < 100 and abs(number.numerator) <= 100:
            return str(number)
    digits = Context(prec=3, Emin=MIN_EMIN, Emax=MAX_EMAX)
    rounded = digits.divide(number.numerator, number.denominator).normalize(digits)
    text = f"{rounded:f}" if -4 < rounded.adjusted() < 5 else ""
    if not text:
        mantissa, exponent = f"{rounded:e}".split("e")
        text = f"{mantissa}×10{str(int(exponent)).translate(RAISED)}".removeprefix("1×")
    return text if rounded == number else f"≈{text}"


def subscript(number: int) -> str:
    return str(number).translate(LOWERED)


def text_width(text: str, size: float) -> float:
    """An estimate, on the generous side: the reader's fonts are not known."""
    return size * sum(map(_ems, text))


def _ems(character: str) -> float:
    if character in "mwMW@%" or east_asian_width(character) in "WF":
        return 1
    if character in " .,:;()[]/'ijltfr":
        return 0.33
    return 0.72 if character.isupper() else 0.57


def clipped(text: str, size: float, room: float) -> str:
    """The text, printable, and cut to fit the room."""
    text = printable(text)
    if text_width(text, size) <= room:
        return text
    kept = text[: max(int(room / size * 3), 0)]
    while kept and text_width(kept + "…", size) > room:
        kept = kept[:-1]
    return kept + "…" if len(kept) > 1 else ""


def wrapped(text: str, size: float, room: float) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(clipped(word, size, room))
    return lines
