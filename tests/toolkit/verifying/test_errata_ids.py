from pathlib import Path

from cheap_ledger import cheap_evidence, document

PAGE = (Path(__file__).parents[3] / "docs/errata.md").read_text(encoding="utf-8")


def test_an_erratum_is_named_by_its_lemma_and_keeps_its_released_letter():
    claims = document(cheap_evidence())["claims"]
    letters = {each["id"]: each["finding"] for claim in claims for each in claim["errata"]}
    assert "".join(letters.values()) == "IBCDFGH"
    for name, letter in letters.items():
        assert name.startswith("lemma-")
        assert f'<a id="{name}"></a><a id="{letter.lower()}-' in PAGE
