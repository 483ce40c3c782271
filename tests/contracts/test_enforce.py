import asyncio
import pickle
import threading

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


def test_an_unknown_level_is_refused():
    with pytest.raises(ValueError, match="off, on, full, not 'ON'"), checking("ON"):
        pass


def test_a_condition_gets_its_arguments_however_they_are_passed():
    seen = []

    @ensures("lemma-0", lambda result, b, a: seen.append((a, b, result)) is None)
    def minus(a, b=1):
        return a - b

    @requires("lemma-0", lambda rest, last: seen.append((rest, last)) is None)
    def spread(*rest, last=9):
        pass

    @requires("lemma-0", lambda rest: seen.append(rest) is None)
    def mixed(first, *rest):
        pass

    minus(5, 2), minus(5), minus(b=2, a=5), minus(5, b=3), spread(1, 2), mixed(1, 2)
    assert seen == [(5, 2, 3), (5, 1, 4), (5, 2, 3), (5, 3, 2), ((1, 2), 9), (2,)]
    with pytest.raises(TypeError):
        minus()


@pytest.mark.parametrize(
    ("attach", "condition", "name"),
    [(requires, lambda result: True, "result"), (ensures, lambda m: True, "m")],
)
def test_a_condition_that_names_no_argument_is_refused_at_once(attach, condition, name):
    with pytest.raises(TypeError, match=f"of lemma-0 cannot take {name}"):
        attach("lemma-0", condition)(lambda n: n)


def test_only_true_passes():
    with pytest.raises(ContractViolation):
        requires("lemma-0", lambda: "a true value")(lambda: None)()


def test_recursive_calls_are_checked():
    @requires("lemma-0", lambda n: below(-n, 0))
    def down(n):
        return n and down(n - 1)

    with pytest.raises(ContractViolation):
        down(3)


def test_calls_that_overlap_in_threads_are_each_checked():
    all_inside = threading.Barrier(4, timeout=30)

    @ensures("lemma-0", lambda result: below(result, 1))
    def meet(n):
        if n:
            all_inside.wait()
        return n

    async def four():
        meet(0)
        calls = [asyncio.to_thread(meet, 1) for _ in range(4)]
        return await asyncio.gather(*calls, return_exceptions=True)

    assert [type(each) for each in asyncio.run(four())] == 4 * [ContractViolation]


def test_a_thread_that_turns_contracts_off_leaves_the_others_on():
    is_off, may_end = threading.Event(), threading.Event()

    def stay_off():
        with checking("off"):
            is_off.set()
            may_end.wait(30)

    (other := threading.Thread(target=stay_off)).start()
    is_off.wait(30)
    try:
        with pytest.raises(ContractViolation):
            identity(100)
    finally:
        may_end.set()
        other.join()
