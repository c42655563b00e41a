version: 2

models:
  - name: protein_abundance
    description: >-
      One row for each sample and confident target protein group: the recommended amount, its
      evidence, and its abundance by every method.
    data_tests:
      - unique_key: {arguments: {columns: [sample_id, protein_id]}}
    columns:
      - name: sample_id
        description: The sample.
        data_tests:
          - relationships: {arguments: {to: ref('int_samples'), field: sample_id}}
      - name: protein_id
        description: The protein that leads the group.
        data_tests:
          - relationships: {arguments: {to: ref('proteins'), field: protein_id}}
      - name: gene
        description: The gene, by the FASTA header, else an alias table, else the search results.
      - name: members
        description: >-
          The proteins that this sample's peptides cannot tell apart, joined by semicolons.
      - name: amount
        description: >-
          The recommended estimate, in amount_unit: by intensity where the protein has one, and
          otherwise by spectra brought to the same scale; calibrated where the sample has standards.
          NULL where too few proteins have both.
      - name: amount_low
        description: The lower end of the 90% interval of amount, in amount_unit.
      - name: amount_high
        description: The upper end of the 90% interval of amount, in amount_unit.
      - name: amount_unit
        description: >-
          per_cell where the settings give the molecules of a cell. Otherwise the unit of the
          standards (as_given if they name none), or without standards a fraction of all molecules.
      - name: amount_method
        description: >-
          The column that amount comes from: response_ibaq or apex; ibaq, top3, nsaf or
          spectral_count in a sample that lacks those; intensity for a file's top-N protein values,
          and tpa for those that go with mass.
      - name: interval_omits
        description: The errors that the interval leaves out, joined by semicolons.
      - name: spectral_count
        description: The spectral count (PSMs). A shared spectrum is divided, so that it counts once in all.
      - name: n_peptides
        description: Distinct sequences that the group has a share of, in peptides.
      - name: n_unique_peptides
        description: Those of n_peptides that no other group contains, in peptides.
      - name: protein_probability
        description: >-
          p_i, the file's probability that the protein is present, from 0 to 1. NULL where the file
          has none; APEX then takes 1.
        data_tests:
          - within: {arguments: {low: 0, high: 1}}
      - name: protein_q_value
        description: The least protein false discovery rate at which it is accepted, from 0 to 1.
      - name: expected_peptides
        description: >-
          O_i, the number of peptides expected to be observed: the sum of their probabilities.
          As APEX uses it: without shared peptides under `unique`, and at least 0.5 if from a model.
      - name: apex
        description: >-
          APEX, in molecules per cell; a fraction of all molecules if samples.apex_scale is
          relative.
      - name: observed_peptides
        description: The numerator of PAI, in parent ions or peptides as empai_count says.
      - name: observable_peptides
        description: The denominator of PAI, in peptides.
      - name: pai
        description: The protein abundance index, observed over observable peptides; no unit.
      - name: empai
        description: 10^PAI - 1; no unit.
      - name: empai_mol_percent
        description: The protein's share of the sample's emPAI, in mol %.
      - name: empai_weight_percent
        description: The protein's share of the sample's emPAI times mass, in weight %.
      - name: nsaf
        description: The normalised spectral abundance factor, or spectra per residue, as a fraction of the sample's sum.
      - name: dnsaf
        description: >-
          NSAF with shared spectra distributed by unique counts whatever shared_peptides is; a
          fraction.
      - name: intensity
        description: >-
          The sum over its peptides, or the value in a table of proteins, in the file's intensity
          units. Repeated injections are averaged.
      - name: top3
        description: The mean of its three most intense peptides, in the file's intensity units.
      - name: top3_peptides
        description: How many peptides top3 averages, from 1 to 3.
      - name: ibaq
        description: >-
          iBAQ, the intensity per theoretical peptide, in the file's intensity units. NULL where intensity is
          no sum over peptides.
      - name: ribaq
        description: iBAQ as a fraction of the sample's sum.
      - name: tpa
        description: The total protein approach, in pmol per mg of total protein.
      - name: name
        description: The protein's gene, else its entry name, else its id.
      - name: condition
        description: The sample's condition.
      - name: response_ibaq
        description: >-
          Intensity per peptide, allowing for how strongly its peptides respond, in the file's
          intensity units. NULL without a response model; notes says why.

  - name: protein_detectability
    description: >-
      One row for each target protein: what the methods divide by.
    data_tests:
      - unique_key: {arguments: {columns: [protein_id]}}
    columns:
      - name: protein_id
        description: The protein.
      - name: theoretical_peptides
        description: Peptides of the in-silico digest, missed cleavages and repeats included.
      - name: expected_peptides
        description: >-
          O_i, the number of peptides expected to be observed: the sum of their probabilities.
      - name: observable_peptides
        description: Fully cleaved peptides in the scan range and the retention window, for emPAI.
      - name: ibaq_peptides
        description: Fully cleaved peptides of a length within ibaq_length, for iBAQ.

  - name: proteins
    description: >-
      One row for each target protein: the dimension that protein_id joins.
    data_tests:
      - unique_key: {arguments: {columns: [protein_id]}}
    columns:
      - name: protein_id
        description: The accession, or else the first word of the FASTA header.
      - name: gene
        description: The gene, by the FASTA header, else an alias table, else the search results.
      - name: description
        description: The rest of the FASTA header.
      - name: protein_length
        description: In residues.
      - name: protein_mass
        description: The average mass of the unmodified chain, in Da.
      - name: name
        description: The protein's gene, else its entry name, else its id.

  - name: samples
    description: >-
      One row for each sample: the dimension that sample_id joins.
    data_tests:
      - unique_key: {arguments: {columns: [sample_id]}}
    columns:
      - name: sample_id
        description: The sample.
      - name: condition
        description: Samples of one condition are replicates. A sample without one is its own.
      - name: n_runs
        description: Runs pooled into the sample.
      - name: n_proteins
        description: Confident protein groups.
      - name: spectral_count
        description: Spectra counted for confident proteins.
      - name: apex_total
        description: C, which APEX adds up to, in molecules per cell; 1 if apex_scale is relative.
      - name: apex_scale
        description: "How C was set: total_molecules, molecules_per_protein or relative."
