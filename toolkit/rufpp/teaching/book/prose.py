"""The checks' descriptions as HTML: formulas typeset, code set apart, and other claims linked."""

import re

from markupsafe import Markup

from rufpp.teaching.pages.typesetting import typeset
from rufpp_contracts.enforce import title
from rufpp_proofs.claims import CLAIMS

_PAGES = {title(name): f"{name}.html" for name in CLAIMS}
# Docstrings have no dollars, and write scripts as in 2^j, 2^(i+1) and c_max.
_MARKS = re.compile(
    r"(?P<formula>\$[^$]+\$[-.,;:)?]?)|`(?P<code>[^`]+)`"
    rf"|(?P<claim>{'|'.join(_PAGES)})\b|\^(?P<sup>\w+|\([^()]+\))|(?<=\bc)_(?P<sub>\w+)"
)
_TAGS = Markup("<{0}>{1}</{0}>")


def prose(text: str) -> Markup:
    html, start = Markup(), 0
    for mark in _MARKS.finditer(text):
        html += text[start : mark.start()]
        match mark.lastgroup:
            case "formula":
                html += typeset(mark[0])
            case "claim":
                html += Markup('<a class="unbroken" href="{}">{}</a>').format(
                    _PAGES[mark[0]], mark[0]
                )
            case "sup":
                html += _TAGS.format("sup", mark["sup"].strip("()"))
            case str(tag):
                html += _TAGS.format(tag, mark[tag])
        start = mark.end()
    return html + text[start:]
