-- The totals of a cell that the sheets give a sample in place of the settings. `value` is NULL where the
-- text is no positive number, as where the runs of one sample disagree.
select
    sample_id,
    attribute,
    value as written,
    {{ positive(as_number('value')) }} as value
from {{ ref('int_sample_attributes') }}
where attribute in ('total_molecules', 'protein_per_cell_pg', 'dna_per_cell_pg', 'total_mrna')
