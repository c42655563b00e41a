-- Why the mart of an analysis is empty, or part of it NULL. This is built at every run, so it looks
-- at the inputs of the marts rather than at the marts.
{%- set has_total, has_cell = var('total_protein_ug'), var('protein_per_cell_pg') %}
{%- set by_mrna = [
    'protein_per_mrna_bins', 'protein_per_mrna_histogram', 'protein_per_mrna_trends',
    'high_confidence_proteins'
] %}
{%- set no_standard = 'no protein of the [[standards]] has a Top3 value.' %}
{%- set reasons = [
    (['response_factors'], 'n_standards = 0', 'There is no response factor: ' ~ no_standard),
    (['protein_amounts'], 'n_standards = 0', 'There are no top3 amounts: ' ~ no_standard),
    (['protein_amounts'], 'n_standards > 0 and n_with_unit = 0',
        'There are no top3 amounts: give the [[standards]] a unit.'),
    (['protein_amounts'], not (has_total or has_cell),
        'There are no empai or tpa amounts: set total_protein_ug or protein_per_cell_pg.'),
    (['protein_amounts'], (has_total or has_cell) and 'not has_intensities',
        'There are no tpa amounts: the identifications have no intensities.'),
    (['protein_amounts'], (has_total or has_cell) and 'not (has_counts and has_peptides)',
        'There are no empai amounts: the identifications do not count the spectra of peptides.'),
    (['protein_amounts'], not var('dna_per_cell_pg'),
        'There is no histone ruler: set dna_per_cell_pg.'),
    (['protein_amounts'], var('dna_per_cell_pg') and 'n_histones = 0',
        'There is no histone ruler: no protein that is named as a histone has an intensity.'),
    (['protein_amounts'], not var('sample_volume_ul'), 'Concentrations are NULL: set sample_volume_ul.'),
    (['protein_amounts'], not has_cell, 'Amounts are not turned to copies: set protein_per_cell_pg.'),
    (['mass_balance'], not has_total,
        'It sums what protein_amounts has. The recovery is NULL: set total_protein_ug.'),
    (['complex_stoichiometry'], 'n_subunits = 0',
        'There is no stoichiometry: no protein of the [[complexes]] was identified.'),
    (['reproducibility'], 'n_replicates < 2',
        'There is nothing to compare: no sample has two runs, and no condition two samples.'),
    (['count_normality'], 'n_replicates < 3 or not has_counts',
        'Normality needs the spectral counts of three runs of a sample, or three samples of a condition.'),
    (['detectability_gain'], 'n_references + n_mrna = 0',
        'There is nothing to judge O_i by: give [[references]] or [[mrna]].'),
    (by_mrna + ['detectability_gain'], 'not has_counts', 'There is no APEX: no spectra are counted.'),
    (by_mrna, 'n_mrna < ' ~ var('min_sources'), 'There is no protein per mRNA: too few [[mrna]] tables.'),
    (['high_confidence_proteins'],
        'n_mrna < 2 or n_per_cell < ' ~ (1 if var('total_molecules') or var('molecules_per_protein') else 2),
        'Agreement needs two [[mrna]] tables and two protein levels per cell, of APEX and [[references]].'),
    (['protein_per_mrna_trends'], 'n_proteins < 60', 'A trend over bins needs 60 proteins with mRNA.'),
    (['sequence_bias'], 'n_proteins < 100', 'The top and bottom 50 need 100 proteins in a sample.'),
    (['property_correlations'], 'n_proteins < 3', 'A correlation needs three proteins in a sample.'),
    (['protein_properties'], 'n_coding = 0', 'There is no cai: give [[coding_sequences]].'),
    (['protein_properties'], 'n_coding > 0 and n_ribosomal < 10',
        'The cai measures likeness to the average gene: the FASTA names under ten ribosomal proteins.'),
    (['enrichment'], 'n_terms = 0', 'There is no enrichment: no protein has [[annotations]].'),
    (['enrichment'], 'n_compared = 0', 'There is no enrichment: no [[comparisons]] can be estimated.'),
] | selectattr(1) | list %}

select
    'info' as level,
    notes.subject,
    notes.message
from (
    values
    {%- for marts, condition, message in reasons %}
    {%- set number = loop.index %}
    {%- for mart in marts %}
    {{ ', ' if number > 1 or not loop.first }}({{ number }}, '{{ mart }}', '{{ message }}')
    {%- endfor %}
    {%- endfor %}
) as notes (number, subject, message)
cross join {{ ref('int_analysis_inputs') }}
where
    case notes.number
        {%- for marts, condition, message in reasons %}
        when {{ loop.index }} then {{ condition | lower }}
        {%- endfor %}
    end
