-- The observations, weighted by one over their noise variance. Where the effect of the feature is a guess,
-- that is the variance among the ions of a protein, which differ some fourfold.
{{ config(materialized='table') }}

select
    observations.fitted_key,
    observations.cell,
    observations.feature,
    observations.y,
    1 / case when observations.is_repeated then observations.variance * features.excess else 4 end as weight
from {{ ref('int_expected_noise') }} as observations
inner join {{ ref('int_feature_noise') }} as features on observations.feature = features.feature
