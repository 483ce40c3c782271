import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markupsafe import escape

from rufpp.teaching.pages import typeset
from rufpp.teaching.pages.typesetting import verbatim


def bare(text):
    return re.sub(r"<(\w+) [^>]*>", r"<\1>", str(typeset(text)))


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("$2^{τ}$", "<msup><mn>2</mn><mrow><mi>τ</mi></mrow></msup>"),
        ("$c_{max}$", "<msub><mi>c</mi><mrow><mtext>max</mtext></mrow></msub>"),
        ("$log_2 s$", "<mn>2</mn></msub><mspace></mspace><mi>s</mi>"),
        ("$2k·OPT$", "<mn>2</mn><mi>k</mi><mo>·</mo><mtext>OPT</mtext>"),
        ("$1.5×10⁻³⁰$", "<mn>1.5</mn><mo>×</mo><msup><mn>10</mn><mrow><mo>−</mo><mn>30</mn>"),
        (r"$\alpha \le 1,000$", "<mi>α</mi><mo>≤</mo></math><span><math><mtext>1,000</mtext>"),
        ("$a^$ <", "$a^$ &lt;"),
        ("$a < b$.", "<mo>&lt;</mo></math><span><math><mi>b</mi></math>.</span>"),
    ],
)
def test_formulas(text, part):
    assert part in bare(text)


def test_a_formula_cannot_carry_markup_or_a_link():
    html = typeset(r"$\text{<b>} \href{x}{y} \style{z}{w}$")
    assert "&lt;b&gt;" in html and not re.search("<b>|href=|style=", html)


def test_only_variables_are_italic():
    assert re.findall("<mi>(.)", typeset("$Lev(i) mod Deg(R) ≤ αb$")) == [*"iRαb"]


@given(st.text("$\\<>&^_{}a2² "))
def test_no_text_becomes_markup(text):
    tags = set(re.findall(r"</?(\w*)", typeset(text)))
    assert tags <= {
        "span",
        "math",
        "mi",
        "mn",
        "mo",
        "mrow",
        "mspace",
        "msub",
        "msup",
        "msubsup",
        "mtext",
    }


@given(st.text("$\\<>&a"))
def test_the_users_text_is_not_typeset(text):
    assert typeset(f"$x$ {verbatim(text)} $y$") == (
        typeset("$x$") + escape(f" “{text}” ") + typeset("$y$")
    )
