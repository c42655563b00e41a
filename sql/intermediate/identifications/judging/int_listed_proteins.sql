-- The protein that a file's own id names, for decoys and for rows that the file assigns itself.
{{ config(tags=['per_sample', 'cached']) }}

with listed as (
    select distinct
        sample_id,
        listed_id as id
    from {{ ref('int_ions') }}
    where listed_id is not null
),

matches as (
    {%- if has_fasta() %}
    {{ match_ids('listed', ref('int_protein_keys')) }}
    {%- else %}
    select distinct
        id,
        {{ named_protein('id') }} as protein_id,
        true as is_first
    from listed
    {%- endif %}
)

select
    listed.sample_id,
    listed.id as listed_id,
    matches.protein_id
from listed
inner join matches on listed.id = matches.id
where matches.is_first
