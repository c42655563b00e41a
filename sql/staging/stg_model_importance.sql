select
    feature,
    importance
from {{ source('raw', 'model_importance') }}
