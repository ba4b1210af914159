"""A quick subset of the formal checks, and tests of the machinery that they rest on."""

import operator
from fractions import Fraction as F
from itertools import product
from math import ceil, floor
from pathlib import Path

import pytest

import enestrom_phragmen
from enestrom_phragmen.contracts.ratio import Ratio
from enestrom_phragmen.contracts.runner import Verdict, crosshair, verdict_of
from enestrom_phragmen.counting import exact_count
from enestrom_phragmen.field import embedded
from spec.proofs import harnesses, shapes, terms
from spec.proofs.faults import FAULTS, is_caught, verdict_on
from spec.proofs.obligations import BY_ID, verdict_for

ARITHMETIC = [operator.add, operator.sub, operator.mul, operator.truediv]
ORDER = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]
PAIRS = [(-7, 2), (-4, 2), (0, 3), (1, 1), (2, 6), (1, 3), (9, 2)]


@pytest.mark.parametrize(
    "name",
    ["crosshair.equation_10", "crosshair.later_seat", "z3.three_candidates"],
)
def test_the_obligation_is_confirmed(name):
    assert verdict_for(name).status == "confirmed"


def test_a_fault_in_6_is_refuted_by_the_contract_for_10():
    assert verdict_on(FAULTS[0]).status == "refuted"


@pytest.mark.parametrize("fault", FAULTS, ids=[fault.name for fault in FAULTS])
def test_the_fault_has_one_place_and_a_check(fault):
    file = Path(enestrom_phragmen.__file__).parent / f"{fault.module}.py"
    assert file.read_text(encoding="utf-8").count(fault.right) == 1
    assert fault.obligation in BY_ID


@pytest.mark.parametrize(
    "said",
    ["Not confirmed.", "coqc was not found.", "The translator refuses the code: votes.py:3: ..."],
)
def test_a_check_that_did_not_run_has_caught_nothing(said):
    assert not is_caught(Verdict("open", said))


def test_erratum_a_tie_that_goes_the_other_way_breaks_theorem_3_1():
    kinds, weights, m = ["ab", "ax", "bi", "i", "x"], [5, 3, 3, 3, 3, 1], dict.fromkeys("abix", 1)
    before, after = (shapes.election([*kinds, last], weights, 2, m) for last in ("ab", "abi"))
    assert exact_count(before).elected == exact_count(after).elected == ("a", "i")
    assert exact_count(after, choices=["b"]).elected == ("b", "x")


def test_every_harness_is_an_obligation():
    with_contracts = [name for name, f in vars(harnesses).items() if "post:" in (f.__doc__ or "")]
    assert {f"crosshair.{name}" for name in with_contracts} == {
        n for n in BY_ID if n.startswith("crosshair")
    }


@pytest.mark.parametrize(
    "said",
    [
        "f.py:3: info: Not confirmed.",
        "f.py:3: info: Unable to meet precondition.",
        "",
        "f.py:3: info: Confirmed over all paths.\nf.py:4: info: Not confirmed.",
    ],
)
def test_nothing_short_of_a_confirmation_passes(said):
    assert verdict_of(said, "", 0).status == "open"


def test_crosshair_leaves_an_impossible_precondition_open(tmp_path):
    (tmp_path / "vacuous.py").write_text(
        'def f(x: int) -> bool:\n    """\n    pre: x < 0 < x\n    post: __return__\n    """\n    '
        "return False\n"
    )
    verdict = crosshair("vacuous.f", {"PYTHONPATH": str(tmp_path)})
    assert (verdict.status, "Unable to meet precondition" in verdict.detail) == ("open", True)


def test_ratio_agrees_with_fraction():
    numbers = [(Ratio(*pair), F(*pair)) for pair in PAIRS]
    for (a, x), (b, y) in product(numbers, [*numbers, (3, 3), (0, 0), (1, 1), (-2, -2)]):
        for left, right, p, q in (a, b, x, y), (b, a, y, x):
            assert [op(left, right) for op in ORDER] == [op(p, q) for op in ORDER]
            for op in ARITHMETIC[: 4 if q else 3]:
                result = op(left, right)
                assert result.denominator > 0
                assert F(result.numerator, result.denominator) == op(p, q)
        assert (ceil(a), floor(a), bool(a)) == (ceil(x), floor(x), bool(x))
    with pytest.raises(ZeroDivisionError):
        Ratio(1) / Ratio(0, 5)


def test_term_agrees_with_fraction():
    for x, y in product([F(*pair) for pair in PAIRS[::2]], [F(-7, 2), F(2)]):

        def agrees(p, x=x, y=y):
            a, b = p.reals("a b")
            p.assume(a == embedded(x, p.one) and b == embedded(y, p.one))
            return (
                [op(a, b) for op in ORDER] == [op(x, y) for op in ORDER]
                and all(op(a, b) == embedded(op(x, y), p.one) for op in ARITHMETIC)
                and (ceil(a), floor(a), 1 - a) == (ceil(x), floor(x), embedded(1 - x, p.one))
            )

        assert terms.prove(agrees).status == "confirmed"


def test_z3_refutes_what_is_false_and_leaves_open_what_is_vacuous():
    def one_exception(p):
        (x,) = p.reals("x")
        return 3 * x != 1

    def divides_by_zero(p):
        (x,) = p.non_negative("x")
        return x / x == 1

    def vacuous(p):
        (x,) = p.positive("x")
        p.assume(x < 0)
        return True

    assert terms.prove(one_exception) == ("refuted", "false at x = 1/3")
    assert terms.prove(divides_by_zero) == ("refuted", "division by zero at x = 0")
    assert terms.prove(vacuous).status == "open"


def test_code_that_raises_leaves_its_obligation_open(monkeypatch):
    monkeypatch.setattr("enestrom_phragmen.equations.allocation", lambda n, i_star: {})
    status, detail = verdict_for("z3.three_candidates")
    assert (status, "KeyError" in detail) == ("open", True)


def test_unknown_is_a_failure(monkeypatch):
    monkeypatch.setattr(terms, "RESOURCES", 1)
    verdict = verdict_for("z3.three_candidates")
    assert (verdict.status, "unknown" in verdict.detail) == ("open", True)
