"""Small tables of the most common tools, with the fields to compare and their values."""

EVIDENCE = "Sequence | Modified sequence | Raw file | Charge | MS/MS count | Intensity | Decoy"
PEPTIDES = "Sequence | Leading razor protein | Charges | MS/MS Count | Intensity"
PSM = "Spectrum | Peptide | Charge | Assigned Modifications | Intensity | Protein | Mapped Proteins"
DIANN = "Protein.Group | Protein.Names | Genes"

# The table, what it is, the fields to compare, and their values.
USUAL = {
    "maxquant evidence": (
        [EVIDENCE, "AMK | _AM(ox)K_ | r1 | 2 | 0 | 50 | ", "CDK | _CDK_ | r1 | 2 | 3 |  | +"],
        "modified_peptide, spectral_count, intensity, is_decoy, score, probability",
        [("AM(ox)K", 0, 50, False, None, None), (None, 3, None, True, None, None)],
    ),
    "maxquant msms": (
        [
            "Raw file | Scan number | Sequence | Modified sequence | Type",
            "r1 | 5 | AAK | _AAK_ | MULTI-MSMS",
            "r1 | 5 | CCK | _CCK_ | MULTI-SECPEP",
        ],
        "count(distinct spectrum)",
        [(2,)],
    ),
    "maxquant peptides": (
        [
            f"{PEPTIDES} | Experiment a | Experiment b | Experiment c | Identification type c"
            " | Intensity a | Intensity b | Intensity c",
            "AAK | P1 | 2 | 8 | 60 | 3 | 1 | 1 | By matching | 10 | 20 | 30",
        ],
        "run, spectral_count, intensity",
        [("a", 6, 10), ("b", 2, 20), ("c", 0, 30)],
    ),
    "maxquant proteinGroups": (
        [
            "Protein IDs | Majority protein IDs | MS/MS count | Intensity | Intensity L"
            " | Intensity H | Ratio H/L | Only identified by site",
            "P1;P2;P3 | P1;P2 | 4 | 30 | 10 | 20 | 2 | +",
        ],
        "members, spectral_count, intensity, channels, excluded",
        [("P1;P2", 4, 30, [10, 20], "only identified by site")],
    ),
    "fragpipe psm": (
        [PSM, "r.1.05.05.2 | AAK | 2 |  | 0 | rev_P1 | rev_P2, P3"],
        "run, intensity, is_decoy",
        [("r.1", None, False)],
    ),
    "fragpipe combined_protein": (
        [
            "Protein | Protein Probability | Combined Spectral Count | a Spectral Count"
            " | a Total Spectral Count | a Intensity | a MaxLFQ Intensity"
            " | Indistinguishable Proteins",
            "P1 | 0.9 | 2 | 2 | 5 | 10 | 11 | P2, P3",
        ],
        "run, spectral_count, intensity, members, protein_probability",
        [("a", 2, 10, "P1;P2;P3", 0.9)],
    ),
    "sage results": (
        [
            "peptide | proteins | filename | scannr | rank | label | hyperscore | spectrum_q",
            "AM[+16]K | P1 | r1.mzML | scan=1 | 2 | -1 | 20 | 0.5",
        ],
        "peptide, run, rank, is_decoy, q_value",
        [("AMK", "r1", 2, True, 0.5)],
    ),
    "sage lfq": (
        [
            "peptide | charge | proteins | q_value | spectral_angle | a.mzML.gz | b.mzML.gz",
            "AAK | -1 | P1 | 0.001 | 0.9 | 0 | 5",
        ],
        "run, charge, spectral_count, intensity",
        [("b", None, None, 5)],
    ),
    "percolator psms": (
        [
            "PSMId | score | q-value | posterior_error_prob | peptide | proteinIds",
            "r_1_77_2_1 | 3 | 0.001 | 0.25 | K.AAK.R | decoy_P1 | P2",
            "r_2_78_2_1 | 1 | 0.5 | 1 | K.CCK.R | decoy_P1 | decoy_P2",
        ],
        "run, probability, protein, is_decoy",
        [("r_1", 0.75, "P1", False), ("r_2", 0, "P1", True)],
    ),
    "percolator mokapot": (
        [
            "SpecId | Label | Peptide | mokapot score | mokapot q-value | mokapot PEP | Proteins",
            'target_0_1_2_-1 | True | K.AAK.R | 3 | 0.001 | 0 | "P1\tP2"',
        ],
        "run, q_value, protein, is_decoy",
        [(None, 0.001, "P1", False)],
    ),
    "percolator crux": (
        [
            "file_idx | scan | percolator score | percolator q-value | sequence | protein id",
            "0 | 9 | 3 | 0.001 | AAK | P1,P2",
        ],
        "spectrum, peptide, protein",
        [("0_9", "AAK", "P1")],
    ),
    "diann pr_matrix": (
        [f"{DIANN} | Stripped.Sequence | Precursor.Id | D:\\a.raw", "P1 | N | G | AAK | AAK2 | 5"],
        "run, peptide, spectral_count, intensity",
        [("a", "AAK", None, 5)],
    ),
    "diann pg_matrix": (
        [f"{DIANN} | N.Sequences | /x/first.run.d | b.d", "P1;P2 | N | G | 3 | 5 | "],
        "run, members, intensity",
        [("first.run", "P1;P2", 5)],
    ),
    "mascot_csv protein hits": (
        [
            "Significance threshold | 0.05",
            "prot_acc | pep_query | pep_seq | pep_expect | pep_var_mod_pos",
            "P1 | 1 | AMK | 0.01 | 0.010.0 | emPAI | 0.5",
            "P1 | 2 | CCK | 0.5 | ",
            "",
            '"Queries" | "--------"',
            "1 | 2 | 3 | 4 | 5",
        ],
        "modified_peptide, excluded",
        [("AMK[0.010.0]", None), (None, "not significant")],
    ),
    "proteome_discoverer psms": (
        [
            "Annotated Sequence | First Scan | PSM Ambiguity | Confidence | Precursor Abundance",
            "[K].pSAK.[A] | 1 | Rejected | High | 5",
            "[K].AAK.[A] | 2 | Selected | Low | 6",
        ],
        "peptide, intensity, excluded",
        [("PSAK", 5, "rejected"), ("AAK", 6, "low or medium confidence")],
    ),
    "proteome_discoverer proteins": (
        [
            "Master | Accession | Description | # PSMs",
            "IsMasterProtein | P1 | a | 4",
            "IsMasterProteinCandidate | P2 | b | 4",
        ],
        "spectral_count, excluded",
        [(4, None), (4, "not a master protein")],
    ),
    "spectronaut report": (
        [
            "R.FileName | EG.PrecursorId | FG.Quantity | F.PeakArea",
            "r1 | _AAK_.2 | 10,5 | 1",
            "r1 | _AAK_.2 | 10,5 | 2",
            "r1 | _AAK_.3 | 4 | 2",
        ],
        "charge, intensity, file_rows, spectral_count",
        [(2, 10.5, 2, None), (3, 4, 1, None)],
    ),
    "spectronaut protein pivot": (
        ["PG.ProteinGroups | [1] a.raw.PG.Quantity | [2] b.raw.PG.Quantity", "P1 | Filtered | 3"],
        "run, intensity",
        [("b", 3)],
    ),
    "plgs final_peptide": (
        [
            "protein.dataBaseType | peptide.matchType | peptide.seq | precursor.inten",
            "Random | PepFrag1 | AAK | 5",
            "Regular | InSource | AK | 2",
        ],
        "is_decoy, excluded",
        [(True, None), (False, "in-source fragment")],
    ),
    "msstats features": (
        [
            "ProteinName | PeptideSequence | FragmentIon | IsotopeLabelType | Run | Intensity",
            "P1 | AAK | y1 | L | r1 | 1",
            "P1 | AAK | y2 | L | r1 | 2",
            "P1 | AAK | y2 | H | r1 | 9",
        ],
        "intensity, file_rows, excluded",
        [(3, 2, None), (9, 1, "heavy label")],
    ),
}

