-- Every id that names a protein.
select * from {{ ref('int_fasta_keys') }}
union all
{{ id_keys(ref('int_named_proteins')) }}
