"""The rows that readers write: for each table, its columns and their DuckDB types.

A reader leaves out what its file does not have, and those columns are NULL. Nothing is
filtered by a threshold here.
"""

from percell.ingest.base.residues import AMINO_ACIDS

# Every row says where it came from. Over one file, the sum of `file_rows` plus the reader's
# `Summary.skipped` is the number of rows in the file's table.
ORIGIN = {
    "row_number": "BIGINT",  # place in the file, rising: the line, or the count of XML records
    "file_rows": "INTEGER",  # 1; 0 for the later cells of a wide row; n for n rows merged into one
}

IDENTIFICATIONS = ORIGIN | {
    "run": "VARCHAR",  # without folders and endings; NULL if the file names none
    "spectrum": "VARCHAR",  # unique within the run; NULL unless the row is one spectrum's hit
    "rank": "INTEGER",  # among the spectrum's hits; NULL means first
    "peptide": "VARCHAR",  # plain capital letters; NULL in a table of proteins
    "modified_peptide": "VARCHAR",  # any spelling that tells forms apart; NULL if unmodified
    "charge": "INTEGER",
    "spectral_count": "DOUBLE",  # 1 for a spectrum; 0 if matched between runs; NULL if not counted
    "intensity": "DOUBLE",  # positive or NULL; the spectra of one ion may repeat its intensity
    # Of labelled samples: each channel's intensity, positive or NULL, in the order of CHANNELS.
    # Unlike `intensity`, which is then that of all channels together, they add up over spectra.
    "channels": "DOUBLE[]",
    "retention_time": "DOUBLE",  # in any one unit per run
    "score": "DOUBLE",  # higher is better; NULL where the tool has filtered the file already
    "probability": "DOUBLE",  # that the hit is right: 1 - PEP
    "q_value": "DOUBLE",
    "is_decoy": "BOOLEAN",  # every protein that the file lists for the row is a decoy
    "is_contaminant": "BOOLEAN",
    "protein": "VARCHAR",  # the first listed, in any id form, without its decoy marker
    "is_assigned": "BOOLEAN",  # the file's own inference gives the row to `protein`, and is kept
    "members": "VARCHAR",  # of an assigned protein's group, itself included, joined by ";"
    "protein_probability": "DOUBLE",
    "protein_q_value": "DOUBLE",
    "excluded": "VARCHAR",  # why the file itself says that the row is no evidence
    # Set if `is_contaminant`: the listed ids that bear a contaminant's marker, without it and
    # joined by ";"; or else `protein`.
    "contaminants": "VARCHAR",
    # The design that the file states, the same in all rows of a run. Runs of one sample and
    # fraction are repeated injections; with no fraction, the file does not say what they are.
    "stated_sample": "VARCHAR",
    "stated_condition": "VARCHAR",
    "stated_fraction": "VARCHAR",
    "stated_attributes": "VARCHAR",  # a line "attribute<tab>value" for each further column
}

# A row for each label in each labelled run.
CHANNELS = {
    "run": "VARCHAR",
    "place": "INTEGER",  # from 1
    "label": "VARCHAR",
    "spellings": "VARCHAR[]",  # what a sheet's `label` may be for it
    "stated_sample": "VARCHAR",
    "stated_condition": "VARCHAR",
    "stated_attributes": "VARCHAR",
    "is_empty": "BOOLEAN",  # by the file's own word, or for want of any value
    "looks_like": "VARCHAR",  # "carrier" or "empty", by its signal beside the other channels'
}

PROTEINS = ORIGIN | {
    "accession": "VARCHAR",  # a decoy has its target's
    "kind": "VARCHAR",  # target, decoy or contaminant
    "gene": "VARCHAR",
    "description": "VARCHAR",
    "other_ids": "VARCHAR[]",  # every other id in the header, the whole first word included
    "sequence": "VARCHAR",  # capital letters; "*" only where a stop lies inside
    "residue_counts": "INTEGER[]",  # in the order of AMINO_ACIDS
}

# A peptide's counts of these residues share a number: a byte each, from the lowest. Only fully
# cleaved peptides need them, for their retention times; the others have 0.
COUNTED = (AMINO_ACIDS[:8], AMINO_ACIDS[8:16], AMINO_ACIDS[16:])

# A peptide's letters and flanks are those of its protein's sequence, and are not stored again.
DIGEST = {
    "accession": "VARCHAR",
    "start": "INTEGER",  # from 1
    "length": "SMALLINT",
    "mass": "DOUBLE",  # monoisotopic and neutral, in Da
    "missed_cleavages": "TINYINT",
} | {f"counts_{residues.lower()}": "BIGINT" for residues in COUNTED}

# mRNA and protein levels, ready O_i values, amounts of standards and numeric properties.
LEVELS = ORIGIN | {
    "id": "VARCHAR",  # in any form
    "column_name": "VARCHAR",  # the sample or property, where several columns are read
    "value": "DOUBLE",  # as written: not scaled, and still a logarithm if it was one
    "length": "DOUBLE",  # of the transcript in bases, where the file has it
}

SAMPLES = ORIGIN | {
    "run": "VARCHAR",  # from the column that most likely holds the runs
    "sample": "VARCHAR",
    "condition": "VARCHAR",
    "has_sample": "BOOLEAN",  # false where `sample` is only the run's name
    "fraction": "VARCHAR",
    "injection": "VARCHAR",  # tells the repeated injections of a sample apart
    "is_excluded": "BOOLEAN",  # by a column such as `exclude` or `include`
    # These are set in a sheet of labelled samples.
    "label": "VARCHAR",  # as `kits.label_of` spells it; "#3" for the third of a kit
    "plex": "VARCHAR",  # as named, or as the samples that its runs share show it
    "role": "VARCHAR",  # sample, reference, carrier or empty, where the sheet says
    "fits_any_run": "BOOLEAN",  # the sheet names no runs, and one plex at most
    # These four lists have a place for `run`, and then one for each column of the sheet.
    "cells": "VARCHAR[]",  # NULL where missing
    "run_names": "VARCHAR[]",  # the cell as a run's name: with its folders, without its endings
    "run_ranks": "INTEGER[]",  # 1 for `run`; NULL for a column that cannot hold the runs
    "attributes": "VARCHAR[]",  # the attribute that the column gives, if it gives one
}

ALIASES = ORIGIN | {
    "protein": "VARCHAR",
    "alias": "VARCHAR",
    "gene": "VARCHAR",  # the row's, where a header says that its column holds genes
}

# The distinct pairs in a file of search results. The ledger counts its rows as identifications.
GENES = {
    "protein": "VARCHAR",
    "gene": "VARCHAR",
    "is_sure": "BOOLEAN",  # false if it is only the one gene of a group that the protein is in
}

# What a table of proteins says of the protein that leads each row.
PROTEIN_FACTS = {
    "protein": "VARCHAR",
    "description": "VARCHAR",
    "mass": "DOUBLE",  # in Da
    "length": "BIGINT",
    "ibaq_peptides": "BIGINT",  # what the table's own iBAQ divides by
}

ANNOTATIONS = ORIGIN | {
    "id": "VARCHAR",
    "term": "VARCHAR",
    "term_name": "VARCHAR",
    "category": "VARCHAR",  # such as GO's aspect
}

CODING_SEQUENCES = ORIGIN | {"id": "VARCHAR", "sequence": "VARCHAR"}

LABELS = ORIGIN | {"peptide": "VARCHAR", "is_observed": "BOOLEAN", "protein": "VARCHAR"}
