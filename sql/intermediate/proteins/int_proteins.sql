-- The target proteins: those of the FASTA files, those that have only a ready O_i, and in a project without
-- a FASTA, those that the results name.
{%- set counts = 'n_' ~ residues() | join(', n_') | lower %}

select protein_id, gene, description, sequence, protein_length, protein_mass, {{ counts }}
from {{ ref('int_fasta_proteins') }}
where kind = 'target'
union all
select distinct
    protein_id, null as gene, null as description, null as sequence, null as protein_length,
    null as protein_mass{{ ', null' * 20 }}
from {{ ref('int_fasta_keys') }}
where key_rank = 40
union all
select
    protein_id, null as gene, description, null as sequence, protein_length, protein_mass{{ ', null' * 20 }}
from {{ ref('int_named_proteins') }}
where key_rank = 0
