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
        ("$c_{max}$", "<msub><mi>c</mi><mrow><mi>max</mi></mrow></msub>"),
        ("$log_2 s$", "<mrow><mn>2</mn></mrow></msub><mspace></mspace><mi>s</mi>"),
        ("$2k·OPT$", "<mn>2</mn><mi>k</mi><mo>·</mo><mi>OPT</mi>"),
        ("$1.5×10⁻³⁰$", "<mn>1.5</mn><mo>×</mo><msup><mn>10</mn><mrow><mn>−30</mn>"),
        ("$a < b$.", "<mo>&lt;</mo></math><span><math><mi>b</mi></math>.</span>"),
    ],
)
def test_formulas(text, part):
    assert part in bare(text)


def test_only_variables_are_italic():
    assert re.findall('class="variable">(.)', typeset("$Lev(i) mod Deg(R) ≤ αb$")) == [*"iRαb"]


@given(st.text("$\\<>&^_{}a2² "))
def test_no_text_becomes_markup(text):
    tags = set(re.findall(r"</?(\w*)", typeset(text)))
    assert tags <= {"span", "math", "mi", "mn", "mo", "mrow", "mspace", "msub", "msup"}


@given(st.text("$\\<>&a"))
def test_the_users_text_is_not_typeset(text):
    assert typeset(f"$x$ {verbatim(text)} $y$") == (
        typeset("$x$") + escape(f" “{text}” ") + typeset("$y$")
    )
