"""Every query in docs/cookbook.md, on a made-up experiment whose answers are known."""

import hashlib
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from support.projects import percell
from support.starvation import INDUCED, N_ABOVE_FDR, write_experiment

pytestmark = pytest.mark.slow

PAGE = (Path(__file__).parents[2] / "docs" / "cookbook.md").read_text(encoding="utf-8")
SECTIONS = dict(re.findall(r"^## (.*?)$(.*?)(?=^## |\Z)", PAGE, re.M | re.S))


def blocks(language, text=PAGE):
    return re.findall(rf"^```{language}$(.*?)^```$", text, re.M | re.S)


QUERIES = {question: sql for question, text in SECTIONS.items() for sql in blocks("sql", text)}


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
    assert len(answers) == PAGE.count("```sql")
    assert all(question in answers or question.startswith("How do I") for question in SECTIONS)
    assert [question for question, columns in answers.items() if not any(columns.values())] == []


def test_answers_are_what_was_planted(answers):
    assert about(answers, "most abundant")["protein_id"][0] == "P00001"
    assert sorted(about(answers, "proteins changed")["protein_id"][:4]) == INDUCED
    assert about(answers, "samples work")["is_outlier"] == [False] * 4
    assert about(answers, "my gene")["protein_id"] == ["P00021"]
    assert about(answers, "in common")["term"] == ["stress"]
    assert about(answers, "dropped")["n_rows"] == [N_ABOVE_FDR] * 4


def test_a_count_leads_down_to_its_peptides_spectra_and_file(built, answers):
    count = about(answers, "each method")["spectral_count"][0]
    assert sum(about(answers, "protein's count")["counted"]) == count
    assert about(answers, "which file")["source"] == ["runs/run0.tsv"] * int(count)
    content = (built.path / "runs" / "run0.tsv").read_bytes()
    assert about(answers, "Which job")["sha256"] == [hashlib.sha256(content).hexdigest()]


@pytest.fixture(scope="module")
def exported(built):
    for line in "".join(blocks("sh")).split("\npercell ")[1:]:
        done = percell(*line.split(), cwd=built.path)
        assert (done.returncode, done.stderr) == (0, "")
    return built.path


def test_limma_finds_what_was_planted(exported):
    def run(script):
        return subprocess.run(
            ["Rscript", "-e", script], cwd=exported, capture_output=True, text=True
        )

    if not shutil.which("Rscript") or run("library(limma)").returncode:
        pytest.skip("there is no R with limma")
    [script] = blocks("r")
    (exported / "limma.R").write_text(script)
    done = run("source('limma.R'); cat(with(changes, protein_id[logFC > 2 & adj.P.Val < 0.05]))")
    assert sorted(done.stdout.split()) == INDUCED, done.stderr


def test_the_notebook_plots_and_reads_the_same_amounts(exported, answers, monkeypatch):
    monkeypatch.chdir(exported)
    names = {}
    exec("".join(blocks("python")), names)
    amounts = about(answers, "across samples")["amount"]
    assert sorted(names["figure"].data[0].y) == pytest.approx(sorted(amounts))
    assert list(names["starved"]["P00021"]) == pytest.approx(amounts[2:])
