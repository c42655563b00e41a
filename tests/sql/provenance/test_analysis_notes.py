from support.projects import PEPTIDES, read_marts

ANALYSES = {
    "response_factors", "protein_amounts", "mass_balance", "complex_stoichiometry",
    "reproducibility", "count_normality", "detectability_gain", "protein_per_mrna_bins",
    "protein_per_mrna_histogram", "protein_per_mrna_trends", "high_confidence_proteins",
    "property_correlations", "sequence_bias", "enrichment",
}  # fmt: skip


def empty_and_explained(folder):
    empty = {name for name, rows in read_marts(folder.database).items() if not rows}
    explained = {name for (name,) in folder.rows("select subject from marts.notes")}
    return empty & ANALYSES, explained & ANALYSES


def test_with_only_a_fasta_every_analysis_is_empty_and_says_why(folder):
    folder.configure(identifications=[])
    folder.run()
    assert empty_and_explained(folder) == (ANALYSES, ANALYSES)


def test_notes_go_as_their_inputs_come(folder):
    intensities = {"alpha_1": 800, "gamma_1": 400, "delta_1": 100}
    folder.table("runs/a.tsv", "peptide area", [(PEPTIDES[k], v) for k, v in intensities.items()])
    folder.table("standards.tsv", "protein amount", [("DELTA", 50)])
    folder.configure(
        identifications=[{"path": "runs/a.tsv", "columns": {"peptide": 1, "intensity": 2}}],
        standards=[{"path": "standards.tsv", "unit": "fmol"}],
        complexes=[{"name": "dimer", "members": ["GAMMA", "ALPHA"]}],
        settings={"total_protein_ug": 1, "dna_per_cell_pg": 6.5},
    )
    folder.run()
    empty, explained = empty_and_explained(folder)
    assert explained == empty | {"protein_amounts"}
    assert folder.rows(
        "select ratio from marts.complex_stoichiometry where method = 'top3' and subunit = 'ALPHA'"
    ) == [(2,)]
    notes = str(folder.rows("select message from marts.notes where subject = 'protein_amounts'"))
    assert "no protein that is named as a histone" in notes
    assert "top3" not in notes
