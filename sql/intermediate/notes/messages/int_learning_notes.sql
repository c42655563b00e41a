-- A warning where a model rests on under a third of the rows that are loaded now.
select
    'warning' as level,
    'model' as subject,
    'The ' || learned.model || ' model dates from when '
    || {{ percent('learned.n_records / loaded.n_records') }}
    || ' of today''s rows were loaded, so a fresh build would give other '
    || case when learned.model = 'retention' then 'emPAI values' else 'amounts' end
    || '. `percell train` learns it from all the data, and changes them in every sample.' as message
from {{ ref('stg_learning') }} as learned
inner join {{ ref('int_learning_data') }} as loaded on learned.model = loaded.model
where learned.is_settled and 3 * learned.n_records < loaded.n_records
