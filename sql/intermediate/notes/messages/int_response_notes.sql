-- Whether amounts from peptides' intensities go by response iBAQ, and if not, why.
with runs as (
    select coalesce(bool_or(has_intensities), false) as has_intensities from {{ ref('int_runs') }}
),

model as (
    select min(n_peptides) as n_peptides, min(r_squared) as r_squared, bool_or(is_usable) as is_usable
    from {{ ref('stg_response_model') }}
),

proteins as (
    select count(expected_peptides) > 0 as has_o_i from {{ ref('int_protein_detectability') }}
),

facts as (
    select
        model.*,
        proteins.has_o_i,
        {{ percent('greatest(model.r_squared, 0)') }} as explained
    from runs cross join model cross join proteins
    where runs.has_intensities and {{ has_fasta() and var('amount_by') == 'response_ibaq' }}
)

select
    'info' as level,
    'response_ibaq' as subject,
    case
        when not has_o_i then 'response_ibaq is NULL, as it needs O_i.'
        when is_usable
            then
                'The response model learned from ' || cast(n_peptides as varchar) || ' peptides,'
                || ' and explains ' || explained || ' of their scatter in held-out proteins.'
        when n_peptides is null
            then 'response_ibaq is NULL until `percell train` learns it. That will change amounts.'
        when r_squared is null
            then 'response_ibaq is NULL: there are too few peptides to learn from.'
        else 'response_ibaq is NULL: the response model explains only ' || explained || ' of the scatter.'
    end as message
from facts
