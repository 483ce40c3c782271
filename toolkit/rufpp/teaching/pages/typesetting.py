"""Text with `$...$` in it, as HTML with MathML, which browsers set without help.

A formula is TeX, with two liberties that keep it readable in a terminal too. Symbols may be written
in Unicode, as in `$2^{τ} ≥ (1 + α)/(1 − α)$`. Three letters or more in a row are a word.
"""

import re
from functools import lru_cache
from html import unescape
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element
from markupsafe import Markup, escape

LONG = 30  # a formula of more characters may not fit a phone's line
_PIECES = re.compile(r"\\\$|\$([^$]+)\$([-.,;:)?]?)")
_WORDS = re.compile(r"(\\[A-Za-z]+)|[A-Za-z]{3,}|\b(?:ln|if|of|or|on|in)\b|\d+(?:,\d{3})+")
_GAPS = re.compile(r"(\\[A-Za-z]+ )|(?<=[\w})⌋⌉]) (?=[\w(⌊⌈])")  # as in `log s`
_LEVELLED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")
_RELATIONS = {*"=≠<>≤≥≡≈⇒⇔"}
_TIGHT = {*"()[]{}⌊⌋⌈⌉|/·×′"}


def typeset(text: str) -> Markup:
    """Everything outside the dollars is escaped. `\\$` is a dollar sign."""
    html, start = Markup(), 0
    for piece in _PIECES.finditer(text):
        html += text[start : piece.start()]
        html += formula(piece[1], piece[2]) if piece[1] else "$"
        start = piece.end()
    return html + text[start:]


def verbatim(text: str) -> str:
    """The user's text, quoted so that `typeset` leaves it as it is."""
    return "“" + text.replace("$", r"\$") + "”"


@lru_cache(maxsize=4096)
def formula(source: str, punctuation: str = "") -> Markup:
    """The punctuation stays on the formula's last line. What is not TeX is shown as written."""
    try:
        [row] = convert_to_element(_as_tex(source))
    except Exception:  # the library's errors share no base class
        return escape(f"${source}${punctuation}")
    for element in row.iter():
        _tidy(element)
    # Browsers never break a line inside <math>, so each relation ends one.
    breaks = _RELATIONS | {*",+"} if len(source) > LONG else _RELATIONS
    parts = [Element("math")]
    for element in row:
        parts[-1].append(element)
        if element.text in breaks:
            element.set("form", "infix")
            parts.append(Element("math"))
    *first, last = (Markup(tostring(part, "unicode", method="html")) for part in parts)
    last = Markup('<span class="unbroken">{}{}</span>').format(last, punctuation)
    return Markup().join([*first, last])


def _as_tex(source: str) -> str:
    tex = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda raised: f"^{{{raised[0].translate(_LEVELLED)}}}", source)
    tex = _GAPS.sub(lambda gap: gap[1] or r"\:", tex)
    return _WORDS.sub(lambda word: word[1] or rf"\text{{{word[0]}}}", tex)


def _tidy(element: Element) -> None:
    """The library takes each Unicode symbol for a variable, and leaves its text half escaped."""
    element.text = text = unescape(element.text or "")
    element.attrib = {key: value for key, value in element.items() if key == "width"}
    if element.tag == "mi" and not (len(text) == 1 and text.isalpha()):
        element.tag = "mtext" if text.isalpha() else "mo"
    if text in _RELATIONS:
        element.set("form", "infix")
    elif text in _TIGHT:
        element.attrib = {"stretchy": "false", "lspace": "0", "rspace": "0"}
