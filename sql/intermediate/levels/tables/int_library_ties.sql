-- The protein samples that each library of a sheet serves with its mRNA: the sample of its own name, or
-- else those of its condition and study. A sample takes the libraries that share most of its attributes.
with listed as (
    select distinct sheet_id, source_id, column_name, library, attribute, value
    from {{ ref('int_listed_libraries') }}
    where not is_excluded
),

likeness as (
    select
        listed.sheet_id,
        listed.source_id,
        listed.column_name,
        known.sample_id,
        bool_or(listed.library = known.sample_id) as is_namesake,
        count(case when listed.value = known.value and listed.attribute not in ('study', 'batch') then 1 end)
            as n_shared
    from listed
    inner join {{ ref('int_sample_values') }} as known on listed.attribute = known.attribute
    group by listed.sheet_id, listed.source_id, listed.column_name, known.sample_id
    having not bool_or(
        listed.attribute in ('condition', 'study') and coalesce(listed.value <> known.value, false)
    )
)

select source_id, column_name, sample_id
from likeness
where is_namesake or n_shared > 0
qualify rank() over (partition by sheet_id, sample_id order by is_namesake desc, n_shared desc) = 1
