-- The positive estimates of confident proteins, one row for each method.
{{ config(tags='per_sample') }}

with abundance as (
    select * from {{ ref('int_abundance') }}
    where is_confident
),

estimates as (
    {{ by_method('abundance', 'sample_id, protein_id', methods()) }}
)

select * from estimates
where estimate > 0
