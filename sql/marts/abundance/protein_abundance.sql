{{ config(tags='per_sample') }}

select
    abundance.sample_id,
    abundance.protein_id,
    names.gene,
    abundance.members,
    abundance.amount,
    abundance.amount_low,
    abundance.amount_high,
    abundance.amount_unit,
    abundance.best_method as amount_method,
    abundance.interval_omits,
    abundance.spectral_count,
    abundance.n_peptides,
    abundance.n_unique_peptides,
    abundance.protein_probability,
    abundance.protein_q_value,
    abundance.expected_peptides,
    abundance.apex,
    abundance.observed_peptides,
    abundance.observable_peptides,
    abundance.pai,
    abundance.empai,
    abundance.empai_mol_percent,
    abundance.empai_weight_percent,
    abundance.nsaf,
    abundance.dnsaf,
    abundance.intensity,
    abundance.top3,
    abundance.top3_peptides,
    abundance.ibaq,
    abundance.ribaq,
    abundance.tpa,
    names.name,
    samples.condition,
    abundance.response_ibaq
from {{ ref('int_recommended_amounts') }} as abundance
inner join {{ ref('int_protein_names') }} as names on abundance.protein_id = names.protein_id
left join {{ ref('int_samples') }} as samples on abundance.sample_id = samples.sample_id
where abundance.is_confident
