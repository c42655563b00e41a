-- The levels that may serve to scale samples, less their protein's mean in the batch: of proteins seen
-- in half of it, and twice. Logarithms of small counts are biased, so spectra need a mean of ten, and twenty
-- such proteins; otherwise their total scales them.
{{ config(materialized='table', tags=['per_study', 'transient']) }}

with sizes as (
    select study, batch_number, min(basis) as basis, count(centre) as n_samples, avg(centre) as centre
    from {{ ref('int_study_samples') }}
    group by study, batch_number
),

means as (
    select study, batch_number, protein_number, count(*) as n_seen, avg(level) as mean_level
    from {{ ref('int_protein_levels') }}
    group by study, batch_number, protein_number
),

common as (
    select means.*
    from means
    inner join sizes on means.study = sizes.study and means.batch_number = sizes.batch_number
    where
        2 * means.n_seen >= sizes.n_samples
        and means.n_seen >= least(sizes.n_samples, 2)
        and (sizes.basis <> 'spectra' or means.mean_level + sizes.centre > log2(9.999))
    qualify sizes.basis <> 'spectra' or count(*) over (partition by means.study, means.batch_number) >= 20
)

select
    levels.study,
    levels.batch_number,
    levels.sample_number,
    levels.protein_number,
    common.mean_level,
    levels.level - common.mean_level as deviation
from {{ ref('int_protein_levels') }} as levels
inner join common
    on
        levels.study = common.study
        and levels.batch_number = common.batch_number
        and levels.protein_number = common.protein_number
