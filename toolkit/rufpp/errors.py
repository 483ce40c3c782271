"""What goes wrong on the user's side, and how their text is quoted back to them."""

SHOWN_CHARACTERS = 80


class InputError(ValueError):
    """The input or the call is unusable. The message names the place and the cause."""


def printable(text: str) -> str:
    """The text with control characters spelt out, so that it cannot steer a terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def shown(value: object) -> str:
    """A value of the user's, made safe and short enough for one line of a message."""
    text = str(value)
    return printable(text if len(text) <= SHOWN_CHARACTERS else text[:SHOWN_CHARACTERS] + "...")
