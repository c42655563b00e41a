-- The samples on sides a and b of each comparison. A name is a condition's before it is a sample's.
{{ config(materialized='table') }}

with samples as (
    select * from {{ ref('int_samples') }}
),

sides as (
    select comparison, 'a' as side, a as side_name from {{ ref('stg_comparisons') }}
    union all
    select comparison, 'b' as side, b as side_name from {{ ref('stg_comparisons') }}
),

named as (
    select condition as side_name, sample_id from samples
    union all
    select sample_id as side_name, sample_id from samples
    where sample_id not in (select conditions.condition from samples as conditions)
)

select
    sides.comparison,
    sides.side,
    named.sample_id
from sides
inner join named on sides.side_name = named.side_name
