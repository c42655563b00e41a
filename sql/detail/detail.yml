version: 2

models:
  - name: peptides
    description: >-
      One row for each sample, protein and peptide that it has a share of. share times
      spectral_count adds up to the protein's count, and intensity_share times intensity to its
      intensity.
    columns:
      - name: sample_id
        description: The sample.
      - name: protein_id
        description: The protein that leads the group.
      - name: peptide
        description: The sequence, without modifications.
      - name: peptide_start
        description: Its first place in the protein, of those that fit the enzyme best; in residues from 1.
      - name: is_unique
        description: Whether it is a unique peptide, which no other group contains.
      - name: share
        description: The protein's part of the spectra, or without any of the intensity; from 0 to 1.
      - name: spectral_count
        description: The peptide's spectra, before sharing.
      - name: intensity
        description: The peptide's intensity before sharing, in the file's units.
      - name: intensity_share
        description: The protein's part of the intensity, from 0 to 1.

  - name: spectra
    description: >-
      One row for each row of a file of identifications, run, and protein that has a share of it.
      Filter on sample_id: it is computed when asked. A labelled row stands once for each sample
      of its plex, with that channel's intensity and no spectral count.
    columns:
      - name: sample_id
        description: The sample.
      - name: run_id
        description: The run.
      - name: source
        description: >-
          The file as the project names it, with a suffix if it is read in several ways.
      - name: row_in_file
        description: The row's place in the file, from 1.
      - name: spectrum
        description: Its name in the run. NULL for a row that is not one spectrum.
      - name: peptide
        description: The sequence, without modifications.
      - name: modified_peptide
        description: As the file writes it.
      - name: charge
        description: The precursor's charge.
      - name: spectral_count
        description: Spectra in the row.
      - name: intensity
        description: In the file's units.
      - name: q_value
        description: The file's, or computed from its probabilities or decoys; from 0 to 1.
      - name: outcome
        description: As in ingest_ledger.
      - name: protein_id
        description: A group that has a share of the row.
      - name: share
        description: That group's part of the spectra, or without any of the intensity; from 0 to 1.
      - name: intensity_share
        description: That group's part of the intensity, from 0 to 1.

  - name: detectable_peptides
    description: >-
      One row for each theoretical peptide of each target protein.
    columns:
      - name: protein_id
        description: The protein.
      - name: peptide
        description: The sequence.
      - name: peptide_start
        description: Its place in the protein, in residues from 1.
      - name: probability
        description: That it is observed when the protein is well sampled, from 0 to 1.
      - name: is_unique
        description: Whether no other target's digest has it, with I equal to L.
      - name: unique_rank
        description: Among the protein's unique peptides; 1 is the most detectable.
