-- Signal that a target lost to a contaminant, intensities that cannot be added up, and a lacking FASTA.
with losses as (
    select
        losses.protein_id || coalesce(' (' || proteins.gene || ')', '') as name,
        bool_or(losses.is_alike) as is_alike,
        min(losses.contaminant) as contaminant,
        sum(losses.lost_signal) as lost_signal
    from {{ ref('int_contaminant_losses') }} as losses
    inner join {{ ref('int_proteins') }} as proteins on losses.protein_id = proteins.protein_id
    group by losses.protein_id, proteins.gene
),

ranked as (
    select
        is_alike,
        name || coalesce(' to ' || contaminant, '') as loss,
        row_number() over (partition by is_alike order by lost_signal desc, name asc) as place
    from losses
)

select
    case when is_alike then 'warning' else 'info' end as level,
    'contaminants' as subject,
    'Most of the signal of these proteins is left out, as that of a contaminant which the FASTA lacks: '
    || concat_ws(
        ', ',
        {%- for place in range(1, 6) %}
        min(case when place = {{ place }} then loss end),
        {%- endfor %}
        case when count(*) > 5 then 'and ' || cast(count(*) - 5 as varchar) || ' more' end
    )
    || '. If one belongs to the sample, add the search''s contaminants as a [[proteome]]'
    || ' with contaminants = true, or give it the contaminant''s id in [[aliases]].' as message
from ranked
group by is_alike

union all

select
    'warning' as level,
    'samples' as subject,
    'Sample ' || {{ some_of('sample_id') }} || ': its files give different kinds of intensity,'
    || ' such as sums and MaxLFQ, so no amount is taken from them.'
    || ' Make each kind a sample of its own.' as message
from {{ ref('int_intensity_kinds') }}
where intensity_kind = 'mixed'
group by intensity_kind

union all

select * from {{ ref('int_fasta_notes') }}
