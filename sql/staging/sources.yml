version: 2

sources:
  - name: raw
    description: What was read, with its source, before any threshold.
    tables:
      - {name: sources, description: Each version of each file that was read.}
      - {name: active_sources, description: The versions behind the present results.}
      - {name: level_sources, description: "Those of mRNA, references and standards."}
      - {name: skipped_rows, description: "Rows of a file that left no record, by reason."}
      - {name: identifications, description: "Spectra, peptides or proteins, as the files list them."}
      - {name: runs, description: The runs in each file of identifications.}
      - {name: proteome, description: FASTA entries.}
      - {name: digest, description: The theoretical peptides of target proteins and their base features.}
      - {name: peptides, description: Every identified sequence.}
      - {name: peptide_matches, description: Where identified sequences occur in the proteome.}
      - {name: samples, description: Sample sheets.}
      - {name: libraries, description: The sample sheets of mRNA tables.}
      - {name: listed_samples, description: Samples written in the project file.}
      - {name: mrna, description: mRNA levels.}
      - {name: protein_references, description: Independent protein levels.}
      - {name: expected_peptides, description: Ready O_i values.}
      - {name: standards, description: Known amounts.}
      - {name: properties, description: Numeric properties of proteins.}
      - {name: aliases, description: Other ids of proteins.}
      - {name: genes, description: The genes that search results give proteins.}
      - {name: protein_facts, description: The masses and lengths that tables of proteins give.}
      - {name: scalings, description: The scaling of each study that has its own.}
      - {name: annotations, description: Gene sets.}
      - {name: coding_sequences, description: Coding sequences.}
      - {name: channels, description: The labels of each labelled run.}
      - {name: labels, description: Peptides labelled observed or not.}
      - {name: comparisons, description: The comparisons of the project file.}
      - {name: compared_levels, description: The values that each comparison names.}
      - {name: adjustments, description: The attributes that each comparison adjusts for.}
      - {name: scaling_proteins, description: The proteins that scale_by names.}
      - {name: complexes, description: The complexes of the project file.}
      - {name: models, description: Detectability models.}
      - {name: learning, description: How many rows each model was learned from.}
      - {name: model_validation, description: Out-of-fold scores of the model in use.}
      - {name: model_importance, description: Feature importance in the model in use.}
      - {name: response_model, description: "The model of peptides' intensities, and how well it fits."}
      - {name: retention_model, description: Retention coefficients and window.}
