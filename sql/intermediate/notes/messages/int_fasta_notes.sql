-- What a project without a FASTA file goes without.
with facts as (
    select
        {{ 'false' if has_fasta() else 'true' }} as lacks_fasta,
        count(n_peptides) > 0 as has_peptides,
        count(coalesce(protein_mass, ibaq_peptides, case when intensity_kind = 'molar' then 1 end)) > 0
            as has_amounts
    from {{ ref('int_group_denominators') }}
    where {{ 'false' if has_fasta() else 'true' }}
)

{{ note('facts', 'lacks_fasta and not has_amounts', 'warning', 'proteome',
    'There is no [[proteome]], and the results give no masses, lengths or iBAQ. For amounts by iBAQ,'
    ~ ' APEX or the total protein approach, add the proteins that were searched as a [[proteome]].') }}
union all
{{ note('facts', 'lacks_fasta and has_amounts', 'info', 'proteome',
    'There is no [[proteome]], so proteins go by the ids, genes, masses and lengths in the results.') }}
union all
{{ note('facts', 'has_peptides', 'warning', 'proteome',
    'Without a [[proteome]], a peptide counts for the first protein that its row names, even if it is shared.'
    ~ ' Changes rest on each protein\'s summed peptides, which is less precise than a fit of its ions.') }}