GROUPS = "Protein IDs | Majority protein IDs"

# The table, the fields to compare, and their values.
VERSIONS = {
    "maxquant modificationSpecificPeptides: Raw file is no run": (
        [
            "Sequence | Modifications | Unique (Groups) | Charges | Raw file | MS/MS Count"
            " | Experiment a | Experiment b",
            "AMK | Oxidation (M) | yes | 2 | r1 | 4 | 3 | 1",
        ],
        "modified_peptide, run, spectral_count",
        [("AMK[Oxidation (M)]", "a", 3), ("AMK[Oxidation (M)]", "b", 1)],
    ),
    "maxquant proteinGroups: from Perseus": (
        [f"LFQ intensity a | Reverse | {GROUPS}", "#!{Type}E | C | T | T", "70 |  | P1 | P1"],
        "run, intensity",
        [("a", 70)],
    ),
    "fragpipe combined_protein: Summarized is no run": (
        [
            "Protein ID | Protein Probability | Summarized Razor Spectral Count"
            " | a Razor Spectral Count | a Total Intensity",
            "P1 | 1 | 5 | 5 | 9",
        ],
        "protein, run, spectral_count, intensity",
        [("P1", "a", 5, 9)],
    ),
    "sage results: early names, saved with decimals": (
        [
            "peptide | proteins | scannr | label | hyperscore | discriminant_score | q_value",
            "AAK | P1 | 5 | 1.0 | 20 | 2 | 0.5",
        ],
        "is_decoy, score, q_value",
        [(False, 2, 0.5)],
    ),
    "diann report: trimmed": (
        [
            "File.Name | Protein.Group | Protein.Names | Genes | Precursor.Id | Precursor.Quantity",
            "a.raw | P1 | N | G | AC(UniMod:4)K2 | 5",
        ],
        "run, peptide, intensity",
        [("a", "ACK", 5)],
    ),
    "diann proteins: a long table is no matrix": (
        ["Run | Protein.Group | Protein.Names | Genes | PG.MaxLFQ", *["1 | P1 | N | G | 3"] * 2],
        "run, intensity",
        [("1", 3)],
    ),
    "diann pg_matrix: added columns": (
        ["Protein.Group | Protein.Names | Genes | Species | N.1.raw", "P1 | N | G | yeast | 3"],
        "run, intensity",
        [("N.1", 3)],
    ),
    "proteome_discoverer proteins: version 1.4": (
        ["Accession | Description | Σ# PSMs | A2: Area | # PSM A2", "P1 | d | 5 | 10 | 5"],
        "run, spectral_count, intensity",
        [("A2", 5, 10)],
    ),
    "proteome_discoverer proteins: peptides nested below": (
        [
            "Checked | Master | Accession | Description | # PSMs | # AAs",
            "False | Master Protein | P1 | d | 4 | 100",
            " | Checked | Confidence | Annotated Sequence | Modifications | # PSMs",
            " | False | High | [K].AAK.[R] |  | 4",
        ],
        "protein, spectral_count",
        [("P1", 4)],
    ),
    "spectronaut report: a missing q-value is no pass": (
        ["R.Label | EG.PrecursorId | EG.Qvalue | FG.Quantity", "r | _AAK_.2 | NaN | 4"],
        "excluded",
        [("not identified in the run",)],
    ),
    "msstats features: Skyline's q-values": (
        [
            "Protein Name | Peptide Modified Sequence | File Name | Area | Detection Q Value",
            "P1 | AAK | a.raw | 5 | 0.5",
        ],
        "q_value",
        [(0.5,)],
    ),
}
