"""Every query in docs/cookbook.md, on a made-up experiment whose answers are known."""

import hashlib
import re
from pathlib import Path

import pytest

from support.starvation import INDUCED, N_ABOVE_FDR, write_experiment

PAGE = (Path(__file__).parents[2] / "docs" / "cookbook.md").read_text(encoding="utf-8")
QUERIES = dict(re.findall(r"^## (.*?)$.*?^```sql$(.*?)^```$", PAGE, re.M | re.S))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = write_experiment(tmp_path_factory.mktemp("cookbook"))
    folder.run()
    return folder


@pytest.fixture(scope="module")
def answers(built):
    return {question: built.warehouse.query(sql).to_pydict() for question, sql in QUERIES.items()}


def about(answers, words):
    [answer] = [answer for question, answer in answers.items() if words in question]
    return answer


def test_every_question_has_a_query_that_gives_rows(answers):
    assert len(answers) == PAGE.count("\n## ") == PAGE.count("```sql")
    assert [question for question, columns in answers.items() if not any(columns.values())] == []


def test_answers_are_what_was_planted(answers):
    assert about(answers, "most abundant")["protein_id"][0] == "P00001"
    assert sorted(about(answers, "proteins changed")["protein_id"][:4]) == INDUCED
    assert about(answers, "in common")["term"] == ["stress"]
    assert about(answers, "dropped")["n_rows"] == [N_ABOVE_FDR] * 4


def test_a_count_leads_down_to_its_peptides_spectra_and_file(built, answers):
    count = about(answers, "across samples")["spectral_count"][0]
    assert sum(about(answers, "protein's count")["counted"]) == count
    assert about(answers, "which file")["source"] == ["runs/run0.tsv"] * int(count)
    content = (built.path / "runs" / "run0.tsv").read_bytes()
    assert about(answers, "Which job")["sha256"] == [hashlib.sha256(content).hexdigest()]
