import pytest
from pytest import approx

from support.given import model_rows
from support.published import SILVA_II, SILVA_III, SILVA_IV, SILVA_V
from support.quantities import column, quantified, query
from support.shares import shared_out


def peptides(rows):
    """From (sample, protein, peptide, intensity)."""
    names = ("plex_key", "protein_id", "peptide_id", "intensity")
    return shared_out([dict(zip(names, row, strict=True)) for row in rows])


def test_top3_of_table_2():
    given = peptides((1, "hbb", i, intensity) for i, intensity in enumerate(SILVA_II))
    [row] = model_rows("int_protein_counts", given)
    assert row["top3"] == approx((172329 + 112603 + 110291) / 3)


@pytest.mark.parametrize(("least", "one"), [(1, 7), (2, None)])
def test_a_protein_with_fewer_peptides_has_the_mean_of_those(least, one):
    given = peptides([(1, "two", 1, 10), (1, "two", 2, 30), (1, "one", 3, 7)])
    rows = model_rows("int_protein_counts", given, top3_min_peptides=least)
    assert column(rows, "top3") == {"two": 20, "one": one}


def test_peptides_must_be_seen_in_k_samples_or_else_k_runs():
    """Samples 1 and 2 are replicates. Sample 3 has none, and its second peptide in two runs."""
    seen = [(1, "P", 1, 10), (1, "P", 2, 900), (2, "P", 1, 20), (3, "P", 1, 500), (3, "P", 2, 40)]
    runs = [(1, 1, 1), (1, 2, 1), (1, 2, 2), (2, 1, 1), (3, 1, 1), (3, 2, 1), (3, 2, 2)]
    given = peptides(seen) | {
        "int_measurements": "from peptides",
        "runs": query(runs, plex_key="int", peptide_id="int", run_number="int"),
        "int_ions": "select *, 'accepted' as outcome from runs",
        "int_samples": query(["1a", "2a", "3b"], sample_id="text", condition="text"),
    }
    rows = model_rows("int_protein_counts", given, top3_min_replicates=2)
    assert column(rows, "top3", "plex_key") == {1: 10, 2: 20, 3: 40}


@pytest.mark.parametrize(
    ("table", "factor", "cv"), [(SILVA_III, 26121, 4.9), (SILVA_IV, 20597, 8.4)]
)
def test_tables_3_and_4(table, factor, cv):
    proteins = {name: {"top3": row[1]} for name, row in table.items()}
    spiked = {name: row[0] for name, row in table.items()}
    [row] = model_rows("response_factors", quantified(proteins, spiked))
    assert (round(row["response_factor"]), round(row["cv_percent"], 1)) == (factor, cv)

    amounts = column(model_rows("protein_amounts", quantified(proteins, {"adh": 10})), "pmol")
    for name, (known, _, calculated, error) in table.items():
        assert round(amounts[name], 1) == calculated
        assert 100 * (amounts[name] / known - 1) == approx(error, abs=0.051)


def test_table_5_and_its_mass_balance():
    # 5 of 200 microlitres of the digest of 5 microlitres of serum were loaded: 8.75 micrograms.
    proteins = {name: {"top3": row[1]} for name, row in SILVA_IV.items()}
    proteins |= {n: {"protein_mass": 1000 * row[0], "top3": row[1]} for n, row in SILVA_V.items()}
    given = quantified(proteins, {n: 1000 * row[0] for n, row in SILVA_IV.items()}, "fmol")
    settings = {"sample_volume_ul": 0.125, "total_protein_ug": 8.75}
    rows = model_rows("protein_amounts", given, **settings)
    # The paper divides by the factor rounded to 20,597.
    for place, name in enumerate(["pmol", "ng", "ug_per_ul", "pmol_per_ml"], 2):
        ours = column(rows, name, method="top3")
        for protein, printed in SILVA_V.items():
            assert ours[protein] == approx(
                printed[place], rel=5e-5, abs=0.5 if name == "pmol_per_ml" else 0.006
            )
    deviations = column(rows, "deviation_factor", method="top3")
    assert (deviations["hba"], deviations["igg"]) == (approx(20597 / 18349, rel=1e-4), None)

    printed_ug = sum(row[3] for row in SILVA_V.values()) / 1000
    [row] = [r for r in model_rows("mass_balance", given, **settings) if r["method"] == "top3"]
    assert (row["n_proteins"], row["ug"]) == (11, approx(printed_ug, rel=1e-4))
    assert row["recovery"] == approx(printed_ug / 8.75, rel=1e-4)


def test_copies_per_cell_from_standards_per_cell_or_from_the_cells_analysed():
    proteins = {"known": {"top3": 50}, "other": {"top3": 100}}
    rows = model_rows("protein_amounts", quantified(proteins, {"known": 3000}, "per_cell"))
    assert column(rows, "copies_per_cell") == approx({"known": 3000, "other": 6000})
    assert column(rows, "pmol") == {"known": None, "other": None}

    settings = {"total_protein_ug": 2, "protein_per_cell_pg": 200}  # 10,000 cells
    rows = model_rows("protein_amounts", quantified(proteins, {"known": 1}, "fmol"), **settings)
    assert column(rows, "copies_per_cell", method="top3")["other"] == approx(2e-15 * 6.02214e19)


def test_without_a_unit_or_a_measured_standard_there_are_no_amounts():
    proteins = {"P": {"top3": 50}, "doubtful": {"top3": 9, "is_confident": False}, "faint": {}}
    given = quantified(proteins, {"P": 5}, unit=None)
    [row] = model_rows("response_factors", given)
    assert (row["unit"], row["response_factor"], row["cv_percent"]) == ("unknown", 10, None)
    assert model_rows("protein_amounts", given) == []
    assert model_rows("mass_balance", quantified(proteins, {"doubtful": 1, "faint": 1})) == []


def test_stoichiometry_is_against_the_first_quantified_subunit():
    proteins = {"ES": {"top3": 100}, "EL": {"top3": 150}, "X": {"top3": 100, "members": "EL2;X"}}
    members = [("GroE", "absent", 1, 1), ("GroE", "groS", 2, 7), ("GroE", "groL", 3, 14)]
    given = quantified(proteins) | {
        "stg_complexes": query(
            [*members, ("unseen", "absent", 1, None)],
            complex="text",
            id="text",
            member_position="int",
            copies="double",
        ),
        "int_id_matches": query(
            [("groS", "ES"), ("groL", "EL"), ("groL", "EL2")], id="text", protein_id="text"
        ),
    }
    names = ("subunit", "reference_subunit", "ratio", "expected_ratio", "deviation_factor")
    rows = model_rows("complex_stoichiometry", given)
    assert [[row[name] for name in names] for row in rows if row["method"] == "top3"] == [
        ["absent", "groS", None, approx(1 / 7), None],
        ["groL", "groS", 2.5, 2, approx(1.25)],
        ["groS", "groS", 1, 1, 1],
    ]
