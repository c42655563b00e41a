import numpy as np
import pytest
from pytest import approx

from support.given import model_rows
from support.published import ISHIHAMA_I, ISHIHAMA_UG
from support.quantities import column, ishihama_table_1, quantified, query
from support.shares import shared_out


def test_pai_and_empai_of_table_1_and_its_correlation():
    rows = model_rows("int_abundance", ishihama_table_1())
    _, concentration, _, pai, empai = zip(*ISHIHAMA_I, strict=True)
    assert [row["pai"] for row in rows] == approx(pai, abs=0.0051)
    assert [row["empai"] for row in rows] == approx(empai, abs=0.0051)
    r = np.corrcoef([row["pai"] for row in rows], np.log(concentration))[0, 1]
    assert round(r, 2) == 0.89


def test_empai_amounts_of_table_1_deviate_as_published():
    # The paper shares out the mass of all 336 proteins, which it does not list; we, that of its 46.
    rows = model_rows("protein_amounts", ishihama_table_1(), total_protein_ug=ISHIHAMA_UG)
    assert sum(row["ng"] for row in rows) == approx(1000 * ISHIHAMA_UG)
    assert np.mean([row["deviation_factor"] for row in rows]) == approx(1.74, abs=0.1)
    assert sum(row["is_saturated"] for row in rows) == 2  # the paper's two with PAI above 1


@pytest.mark.parametrize(("way", "count"), [("ions", 7), ("sequences", 4), ("nonoverlapping", 3)])
def test_three_ways_to_count_observed_peptides(way, count):
    # Of AAAK, CCCR, DDDK and the missed cleavage AAAKCCCR: start and parent ions.
    peptides = {"AAAK": (1, 3), "CCCR": (5, 1), "AAAKCCCR": (1, 2), "DDDK": (9, 1)}
    rows = [
        {"protein_id": "P", "peptide": peptide, "start": start, "n_ions": ions}
        for peptide, (start, ions) in peptides.items()
    ]
    given = shared_out(rows) | {
        "stg_peptides": "from peptides",
        "int_peptide_proteins": "select *, start as peptide_start from peptides",
    }
    [row] = model_rows("int_protein_counts", given, empai_count=way)
    assert row["observed_peptides"] == count


def test_a_row_of_a_table_of_proteins_is_no_observed_peptide():
    row = {"plex_key": 1, "peptide_id": None, "assigned_id": "P", "spectral_count": 9}
    [found] = model_rows("int_sample_peptides", {"int_measurements": [row | {"intensity": 1}]})
    assert (found["spectral_count"], found["n_ions"]) == (9, 0)


def test_response_ibaq_by_hand():
    seen = {
        "intensity": 960,
        "mean_response": 1.5,
        "measured_peptides": 32,
        "expected_peptides": 32,
    }
    given = quantified({"all": seen, "one": seen | {"measured_peptides": 1}, "none": {}})
    found = column(model_rows("int_abundance", given), "response_ibaq")
    assert found == {"all": approx(20), "one": approx(80), "none": None}  # 32^0.6 = 8


def test_ibaq_nsaf_and_tpa_by_hand():
    names = ("intensity", "ibaq_peptides", "spectral_count", "distributed_count", "protein_length")
    proteins = {
        "A": dict(zip(names, (600, 20, 30, 20, 300), strict=True), protein_mass=30000),
        "B": dict(zip(names, (400, 4, 30, 40, 100), strict=True), protein_mass=10000),
    }
    a, _ = model_rows("int_abundance", quantified(proteins))
    # 0.6 of a milligram, at 30,000 g/mol, is 20,000 pmol.
    expected = {"ibaq": 30, "ribaq": 3 / 13, "nsaf": 1 / 4, "dnsaf": 1 / 7, "tpa": 20000}
    assert {name: a[name] for name in expected} == approx(expected)


