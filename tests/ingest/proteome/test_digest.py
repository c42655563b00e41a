from collections import Counter

import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyteomics import mass, parser

from percell.ingest.base.records import COUNTED, DIGEST
from percell.ingest.base.residues import AMINO_ACIDS
from percell.ingest.proteome import digest as digest_module
from percell.ingest.proteome.digest import digest
from percell.ingest.proteome.enzymes import ENZYMES, DigestRule

SITES = {
    "trypsin": r"[KR](?!P)",
    "trypsin/p": r"[KR]",
    "lys-n": r"\w(?=K)",
    "chymotrypsin": r"[FLWY](?!P)",
    "[K]|{P},[X]|[DE]": r"K(?!P)|\w(?=[DE])",
}
proteins = st.lists(st.text(AMINO_ACIDS + "KRPGU", max_size=120), max_size=6)


def rows(sequences, *rule):
    names = pa.array([str(i) for i in range(len(sequences))], pa.string())
    batches = digest(names, pa.array(sequences, pa.string()), DigestRule(*rule))
    found = [row for batch in batches for row in batch.to_pylist()]
    for row in found:
        assert list(row) == list(DIGEST)
        row["peptide"] = sequences[int(row["accession"])][row["start"] - 1 :][: row["length"]]
    return sorted(found, key=lambda row: (int(row["accession"]), row["start"], row["length"]))


def counts(row):
    packed = b"".join(row[f"counts_{c.lower()}"].to_bytes(len(c), "little") for c in COUNTED)
    return Counter(dict(zip(AMINO_ACIDS, packed, strict=True)))


def peptides(sequence, *rule):
    return [row["peptide"] for row in rows([sequence], *rule)]


@given(proteins, st.sampled_from(list(SITES)), st.integers(0, 3))
def test_agrees_with_pyteomics(sequences, enzyme, missed):
    expected = {
        (str(i), start + 1, peptide)
        for i, sequence in enumerate(sequences)
        for start, peptide in parser.xcleave(sequence, SITES[enzyme], missed, 3, regex=True)
        if 250 <= mass.fast_mass(peptide) <= 7500
    }
    found = rows(sequences, enzyme, missed)
    assert sorted((r["accession"], r["start"], r["peptide"]) for r in found) == sorted(expected)
    for row in found:
        peptide = row["peptide"]
        assert row["mass"] == pytest.approx(mass.fast_mass(peptide), abs=1e-5)
        pieces = parser.xcleave(peptide, SITES[enzyme], 0, 1, regex=True)
        assert row["missed_cleavages"] == len(set(pieces)) - 1
        assert counts(row) == Counter("" if row["missed_cleavages"] else peptide.replace("U", ""))


@given(proteins)
def test_batches_change_nothing(sequences):
    whole = rows(sequences)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(digest_module, "_BATCH_RESIDUES", 50)
        assert rows(sequences) == whole


def test_trypsin_does_not_cut_before_proline_even_after_wk():
    assert peptides("AWKPLRGMRPEK", "trypsin", 0) == ["AWKPLR", "GMRPEK"]


def test_a_repeat_counts_each_time():
    assert Counter(peptides("ELVISK" * 3, "trypsin", 0)) == {"ELVISK": 3}


def test_no_peptide_spans_a_stop():
    assert peptides("ELVISKLIVE*DEADKWELL") == [
        *["ELVISK", "ELVISKLIVE", "LIVE"],
        *["DEADK", "DEADKWELL", "WELL"],
    ]


def test_ambiguous_letters_have_a_mass():
    (row,) = rows(["AXBZK"])
    assert row["mass"] == pytest.approx(mass.fast_mass("ALNQK"), abs=2)


def test_the_longest_runs_of_one_residue_are_counted_after_a_longer_one():
    found = rows(["S" * 1000, "G" * 131, "S" * 85, "I" * 66])
    assert list(map(counts, found)) == [Counter(G=131), Counter(S=85), Counter(I=66)]


def test_reads_sliced_and_chunked_arrays():
    sequences = pa.chunked_array([["AAAAK", "ELVISK"], ["LIVESK"]])[1:]
    (batch,) = digest(pa.array(["a", "b", "c"])[1:], sequences, DigestRule())
    assert batch.select(["accession", "mass"]).to_pydict() == {
        "accession": ["b", "c"],
        "mass": pytest.approx([mass.fast_mass("ELVISK")] * 2),
    }


@pytest.mark.parametrize(
    ("rule", "key"),
    [
        (DigestRule(), "[KR]|{P};2"),
        (DigestRule("Trypsin/P"), "[KR]|[X];2"),
        (DigestRule("[r]|{p}, [K]|{P}", 1), "[KR]|{P};1"),
        (DigestRule("[RK]|{P},[KR]|[P]"), "[KR]|[X];2"),
        (DigestRule("LysC", 0), "[K]|{P};0"),
        (DigestRule("asp-n"), "[X]|[D];2"),
    ],
)
def test_equal_rules_have_one_key(rule, key):
    assert rule.key == key


def test_the_table_of_enzymes_is_spelled_canonically():
    assert {name: DigestRule(name).key for name in ENZYMES} == {
        name: f"{rule};2" for name, rule in ENZYMES.items()
    }


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (("tripsin",), "did you mean 'trypsin'"),
        (("[KR]",), r"give a rule such as"),
        (("[X]|[X]",), "cuts everywhere"),
        (("trypsin", -1), "from 0 to 9"),
    ],
)
def test_bad_rules_are_explained(rule, message):
    with pytest.raises(ValueError, match=message):
        DigestRule(*rule)
