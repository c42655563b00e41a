{{ config(tags='per_sample') }}

select
    abundance.sample_id,
    abundance.protein_id,
    proteins.gene,
    abundance.members,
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
    abundance.tpa
from {{ ref('int_abundance') }} as abundance
inner join {{ ref('int_proteins') }} as proteins on abundance.protein_id = proteins.protein_id
where abundance.is_confident
