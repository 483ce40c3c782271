import pickle

import pytest

from rufpp_contracts.enforce import (
    ContractViolation,
    Witness,
    checking,
    clauses_of,
    ensures,
    loop_invariant,
    requires,
)


def below(value, limit):
    return value < limit or Witness("too high", value=value, limit=limit)


@requires("lemma-1", lambda n: below(n, 100))
@ensures("lemma-2", lambda result: below(result, 50))
@ensures("lemma-3", lambda result: below(result, 10), "full")
def identity(n):
    """What it is given."""
    loop_invariant("lemma-4", "identity", below, n, 30)
    return n


def broken(level, n):
    try:
        with checking(level):
            assert identity(n=n) == n
    except ContractViolation as violation:
        return violation.claim, violation.kind, violation.procedure
    return None


def test_each_level_adds_checks():
    assert broken("off", 100) is broken("on", 49) is broken("full", 9) is None
    assert broken("on", 100) == ("lemma-1", "precondition", "identity")
    assert broken("on", 50) == ("lemma-2", "postcondition", "identity")
    assert broken("full", 10) == ("lemma-3", "postcondition", "identity")
    assert broken("full", 30) == ("lemma-4", "loop invariant", "identity")


@pytest.mark.parametrize(("level", "claims"), [("off", 0), ("on", 2), ("full", 4)])
def test_checks_are_counted_by_claim(level, claims):
    with checking(level) as tally:
        identity(1)
        identity(2)
    assert tally == {f"lemma-{i + 1}": 2 for i in range(claims)}


def test_levels_nest_and_the_default_is_on():
    with checking("full") as outer:
        with checking("off"):
            identity(100)
        identity(1)
    assert outer.total() == 4
    assert identity(49) == 49
    with pytest.raises(ContractViolation):
        identity(50)
    assert outer.total() == 4


def test_a_violation_names_the_lemma_and_shows_the_witness_in_any_process():
    with pytest.raises(ContractViolation) as caught:
        identity(50)
    message = "Lemma 2, postcondition of identity: too high (value = 50, limit = 50)"
    assert str(caught.value) == str(pickle.loads(pickle.dumps(caught.value))) == message
    by_name = ContractViolation(**vars(caught.value))
    assert str(pickle.loads(pickle.dumps(by_name))) == message


def test_a_witness_is_false():
    assert not Witness("no") and str(Witness("no")) == "no"


def test_a_procedure_keeps_its_name_and_lists_its_clauses():
    assert (identity.__name__, identity.__doc__) == ("identity", "What it is given.")
    assert [clause.claim for clause in clauses_of(identity)] == ["lemma-1", "lemma-2", "lemma-3"]
    assert clauses_of(below) == ()


def test_checking_undoes_what_importing_crosshair_does_to_icontract(monkeypatch):
    monkeypatch.setattr("icontract._checkers._assert_postconditions", lambda *_, **__: None)

    @ensures("lemma-0", lambda result: Witness("never"))
    def broken():
        return 0

    assert broken() == 0
    with checking("on"), pytest.raises(ContractViolation):
        broken()
