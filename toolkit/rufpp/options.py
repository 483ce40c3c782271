"""Checking an argument of the API that names one of several choices."""

from collections.abc import Iterable

from rufpp.errors import InputError, shown


def one_of(name: str, value: object, choices: Iterable[str]) -> None:
    if value not in (known := list(choices)):
        raise InputError(f"{name} must be one of {', '.join(known)}, not {shown(value)}")
