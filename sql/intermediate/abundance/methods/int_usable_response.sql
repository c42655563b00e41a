-- A row if there is a response model to score with.
select n_peptides from {{ ref('stg_response_model') }}
where is_usable
