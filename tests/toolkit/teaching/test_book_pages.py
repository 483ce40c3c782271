import inspect
import json
import re
from dataclasses import replace
from html import unescape
from pathlib import Path

import pytest

from browser import LAPTOP, PHONE
from browser import browser as browser
from cheap_ledger import cheap_evidence, document
from rufpp import load
from rufpp.teaching.book import errata
from rufpp.teaching.book.directory import write_book
from rufpp.teaching.book.figures import FIGURES, worked_example
from rufpp.teaching.book.figures.examples import VALLEY
from rufpp.teaching.book.graph import STYLES
from rufpp.teaching.book.layout import laid_out
from rufpp.teaching.book.prose import prose
from rufpp.teaching.book.site import PAGES, book_pages
from rufpp_contracts.enforce import clauses_of
from rufpp_proofs.claims import CHECKS, CLAIMS
from rufpp_proofs.engines.errata import Erratum
from rufpp_proofs.evidence import Outcome
from rufpp_proofs.exercises import EXERCISES
from rufpp_proofs.ledger import Status

ERRATA = {name: check for name, check in CHECKS.items() if isinstance(check, Erratum)}


@pytest.fixture(scope="module")
def ledger():
    return document(cheap_evidence())


@pytest.fixture(scope="module")
def pages(ledger):
    return book_pages(ledger)


@pytest.fixture(scope="module")
def book(pages, tmp_path_factory):
    write_book(directory := tmp_path_factory.mktemp("book"), pages)
    return directory


def text(html):
    return unescape(re.sub(r"<[^>]*>", "", html))


def section(html, name):
    return re.search(rf'<section id="{name}">.*?</section>', html, re.S)[0]


def node(index, claim):
    return re.search(rf'<a href="{claim}.html"><path.*?</a>', index)[0]


def test_the_book_opens_with_vocabulary_example_and_graph(pages):
    assert {*pages} == {*PAGES}
    assert re.findall('<h2 id="(\\w+)"', pages["index.html"])[:3] == [
        "vocabulary",
        "example",
        "graph",
    ]
    assert {*STYLES} == {*Status}


def test_the_worked_example_is_the_shipped_one():
    shipped = load(Path(__file__).parents[3] / "examples/valley.json")
    assert VALLEY.to_json() == shipped.to_json()


def test_each_inequality_under_a_picture_holds():
    figures = [*worked_example(), *(each for name in CLAIMS for each in FIGURES[name]())]
    assert all(each.checks and all(check.holds for check in each.checks) for each in figures)


@pytest.mark.parametrize("claim", CLAIMS.values(), ids=CLAIMS)
def test_a_claims_page(pages, ledger, claim):
    page = pages[f"{claim.id}.html"]
    [entry] = [each for each in ledger["claims"] if each["id"] == claim.id]
    for words in filter(None, [claim.printed, claim.repaired, claim.cited]):
        assert prose(words) in section(page, "statement")
    assert f'">{entry["status"]}</span></h2>' in section(page, "statement")
    assert prose(claim.idea) in section(page, "idea") and "<svg" in section(page, "idea")
    for each in entry["evidence"]:
        assert f'id="check-{each["check"]}"' in page and each["scope"] in text(page)
    assert all(prose(step) in section(page, "evidence") for step in claim.prose)

    contract = section(page, "contract")
    for code in claim.code:
        assert inspect.getsource(code).strip() in text(contract)
        methods = vars(code).values() if inspect.isclass(code) else [code]
        for clause in (each for method in methods for each in clauses_of(method)):
            condition = clause.condition
            for named in map(condition.__globals__.get, condition.__code__.co_names):
                assert not inspect.isfunction(named) or f"def {named.__name__}(" in text(contract)


def test_only_the_claims_own_clauses_are_marked(pages):
    marked = re.findall(r'<span class="hll">(.*)', pages["lemma-18.html"])
    assert {*re.findall(r"lemma-\d+", "".join(marked))} == {"lemma-18"}


@pytest.mark.parametrize("name", ERRATA)
def test_an_erratum_is_drawn_with_what_goes_wrong(pages, name):
    [claim] = [each for each in CLAIMS.values() if ERRATA[name] in each.checks]
    page = pages[f"{claim.id}.html"]
    article = re.search(rf'<article class="erratum" id="{name}">.*?</article>', page, re.S)[0]
    [found] = cheap_evidence()[name]
    assert name in errata.PICTURES and "<svg" in article
    assert ERRATA[name].statement(found.counterexample).complaint in text(article)
    assert prose(ERRATA[name].cause) in article


