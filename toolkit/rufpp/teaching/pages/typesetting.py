"""Text with `$...$` in it, as HTML with MathML, which browsers set without help.

Formulas are written in Unicode, as in `$2^{τ} ≥ (1 + α)/(1 − α)$`, with TeX only for scripts. A run
of letters is a product of variables, unless it is a word: three letters or more.
"""

import re
from collections.abc import Iterator

from markupsafe import Markup

_PIECES = re.compile(r"\\\$|\$([^$]+)\$([-.,;:)?]?)")
_TOKENS = re.compile(
    r"\d+(?:\.\d+|(?:,\d{3})*)|[A-Za-z]{3,}|\b(?:ln|if|of|or|on|in)\b|[⁻⁰¹²³⁴-⁹]+|≈ |\S"
)
_LEVELLED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")
_RELATIONS = {*"=≠<>≤≥≡⇒⇔", "≈ "}  # with no space after it, ≈ marks a rounded number
_TIGHT = "()[]{}⌊⌋⌈⌉|/·×≈"


def typeset(text: str) -> Markup:
    """Everything outside the dollars is escaped. `\\$` is a dollar sign."""
    html, start = Markup(), 0
    for piece in _PIECES.finditer(text):
        html += text[start : piece.start()]
        html += _formula(piece[1], piece[2]) if piece[1] else "$"
        start = piece.end()
    return html + text[start:]


def verbatim(text: str) -> str:
    """The user's text, quoted so that `typeset` leaves it as it is."""
    return "“" + text.replace("$", r"\$") + "”"


def _formula(source: str, punctuation: str) -> Markup:
    # Browsers never break a line inside <math>, so each relation ends one.
    parts = [Markup()]
    for node in _row(_TOKENS.finditer(source)):
        parts[-1] += node
        if node.startswith("<mo form"):
            parts.append(Markup())
    *first, last = (Markup("<math>{}</math>").format(part) for part in parts)
    last = Markup('<span class="unbroken">{}{}</span>').format(last, punctuation)
    return Markup().join([*first, last])


def _row(tokens: Iterator[re.Match[str]], closing: str = "") -> list[Markup]:
    nodes: list[Markup] = []
    for token in tokens:
        if token[0] == closing:
            break
        if token[0] in "^_" and nodes:
            nodes[-1] = _scripted(nodes[-1], "msup" if token[0] == "^" else "msub", _script(tokens))
        elif (digits := token[0].translate(_LEVELLED)) != token[0] and nodes:
            nodes[-1] = _scripted(nodes[-1], "msup", Markup("<mn>{}</mn>").format(digits))
        else:
            if nodes and _follows_a_word(token):
                nodes.append(Markup('<mspace width="0.25em"></mspace>'))
            nodes.append(_atom(token[0]))
    return nodes


def _script(tokens: Iterator[re.Match[str]]) -> Markup:
    first = next(tokens, [""])[0]
    return Markup().join(_row(tokens, "}")) if first == "{" else _atom(first)


def _scripted(base: Markup, tag: str, script: Markup) -> Markup:
    return Markup("<{0}>{1}<mrow>{2}</mrow></{0}>").format(tag, base, script)


def _follows_a_word(token: re.Match[str]) -> bool:
    """Whether the space before the token is all that parts it from its neighbour: `log s`."""
    before = token.string[: token.start()]
    return bool(re.search(r"[\w})⌋⌉] $", before) and re.match(r"[\w(⌊⌈]", token[0]))


def _atom(token: str) -> Markup:
    if token[:1].isdigit():
        tag = "<mn>{}</mn>"
    elif token.isalpha():
        tag = (
            '<mi mathvariant="normal" class="variable">{}</mi>'
            if len(token) == 1
            else "<mi>{}</mi>"
        )
    elif token in _RELATIONS:
        tag = '<mo form="infix">{}</mo>'
    elif token in _TIGHT:
        tag = '<mo stretchy="false" lspace="0" rspace="0">{}</mo>'
    else:
        tag = "<mo>{}</mo>"
    return Markup(tag).format(token)
