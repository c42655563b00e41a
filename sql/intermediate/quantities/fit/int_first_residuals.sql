-- What two plain sweeps leave, and the degrees of freedom that each residual carries. The fitted
-- intensity lies `past` a whole number of doublings from the sample's median: its knot. Each batch
-- has 16 of those, which are numbered through.
with residuals as (
    {{ residuals('int_observations', 'int_feature_effects_2', 'int_protein_effects_2') }}
),

placed as (
    select *, least(greatest(y - residual, -6), 8) as fitted from residuals
)

select
    placed.fitted_key,
    placed.cell,
    placed.feature,
    placed.y,
    placed.n_samples > 1 as is_repeated,
    case when placed.n_samples > 1 then placed.residual * placed.residual else 0 end as square,
    (1 - 1 / placed.n_samples) * (1 - 1 / greatest(placed.n_repeated, 1)) as freedom,
    samples.study_key,
    cast(16 * samples.batch_key + floor(placed.fitted) + 6 as integer) as knot,
    placed.fitted - floor(placed.fitted) as past
from placed
inner join {{ ref('int_fitted_samples') }} as samples on placed.fitted_key = samples.fitted_key
