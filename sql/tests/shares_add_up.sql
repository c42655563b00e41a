-- Over the proteins in a sample's totals, APEX adds up to C, emPAI to 100% and NSAF to 1.
{{ config(tags='per_sample') }}

select sample_id
from {{ ref('int_abundance') }}
group by sample_id
having
    abs(sum(apex / apex_total) - 1) > 1e-6
    or abs(sum(empai_mol_percent) / 100 - 1) > 1e-6
    or abs(sum(empai_weight_percent) / 100 - 1) > 1e-6
    or abs(sum(nsaf) - 1) > 1e-6
    or abs(sum(ribaq) - 1) > 1e-6
