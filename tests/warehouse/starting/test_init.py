"""The project files that `init` writes."""

import random
import re

import pytest

import percell
from percell.config.project import load_project
from percell.starting.scaffold import start
from support.projects import PEPTIDES, Folder

PAIR = PEPTIDES["alpha_1"], PEPTIDES["beta_1"]


@pytest.fixture
def folder(tmp_path):
    made = Folder(tmp_path)
    made.project.unlink()
    return made


def init(folder, *names):
    """The project, and the doubts that the terminal gets, each of which must be a comment too."""
    _, doubts = start([folder.path / name for name in names or [""]], folder.project, None)
    comments = " ".join(re.findall("(?m)^# (.*)", folder.project.read_text()))
    assert all(doubt[-30:] in comments for doubt in doubts)
    return load_project(folder.project), "\n".join(doubts)


def compared(project):
    return [(comparison.a, comparison.b) for comparison in project.comparisons]


def test_one_glob_and_a_draft_that_overwrites_nothing(folder):
    for run in ("x1", "x2", "=x3"):
        folder.spectra(run, alpha_1=2)
    kept = folder.write("samples.tsv", "mine")
    project, doubts = init(folder, "proteome.fasta", "runs")
    assert [entry.path for entry in project.identifications] == ["runs/*.tsv"]
    assert [entry.path for entry in project.samples] == ["samples-2.tsv"]
    assert kept.read_text() == "mine"
    draft = (folder.path / "samples-2.tsv").read_text()
    assert draft == "run\tsample\tcondition\n./=x3\t\t\nx1\t\t\nx2\t\t\n"
    assert "draft" in doubts


def test_a_glob_takes_in_no_file_that_was_not_named(folder):
    for run in ("x1", "x2", "x3"):
        folder.spectra(run, alpha_1=2)
    project, _ = init(folder, "proteome.fasta", "runs/x1.tsv", "runs/x2.tsv")
    assert [entry.path for entry in project.identifications] == ["runs/x1.tsv", "runs/x2.tsv"]


def test_a_draft_keeps_the_design_that_a_file_states(folder):
    header = "Sequence\tRaw file\tMS/MS count\tExperiment\tFraction\tIntensity\tModified sequence\n"
    runs = [("r1", "a", 1), ("r2", "a", 2), ("r3", "b", 1)]
    rows = [f"{PAIR[0]}\t{r}\t1\t{e}\t{f}\t1000\t_{PAIR[0]}_\n" for r, e, f in runs]
    folder.write("txt/evidence.txt", header + "".join(rows))
    folder.table("txt/other.txt", "a b", [("x", 1)])
    project, doubts = init(folder)
    assert [entry.path for entry in project.identifications] == ["."]
    assert "other.txt" in doubts
    folder.run()
    samples = dict(folder.rows("select run_id, sample_id from marts.runs"))
    assert samples == {"r1": "a", "r2": "a", "r3": "r3"}


def test_a_sheet_in_its_own_words_and_no_fasta(folder):
    (folder.path / "proteome.fasta").unlink()
    names = {"m1": "WT", "m2": "WT", "m3": "ko", "m4": "ko"}
    folder.table("design.tsv", "Tube Genotype", names.items())
    for number, name in enumerate(names):
        rows = [(f"P0000{n}", 1000 * n + number) for n in range(1, 6)]
        folder.table(f"runs/2024_{name}_hf.tsv", "Accession Intensity", rows)
    project, doubts = init(folder)
    assert compared(project) == [("ko", "WT")]
    assert "'Genotype' is taken for the condition" in doubts
    folder.run()
    assert dict(folder.rows("select sample_id, condition from marts.samples")) == names


def test_a_draft_of_runs_with_spaces_in_their_names_can_be_read(folder):
    rows = "".join(f"P0000{n}\t{1000 * n}\t{1100 * n}\n" for n in range(1, 6))
    (folder.path / "proteins.tsv").write_text(f"Accession\tIntensity wt 1\tIntensity ko 1\n{rows}")
    init(folder, "proteins.tsv")
    folder.run()
    assert folder.ledger("samples.tsv") == {"counted": 2}


