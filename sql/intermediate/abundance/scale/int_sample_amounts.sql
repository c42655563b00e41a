-- The amount that each sample alone gives a group, once for each member, to anchor a study's scale.
{{ config(materialized='table') }}

select
    sample_id,
    protein_id as leader_id,
    unnest(list_distinct(string_split(concat_ws(';', protein_id, members), ';'))) as protein_id,
    amount,
    amount_unit,
    log10(fold_margin) as log_margin,
    log_stretch,
    case when is_share then amount_total end as total,
    is_share and has_own_total as has_own_total,
    case when is_share then cell_pg end as cell_pg
from {{ ref('int_recommended_amounts') }}
where amount > 0
