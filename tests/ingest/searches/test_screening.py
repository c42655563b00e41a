"""Numbers that are no plain measurements of one protein in one run."""

import random

import pytest

from percell.ingest.base.errors import InputError
from support.identifications import Loaded, write

MATRIX = {"protein": "protein", "intensity": "s*"}


def matrix(tmp_path, cell, n=60):
    """`cell(level, row, column)` writes each value; levels span 2^20 to 2^30."""
    draw = random.Random(1)
    rows = [
        " | ".join([f"P{i}", *(str(cell(20 + i / 6 + draw.random(), i, j)) for j in range(4))])
        for i in range(n)
    ]
    return write(tmp_path / "matrix.tsv", "protein | s1 | s2 | s3 | s4", *rows)


def said(loaded):
    return " ".join(loaded.summary.notes)


@pytest.mark.parametrize(("base", "cell"), [(2, "10"), (10, "3.0103"), ("e", "6.9315")])
def test_log_undoes_logarithms(tmp_path, base, cell):
    file = write(tmp_path / "a.tsv", "protein | s1 | s2 | s3", f"A | {cell} | -{cell} | 0")
    found = Loaded(file, columns=MATRIX, log=base).column("intensity")
    assert found == pytest.approx([1024, 1 / 1024], rel=1e-4)


@pytest.mark.parametrize(("divisor", "base"), [(1, 2), (3.32, 10)])
def test_logarithms_without_log_give_no_intensities(tmp_path, divisor, base):
    loaded = Loaded(matrix(tmp_path, lambda level, *_: level / divisor), columns=MATRIX)
    assert set(loaded.rows("intensity, excluded")) == {(None, "a logarithm")}
    assert f"Set `log = {base}`" in said(loaded)


def test_centred_logarithms_give_no_amounts(tmp_path):
    loaded = Loaded(matrix(tmp_path, lambda level, *_: level - 25.5), columns=MATRIX, log=2)
    assert loaded.column("count(intensity)") == [240]
    assert loaded.summary.intensity_kind == "scaled"
    assert "no amounts" in said(loaded)


def test_z_scores_give_no_intensities(tmp_path):
    z = [-1.162, -0.387, 0.387, 1.162]  # 1, 2, 3 and 4, standardised
    loaded = Loaded(matrix(tmp_path, lambda _, i, j: z[(i + j) % 4]), columns=MATRIX, log=2)
    assert set(loaded.rows("intensity, excluded")) == {(None, "a z-score")}


def test_small_plain_numbers_are_kept(tmp_path):
    loaded = Loaded(matrix(tmp_path, lambda level, *_: 2 ** (level - 26)), columns=MATRIX)
    assert loaded.column("count(intensity)") == [240]


def test_log_is_refused_for_plain_intensities(tmp_path):
    with pytest.raises(InputError, match="too large for a logarithm"):
        Loaded(matrix(tmp_path, lambda level, *_: 2**level), columns=MATRIX, log=2)


@pytest.mark.parametrize("filler", [lambda _: 1000, lambda _: 5e7, lambda column: 900 + column])
def test_filled_gaps_are_missing(tmp_path, filler):
    file = matrix(tmp_path, lambda level, i, j: filler(j) if (i + j) % 5 == 0 else 2**level)
    loaded = Loaded(file, columns=MATRIX)
    assert loaded.rows("count(intensity), count_if(excluded = 'an imputed value')") == [(192, 48)]
    assert "imputed value" in said(loaded)


def test_rounded_values_are_no_filled_gaps(tmp_path):
    file = matrix(tmp_path, lambda level, *_: f"{2**level:.1e}", n=300)
    assert Loaded(file, columns=MATRIX).column("count(intensity)") == [1200]


def test_a_shared_group_is_not_its_first_member(tmp_path):
    rows = ["A | 100", "B | 200", "A;B | 400", "C | 800", "C;D | 1600"]
    file = write(tmp_path / "a.tsv", "protein | s1", *rows)
    found = Loaded(file, columns=MATRIX).rows("protein, intensity, excluded is null")
    kept = {protein: intensity for protein, intensity, is_kept in found if is_kept}
    assert kept == {"A": 100, "B": 200, "C": 800, "D": 1600}


def test_a_runs_own_verdict_is_obeyed(tmp_path):
    header = "protein | Area a | Area b | Qvalue a | Qvalue b | Found in a | Found in b"
    rows = ["A | 100 | 200 | 0.001 | 0.4 | High | High", "B | 300 | 400 | 0 | 0 | Not Found | High"]
    file = write(tmp_path / "a.tsv", header, *rows)
    loaded = Loaded(file, columns={"protein": "protein", "intensity": "Area *"})
    assert sorted(loaded.rows("intensity, protein_q_value, excluded")) == [
        (100, 0.001, None),
        (200, 0.4, None),
        (300, 0, "not identified in the run"),
        (400, 0, None),
    ]