@pytest.mark.parametrize(
    ("kind", "tpa", "methods"),
    [
        ("mass", 20000, {"tpa"}),
        ("molar", 6e11 / 22e6, {"tpa", "intensity"}),
        ("mixed", None, set()),
    ],
)
def test_a_protein_value_that_is_no_sum_has_no_ibaq(kind, tpa, methods):
    # As molecules, the two weigh 600 * 30,000 + 400 * 10,000.
    shared = {"intensity_kind": kind}
    given = quantified(
        {"A": shared | {"intensity": 600, "protein_mass": 3e4}, "B": shared | {"intensity": 400}}
    )
    a, _ = model_rows("int_abundance", given)
    assert (a["intensity"], a["ibaq"], a["ribaq"], a["tpa"]) == (600, None, None, approx(tpa))
    estimated = {row["method"] for row in model_rows("int_estimates", given)}
    assert estimated & {"ibaq", "tpa", "intensity"} == methods


def test_zero_denominators_give_null():
    zeros = ("ibaq_peptides", "observable_peptides", "expected_peptides", "protein_length")
    given = quantified({"A": dict.fromkeys(zeros, 0) | {"intensity": 5}})
    [row] = model_rows("int_abundance", given)
    assert {row[name] for name in ("ibaq", "ribaq", "pai", "empai", "apex", "nsaf")} == {None}


def test_total_protein_approach_and_histone_ruler():
    proteins = {
        "H4": {"gene": "H4C1", "intensity": 4, "protein_mass": 10000},
        "actin": {"intensity": 96, "protein_mass": 40000},
    }
    given, settings = quantified(proteins), {"protein_per_cell_pg": 200, "dna_per_cell_pg": 6.5}
    copies = model_rows("protein_amounts", given, **settings)
    copies = column(copies, "copies_per_cell", "method", protein_id="actin")
    assert copies["tpa"] == approx(0.96 * 200e-12 / 40000 * 6.02214e23)
    assert copies["histone_ruler"] == approx(96 / 4 * 6.5e-12 / 40000 * 6.02214e23)
    totals = column(model_rows("mass_balance", given, **settings), "pg_per_cell", "method")
    assert totals == approx({"empai": 200, "tpa": 200, "histone_ruler": 6.5 / 0.04})

    no_histone = quantified({"actin": proteins["actin"]})
    assert model_rows("protein_amounts", no_histone, dna_per_cell_pg=6.5) == []


def test_histones_are_told_from_the_proteins_that_act_on_them():
    genes = ["H1-2", "H2AC4", "H2BC12", "H3-3A", "Hist1h4a", "H2AX", "HTB2", "HHT1"]
    names = [
        "Histone H2B type 1-K OS=Homo sapiens OX=9606",
        "Histone H3.3",
        "Core histone macro-H2A.1",
        "histone H2A.V isoform 2 [Homo sapiens]",
        "histone H4 [Danio rerio]",
        "Histone H2A; core histone protein",
    ]
    other_genes = ["HIS3", "HIS4", "HDAC1", "H2-K1", "HAT1", "H6PD"]
    other_names = [
        "Histone H4 transcription factor",
        "Histone H2A deubiquitinase MYSM1",
        "Histone H3-K9 methyltransferase",
        "Histone deacetylase 1",
        "Methylates histone H3",
    ]
    rows = [(gene, gene, None) for gene in genes + other_genes]
    rows += [(name, None, name) for name in names + other_names]
    entries = ["H4_HUMAN", "H2B1K_MOUSE", "H12_HUMAN", "H31_HUMAN", "H2A1_YEAST"]
    other_entries = ["H17B6_HUMAN", "H3BN98_HUMAN", "H6ST1_HUMAN", "HA1B_MOUSE"]
    rows += [(entry, None, None) for entry in [*entries, *other_entries, "P62805"]]
    given = {
        "int_proteins": query(rows, protein_id="text", gene="text", description="text"),
        "int_protein_names": "select *, protein_id as name from int_proteins",
        "stg_protein_facts": query(
            [("P62805", "sp|P62805|H4_HUMAN", None)],
            protein_id="text",
            listed_id="text",
            description="text",
        ),
    }
    found = {row["protein_id"] for row in model_rows("int_histones", given)}
    assert found == {*genes, *names, *entries, "P62805"}
