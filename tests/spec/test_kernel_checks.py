"""The checks on the translator and on the proofs can say no."""

from pathlib import Path

import pytest

import enestrom_phragmen
from spec.proofs.agreement.cases import random_cases
from spec.proofs.agreement.gallina import file_for
from spec.proofs.agreement.outcome import REFUSED, outcome
from spec.proofs.coq import build, sources
from spec.proofs.mutants import figure
from spec.proofs.mutants.__main__ import problems
from spec.proofs.mutants.changes import changes
from spec.proofs.translator import HEADER, covered_sources, sections

SOURCES = covered_sources(Path(enestrom_phragmen.__file__).parent)


def test_most_random_cases_reach_their_substitutes_and_some_are_refused():
    refused = [outcome(case)[-1] == REFUSED for case in random_cases(seed=1, number=100)]
    assert 5 < sum(refused) < 50


def test_mutants_include_faults_that_only_a_large_election_shows():
    mutated = [
        c.applied(SOURCES)["equations"] for c in changes({"equations": SOURCES["equations"]})
    ]
    for fault in ("i in tuple(A_k)[:40]", "* v_k if v_k < 7654321 else v_k", "v / (n - 1)"):
        assert any(fault in text for text in mutated)


@pytest.mark.slow
def test_the_figure_counts_the_mutants_of_this_code():
    names = [change.name for change in changes(SOURCES)]
    assert len(set(names)) == len(names) == sum(figure()["fates"].values())
    assert {name for group in figure()["survivors"] for name in group["mutants"]} <= set(names)


@pytest.mark.slow
def test_the_search_exposes_a_survivor_that_changes_a_result():
    planted = [c for c in changes({"procedure": SOURCES["procedure"]}) if c.kind == "planted"]
    (problem,) = problems(SOURCES, planted)
    assert "changes the result of" in problem


@pytest.mark.slow
def test_a_wrong_translation_disagrees_with_python(tmp_path):
    written = sources.written()
    cases = sources.Source("Agreement.v", file_for(list(random_cases(seed=1, number=15))))

    def evaluate(texts):
        generated = sources.Source("Generated.v", "\n".join([HEADER, *sections(texts).values()]))
        for source in (written["Python"], generated, written["Evaluation"], cases):
            build.compile_file(tmp_path, source)

    evaluate(SOURCES)
    wrong = SOURCES["equations"].replace("v_k + v_k_before - v_k_after", "v_k")
    with pytest.raises(build.NotProvedError, match=r"translation_agrees.*random-1-"):
        evaluate(SOURCES | {"equations": wrong})
