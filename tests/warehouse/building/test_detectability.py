"""Which model is used, and when it may change."""

import random

import pytest
from scipy.io import arff

from percell import PercellError
from support.projects import Folder

RESIDUES = "ACDEFGHLMNQSTVWY"


def add_deep_run(folder, name, seed):
    """A run of 40 made-up proteins, in which peptides of middling length are seen."""
    chance = random.Random(0)
    peptides = [
        ["".join(chance.choices(RESIDUES, k=chance.randint(3, 24))) + "K" for _ in range(20)]
        for _ in range(40)
    ]
    folder.fasta({f"P{i}": "".join(pieces) for i, pieces in enumerate(peptides)})
    chance = random.Random(seed)
    seen = [p for pieces in peptides for p in pieces if 7 < len(p) < 22 and chance.random() < 0.9]
    folder.spectra(name, **dict.fromkeys(seen, 3))


def model(folder):
    return folder.rows("select origin, model_id from marts.model_performance")[0]


def test_a_model_is_trained_once_kept_and_reused(folder, tmp_path_factory):
    add_deep_run(folder, "a", seed=1)
    folder.run()
    first, apex = model(folder), folder.counts("apex")
    assert first[0] == "trained"
    assert folder.rows("select auc > 0.9 from marts.model_performance") == [(True,)]

    add_deep_run(folder, "b", seed=2)
    folder.run()
    assert model(folder) == first
    kept = "select protein_id, apex from marts.protein_abundance where sample_id = 'a'"
    assert dict(folder.rows(kept)) == pytest.approx(apex, rel=1e-12)

    other = Folder(tmp_path_factory.mktemp("other"))
    folder.warehouse.train(save=other.path / "deep.model")
    assert model(folder) != first
    other.spectra("a", alpha_1=1)
    other.configure(detectability={"model": "deep.model"})
    other.run()
    assert model(other) == ("saved", model(folder)[1])
    other.configure(detectability={"model": "deep.model"}, settings={"missed_cleavages": 1})
    with pytest.raises(PercellError, match=r"deep\.model: the model was trained for the digest"):
        other.warehouse.run()


def test_labels_that_teach_nothing_give_a_warning(folder):
    chance = random.Random(0)
    rows = [("".join(chance.choices(RESIDUES, k=12)), int(i % 8 == 0)) for i in range(400)]
    folder.table("labels.tsv", "peptide observed", rows)
    folder.configure(identifications=[], detectability={"labels": {"path": "labels.tsv"}})
    assert any("F-measure" in warning for warning in folder.run().warnings)
    assert folder.rows(
        "select n_peptides, true_positives + false_negatives from marts.model_performance"
    ) == [(400, 50)]
    folder.warehouse.export("arff", folder.path / "train.arff")
    data, _ = arff.loadarff(folder.path / "train.arff")
    assert (len(data), (data["observed"] == b"1").sum(), set(data["length"])) == (400, 50, {12})


def test_without_any_model_apex_is_null_and_the_rest_stands(folder):
    folder.spectra("a", alpha_1=2)
    folder.configure(settings={"enzyme": "lys-c"})
    assert any("O_i and APEX are NULL" in warning for warning in folder.run().warnings)
    assert folder.rows("select apex, nsaf from marts.protein_abundance") == [(None, 1)]


def test_the_digest_follows_the_rule_and_shows_its_residue_counts(folder):
    folder.fasta({"ONE": "ACCDDDEFGHILMNPQSSTVWYYK" + "G" * 130, "TWO": "ELVISRLIVES"})
    query = "select theoretical_peptides from marts.protein_detectability order by protein_id"
    for missed_cleavages, expected in [(0, [(2,), (2,)]), (1, [(2,), (3,)])]:
        folder.configure(identifications=[], settings={"missed_cleavages": missed_cleavages})
        folder.run()
        assert folder.rows(query) == expected
    digest = "from intermediate.int_digest where missed_cleavages = 0"
    for peptide, *counts in folder.rows(f"select peptide, columns('^n_') {digest}"):
        assert counts == [peptide.count(residue) for residue in "ACDEFGHIKLMNPQRSTVWY"]


def test_a_peptide_has_its_letters_and_flanks_from_its_protein(folder):
    folder.fasta({"ONE": "MKELVISRLIVESKAA", "rev_ONE": "AAKSEVILRSIVLEKM"})
    folder.configure(identifications=[], settings={"missed_cleavages": 1})
    folder.run()
    assert folder.rows(
        "select flank_before, peptide, flank_after from intermediate.int_digest"
        " order by peptide_start, peptide_length"
    ) == [
        ("", "MKELVISR", "LIVE"),
        ("MK", "ELVISR", "LIVE"),
        ("MK", "ELVISRLIVESK", "AA"),
        ("VISR", "LIVESK", "AA"),
        ("VISR", "LIVESKAA", ""),
    ]
