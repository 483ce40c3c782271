"""Exact numbers, from what users write and back."""

from decimal import Decimal
from fractions import Fraction

from rufpp.errors import InputError, shown
from rufpp_contracts.flows import Number

NumberLike = int | Fraction | Decimal | float | str


def exact(value: object) -> Number:
    """The number as written: 0.1 is 1/10, whether it comes as text or as a float."""
    if type(value) is int:
        return value
    try:
        number = Fraction(str(value))
    except (ValueError, ZeroDivisionError):
        raise InputError(f"{shown(value)} is not a finite number") from None
    return number.numerator if number.denominator == 1 else number


def to_json(number: Number) -> int | str:
    """Integers that every JSON reader keeps exact stay numbers; all else becomes a string."""
    return int(number) if number.denominator == 1 and abs(number) < 2**53 else str(number)