def test_an_erratum_with_no_picture_of_its_own_is_drawn_plainly(ledger, monkeypatch):
    monkeypatch.setattr(errata, "PICTURES", {})
    drawn = [each.picture.svg() for claim in ledger["claims"] for each in errata.refutations(claim)]
    assert len(drawn) == len(ERRATA) and all("#0" in svg for svg in drawn)


def test_changed_evidence_changes_the_pages(pages):
    found = dict(cheap_evidence())
    step = next(check.name for check in CLAIMS["lemma-20"].checks if check.name in found)
    found[step] = [replace(found[step][0], outcome=Outcome.VIOLATED, detail="<b>x = 7</b>")]
    del found["flow-dec-8r"], found["flow-dec-quarter"]
    changed = book_pages(document(found))

    for claim in "lemma-20", "theorem-24":  # which rests on it
        for book, status in (pages, "proved"), (changed, "violated"):
            assert f'">{status}</span></h2>' in section(book[f"{claim}.html"], "statement")
            assert status in text(drawn := node(book["index.html"], claim))
            assert STYLES[status].colour in drawn
    assert "proved" in text(node(changed["index.html"], "lemma-18"))
    assert f'href="#check-{step}"' in changed["lemma-20.html"]
    assert "&lt;b&gt;x = 7" in changed["lemma-20.html"]

    for book, refuted in (pages, True), (changed, False):
        assert ('<section id="errata">' in book["lemma-9.html"]) == refuted
        assert (">refuted<" in section(book["lemma-9.html"], "statement")) == refuted
        assert ("†" in node(book["index.html"], "lemma-9")) == refuted


def test_the_graph_shows_every_dependency_and_no_arrows_cross():
    layout = laid_out({name: claim.depends_on for name, claim in CLAIMS.items()}, 50)
    at = {place: name for name, place in layout.nodes.items()}
    arrows = {(at[arrow[0]], at[arrow[-1]]) for arrow in layout.arrows}

    def beneath(name):
        return {deep for old, new in arrows if new == name for deep in {old, *beneath(old)}}

    assert len(at) == len(CLAIMS) and layout.crossings == 0
    assert all(old in CLAIMS[new].depends_on for old, new in arrows)
    assert all({*claim.depends_on} <= beneath(name) for name, claim in CLAIMS.items())


def test_every_link_leads_somewhere_in_the_book(pages):
    for name, page in pages.items():
        for target, fragment in re.findall(r'<a [^>]*href="([^"#]*)#?([^"]*)"', page):
            there = pages[target or name]
            assert not fragment or re.search(f'(id|data-step)="{fragment}"', there), name


def test_prose():
    assert prose("`a<b` of Lemma 18, Lemma 81, 2^(i+1), c_max <") == (
        '<code>a&lt;b</code> of <a class="unbroken" href="lemma-18.html">Lemma 18</a>, Lemma 81,'
        " 2<sup>i+1</sup>, c<sub>max</sub> &lt;"
    )


@pytest.mark.parametrize("size", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_each_page_is_quiet_offline_and_fits(browser, book, size):
    for name in PAGES:
        browser.open(book / name, size)
        browser.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
        assert (browser.errors(), browser.requests()) == ([], []), name
        assert not browser.scrolls_sideways(), name
        assert "$" not in browser.evaluate("document.body.innerText"), name


def test_a_reader_goes_from_the_graph_to_a_predicate_and_on(browser, book):
    def click(selector):
        browser.driver.find_element("css selector", selector).click()

    browser.open(book / "index.html")
    click('.graph .wide a[href="lemma-8.html"] text')
    assert browser.driver.title.startswith("Lemma 8")
    assert browser.evaluate("document.querySelector('#statement + section svg').checkVisibility()")
    assert not browser.evaluate("document.getElementById('p1').checkVisibility()")
    click('.hll a[href="#p1"]')
    assert browser.evaluate("document.getElementById('p1').checkVisibility()")
    click("a[rel=next]")
    height = "document.querySelector('math').getBoundingClientRect().height"
    assert browser.driver.title.startswith("Lemma 9") and browser.evaluate(height) > 0
    click('.contents a[href="valley.html"]')
    click("#next")
    assert browser.driver.current_url.endswith("#congestion")
    click("header > a")
    assert browser.driver.current_url.endswith("index.html#example")


def test_each_solution_is_folded_and_is_accepted_as_shown(browser, book, cli, tmp_path):
    browser.open(book / "exercises.html")
    for name in EXERCISES:
        solution = browser.driver.find_element("css selector", f"#{name} .solution pre")
        assert not solution.is_displayed()
        browser.driver.find_element("css selector", f"#{name} .solution summary").click()
        (answer := tmp_path / "answer.json").write_text(solution.text)
        assert json.loads(cli("exercise", name, answer, "--json").out)["mark"] == "solved"
