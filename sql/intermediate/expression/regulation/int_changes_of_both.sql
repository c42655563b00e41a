-- The genes that have a change in protein, P, and in mRNA, M. Both are of shares of their whole, also in a
-- comparison per cell.
{{ config(materialized='table') }}

with proteins as (
    {{ with_q_values(ref('int_tests'), 'comparison') }}
)

select
    proteins.study,
    proteins.comparison,
    proteins.protein_number,
    proteins.is_bound,
    proteins.width,
    {%- for relation, letter in [('proteins', 'p'), ('mrna', 'm')] %}
    {%- for column in ['variance', 'own_variance', 'df', 'p_value', 'q_value'] %}
    {{ relation }}.{{ column }} as {{ column }}_{{ letter }},
    {%- endfor %}
    {%- endfor %}
    proteins.estimate as p,
    mrna.estimate as m
from proteins
inner join {{ ref('int_mrna_changes') }} as mrna
    on proteins.comparison = mrna.comparison and proteins.protein_number = mrna.protein_number
where proteins.estimate is not null
