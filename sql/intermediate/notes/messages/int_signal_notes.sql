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
),

named as (
    select
        count(*) as n_named,
        count(n_peptides) > 0 as has_peptides,
        count(coalesce(stated_mass, stated_ibaq_peptides, case when intensity_kind = 'molar' then 1 end)) > 0
            as has_amounts
    from {{ ref('int_protein_counts') }}
    where protein_id in (select proteins.protein_id from {{ ref('int_named_proteins') }} as proteins)
)

select
    case when is_alike then 'warning' else 'info' end as level,
    'contaminants' as subject,
    'Most of the signal of these proteins is left out, as that of a contaminant which the FASTA lacks: '
    || concat_ws(
        ', ',
        {%- for place in range(1, 6) %}
        min(case when place = {{ place }} then loss end){{ ',' if not loop.last }}
        {%- endfor %}
    ) || {{ and_more('count(*) - 5') }}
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
from {{ ref('int_sample_keys') }}
where intensity_kind = 'mixed'
group by intensity_kind

union all

{{ notes_where('named', [
    ('warning', 'proteome', 'n_named > 0 and not has_amounts',
        'There is no [[proteome]], and the results give no masses, lengths or iBAQ. For amounts by iBAQ,'
        ~ ' APEX or the total protein approach, add the proteins that were searched as a [[proteome]].'),
    ('info', 'proteome', 'has_amounts',
        'There is no [[proteome]], so proteins go by the ids, genes, masses and lengths in the results.'),
    ('warning', 'proteome', 'has_peptides',
        'Without a [[proteome]], a peptide counts for the first protein that its row names, even if it is'
        ~ " shared. Changes rest on each protein's summed peptides, which is less precise than a fit of its"
        ~ ' ions.'),
]) }}
