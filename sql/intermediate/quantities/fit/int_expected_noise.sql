-- Each observation with the variance that its intensity leads one to expect.
select
    residuals.*,
    curves.variance + curves.slope * residuals.past as variance
from {{ ref('int_first_residuals') }} as residuals
inner join {{ ref('int_noise_curves') }} as curves on residuals.knot = curves.knot
