-- Which columns of the mRNA, reference and standard tables serve each sample.
{{ config(materialized='table') }}

select sample_id, source_id, column_name from {{ ref('int_level_ties') }}
where sample_id is not null
