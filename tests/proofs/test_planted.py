import pytest

from rufpp_proofs.planted import catalogue, catchers

BUGS = catalogue()


def test_the_catalogue_is_broad():
    assert len({bug.about for bug in BUGS if bug.file.startswith("rufpp_reference")}) >= 30


@pytest.mark.parametrize("bug", BUGS, ids=lambda bug: bug.about)
def test_it_is_caught(bug):
    assert catchers(bug, first_only=True)


def test_a_harmless_change_is_not():
    assert catchers(BUGS[0]._replace(wrong=f"({BUGS[0].right})")) == []