@pytest.mark.parametrize(
    "heavy", ["K(UniMod:259)", "K[+8.014]", "K(Lys8)", "R[Label:13C(6)15N(4)]"]
)
def test_heavy_peptides_are_a_label_or_else_standards(tmp_path, heavy):
    columns = {"modified_peptide": "peptide", "peptide": "peptide", "intensity": "area"}
    light = [f"AGDLS{a}EF{b}K | {1000 + n}" for n, a in enumerate("ADEFG") for b in "NQ"]
    spiked = write(tmp_path / "a.tsv", "peptide | area", *light, f"AGDLSE{heavy} | 77")
    assert Loaded(spiked, columns=columns).rows("excluded, intensity")[-1] == ("heavy label", 77)
    twins = [row.replace("K |", f"{heavy} |") for row in light]
    labelled = Loaded(write(tmp_path / "b.tsv", "peptide | area", *light, *twins), columns=columns)
    assert "labelled" in said(labelled)


@pytest.mark.parametrize(
    ("tag", "is_label"),
    [
        *((tag, True) for tag in ("[DimethNter0]", "(UniMod:888)", "[+229.2]", "[+304]", "n[230]")),
        *((tag, False) for tag in ("[Acetyl (Protein N-term)]", "(UniMod:1)", "[+42]", "n[43]")),
    ],
)
def test_a_tag_without_channels_takes_the_intensities_away(tmp_path, tag, is_label):
    columns = {"modified_peptide": "peptide", "peptide": "peptide", "intensity": "area"}
    rows = [f"{tag}AGDLS{residue}EFK | {1000 + n}" for n, residue in enumerate("ADEFG")]
    loaded = Loaded(write(tmp_path / "a.tsv", "peptide | area", *rows), columns=columns)
    assert ("labelled" in said(loaded)) == is_label
    assert loaded.column("count(intensity)") == [0 if is_label else 5]


def test_spectronauts_heavy_standard_is_not_added_to_its_light_twin(tmp_path):
    header = (
        "R.FileName | PG.ProteinGroups | EG.ModifiedSequence | FG.LabeledSequence | FG.Quantity"
    )
    rows = [f"r1 | P1 | _AGDLS{a}EFK_ | _AGDLS{a}EFK_ | {1000 * n}" for n, a in enumerate("ADE", 1)]
    heavy = "r1 | P1 | _AGDLSAEFK_ | _AGDLSAEFK[Label:13C(6)15N(2)]_ | 90000"
    loaded = Loaded(write(tmp_path / "a.tsv", header, *rows, heavy))
    assert loaded.column("sum(intensity) filter (where excluded is null)") == [6000]


def test_skylines_heavy_precursors_are_known_by_their_mass(tmp_path):
    header = "Peptide | Protein | Replicate | Precursor Mz | Precursor Charge | Fragment Ion | Area"
    rows = [
        f"AGDLSEFVNK | P1 | r1 | {mz} | 2 | y5 | {area}"
        for mz, area in [(540.27, 30), (544.277, 900)]
    ]
    loaded = Loaded(write(tmp_path / "a.tsv", header, *rows))
    assert loaded.column("sum(intensity) filter (where excluded is null)") == [30]


def test_a_score_among_a_matrixs_runs_is_no_run(tmp_path):
    header = "Protein.Group | Stripped.Sequence | Precursor.Id | a.raw | b.raw | c.raw | STY:79.966"
    file = write(tmp_path / "x.tsv", header, "P1 | AGDLSEK | AGDLSEK2 | 5e5 | 6e5 | 7e5 | 0.98")
    loaded = Loaded(file)
    assert loaded.column("run") == ["a", "b", "c"]
    assert "'STY:79.966'" in said(loaded)


def test_samples_in_rows_are_pointed_out(tmp_path):
    file = write(tmp_path / "a.tsv", "id | P04406 | P60709 | Q8WZ42", "ko_1 | 5e5 | 6e5 | 7e5")
    columns = {"protein": "id", "intensity": ["P*", "Q*"]}
    assert "transpose" in said(Loaded(file, columns=columns))


def test_fragpipes_top_three_is_known_from_its_log(tmp_path):
    header = "Protein | Protein ID | Protein Probability | a Spectral Count"
    header += " | a Intensity | a Unique Intensity"
    file = write(tmp_path / "combined_protein.tsv", header, "sp|P1|X | P1 | 1 | 3 | 900 | 800")
    assert "FragPipe 17" in said(Loaded(file))
    (tmp_path / "log_2022.txt").write_text("ionquant.tp=3\n")
    loaded = Loaded(file)
    assert (loaded.summary.intensity_kind, said(loaded)) == ("molar", "")