def test_channels_in_logarithms_are_compared_by_a_sheet_of_labels_alone(folder):
    labels = ["126", "127N", "127C", "128N"]
    rows = [(f"P{n:05}", *(20.01 + n / 7 + i / 53 for i in range(4))) for n in range(30)]
    folder.table("proteins.tsv", " ".join(["Accession", *labels]), rows)
    folder.table("design.tsv", "label condition", zip(labels, ["wt", "ko"] * 2, strict=True))
    project, _ = init(folder, "proteins.tsv", "design.tsv")
    assert [entry.log for entry in project.identifications] == [2]
    assert compared(project) == [("ko", "wt")]


def test_negative_numbers_are_logarithms(folder):
    rows = [(f"P0000{n}", n - 4.5, n - 4.25) for n in range(1, 9)]
    folder.table("proteins.tsv", "Accession s1 s2", rows)
    project, doubts = init(folder, "proteins.tsv")
    assert [entry.log for entry in project.identifications] == [2]
    assert "negative" in doubts


def test_a_matrix_with_samples_in_rows_is_pointed_out(folder):
    genes = [f"GENE{n}" for n in range(30)]
    rows = [(name, *(1e6 * (n + 1) + i for n in range(30))) for i, name in enumerate("abc")]
    folder.table("matrix.tsv", " ".join(["sample", *genes]), rows)
    assert "transpose" in init(folder, "matrix.tsv")[1]


def test_repeated_samples_of_a_patient_get_a_subject(folder):
    folder.table("wide.tsv", "peptide r1 r2 r3 r4", [(p, *[5000.5] * 4) for p in PAIR])
    rows = [
        (f"r{i + 1}", "ko" if i < 2 else "wt", f"p{i // 2}", 40 + i, "fm"[i % 2]) for i in range(4)
    ]
    folder.table("sheet.tsv", "run condition Patient_ID age sex", rows)
    project, doubts = init(folder)
    assert [(c.subject, c.adjust_for) for c in project.comparisons] == [("patient_id", [])]
    assert 'covariates = ["age"]' in doubts
    assert 'adjust_for = ["sex"]' in doubts


def test_every_pair_is_compared_without_a_control(folder):
    folder.table("wide.tsv", "peptide r1 r2 r3 r4 pI", [(p, *[5000.5] * 4, 7) for p in PAIR])
    folder.table("sheet.tsv", "run condition", [("r1", "x"), ("r2", "y"), ("r3", "z")])
    folder.table("rna.tsv", "gene tpm", [("unknown_1", 5)])
    project, doubts = init(folder)
    assert project.identifications[0].columns == {"peptide": "peptide", "intensity": "r*"}
    assert compared(project) == [("y", "x"), ("z", "x"), ("z", "y")]
    assert not project.mrna
    for said in ("does not list these runs: r4", "lacks its ids, such as unknown_1"):
        assert said in doubts


@pytest.mark.parametrize(
    ("enzyme", "site"),
    [("trypsin", "(?<=[KR])(?!P)"), ("lys-c", "(?<=K)(?!P)"), ("asp-n", "(?=D)")],
)
def test_the_enzyme_comes_from_the_peptides(folder, enzyme, site):
    chain = "".join(random.Random(1).choices("ACDEFGHKLMNPQRSTVWY", k=3000))
    folder.fasta({"LONG": chain})
    folder.spectra("a", **{piece: 1 for piece in re.split(site, chain) if 6 < len(piece) < 40})
    project, doubts = init(folder)
    assert (project.settings.enzyme, doubts) == (enzyme, "")


def test_init_returns_the_path_and_keeps_an_existing_file(folder):
    assert percell.init(project=folder.project) == folder.project
    assert load_project(folder.project).proteome[0].path == "proteome.fasta"
    with pytest.raises(percell.PercellError, match="exists already"):
        percell.init(project=folder.project)
